package graphviz

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"gvlayout/dotio"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

var errUnsized = errors.New("not every node could be sized by Graphviz")

// A Probe asks Graphviz for the sizes of a graph's nodes, and for the places of the fields that its edges meet.
type Probe struct {
	graph  *model.Graph
	fields []field
	number map[field]int
}

// field is a named field of a record, or a cell of a table.
type field struct {
	node int
	name string
}

// NewProbe returns the probe for a graph.
func NewProbe(g *model.Graph) *Probe {
	p := &Probe{graph: g, number: map[field]int{}}
	p.eachField(func(f field, _ *model.End) {
		if _, known := p.number[f]; !known {
			p.number[f], p.fields = len(p.fields), append(p.fields, f)
		}
	})
	return p
}

func (p *Probe) eachField(visit func(field, *model.End)) {
	offer := func(v int, end *model.End, port string) {
		if end != nil && end.Port != nil && end.Port.Field.Size() != p.graph.Nodes[v].Shape.Size {
			name, _, _ := strings.Cut(port, ":")
			visit(field{v, name}, end)
		}
	}
	for e := range p.graph.Edges {
		edge := &p.graph.Edges[e]
		offer(edge.Tail, edge.TailEnd, edge.Attrs.Get("tailport"))
		offer(edge.Head, edge.HeadEnd, edge.Attrs.Get("headport"))
	}
}

// DOT returns the graph's nodes, all at the origin. From two opposite corners
// of each field an edge leads to a node of its own, far away.
func (p *Probe) DOT() []byte {
	g := p.graph
	probe := &model.Graph{Name: g.Name, Directed: true, Nodes: slices.Clone(g.Nodes),
		Attrs: model.Attrs{}.With("layout", "nop2").With("notranslate", "true")}
	for _, name := range []string{"rankdir", "imagepath", "fontpath", "fontnames", "dpi", "resolution"} {
		if attr, found := g.Attrs.Find(name); found {
			probe.Attrs = append(probe.Attrs, attr)
		}
	}
	for v := range probe.Nodes {
		probe.Nodes[v].Attrs = probe.Nodes[v].Attrs.With("pos", "0,0").With("xlabel", "")
	}
	for i, f := range p.fields {
		for side, corner := range [...]string{":nw", ":se"} {
			probe.Edges = append(probe.Edges, model.Edge{Tail: f.node, Head: len(probe.Nodes),
				Attrs: model.Attrs{}.With("tailport", f.name+corner).With("dir", "none")})
			probe.Nodes = append(probe.Nodes, model.Node{Name: cornerName(2*i + side),
				Attrs: model.Attrs{}.With("pos", "0,9000").With("shape", "point")})
		}
	}
	return dotio.Marshal(probe)
}

const cornerPrefix = "_gvlayout corner "

func cornerName(number int) string { return cornerPrefix + strconv.Itoa(number) }

// Apply gives the graph what Graphviz found, from the output of dot -Tdot for the probe.
func (p *Probe) Apply(answer []byte) error {
	documents, err := dotio.ReadDrawn("Graphviz's node sizes", bytes.NewReader(answer),
		dotio.Defaults{Graph: model.Attrs{}.With("layout", "")})
	if err != nil {
		return err
	}
	if len(documents) == 0 {
		return errUnsized
	}
	drawing, err := documents[0].Placed()
	if err != nil {
		return err
	}
	drawn, sizeOf, corners := documents[0].Graph, map[string]model.Point{}, map[string]model.Point{}
	for v, node := range drawn.Nodes {
		sizeOf[node.Name] = drawing.Shapes[v].Size
	}
	for e, edge := range drawn.Edges {
		if route := drawing.Routes[e]; route != nil {
			corners[drawn.Nodes[edge.Head].Name] = route[0].Sub(drawing.Pos[edge.Tail])
		}
	}
	var sizes []model.Point
	for _, node := range p.graph.Nodes {
		if size, found := sizeOf[node.Name]; found {
			sizes = append(sizes, size)
		}
	}
	exact := map[*model.End]*model.Port{}
	p.eachField(func(f field, end *model.End) {
		first, foundFirst := corners[cornerName(2*p.number[f])]
		second, foundSecond := corners[cornerName(2*p.number[f]+1)]
		if foundFirst && foundSecond && first.X < second.X && first.Y > second.Y {
			exact[end] = movedPort(end.Port, geom.Bounds(first, second))
		}
	})
	err = Resize(p.graph, sizes)
	for end, port := range exact {
		end.Port = port
	}
	return err
}

// movedPort returns the same compass point of another field.
func movedPort(port *model.Port, field model.Box) *model.Port {
	toward := func(side, length float64) float64 {
		if side == 0 {
			return 0
		}
		return math.Copysign(length/2, side)
	}
	offset := geom.Pt(toward(port.Side.X, field.Size().X), toward(port.Side.Y, field.Size().Y))
	return &model.Port{Field: field, At: field.Center().Add(offset), Side: port.Side}
}

// Resize replaces the estimated sizes of the nodes by Graphviz's own, and moves ports in proportion.
func Resize(g *model.Graph, sizes []model.Point) error {
	if len(sizes) != len(g.Nodes) {
		return errUnsized
	}
	drawn := func(v int) model.Point { return g.Nodes[v].Shape.Size.Sub(geom.Pt(0, g.Nodes[v].Slack)) }
	for _, edge := range g.Edges {
		stretchPort(edge.TailEnd, drawn(edge.Tail), sizes[edge.Tail])
		stretchPort(edge.HeadEnd, drawn(edge.Head), sizes[edge.Head])
	}
	for v, size := range sizes {
		g.Nodes[v].Shape.Size, g.Nodes[v].Slack = size, 0
	}
	return nil
}

func stretchPort(end *model.End, from, to model.Point) {
	if end == nil || end.Port == nil || from.X == 0 || from.Y == 0 {
		return
	}
	stretch := func(p model.Point) model.Point { return geom.Pt(p.X*to.X/from.X, p.Y*to.Y/from.Y) }
	field := model.Box{Min: stretch(end.Port.Field.Min), Max: stretch(end.Port.Field.Max)}
	if end.Port.Field.Size() == from {
		field = geom.BoxAt(model.Point{}, to) // exactly, since that marks a port of the whole node
	}
	end.Port = &model.Port{Field: field, At: stretch(end.Port.At), Side: end.Port.Side}
}
