package orthogonal

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/clusterplanar"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/planarity"
)

// mostEdges bounds the embedding that the flows are solved on.
const mostEdges = 120_000

// topology is the graph with its bundles and cluster borders embedded in the plane.
type topology struct {
	*clusterplanar.Planarization
	graph   *model.Graph
	options Options
	bundles []bundle
	// wireOf has for each edge of the embedding its bundle, or its cluster
	// numbered on from the bundles, or none for a dummy edge.
	wireOf       []int
	pendant      []bool   // whether only a tree lies beyond each dart
	ported       []bool   // whether a bundle meets each node at a port
	oriented     bool     // whether it matters which way up the drawing is
	compass      *compass // nil without hints
	outlinePrice int
	mostDegree   int
}

func planarize(ctx context.Context, g *model.Graph, bundles []bundle, options Options) (*topology, error) {
	if hint.Strongest(g) != model.NoHint {
		return trace(ctx, g, bundles, options)
	}
	input := clusterplanar.NodesOf(g)
	input.Ports, input.Effort = make([][]int, 2*len(bundles)), options.planarizationEffort()
	for l, bundle := range bundles {
		input.Edges = append(input.Edges, [2]int{bundle.ends[0].node, bundle.ends[1].node})
		input.Costs = append(input.Costs, len(bundle.lanes))
		for i, end := range bundle.ends {
			for _, way := range end.portRanges {
				input.Ports[2*l+i] = append(input.Ports[2*l+i], way.rank(int(way.side)))
			}
		}
	}
	embedded, err := clusterplanar.Planarize(ctx, input, options.Seed)
	if err != nil {
		return nil, err
	}
	if len(g.Clusters) == 0 && !slices.Contains(portedNodes(g), true) {
		err = reduceNesting(ctx, embedded, options.Seed)
	}
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	return newTopology(embedded, g, bundles, options)
}

// reduceNesting flips parts of an embedding so that less lies inside cycles, which have to stretch round it.
// It would not keep clusters together or ports in order.
func reduceNesting(ctx context.Context, embedded *clusterplanar.Planarization, seed uint64) error {
	const flipsPerDart, outerFaces = 2, 4
	free := planarity.Planarization{Embedding: embedded.Embedding, RealNodes: embedded.RealNodes}
	found, err := free.Arrange(ctx, planarity.Preferences{
		Cost: planarity.SideDepth, Flips: flipsPerDart, OuterFaces: outerFaces, Random: rand.New(rand.NewPCG(seed, 1)),
	})
	if err == nil {
		embedded.Embedding = found[0].Embedding
	}
	return err
}

func newTopology(embedded *clusterplanar.Planarization, g *model.Graph, bundles []bundle,
	options Options) (*topology, error) {
	if embedded.Edges() > mostEdges {
		return nil, planarity.ErrTooManyCrossings
	}
	t := &topology{Planarization: embedded, graph: g, options: options, bundles: bundles,
		outlinePrice: outlinePriceOf(g, embedded.Nodes()-embedded.RealNodes),
		ported:       make([]bool, embedded.Nodes()), wireOf: graphs.Filled(embedded.Edges(), none)}
	for wire := range t.wires() {
		for _, d := range t.darts(wire) {
			t.wireOf[d/2] = wire
		}
	}
	t.pendant, t.mostDegree = t.findPendantTrees(), slices.Max(t.Degrees())
	for _, bundle := range bundles {
		for _, end := range bundle.ends {
			t.ported[end.node] = t.ported[end.node] || end.portRanges != nil
			t.oriented = t.oriented || bundle.flows || end.portRanges != nil
		}
	}
	return t, nil
}

// planarizationEffort is never zero, which would stand for the usual.
func (o Options) planarizationEffort() float64 { return max(o.Effort, 0.01) }

// isFree reports whether neither hints nor a page ask for a certain shape.
func (t *topology) isFree() bool { return t.compass == nil && t.options.Page == (geom.Point{}) }

// wires returns the number of bundles and borders.
func (t *topology) wires() int { return len(t.Chains) + len(t.Borders) }

func (t *topology) darts(wire int) []int {
	if wire < len(t.Chains) {
		return t.Chains[wire]
	}
	return t.Borders[wire-len(t.Chains)]
}

// bundleOf returns the bundle that a dart is part of, or nil.
func (t *topology) bundleOf(d int) *bundle {
	if wire := t.wireOf[d/2]; wire != none && wire < len(t.bundles) {
		return &t.bundles[wire]
	}
	return nil
}

// portRangesOf returns the port ranges of a dart that leaves a node through a port.
func (t *topology) portRangesOf(d int) []portRange {
	if bundle := t.bundleOf(d); bundle != nil && t.Tail(d) < t.RealNodes {
		return bundle.ends[d&1].portRanges
	}
	return nil
}
