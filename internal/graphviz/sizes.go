package graphviz

import (
	"bytes"
	"errors"
	"slices"

	"gvlayout/dotio"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// Probe returns DOT of just the graph's nodes, for Graphviz to size.
func Probe(g *model.Graph) []byte {
	probe := &model.Graph{Name: g.Name, Nodes: slices.Clone(g.Nodes), Attrs: model.Attrs{}.With("layout", "nop2")}
	for _, name := range []string{"rankdir", "imagepath", "fontpath", "fontnames", "dpi", "resolution"} {
		if attr, found := g.Attrs.Find(name); found {
			probe.Attrs = append(probe.Attrs, attr)
		}
	}
	for v := range probe.Nodes {
		probe.Nodes[v].Attrs = probe.Nodes[v].Attrs.With("pos", "0,0").With("xlabel", "")
	}
	return dotio.Marshal(probe)
}

// Resize replaces the estimated sizes of the nodes by Graphviz's own.
func Resize(g *model.Graph, sizes []model.Point) error {
	if len(sizes) != len(g.Nodes) {
		return errors.New("not every node could be sized by Graphviz")
	}
	for _, edge := range g.Edges {
		stretchPort(edge.TailEnd, g.Nodes[edge.Tail].Shape.Size, sizes[edge.Tail])
		stretchPort(edge.HeadEnd, g.Nodes[edge.Head].Shape.Size, sizes[edge.Head])
	}
	for v, size := range sizes {
		g.Nodes[v].Shape.Size = size
	}
	return nil
}

func stretchPort(end *model.End, from, to model.Point) {
	if end == nil || end.Port == nil || from.X == 0 || from.Y == 0 {
		return
	}
	stretch := func(p model.Point) model.Point { return geom.Pt(p.X*to.X/from.X, p.Y*to.Y/from.Y) }
	end.Port = &model.Port{Field: model.Box{Min: stretch(end.Port.Field.Min), Max: stretch(end.Port.Field.Max)},
		At: stretch(end.Port.At), Side: end.Port.Side}
}

// ReadSizes returns the node sizes in what dot -Tdot made of a probe. It relies
// on Graphviz writing nodes without edges in their order.
func ReadSizes(text []byte) (sizes []model.Point, err error) {
	documents, err := dotio.ReadDrawn("Graphviz's node sizes", bytes.NewReader(text),
		dotio.Defaults{Graph: model.Attrs{}.With("layout", "")})
	if err != nil || len(documents) == 0 {
		return nil, err
	}
	drawing, err := documents[0].Placed()
	if err != nil {
		return nil, err
	}
	for _, shape := range drawing.Shapes {
		sizes = append(sizes, shape.Size)
	}
	return sizes, nil
}
