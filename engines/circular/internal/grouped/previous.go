package grouped

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// onTrack is how far, in points, rounding may have taken a node off its circle.
const onTrack = 0.25

// circleThrough returns the circle through three points, unless they are nearly in line.
func circleThrough(a, b, c geom.Point) (geom.Circle, bool) {
	b, c = b.Sub(a), c.Sub(a)
	twiceArea := b.Cross(c)
	if math.Abs(twiceArea) < 1 {
		return geom.Circle{}, false
	}
	center := b.Perp().Scale(c.Dot(c)).Sub(c.Perp().Scale(b.Dot(b))).Scale(0.5 / twiceArea)
	return geom.Circle{Center: a.Add(center), Radius: center.Len()}, true
}

func isOn(circle geom.Circle, at geom.Point) bool {
	return math.Abs(at.Dist(circle.Center)-circle.Radius) <= onTrack
}

// isSpreadRound reports whether three points could be a ring of their own: no angle between them is obtuse.
func isSpreadRound(a, b, c geom.Point) bool {
	return min(b.Sub(a).Dot(c.Sub(a)), a.Sub(b).Dot(c.Sub(b)), a.Sub(c).Dot(b.Sub(c))) > 0
}

// commonCircle returns the circle on which all the points lie, or all but a few that have been moved.
func commonCircle(points []geom.Point) (geom.Circle, bool) {
	const tries = 6
	count := len(points)
	if count == 2 {
		return geom.Circle{Center: points[0].Lerp(points[1], 0.5), Radius: points[0].Dist(points[1]) / 2}, true
	}
	for i := range min(tries, count) {
		a, b, c := points[i], points[(i+count/3)%count], points[(i+2*count/3)%count]
		circle, found := circleThrough(a, b, c)
		on := 0
		for _, at := range points {
			if isOn(circle, at) {
				on++
			}
		}
		if found && (on >= max(4, count/2) || count == 3 && isSpreadRound(a, b, c)) {
			return circle, true
		}
	}
	return geom.Circle{}, false
}

// PreviousCommunities reads the communities off the circles of the previous drawing, since Louvain's method
// may find quite others after one edit. A new node joins a neighbour, and one that has been moved off
// its circle stands alone. It returns nil if too few nodes were on circles.
func PreviousCommunities(ctx context.Context, g *model.Graph) [][]int {
	adjacency, community := graphs.New(len(g.Nodes), g.Pairs()), graphs.Filled(len(g.Nodes), model.None)
	var queue []int
	take := func(members ...int) {
		if !slices.ContainsFunc(members, func(v int) bool { return community[v] != model.None }) {
			for _, v := range members {
				community[v], queue = members[0], append(queue, v)
			}
		}
	}
	for _, ring := range drawnRings(ctx, g, adjacency) {
		take(ring.members...)
	}
	linked := 0
	for v := range g.Nodes {
		linked += min(1, adjacency.Degree(v))
	}
	if 2*len(queue) <= linked {
		return nil
	}
	pairs := slices.DeleteFunc(g.Pairs(), func(ends [2]int) bool { return ends[0] == ends[1] })
	length := func(ends [2]int) float64 { return g.Nodes[ends[0]].Hint.At.Dist(g.Nodes[ends[1]].Hint.At) }
	slices.SortStableFunc(pairs, func(a, b [2]int) int { return cmp.Compare(length(a), length(b)) })
	for _, ends := range pairs {
		if wasDrawn(g, ends[0]) && wasDrawn(g, ends[1]) {
			take(ends[0], ends[1])
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, w := range adjacency.Neighbors(queue[i]) {
			if community[w] == model.None && !wasDrawn(g, w) {
				community[w], queue = community[queue[i]], append(queue, w)
			}
		}
	}
	sets := graphs.NewSets(len(g.Nodes))
	for _, v := range queue {
		sets.Join(v, community[v])
	}
	for _, ends := range pairs { // each new component is one community
		if community[ends[0]] == model.None && !wasDrawn(g, ends[0]) && !wasDrawn(g, ends[1]) {
			sets.Join(ends[0], ends[1])
		}
	}
	return slices.DeleteFunc(graphs.Group(sets.Numbered()), func(nodes []int) bool { return len(nodes) < 2 })
}

func wasDrawn(g *model.Graph, v int) bool { return g.Nodes[v].Hint.Kind == model.Previous }

// drawnRing is a circle of the previous drawing with nodes on it and none inside.
type drawnRing struct {
	members []int
	radius  float64
}

// drawnRings tries the circles through a node and two of its neighbours. It returns the surest first.
func drawnRings(ctx context.Context, g *model.Graph, adjacency *graphs.Adjacency) (rings []drawnRing) {
	const mostNeighbors, surelyRing = 8, 5
	boxes, isSure := make([]geom.Box, len(g.Nodes)), make([]bool, len(g.Nodes))
	for v := range g.Nodes {
		boxes[v] = geom.Bounds(g.Nodes[v].Hint.At)
	}
	index := geom.NewIndex(boxes)
	for v := 0; v < len(g.Nodes) && ctx.Err() == nil; v++ {
		neighbors := slices.DeleteFunc(slices.Clone(adjacency.Neighbors(v)),
			func(w int) bool { return !wasDrawn(g, w) || isSure[w] })
		neighbors = neighbors[:min(mostNeighbors, len(neighbors))]
		for i, first := range neighbors {
			for j := 0; j < i && wasDrawn(g, v) && !isSure[v]; j++ {
				a, b, c := boxes[v].Min, boxes[first].Min, boxes[neighbors[j]].Min
				circle, found := circleThrough(a, b, c)
				if !found {
					continue
				}
				members := aloneOn(circle, g, index)
				if len(members) > 3 || len(members) == 3 && isSpreadRound(a, b, c) {
					rings = append(rings, drawnRing{members, circle.Radius})
				}
				for _, w := range members {
					isSure[w] = isSure[w] || len(members) >= surelyRing
				}
			}
		}
	}
	slices.SortStableFunc(rings, func(a, b drawnRing) int {
		return cmp.Or(len(b.members)-len(a.members), cmp.Compare(a.radius, b.radius))
	})
	return rings
}

// aloneOn returns the nodes of the previous drawing that lie on a circle; nil if one lies inside.
func aloneOn(circle geom.Circle, g *model.Graph, index *geom.Index) (members []int) {
	for v := range index.Near(circle.Box().Grow(onTrack)) {
		switch at := g.Nodes[v].Hint.At; {
		case !wasDrawn(g, v):
		case isOn(circle, at):
			members = append(members, v)
		case at.Dist(circle.Center) < circle.Radius:
			return nil
		}
	}
	return members
}
