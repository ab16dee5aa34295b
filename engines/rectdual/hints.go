package rectdual

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/clusterplanar"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/planarity"
)

// embedByHints planarizes the bundles as the hints show them. It also returns
// the dart of the outer face that starts furthest north-east, or None.
func (b *builder) embedByHints(ctx context.Context,
	input clusterplanar.Graph) (*clusterplanar.Planarization, int, error) {
	lines := b.sketch(input)
	if len(b.graph.Clusters) > 0 {
		// A drawing says nothing of borders, so only its order of the edges round each node is kept.
		input.Ports = bearingPorts(lines)
		flat, err := clusterplanar.Planarize(ctx, input, option.Seed(b.graph))
		return flat, model.None, err
	}
	traced, err := planarity.Trace(ctx, lines)
	if err != nil {
		return nil, model.None, err
	}
	if len(traced.At) > input.Nodes && hint.Has(b.graph, model.Previous) {
		// An edit must not cost a crossover that a fresh plan does without. The bearings still steer that one.
		fresh, err := clusterplanar.Planarize(ctx, input, option.Seed(b.graph))
		if err == nil && fresh.Edges() < traced.Edges() {
			return fresh, model.None, nil
		}
	}
	outer := traced.Outer
	if outer != planarity.None {
		northEast := func(d int) float64 { return traced.At[traced.Tail(d)].Dot(geom.Pt(1, 1)) }
		for d := range traced.Boundary(outer) {
			if northEast(d) > northEast(outer) {
				outer = d
			}
		}
	}
	return &clusterplanar.Planarization{Embedding: traced.Embedding, RealNodes: input.Nodes, Chains: traced.Chains},
		outer, nil
}

// sketch returns a line for each bundle. All may leave it, since each crossing costs a room.
func (b *builder) sketch(input clusterplanar.Graph) planarity.Sketch {
	drawn := hint.Sketch(b.graph, hint.Positions(b.graph))
	lines := planarity.Sketch{Pos: slices.Grow(drawn.Pos, input.Nodes)[:input.Nodes], Edges: input.Edges,
		Bends: make([][]geom.Point, len(input.Edges)), Free: graphs.Filled(len(input.Edges), true)}
	adjacency := graphs.New(input.Nodes, input.Edges)
	for v, node := range b.graph.Nodes {
		if node.Hint.Kind == model.NoHint && adjacency.Degree(v) == 1 { // a new leaf need cross nothing
			lines.Pos[v] = lines.Pos[adjacency.Neighbors(v)[0]].Lerp(lines.Pos[v], 0.01)
		}
	}
	for i, ends := range input.Edges {
		if ends[1] >= len(b.graph.Nodes) { // where loops turn round
			lines.Pos[ends[1]] = lines.Pos[ends[0]].Add(geom.Pt(0.01, 0.01))
		} else {
			lines.Bends[i] = drawn.Bends[b.bundles[i][0]]
		}
	}
	return lines
}

// bearingPorts returns a port for each end of an edge, at the angle at which it leaves its node.
func bearingPorts(lines planarity.Sketch) [][]int {
	const placesPerRadian = 1000
	ports := make([][]int, 2*len(lines.Edges))
	for e, ends := range lines.Edges {
		line := slices.Concat([]geom.Point{lines.Pos[ends[0]]}, lines.Bends[e], []geom.Point{lines.Pos[ends[1]]})
		for end, along := range [2]geom.Point{line[1].Sub(line[0]), line[len(line)-2].Sub(line[len(line)-1])} {
			if along != (geom.Point{}) {
				ports[2*e+end] = []int{int(math.Round(along.Angle() * placesPerRadian))}
			}
		}
	}
	return ports
}

// bearings returns the direction that the hints give the even dart of each contact; nil without hints.
func (b *builder) bearings(sub *subplan) []geom.Point {
	if !b.hinted {
		return nil
	}
	bearings := make([]geom.Point, sub.plan.Edges())
	for contact := range bearings {
		if pieces := sub.plan.Carried(contact); pieces != nil {
			edge := &b.graph.Edges[b.bundles[sub.bundleOf[pieces[0]/2]][0]]
			bearings[contact] = hint.Bearing(b.graph, edge.Tail, edge.Head).Scale(float64(1 - 2*(pieces[0]%2)))
		}
	}
	return bearings
}
