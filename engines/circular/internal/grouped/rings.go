package grouped

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gvlayout/internal/circleorder"
	"gvlayout/internal/geom"
	"gvlayout/internal/parallel"
)

// orderRings puts the nodes of each ring on its track, in an order found for that ring alone.
func (n *discTree) orderRings(ctx context.Context, order func(ring circleorder.Graph, id int) []int) {
	rings := n.all(ring)
	parallel.Each(len(rings), func(i int) {
		it := &n.items[rings[i]]
		if len(it.children) > 3 && ctx.Err() == nil {
			edges, weights := n.subgraph(rings[i])
			unordered := slices.Clone(it.children)
			problem := circleorder.Graph{Nodes: len(unordered), Edges: edges, Weights: weights}
			for place, member := range order(problem, rings[i]) {
				it.children[place] = unordered[member]
			}
		}
		if ctx.Err() == nil {
			n.placeOnTrack(rings[i], n.spacing(rings[i], math.Pi/2))
			n.enclose(rings[i])
		}
	})
}

// spacing returns a track with room for a ring's nodes and chords, the first node at an angle.
func (n *discTree) spacing(id int, first float64) circleorder.Circle {
	// Small rings have few gaps, and their edges would be all arrowhead.
	const smallRing, extraGap = 6, 14
	gap := n.gap + n.items[id].widest
	if len(n.items[id].children) <= smallRing {
		gap += extraGap
	}
	return circleorder.Spacing{Shapes: n.childShapes(id), Gap: gap, First: first}.Fit(n.chords(id))
}

func (n *discTree) childShapes(id int) []geom.Shape {
	shapes := make([]geom.Shape, len(n.items[id].children))
	for place, child := range n.items[id].children {
		shapes[place] = n.shape(child)
	}
	return shapes
}

func (n *discTree) chords(id int) []circleorder.Chord {
	edges, _ := n.subgraph(id)
	chords := make([]circleorder.Chord, len(edges))
	for i, places := range edges {
		chords[i] = circleorder.Chord{From: places[0], To: places[1], Width: n.graph.Edges[n.items[id].links[i]].Width}
	}
	return chords
}

func (n *discTree) placeOnTrack(id int, track circleorder.Circle) {
	n.items[id].track = track.Radius
	for place, child := range n.items[id].children {
		n.pos[child] = n.pos[id].Add(track.At(place))
	}
}

// readTrack sorts a ring's nodes counter-clockwise by where they stand, and returns their angles.
func (n *discTree) readTrack(id int) []float64 {
	children, angles := n.items[id].children, make([]float64, len(n.items[id].children))
	for _, child := range children {
		angles[child-id-1] = n.pos[child].Sub(n.pos[id]).Angle()
	}
	slices.SortStableFunc(children, func(a, b int) int { return cmp.Compare(angles[a-id-1], angles[b-id-1]) })
	slices.Sort(angles)
	return angles
}

// respace gives the nodes of a ring the room they need, in their order and as near to their angles as it can.
func (n *discTree) respace(id int) {
	angles := n.readTrack(id)
	if len(angles) < 2 {
		return
	}
	drift := 0.0
	for place, angle := range n.spacing(id, angles[0]).Angles {
		drift += (angle - angles[place]) / float64(len(angles))
	}
	track := n.spacing(id, angles[0]-drift)
	if n.keepsTracks {
		const mostSlack = 1.5
		track.Radius = geom.Clamp(n.items[id].track, track.Radius, mostSlack*track.Radius)
	}
	if !n.keepsTracks || !n.isNearlyOn(id, track) {
		n.placeOnTrack(id, track)
	}
}

// isNearlyOn reports whether the nodes of a ring stand so close to their places on a track that they may stay.
func (n *discTree) isNearlyOn(id int, track circleorder.Circle) bool {
	const mostSlip = 2.0
	for place, child := range n.items[id].children {
		if !isOn(geom.Circle{Center: n.pos[id], Radius: n.items[id].track}, n.pos[child]) ||
			n.pos[child].Dist(n.pos[id].Add(track.At(place))) > min(mostSlip, n.gap/4) {
			return false
		}
	}
	return true
}
