package dotio

import (
	"github.com/awalterschulze/gographviz/ast"

	"gvlayout/engines/model"
)

// link is what stands between two edge operators: a list of nodes, or a subgraph.
type link struct {
	listed   []endpoint
	subgraph *scope
	origin   model.Origin
}

func (l link) size() int {
	if l.subgraph != nil {
		return len(l.subgraph.members)
	}
	return len(l.listed)
}

func (l link) endpoints() []endpoint {
	if l.subgraph == nil {
		return l.listed
	}
	ends := make([]endpoint, 0, l.size())
	for _, node := range l.subgraph.nodes() {
		ends = append(ends, endpoint{node: node})
	}
	return ends
}

// chain evaluates a node or edge statement: one link, or several with edges between them.
func (e *evaluation) chain(in *scope, first ast.Location, rest ast.EdgeRHS, lists ast.AttrList) error {
	attrs, err := e.attrs(lists)
	if err != nil {
		return err
	}
	links := make([]link, 1, 2)
	if err := e.extend(in, &links[0], first); err != nil {
		return err
	}
	for _, step := range rest {
		if step.Op != listOperator {
			links = append(links, link{})
		}
		if err := e.extend(in, &links[len(links)-1], step.Destination); err != nil {
			return err
		}
	}
	if len(links) == 1 {
		for _, end := range links[0].listed {
			e.setNode(end.node, attrs)
		}
	}
	for i := 1; i < len(links) && err == nil; i++ {
		err = e.connect(in, links[i-1], links[i], attrs)
	}
	return err
}

func (e *evaluation) extend(in *scope, l *link, place ast.Location) (err error) {
	if tree, ok := place.(*ast.SubGraph); ok {
		l.subgraph, err = e.subgraph(in, tree)
		return err
	}
	if place.GetID() == noNode {
		return nil
	}
	name, port := e.token(place.GetID()), e.token(place.GetPort().ID1).text
	if compass := e.token(place.GetPort().ID2); compass.kind == identifier {
		port += ":" + compass.text
	}
	if len(l.listed) == 0 {
		l.origin = name.origin
	}
	l.listed = append(l.listed, endpoint{e.mention(in, name), port})
	return nil
}

// mention returns the node of a name, which is created if it is new.
func (e *evaluation) mention(in *scope, name token) int {
	node, known := e.nodeNamed[name.text]
	if !known {
		node = len(e.nodes)
		e.nodeNamed[name.text] = node
		e.nodes = append(doubled(e.nodes),
			model.Node{Name: name.text, Cluster: model.None, Attrs: in.visible[onNodes], Origin: name.origin})
		e.htmlName = append(e.htmlName, name.html)
	}
	joined := in.admit(node)
	if joined {
		e.mentions = append(e.mentions, mention{node, in, name.origin})
	}
	if joined || !known {
		e.record(statement{action: setNode, node: node})
	}
	return node
}

func (e *evaluation) setNode(node int, attrs model.Attrs) {
	e.nodes[node].Attrs = merge(e.nodes[node].Attrs, attrs)
	if last := &e.script[len(e.script)-1]; last.action == setNode && last.node == node {
		last.attrs = merge(last.attrs, attrs)
	} else if len(attrs) > 0 {
		e.record(statement{action: setNode, node: node, attrs: attrs})
	}
}

func (e *evaluation) connect(in *scope, from, to link, attrs model.Attrs) error {
	count := from.size() * to.size()
	if count == 0 {
		return nil
	}
	origin := from.origin
	if origin == 0 {
		// A subgraph has no place of its own, so take that of its latest member.
		origin = e.mentions[len(e.mentions)-1].origin
	}
	if e.edgeCount += count; e.edgeCount > maxEdges {
		return origin.Errorf("the graph has more edges than the limit of %d", maxEdges)
	}
	e.record(statement{action: addEdges, scope: in, attrs: attrs,
		edges: &edgeSet{from.endpoints(), to.endpoints(), in.visible[onEdges], origin}})
	return nil
}
