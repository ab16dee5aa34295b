package tree

import (
	"context"
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/portable"
)

// A bubble is the smallest circle around a subtree, seen from the subtree's root
// with the parent due west. Nothing in it lies on that line, so the edge from the parent is
// straight and crosses nothing.

// layoutBalloon follows Grivet et al., "Bubble Tree Drawing Algorithm". It runs these stages.
//
//  1. breadthFirstHierarchy picks the root and a spanning tree.
//  2. nestBubbles puts each subtree in a bubble, from the leaves up.
//  3. placeFromRoot turns lengths and headings into positions.
//  4. routeExtraEdges leads the edges that are not in the tree around the nodes.
func layoutBalloon(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	tree := breadthFirstHierarchy(g)
	if option.Raw(g) {
		return &model.Drawing{Pos: tree.byNode(shrinkingBalloons(tree))}, nil
	}
	lengths, heading := nestBubbles(g, tree, equalLengths)
	drawing := &model.Drawing{Pos: tree.byNode(placeFromRoot(tree, lengths, heading))}
	return drawing, routeExtraEdges(ctx, g, tree, drawing)
}

// lengthRule sets the lengths of the edges to sibling bubbles, none of which may
// come nearer to the parent than the inner radius. A larger inner radius must not shorten any edge.
type lengthRule func(bubbles []geom.Circle, inner float64, lengths []float64)

// shortestLengths brings every bubble up to the inner radius.
func shortestLengths(bubbles []geom.Circle, inner float64, lengths []float64) {
	for i, bubble := range bubbles {
		distance, aside := inner+bubble.Radius, bubble.Center.Y
		lengths[i] = math.Sqrt((distance-aside)*(distance+aside)) - bubble.Center.X
	}
}

// equalLengths puts siblings on one circle. A subtree larger than all the others
// together may lie beyond it, or each level of a deep tree would outgrow the last.
func equalLengths(bubbles []geom.Circle, inner float64, lengths []float64) {
	shortestLengths(bubbles, inner, lengths)
	var total, common float64
	for _, bubble := range bubbles {
		total += bubble.Radius
	}
	for i, bubble := range bubbles {
		if bubble.Radius <= total/2 {
			common = max(common, lengths[i])
		}
	}
	for i := range lengths {
		lengths[i] = max(lengths[i], common)
	}
}

// nestBubbles places each subtree in a bubble, and each bubble in a wedge of its
// own around the parent. It returns the length of the edge above each node, and
// its heading in the parent's frame.
func nestBubbles(g *model.Graph, tree *hierarchy, rule lengthRule) (lengths []float64, heading []model.Point) {
	const leastGap, arrowRoom = 1, 12
	gap := max(leastGap, option.Points(option.NodeSep, g.Attrs))
	bubbles, lengths := make([]geom.Circle, tree.size()), make([]float64, tree.size())
	heading = make([]model.Point, tree.size())
	var placed []geom.Circle
	for v := tree.size() - 1; v >= 0; v-- {
		own := geom.Circle{Radius: g.Nodes[tree.node[v]].Shape.Radius() + gap/2}
		first, end := tree.children(v)
		family := siblings{bubbles: bubbles[first:end], lengths: lengths[first:end], heading: heading[first:end]}
		if v > 0 {
			family.parentGap = gap
		}
		family.arrange(rule, own.Radius+arrowRoom)
		placed = append(placed[:0], own)
		for i, bubble := range family.bubbles {
			placed = append(placed, geom.Circle{Center: family.ahead(i).Turn(family.heading[i]), Radius: bubble.Radius})
		}
		bubbles[v] = geom.Enclose(placed)
	}
	return lengths, heading
}

// placeFromRoot returns the positions, with the root at the origin. It leaves the headings in the frame of the page.
func placeFromRoot(tree *hierarchy, lengths []float64, heading []model.Point) []model.Point {
	positions := make([]model.Point, tree.size())
	heading[0] = geom.Pt(1, 0)
	for v := 1; v < tree.size(); v++ {
		heading[v] = heading[v].Turn(heading[tree.parent[v]]).Unit()
		positions[v] = positions[tree.parent[v]].Add(heading[v].Scale(lengths[v]))
	}
	return positions
}

// siblings is the children of one node.
type siblings struct {
	bubbles   []geom.Circle
	lengths   []float64
	heading   []model.Point
	parentGap float64 // half the width kept free for the edge from the parent
}

// ahead returns the centre of a child's bubble, were its edge to point east.
func (w siblings) ahead(i int) model.Point { return w.bubbles[i].Center.Add(geom.Pt(w.lengths[i], 0)) }

// wedge returns the angle that a child's bubble takes up.
func (w siblings) wedge(i int) float64 {
	return 2 * portable.Asin(w.bubbles[i].Radius/w.ahead(i).Len())
}

func (w siblings) parentWedge(inner float64) float64 {
	return 2 * portable.Asin(w.parentGap/(inner+w.parentGap))
}

// spare sets the edges for an inner radius and returns the angle left over.
func (w siblings) spare(rule lengthRule, inner float64) float64 {
	rule(w.bubbles, inner, w.lengths)
	spare := 2*math.Pi - w.parentWedge(inner)
	for i := range w.bubbles {
		spare -= w.wedge(i)
	}
	return spare
}

// fittingRadius returns about the smallest inner radius, from a least one up, around which all wedges fit.
func (w siblings) fittingRadius(rule lengthRule, least float64) float64 {
	const precision = 1.02
	if w.spare(rule, least) >= 0 {
		return least
	}
	// A wedge is at most Pi times its radius over the inner radius.
	narrow, wide := least, least+w.parentGap/2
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

// arrange sets the edges and their headings, clockwise. It starts so that the
// largest bubble comes in the middle, which keeps long branches from curling up.
func (w siblings) arrange(rule lengthRule, leastInner float64) {
	const widestGap = math.Pi / 8 // beyond this, wedges lean away from the parent
	count := len(w.bubbles)
	if count == 0 {
		return
	}
	inner := w.fittingRadius(rule, leastInner)
	spare := w.spare(rule, inner)
	gap := spare / float64(count)
	if w.parentGap > 0 {
		gap = min(gap, widestGap)
	}
	largest := count / 2
	for i, bubble := range w.bubbles {
		if bubble.Radius > w.bubbles[largest].Radius {
			largest = i
		}
	}
	angle := math.Pi - (w.parentWedge(inner)+spare-float64(gap*float64(count-1)))/2
	for step := range count {
		i := (largest + count - count/2 + step) % count
		wedge := w.wedge(i)
		w.heading[i] = geom.Polar(1, angle-wedge/2-w.ahead(i).Angle())
		angle -= wedge + gap
	}
}
