package gvlayout

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/awalterschulze/gographviz"
)

// gographvizWriter writes a gographviz graph, whose names and values are DOT
// already. Its own WriteAst loses parsed ports, and puts every edge in the root.
type gographvizWriter struct {
	strings.Builder
	*gographviz.Graph
	subgraphs map[string]*subgraph
	open      []*subgraph
}

type subgraph struct {
	*gographviz.SubGraph
	path     []*subgraph // from the outermost subgraph to this one
	children []*subgraph
	members  []int // places in the list of nodes, ascending; those of nested subgraphs too
}

// anonymous recognises the random name that the parser gives to a subgraph without one.
func (s *subgraph) anonymous() bool {
	digits, found := strings.CutPrefix(s.Name, "anon")
	return s.Name == "" || found && len(digits) > 9 && strings.Trim(digits, "0123456789") == ""
}

func fromGographviz(ctx context.Context, g *gographviz.Graph) (string, error) {
	w := gographvizWriter{Graph: g, subgraphs: map[string]*subgraph{}}
	outermost, err := w.findSubgraphs()
	if err != nil {
		return "", err
	}
	if g.Strict {
		w.WriteString("strict ")
	}
	if g.Directed {
		w.WriteString("di")
	}
	w.WriteString("graph " + g.Name + " {\n" + graphStatement(g.Attrs))
	for _, node := range g.Nodes.Nodes {
		w.WriteString(node.Name + attrList(node.Attrs) + ";\n")
	}
	w.WriteString(w.declarations(outermost))
	for e, path := range w.edgeHomes(outermost) {
		edge := g.Edges.Edges[e]
		tail, tailErr := w.endpoint(edge.Src, edge.SrcPort)
		head, headErr := w.endpoint(edge.Dst, edge.DstPort)
		if err := cmp.Or(tailErr, headErr, ctx.Err()); err != nil {
			return "", err
		}
		w.enter(path)
		w.WriteString(tail + edgeOperator(edge.Dir) + head + attrList(edge.Attrs) + ";\n")
	}
	w.enter(nil)
	w.WriteString("}\n")
	return w.Builder.String(), nil
}

// findSubgraphs builds the tree of subgraphs, and returns its top level.
func (w *gographvizWriter) findSubgraphs() (outermost []*subgraph, err error) {
	sorted, parent := w.SubGraphs.Sorted(), map[*subgraph]*subgraph{}
	for _, s := range sorted {
		w.subgraphs[s.Name] = &subgraph{SubGraph: s}
	}
	for _, s := range sorted {
		for _, name := range w.Relations.SortedChildren(s.Name) {
			if child := w.subgraphs[name]; child != nil && name != s.Name && parent[child] == nil {
				parent[child] = w.subgraphs[s.Name]
				parent[child].children = append(parent[child].children, child)
			} else if child == nil && !w.IsNode(name) {
				return nil, fmt.Errorf("%s is not a node or a subgraph", name)
			}
		}
	}
	for _, named := range sorted {
		s := w.subgraphs[named.Name]
		for around := s; around != nil; around = parent[around] {
			if s.path = append(s.path, around); len(s.path) > len(sorted) {
				return nil, fmt.Errorf("subgraph %s lies inside itself", around.Name)
			}
		}
		if slices.Reverse(s.path); len(s.path) == 1 {
			outermost = append(outermost, s)
		}
	}
	for v, node := range w.Nodes.Nodes {
		for name := range w.Relations.ChildToParents[node.Name] {
			for s := w.subgraphs[name]; s != nil && (s.members == nil || s.members[len(s.members)-1] != v); {
				s.members, s = append(s.members, v), parent[s]
			}
		}
	}
	return outermost, nil
}

// declarations writes subgraphs with their nodes. It sorts them by what they hold, since their names may be random.
func (w *gographvizWriter) declarations(siblings []*subgraph) string {
	texts := map[*subgraph]string{}
	for _, s := range siblings {
		name := s.Name
		if s.anonymous() {
			name = ""
		}
		texts[s] = "subgraph " + name + " {\n" + graphStatement(s.Attrs) + w.declarations(s.children) +
			w.memberList(s) + "}\n"
	}
	slices.SortFunc(siblings, func(a, b *subgraph) int {
		return cmp.Or(slices.Compare(a.members, b.members), cmp.Compare(texts[a], texts[b]))
	})
	var all strings.Builder
	for _, s := range siblings {
		all.WriteString(texts[s])
	}
	return all.String()
}

func (w *gographvizWriter) memberList(s *subgraph) string {
	var list strings.Builder
	for _, v := range s.members {
		list.WriteString(w.Nodes.Nodes[v].Name + "; ")
	}
	return list.String()
}

// edgeHomes returns for each edge the path to the subgraph that it was written
// in. gographviz keeps only the order of the edges, so a subgraph gets the
// longest run of consecutive edges among its nodes that no sibling has.
func (w *gographvizWriter) edgeHomes(outermost []*subgraph) [][]*subgraph {
	homes, leaving := make([][]*subgraph, len(w.Edges.Edges)), map[string][]int{}
	for e, edge := range w.Edges.Edges {
		leaving[edge.Src] = append(leaving[edge.Src], e)
	}
	for queue := slices.Clone(outermost); len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if s.anonymous() {
			continue // it cannot be opened again, and its edges mean nothing to an engine
		}
		inside := map[string]bool{}
		for _, v := range s.members {
			inside[w.Nodes.Nodes[v].Name] = true
		}
		var candidates []int
		for name := range inside {
			for _, e := range leaving[name] {
				if inside[w.Edges.Edges[e].Dst] && slices.Equal(homes[e], s.path[:len(s.path)-1]) {
					candidates = append(candidates, e)
				}
			}
		}
		slices.Sort(candidates)
		for _, e := range longestRun(candidates) {
			homes[e] = s.path
		}
		queue = append(queue, s.children...)
	}
	return homes
}

// longestRun returns the first of the longest stretches of consecutive numbers.
func longestRun(ascending []int) (longest []int) {
	start := 0
	for i := range ascending {
		if i > 0 && ascending[i] != ascending[i-1]+1 {
			start = i
		}
		if i+1-start > len(longest) {
			longest = ascending[start : i+1]
		}
	}
	return longest
}

// enter closes and opens subgraphs until those of a path are open.
func (w *gographvizWriter) enter(path []*subgraph) {
	for len(w.open) > len(path) || !slices.Equal(w.open, path[:len(w.open)]) {
		w.WriteString("}\n")
		w.open = w.open[:len(w.open)-1]
	}
	for _, s := range path[len(w.open):] {
		w.WriteString("subgraph " + s.Name + " {\n")
	}
	w.open = path
}

// endpoint returns one end of an edge. The parser keeps the colon before a port, and AddPortEdge takes none.
func (w *gographvizWriter) endpoint(name, port string) (string, error) {
	if port != "" {
		port = ":" + strings.TrimPrefix(port, ":")
	}
	switch s := w.subgraphs[name]; {
	case w.IsNode(name):
		return name + port, nil
	case s == nil:
		return "", fmt.Errorf("%s is not a node or a subgraph", name)
	case port != "":
		return "", fmt.Errorf("subgraph %s cannot have a port", name)
	case strings.HasPrefix(name, "cluster"):
		return name, nil // an edge to the cluster itself, as fdp has them
	default:
		return "{ " + w.memberList(s) + "}", nil
	}
}

func graphStatement(attrs gographviz.Attrs) string {
	if len(attrs) == 0 {
		return ""
	}
	return "graph" + attrList(attrs) + ";\n"
}

func attrList(attrs gographviz.Attrs) (list string) {
	for _, name := range slices.Sorted(maps.Keys(attrs)) {
		list += " [" + string(name) + "=" + attrs[name] + "]"
	}
	return list
}
