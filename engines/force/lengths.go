package force

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/stress"
)

var edgeLength = model.Option{Name: "len", Type: model.Number, Scope: model.OnEdge, Max: 10000,
	Help: "preferred length of the edge, in inches"}

const (
	visibleLength = 44.0 // of a plain edge between the outlines of its nodes
	borderLength  = 0.5  // added share of an edge's length for each cluster outline that it crosses
	mostBorders   = 4
	wideStretch   = 1.25 // the stretch beyond which nodes count as wide
)

func hasLengths(g *model.Graph) bool {
	return slices.ContainsFunc(g.Edges, func(e model.Edge) bool { return edgeLength.IsSet(e.Attrs) })
}

// gapFor returns the least gap between two nodes. It lets the widest edge pass between them.
func gapFor(g *model.Graph) float64 {
	const fitsAnyway, widestPassing = 5, 48 // two plain edges side by side, and what is worth the room
	widest := 0.0
	for e := range g.Edges {
		widest = max(widest, min(g.Edges[e].Width, widestPassing))
	}
	if widest <= fitsAnyway || option.Sep.IsSet(g.Attrs) {
		return 2 * option.Margin(g)
	}
	return 2*option.Margin(g) + widest
}

// stretchFor returns how much wider than high the room of a typical node is,
// beyond that of Graphviz's default ellipse.
func stretchFor(g *model.Graph) float64 {
	const plainAspect, most = 1.25, 1.6
	var total geom.Point
	for v := range g.Nodes {
		total = total.Add(g.Nodes[v].Shape.Grow(visibleLength / 2).Size)
	}
	return max(1, min(most, total.X/total.Y/plainAspect))
}

// meanExtent returns the mean extent of a size over all directions, before stretching.
func (p *problem) meanExtent(size geom.Point) float64 { return (size.X/p.stretch + size.Y) / 2 }

// springs returns the edges with their lengths, and ties each item in a cluster
// to a node that stands for the cluster's middle.
func (p *problem) springs() stress.Network {
	network := stress.Network{Nodes: p.tree.Root, Edges: p.Pairs(), Lengths: p.edgeLengths()}
	radius := p.radii()
	for item, parent := range p.tree.Parent {
		if parent != p.tree.Root {
			network.Edges = append(network.Edges, [2]int{item, parent})
			network.Lengths = append(network.Lengths, max(radius[item], 0.7*radius[parent]))
		}
	}
	return network
}

// radii estimates the room that each item needs, as a disc.
func (p *problem) radii() []float64 {
	area := make([]float64, p.tree.Root+1)
	for v := range p.Nodes {
		size := p.Nodes[v].Shape.Grow(visibleLength / 2).Size
		area[v] = float64(size.X*size.Y) / p.stretch
		area[p.tree.Parent[v]] += area[v]
	}
	for item := p.tree.Root - 1; item >= p.tree.Nodes; item-- {
		area[item] += visibleLength * visibleLength
		area[p.tree.Parent[item]] += area[item]
	}
	for item := range area {
		area[item] = math.Sqrt(area[item] / math.Pi)
	}
	return area
}

// edgeLengths gives most edges one length, which looks best, and more to those
// whose nodes or label would not fit it.
func (p *problem) edgeLengths() []float64 {
	extents, weights := make([]float64, len(p.Nodes)), make([]float64, len(p.Edges))
	for v := range p.Nodes {
		extents[v] = p.meanExtent(p.Nodes[v].Shape.Size)
	}
	for e := range p.Edges {
		weights[e] = p.Edges[e].Weight
	}
	usual, usualWeight := quantile(extents, 0.5)+visibleLength, quantile(weights, 0.5)
	if p.exact {
		usual = max(option.PointsPerInch, usual-visibleLength/2)
	}
	lengths := make([]float64, len(p.Edges))
	for e := range p.Edges {
		edge := &p.Edges[e]
		if p.exact && edgeLength.IsSet(edge.Attrs) {
			lengths[e] = max(1, option.Points(edgeLength, edge.Attrs))
			continue
		}
		least := (extents[edge.Tail]+extents[edge.Head]+visibleLength)/2 + float64(p.meanExtent(edge.Label)) +
			min(edge.Width, usual)
		borders := p.tree.BordersBetween(edge.Tail, edge.Head, mostBorders)
		lengths[e] = max(least, usual*slackFor(edge.Weight, usualWeight)) * (1 + float64(borderLength*float64(borders)))
	}
	return lengths
}

// slackFor returns the factor on the length of an edge: heavier is shorter.
// It changes slowly, because weights are often counts that span many decades.
func slackFor(weight, usual float64) float64 {
	const tightest, loosest = 0.6, 1.8
	if weight == usual {
		return 1
	}
	return max(tightest, min(loosest, math.Sqrt(math.Sqrt(usual/weight))))
}

// quantile returns the value that a share of an even sample of the values lies below.
func quantile(values []float64, share float64) float64 {
	const sampleSize = 1001
	if len(values) == 0 {
		return 0
	}
	sample := make([]float64, min(sampleSize, len(values)))
	for i := range sample {
		sample[i] = values[i*len(values)/len(sample)]
	}
	slices.Sort(sample)
	return sample[int(share*float64(len(sample)))]
}
