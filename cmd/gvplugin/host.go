//go:build gvplugin

package main

// #include "shim.h"
import "C"

import (
	"cmp"
	"slices"
	"strings"
	"unsafe"

	"gvlayout/engines/model"
	"gvlayout/internal/option"
)

// host is Graphviz's graph, with its objects in the order of our copy.
type host struct {
	root                    *C.Agraph_t
	graph                   *model.Graph
	nodes, edges, subgraphs []unsafe.Pointer
	index                   map[[2]C.ulong]int // of a node or edge, by kind and sequence number
}

func key(kind C.int, object unsafe.Pointer) [2]C.ulong {
	return [2]C.ulong{C.ulong(kind), C.sequence_of(object)}
}

func nameOf(object unsafe.Pointer) string { return C.GoString(C.agnameof(object)) }

// givenName is empty for a graph that Graphviz had to name itself.
func givenName(g *C.Agraph_t) string {
	if name := nameOf(unsafe.Pointer(g)); !strings.HasPrefix(name, "%") {
		return name
	}
	return ""
}

func bySequence(a, b unsafe.Pointer) int { return cmp.Compare(C.sequence_of(a), C.sequence_of(b)) }

// newHost copies the graph in the order in which the file declared it.
func newHost(root *C.Agraph_t) *host {
	h := &host{root: root, index: map[[2]C.ulong]int{}}
	// Our copy is UTF-8 whatever the charset, since reading repairs other bytes.
	h.graph = &model.Graph{Name: givenName(root), Directed: C.agisdirected(root) != 0,
		Attrs: h.attrs(C.AGRAPH, unsafe.Pointer(root), nil).With("charset", "")}
	tails := map[unsafe.Pointer]int{}
	for n := C.agfstnode(root); n != nil; n = C.agnxtnode(root, n) {
		node := unsafe.Pointer(n)
		for e := C.agfstout(root, n); e != nil; e = C.agnxtout(root, e) {
			h.edges, tails[unsafe.Pointer(e)] = append(h.edges, unsafe.Pointer(e)), len(h.nodes)
		}
		h.index[key(C.AGNODE, node)], h.nodes = len(h.nodes), append(h.nodes, node)
		h.graph.Nodes = append(h.graph.Nodes,
			model.Node{Name: nameOf(node), Attrs: h.attrs(C.AGNODE, node, model.Attrs{}.With("label", `\N`))})
	}
	slices.SortFunc(h.edges, bySequence)
	for e, edge := range h.edges {
		h.index[key(C.AGEDGE, edge)] = e
		head := h.index[key(C.AGNODE, unsafe.Pointer(C.head_of((*C.Agedge_t)(edge))))]
		h.graph.Edges = append(h.graph.Edges,
			model.Edge{Tail: tails[edge], Head: head, Attrs: h.attrs(C.AGEDGE, edge, nil)})
	}
	h.copySubgraphs(root, nil, h.graph.Attrs)
	return h
}

// attrs returns an object's attributes that differ from what it would have anyway.
func (h *host) attrs(kind C.int, object unsafe.Pointer, inherited model.Attrs) (attrs model.Attrs) {
	for symbol := C.agnxtattr(h.root, kind, nil); symbol != nil; symbol = C.agnxtattr(h.root, kind, symbol) {
		value := C.agxget(object, symbol)
		attr := model.Attr{Name: C.GoString(symbol.name), Value: C.GoString(value)}
		if attr.Value != inherited.Get(attr.Name) {
			attr.HTML = attr.Value != "" && C.aghtmlstr(value) != 0
			attrs = append(attrs, attr)
		}
	}
	return attrs
}

func (h *host) copySubgraphs(parent *C.Agraph_t, path []string, inherited model.Attrs) {
	var children []unsafe.Pointer
	for child := C.agfstsubg(parent); child != nil; child = C.agnxtsubg(child) {
		children = append(children, unsafe.Pointer(child))
	}
	slices.SortFunc(children, bySequence)
	for _, object := range children {
		child := (*C.Agraph_t)(object)
		subgraph := model.Subgraph{Name: givenName(child), Within: path, Attrs: h.attrs(C.AGRAPH, object, inherited)}
		if option.IsTrue(subgraph.Attrs, "cluster") || subgraph.Attrs.Get("rank") != "" ||
			subgraph.Attrs.Get("ordering") != "" {
			subgraph.Name = nameOf(object)
		}
		if subgraph.Name == "" {
			h.copySubgraphs(child, path, inherited)
			continue
		}
		for n := C.agfstnode(child); n != nil; n = C.agnxtnode(child, n) {
			subgraph.Nodes = append(subgraph.Nodes, h.index[key(C.AGNODE, unsafe.Pointer(n))])
			for e := C.agfstout(child, n); e != nil; e = C.agnxtout(child, e) {
				subgraph.Edges = append(subgraph.Edges, h.index[key(C.AGEDGE, unsafe.Pointer(e))])
			}
		}
		h.subgraphs, h.graph.Subgraphs = append(h.subgraphs, object), append(h.graph.Subgraphs, subgraph)
		h.copySubgraphs(child, append(slices.Clone(path), subgraph.Name), slices.Concat(inherited, subgraph.Attrs))
	}
}

// update sets on Graphviz's objects what differs between two copies of the graph.
func (h *host) update(before, after *model.Graph) {
	// Reading a finished drawing adds an inputscale that is not in its text.
	setChanged(unsafe.Pointer(h.root), before.Attrs, after.Attrs.With("inputscale", before.Attrs.Get("inputscale")))
	for i, subgraph := range h.subgraphs {
		setChanged(subgraph, before.Subgraphs[i].Attrs, after.Subgraphs[i].Attrs)
	}
	for v, node := range h.nodes {
		setChanged(node, before.Nodes[v].Attrs, after.Nodes[v].Attrs)
	}
	for e, edge := range h.edges {
		setChanged(edge, before.Edges[e].Attrs, after.Edges[e].Attrs)
	}
}

func setChanged(object unsafe.Pointer, before, after model.Attrs) {
	for _, attr := range slices.Concat(before, after) {
		if value := after.Get(attr.Name); value != before.Get(attr.Name) {
			withCString(attr.Name, func(name *C.char) {
				withCString(value, func(value *C.char) {
					withCString("", func(unset *C.char) { C.agsafeset(object, name, value, unset) })
				})
			})
		}
	}
}
