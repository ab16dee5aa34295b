package gvlayout

import (
	"errors"
	"io"
	"slices"
	"sync"

	"gvlayout/dotio"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// Result is a graph with its drawing. Drawing.Pos[v] is the centre of
// Graph.Nodes[v], in points with y up. Drawing.Routes[e] goes with
// Graph.Edges[e] and is nil for a straight edge; Route spells out any.
type Result struct {
	Graph    *model.Graph
	Drawing  *model.Drawing
	Warnings []string

	document  *dotio.Document
	nodeNamed func() map[string]int // made on first use
	nameOfID  map[int64]string
}

func newResult(document *dotio.Document, drawing *model.Drawing) *Result {
	g := document.Graph
	if drawing.Routes == nil {
		drawing.Routes = make([]model.Path, len(g.Edges))
	}
	r := &Result{Graph: g, Drawing: drawing, document: document}
	for _, warning := range document.Warnings {
		r.Warnings = append(r.Warnings, warning.Error())
	}
	r.Warnings = append(r.Warnings, drawing.Warnings...)
	r.nodeNamed = sync.OnceValue(func() map[string]int {
		named := make(map[string]int, len(g.Nodes))
		for v := range g.Nodes {
			named[g.Nodes[v].Name] = v
		}
		return named
	})
	return r
}

// WriteDOT writes the graph with its positions, ready for neato -n. If nothing
// has changed since gvlayout wrote Options.Previous, it writes those bytes.
func (r *Result) WriteDOT(output io.Writer) error {
	if r.document == nil {
		return errors.New("only a Result from LayoutDOT, LayoutGographviz or LayoutGonum can be written")
	}
	if text, unchanged := r.document.Unchanged(r.Drawing.Engine); unchanged {
		_, err := io.WriteString(output, text)
		return err
	}
	return dotio.Write(output, r.document, r.Drawing)
}

// Node returns the index in Graph.Nodes and Drawing.Pos of the node with a
// name, which is given without DOT's quotes; model.None if there is none.
func (r *Result) Node(name string) (v int, found bool) {
	if r.nodeNamed == nil { // a literal, around a drawing from engines.Layout
		v = slices.IndexFunc(r.Graph.Nodes, func(node model.Node) bool { return node.Name == name })
		return v, v != model.None
	}
	if v, found = r.nodeNamed()[name]; !found {
		return model.None, false
	}
	return v, true
}

// NodeByID is Node for the ID of a node that was given to LayoutGonum.
func (r *Result) NodeByID(id int64) (v int, found bool) {
	if name, known := r.nameOfID[id]; known {
		return r.Node(name)
	}
	return model.None, false
}

// Route returns the course of Graph.Edges[e] from tail to head, and is never
// nil. A straight edge runs from one node's outline to the other's. Any other
// is Drawing.Routes[e], which leaves room for the arrowheads in Drawing.Tips.
func (r *Result) Route(e int) model.Path {
	g, d := r.Graph, r.Drawing
	if d.Routes != nil && d.Routes[e] != nil {
		return d.Routes[e]
	}
	border := func(v int, direction model.Point) model.Point {
		if d.Shapes != nil {
			return d.Pos[v].Add(d.Shapes[v].Border(direction))
		}
		return d.Pos[v].Add(g.Nodes[v].Shape.Border(direction))
	}
	tail, head := g.Edges[e].Tail, g.Edges[e].Head
	along := d.Pos[head].Sub(d.Pos[tail])
	from, to := border(tail, along), border(head, along.Scale(-1))
	if to.Sub(from).Dot(along) <= 0 {
		from, to = d.Pos[tail], d.Pos[head] // the nodes overlap
	}
	return geom.Polyline(from, to)
}
