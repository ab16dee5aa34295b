package circular

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/circular/internal/mend"
	"gvlayout/engines/model"
	"gvlayout/internal/circleorder"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
)

// keptBlocks fits the previous drawing by blocks to the graph; nil if it cannot. An edit may break a circle into
// bridges, join blocks or shift the centre, and placing those anew would move most nodes. So old nodes stay.
func keptBlocks(ctx context.Context, g *model.Graph) *model.Drawing {
	changed := 0
	for v := range g.Nodes {
		if !mend.WasDrawn(&g.Nodes[v]) || mend.HasGrown(&g.Nodes[v]) {
			changed++
		}
	}
	if 2*changed > len(g.Nodes) {
		return nil
	}
	k := newKeptDrawing(g, gapInBlocks(g))
	if changed > 0 {
		k.seatChangedBlocks(ctx)
	}
	k.pushAside(ctx, nil)
	var unrouted []int
	for e := range g.Edges {
		if route, holds := mend.PreviousRoute(g, e, k.Pos); holds {
			k.Routes[e] = route
		} else if !k.isChord[e] {
			unrouted = append(unrouted, e)
		}
	}
	router := mend.NewRouter(g, k.Drawing, nil, nil)
	if !router.Unblock(ctx) {
		return nil
	}
	for _, e := range unrouted {
		if ctx.Err() == nil && router.Crosses(e) {
			router.Bend(e)
		}
	}
	return k.Drawing
}

// seatChangedBlocks makes room on their circles for new and larger nodes, gives each
// new block a circle, and puts the other new nodes near their neighbours.
func (k *keptDrawing) seatChangedBlocks(ctx context.Context) {
	g := k.graph
	blocks := graphs.New(len(g.Nodes), g.Pairs()).Blocks()
	// From the old nodes outward, so that what a new block hangs from has its place.
	for _, b := range blocks.HangFromNodes(slices.Index(k.isPlaced, true)).Order {
		members := blocks.Nodes[b]
		isChanged := func(v int) bool { return !k.isPlaced[v] || mend.HasGrown(&g.Nodes[v]) }
		if len(members) < 3 || !slices.ContainsFunc(members, isChanged) || ctx.Err() != nil {
			continue
		}
		placed := slices.DeleteFunc(slices.Clone(members), func(v int) bool { return !k.isPlaced[v] })
		if len(placed) < 2 {
			k.seatNewBlock(ctx, k.ringOf(members, blocks.Edges[b]))
		} else if track, found := trackOf(geom.Pick(k.Pos, placed)); found {
			isOff := func(v int) bool { return k.isPlaced[v] && !mend.IsOn(track, k.Pos[v]) }
			r := k.ringOf(slices.DeleteFunc(slices.Clone(members), isOff), blocks.Edges[b])
			order := circleorder.Follow(ctx, r.ungrouped(), k.placesOn(track, r))
			k.seat(r, order, track.Center, k.keepCircle(track, r, order, nil))
		}
	}
	if slices.Contains(k.isPlaced, false) {
		k.Pos = hint.Positions(k.withPlaces())
	}
}

// trackOf returns the circle that a block was drawn on. Three points show one only if they lie all round it.
func trackOf(points []geom.Point) (track geom.Circle, found bool) {
	track, on := mend.CommonCircle(points)
	return track, on > 3 || on == 3 && len(points) == 3 && geom.InPolygon(points, track.Center)
}

func (r ring) ungrouped() circleorder.Graph {
	return circleorder.Graph{Nodes: len(r.nodes), Edges: r.Pairs()}
}

// withPlaces returns the graph with a hint at each node that has been placed.
func (k *keptDrawing) withPlaces() *model.Graph {
	g := new(*k.graph)
	g.Nodes = slices.Clone(g.Nodes)
	for v, at := range k.Pos {
		if k.isPlaced[v] {
			g.Nodes[v].Hint = model.Hint{At: at, Kind: model.Previous}
		}
	}
	return g
}

// seatNewBlock gives a block a circle through the member that has a place, or else
// the one that leads to the rest, and turns it about that to where it meets least.
func (k *keptDrawing) seatNewBlock(ctx context.Context, r ring) {
	const headings, effort = 24, 0.125
	order := circleorder.Best(ctx, r.ungrouped(), effort, option.Random(r.Graph, 0))
	circleorder.Rotate(order, slices.Index(order, k.anchorOf(r)))
	anchor, chords := k.Pos[r.nodes[order[0]]], chordsOf(r.Graph, order)
	spacing := spacingOf(r.Graph, order, 0)
	var best circleorder.Circle
	least := math.Inf(1)
	for i := 0; i < headings && (i == 0 || ctx.Err() == nil); i++ {
		spacing.Extra, spacing.Gap, spacing.First = nil, k.gap, 2*math.Pi*float64(i)/headings
		circle := spacing.Fit(chords)
		disc := geom.Circle{Center: anchor.Sub(circle.At(0)), Radius: circle.Radius}
		if cost := k.crowding(disc); cost < least {
			best, least = circle, cost
		}
	}
	k.seat(r, order, anchor.Sub(best.At(0)), best)
}

// anchorOf returns the member of a ring that has a place, or else the nearest to a node that has.
func (k *keptDrawing) anchorOf(r ring) (anchor int) {
	least := math.Inf(1)
	for i, v := range r.nodes {
		if k.isPlaced[v] {
			return i
		}
	}
	for _, ends := range k.graph.Pairs() {
		for side, v := range ends {
			if other := ends[1-side]; !k.isPlaced[v] && k.isPlaced[other] && k.Pos[v].Dist(k.Pos[other]) < least {
				if i := slices.Index(r.nodes, v); i >= 0 {
					anchor, least = i, k.Pos[v].Dist(k.Pos[other])
				}
			}
		}
	}
	return anchor
}

// crowding sums how deep the nodes that have a place, and the edges between them, reach into a disc and its margin.
func (k *keptDrawing) crowding(disc geom.Circle) (depth float64) {
	const margin = 72
	for _, ends := range k.graph.Pairs() {
		for side, v := range ends {
			if other := ends[1-side]; k.isPlaced[v] {
				nearest := k.Pos[v]
				if k.isPlaced[other] {
					nearest = geom.Nearest(k.Pos[v], k.Pos[other], disc.Center)
				}
				depth += max(0, disc.Radius+margin-nearest.Dist(disc.Center))
			}
		}
	}
	return depth
}
