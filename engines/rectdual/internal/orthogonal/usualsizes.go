package orthogonal

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// withUsualSizes returns the graph for which a shape is chosen. Nodes of about the usual size all
// have just that size in it, so that a longer label does not lead to another arrangement.
func withUsualSizes(g *model.Graph) *model.Graph {
	sized := *g
	sized.Nodes = slices.Clone(g.Nodes)
	usual := geom.Pt(usualLength(g, east), usualLength(g, north))
	ported := portedNodes(g)
	for v := range sized.Nodes {
		if shape := &sized.Nodes[v].Shape; !ported[v] {
			shape.Size = geom.Pt(sizeClass(shape.Size.X, usual.X), sizeClass(shape.Size.Y, usual.Y))
		}
	}
	return &sized
}

// usualLength returns the median extent of the nodes in some direction, coarsely rounded.
func usualLength(g *model.Graph, toward heading) float64 {
	const step, defaultHeight = 1.5, 36
	lengths := make([]float64, len(g.Nodes))
	for v := range g.Nodes {
		lengths[v] = toward.of(g.Nodes[v].Shape.Size)
	}
	slices.Sort(lengths)
	return nearestPower(max(1, lengths[(len(lengths)-1)/2])/defaultHeight, step) * defaultHeight
}

// sizeClass keeps only the order of magnitude of a length that is far from the usual.
func sizeClass(length, usual float64) float64 {
	const far, step = 3, 1.5
	if length < far*usual && far*length > usual {
		return usual
	}
	return usual * nearestPower(max(1, length)/usual, step)
}

// nearestPower returns the power of a base that is nearest to a positive number.
func nearestPower(number, base float64) float64 {
	power := 1.0
	for power*power*base < number*number {
		power *= base
	}
	for power*power > number*number*base {
		power /= base
	}
	return power
}

// portedNodes says of each node whether an edge meets it at a port.
func portedNodes(g *model.Graph) []bool {
	ported := make([]bool, len(g.Nodes))
	for e := range g.Edges {
		if g.Edges[e].TailEnd == nil && g.Edges[e].HeadEnd == nil {
			continue
		}
		for _, at := range endsOf(g, e) {
			ported[at.node] = ported[at.node] || at.portRanges != nil
		}
	}
	return ported
}
