package grouped

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gvlayout/engines/circular/internal/mend"
	"gvlayout/internal/circleorder"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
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
	return circleorder.Spacing{Shapes: n.childShapes(id), Gap: n.gapOn(id), First: first}.Fit(n.chords(id))
}

func (n *discTree) gapOn(id int) float64 {
	// Small rings have few gaps, and their edges would be all arrowhead.
	const smallRing, extraGap = 6, 14
	gap := n.gap + n.items[id].widest
	if len(n.items[id].children) <= smallRing {
		gap += extraGap
	}
	return gap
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
	if n.keepsTracks && n.items[id].track > 0 && n.keepTrack(id, angles) {
		return
	}
	drift := 0.0
	for place, angle := range n.spacing(id, angles[0]).Angles {
		drift += (angle - angles[place]) / float64(len(angles))
	}
	n.placeOnTrack(id, n.spacing(id, angles[0]-drift))
}

// keepTrack makes room on a ring's track by pushing neighbours along. It
// declines if an edit has left the track much too large, or most nodes are new.
func (n *discTree) keepTrack(id int, angles []float64) bool {
	const mostSlack = 1.25
	it := &n.items[id]
	drawn, known, isEdited := circleorder.Drawn{Radius: it.track, Angles: angles}, 0, false
	for _, child := range it.children {
		isOn := mend.IsOn(geom.Circle{Center: n.pos[id], Radius: it.track}, n.pos[child])
		drawn.IsKnown, known = append(drawn.IsKnown, isOn), known+oneIf(isOn)
		isEdited = isEdited || n.isRelinked(child) || n.graph.Nodes[n.items[child].node].Attrs.Get(hint.DrawnAs) != ""
	}
	if 2*known < len(angles) ||
		isEdited && it.reserved.Radius == 0 && it.track > mostSlack*n.spacing(id, angles[0]).Radius {
		return false
	}
	spacing := circleorder.Spacing{Shapes: n.childShapes(id), Gap: n.gapOn(id)}
	// A ring that has lost a node may now count as small, which is no reason to widen it.
	if drawn.Squeeze = spacing.Gap - n.gap - it.widest; !isEdited || known == len(angles) {
		spacing.Gap, drawn.Squeeze = spacing.Gap-drawn.Squeeze, 0
	} else {
		drawn.Squeeze /= 2
	}
	if !option.MinDist.IsSet(n.graph.Attrs) {
		drawn.Squeeze += n.gap / 3
	}
	track := spacing.Keep(drawn, n.chords(id))
	it.track = track.Radius
	for place, child := range it.children {
		if at := n.pos[id].Add(track.At(place)); at.Dist(n.pos[child]) > mend.OnTrack/2 {
			n.pos[child] = at
		}
	}
	return true
}
