package mend

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
)

// Apart is the distance from others, in points, at which a node that is pushed aside stops.
const Apart = 12.0

// WasDrawn reports whether a node has a place in the previous drawing.
func WasDrawn(node *model.Node) bool { return node.Hint.Kind == model.Previous }

// HasGrown reports whether a node is wider or higher than it was drawn.
func HasGrown(node *model.Node) bool {
	const rounding = 1 // point
	growth := node.Shape.Size.Sub(hint.DrawnSize(node))
	return max(growth.X, growth.Y) > rounding
}

// NearestFree returns about the nearest point to another that is free, if there is one within a distance.
func NearestFree(at geom.Point, within float64, isFree func(geom.Point) bool) (geom.Point, bool) {
	const directions, step, growth = 32, 2, 1.06
	if isFree(at) {
		return at, true
	}
	for distance := float64(step); distance <= within; distance = float64(distance*growth) + step {
		for i := range directions {
			if to := at.Add(geom.Polar(distance, 2*math.Pi*float64(i)/directions)); isFree(to) {
				return to, true
			}
		}
	}
	return at, false
}

// PushAside moves one of each two nodes that overlap to the nearest free place, and returns those that it moved.
func PushAside(ctx context.Context, g *model.Graph, pos []geom.Point, isLoose []bool) (pushed []int) {
	shapes, yields := g.Shapes(), YieldingOrder(g, pos, isLoose)
	index, isLifted := geom.NewIndex(geom.Boxes(pos, shapes)), make([]bool, len(pos))
	meets := func(v int, at geom.Point, gap float64) bool {
		shape := shapes[v].Grow(gap)
		for w := range index.Near(geom.BoxAt(at, shape.Size)) {
			if w != v && !isLifted[w] && shape.Overlaps(at, shapes[w], pos[w]) {
				return true
			}
		}
		return false
	}
	for _, v := range yields {
		if ctx.Err() == nil && meets(v, pos[v], 0) {
			isLifted[v], pushed = true, append(pushed, v)
		}
	}
	for i, v := range pushed {
		pos[v], _ = NearestFree(pos[v], math.Inf(1), func(at geom.Point) bool {
			return ctx.Err() != nil || !meets(v, at, Apart) && !slices.ContainsFunc(pushed[:i],
				func(w int) bool { return shapes[v].Grow(Apart).Overlaps(at, shapes[w], pos[w]) })
		})
	}
	return pushed
}

// YieldingOrder lists first the nodes that are loose, new or larger, or else far from
// their neighbours, as one moved by hand is.
func YieldingOrder(g *model.Graph, pos []geom.Point, isLoose []bool) []int {
	adjacency, order := graphs.New(len(pos), g.Pairs()), graphs.Sequence(len(pos))
	rank, shortest := make([]int, len(pos)), make([]float64, len(pos))
	for v := range pos {
		if isLoose != nil && isLoose[v] {
			rank[v] = 1
		}
		if node := &g.Nodes[v]; !WasDrawn(node) || HasGrown(node) {
			rank[v] += 2
		} else if hint.IsJustMoved(node) {
			rank[v] = 2
		}
		for i, w := range adjacency.Neighbors(v) {
			if length := pos[v].Dist(pos[w]); i == 0 || length < shortest[v] {
				shortest[v] = length
			}
		}
	}
	slices.SortStableFunc(order, func(v, w int) int {
		return cmp.Or(rank[w]-rank[v], cmp.Compare(shortest[w], shortest[v]), adjacency.Degree(v)-adjacency.Degree(w))
	})
	return order
}

// Displaced returns a warning that names those of some nodes that could not stay where the user may have put them;
// nil if there is none. The others make way for an edit as a matter of course.
func Displaced(g *model.Graph, nodes []int, reason string) []string {
	const mostNamed = 5
	nodes = slices.DeleteFunc(slices.Clone(nodes), func(v int) bool { return !hint.MayBePlacedByHand(g, v) })
	if len(nodes) == 0 {
		return nil
	}
	var names []string
	for _, v := range nodes[:min(mostNamed, len(nodes))] {
		names = append(names, fmt.Sprintf("%q", g.Nodes[v].Name))
	}
	subject := "nodes " + strings.Join(names, ", ")
	if len(nodes) == 1 {
		subject = "node " + names[0]
	} else if len(nodes) > mostNamed {
		subject += fmt.Sprintf(" and %d more", len(nodes)-mostNamed)
	}
	return []string{subject + " could not stay in place: " + reason}
}
