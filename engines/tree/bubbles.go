package tree

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/portable"
)

// A bubble is the smallest circle around a subtree, seen from the subtree's root
// with the parent due west. Nothing in it lies on that line, so the edge from
// the parent, its spoke, is straight and crosses nothing.

// spokeRule sets the lengths of the spokes to sibling bubbles, none of which may
// come nearer to the parent than hub. A wider hub must not shorten any spoke.
type spokeRule func(bubbles []geom.Circle, hub float64, spokes []float64)

// packedSpokes brings every bubble up to the hub.
func packedSpokes(bubbles []geom.Circle, hub float64, spokes []float64) {
	for i, bubble := range bubbles {
		distance, aside := hub+bubble.Radius, bubble.Center.Y
		spokes[i] = math.Sqrt((distance-aside)*(distance+aside)) - bubble.Center.X
	}
}

// equalSpokes puts siblings on one circle. A subtree larger than all the others
// together may lie beyond it, or each level of a deep tree would outgrow the last.
func equalSpokes(bubbles []geom.Circle, hub float64, spokes []float64) {
	packedSpokes(bubbles, hub, spokes)
	var total, common float64
	for _, bubble := range bubbles {
		total += bubble.Radius
	}
	for i, bubble := range bubbles {
		if bubble.Radius <= total/2 {
			common = max(common, spokes[i])
		}
	}
	for i := range spokes {
		spokes[i] = max(spokes[i], common)
	}
}

// nestBubbles places each subtree in a bubble, and each bubble in a wedge of its
// own around the parent (Grivet et al., "Bubble Tree Drawing Algorithm").
func nestBubbles(g *model.Graph, tree *hierarchy, rule spokeRule) []model.Point {
	const leastGap, arrowRoom = 1, 12
	gap := max(leastGap, option.Points(option.NodeSep, g.Attrs))
	bubbles, spokes := make([]geom.Circle, tree.size()), make([]float64, tree.size())
	heading := make([]model.Point, tree.size()) // of the spoke, in the parent's frame
	var placed []geom.Circle
	for v := tree.size() - 1; v >= 0; v-- {
		own := geom.Circle{Radius: g.Nodes[tree.node[v]].Shape.Radius() + gap/2}
		first, end := tree.children(v)
		family := wheel{bubbles: bubbles[first:end], spokes: spokes[first:end], heading: heading[first:end]}
		if v > 0 {
			family.entrance = gap
		}
		family.arrange(rule, own.Radius+arrowRoom)
		placed = append(placed[:0], own)
		for i, bubble := range family.bubbles {
			placed = append(placed, geom.Circle{Center: family.ahead(i).Turn(family.heading[i]), Radius: bubble.Radius})
		}
		bubbles[v] = geom.Enclose(placed)
	}
	positions := make([]model.Point, tree.size())
	heading[0] = geom.Pt(1, 0)
	for v := 1; v < tree.size(); v++ {
		heading[v] = heading[v].Turn(heading[tree.parent[v]]).Unit()
		positions[v] = positions[tree.parent[v]].Add(heading[v].Scale(spokes[v]))
	}
	return positions
}

// wheel is the children of one node.
type wheel struct {
	bubbles  []geom.Circle
	spokes   []float64
	heading  []model.Point
	entrance float64 // half the width kept free for the edge from the parent
}

// ahead returns the centre of a child's bubble, were its spoke to point east.
func (w wheel) ahead(i int) model.Point { return w.bubbles[i].Center.Add(geom.Pt(w.spokes[i], 0)) }

// wedge returns the angle that a child's bubble takes up.
func (w wheel) wedge(i int) float64 { return 2 * portable.Asin(w.bubbles[i].Radius/w.ahead(i).Len()) }

func (w wheel) entranceWedge(hub float64) float64 {
	return 2 * portable.Asin(w.entrance/(hub+w.entrance))
}

// spare sets the spokes for a hub and returns the angle left over.
func (w wheel) spare(rule spokeRule, hub float64) float64 {
	rule(w.bubbles, hub, w.spokes)
	spare := 2*math.Pi - w.entranceWedge(hub)
	for i := range w.bubbles {
		spare -= w.wedge(i)
	}
	return spare
}

// fittingHub returns about the narrowest hub, from a least one up, around which all wedges fit.
func (w wheel) fittingHub(rule spokeRule, least float64) float64 {
	const precision = 1.02
	if w.spare(rule, least) >= 0 {
		return least
	}
	// A wedge is at most Pi times its radius over the hub.
	narrow, wide := least, least+w.entrance/2
	for _, bubble := range w.bubbles {
		wide += bubble.Radius / 2
	}
	for wide > narrow*precision {
		if middle := math.Sqrt(narrow * wide); w.spare(rule, middle) >= 0 {
			wide = middle
		} else {
			narrow = middle
		}
	}
	return wide
}

// arrange sets the spokes and their headings, clockwise. It starts so that the
// largest bubble comes in the middle, which keeps long branches from curling up.
func (w wheel) arrange(rule spokeRule, leastHub float64) {
	const widestGap = math.Pi / 8 // beyond this, wedges lean away from the parent
	count := len(w.bubbles)
	if count == 0 {
		return
	}
	hub := w.fittingHub(rule, leastHub)
	spare := w.spare(rule, hub)
	gap := spare / float64(count)
	if w.entrance > 0 {
		gap = min(gap, widestGap)
	}
	largest := count / 2
	for i, bubble := range w.bubbles {
		if bubble.Radius > w.bubbles[largest].Radius {
			largest = i
		}
	}
	angle := math.Pi - (w.entranceWedge(hub)+spare-float64(gap*float64(count-1)))/2
	for step := range count {
		i := (largest + count - count/2 + step) % count
		wedge := w.wedge(i)
		w.heading[i] = geom.Polar(1, angle-wedge/2-w.ahead(i).Angle())
		angle -= wedge + gap
	}
}
