package tree

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// leafRadius is the unit of the thesis's radial drawings, in points.
const leafRadius = 36

// shrinkingBalloons is the algorithm of Melançon and Herman (thesis, algorithms
// 5 and 12): each subtree is scaled down to fit the sector that it is given.
//
// The first walk makes a node's radius three times that of its largest child.
// Only ratios of radii are used, so heights stand in for them, and cannot overflow.
func shrinkingBalloons(tree *hierarchy) []model.Point {
	const growth = 3
	height := make([]int, tree.size())
	for v := tree.size() - 1; v > 0; v-- {
		height[tree.parent[v]] = max(height[tree.parent[v]], height[v]+1)
	}
	positions, radius := make([]model.Point, tree.size()), make([]float64, tree.size())
	heading, halfSector := make([]float64, tree.size()), make([]float64, tree.size())
	radius[0] = leafRadius * min(portable.Pow(growth, float64(height[0])), growth*float64(tree.size()))
	for v := range positions {
		first, end := tree.children(v)
		sum := 0.0
		for child := first; child < end; child++ {
			ratio := portable.Pow(growth, float64(height[child]+1-height[v]))
			halfSector[child] = portable.Atan2(ratio, 1+ratio)
			sum += halfSector[child]
		}
		scale, free := min(1, math.Pi/sum), max(0, math.Pi-sum)/float64(end-first)
		inner, angle := radius[v]/growth, heading[v]+math.Pi
		for child := first; child < end; child++ {
			half := float64(scale * halfSector[child])
			tangent := portable.Tan(half)
			radius[child] = inner * tangent / (1 - tangent)
			heading[child] = math.Mod(angle+half+free, 2*math.Pi)
			positions[child] = positions[v].Add(geom.Polar(inner+radius[child], heading[child]))
			angle = heading[child] + half
		}
	}
	return positions
}

// thesisBubbles is Bubbletree as the thesis has it (algorithm 6): a subtree is
// taken for a circle about its root, with some slack since it is not centred there.
func thesisBubbles(tree *hierarchy) []model.Point {
	const (
		slack = 1.3
		// Radii grow exponentially with height, so on deep trees they are capped.
		widest = 1e6 * leafRadius
	)
	radius, free := make([]float64, tree.size()), make([]float64, tree.size())
	offset := make([]model.Point, tree.size()) // from the parent, before turning
	var bubbles []geom.Circle
	for v := tree.size() - 1; v >= 0; v-- {
		first, end := tree.children(v)
		bubbles, free[v] = bubbles[:0], 2*math.Pi
		for i, sector := range bubbleSectors(radius[first:end]) {
			child := first + i
			distance := max(leafRadius+radius[child], radius[child]/portable.Sin(sector/2))
			offset[child] = geom.Polar(distance, 2*math.Pi-free[v]+sector/2)
			bubbles = append(bubbles, geom.Circle{Center: offset[child], Radius: radius[child]})
			free[v] -= sector
		}
		radius[v] = min(max(leafRadius, slack*geom.Enclose(bubbles).Radius), widest)
	}
	positions := make([]model.Point, tree.size())
	for v := range positions {
		turn := geom.Pt(1, 0)
		if v > 0 {
			turn = positions[tree.parent[v]].Sub(positions[v]).Unit().Turn(geom.Polar(1, free[v]/2))
		}
		for child, end := tree.children(v); child < end; child++ {
			positions[child] = positions[v].Add(offset[child].Turn(turn))
		}
	}
	return positions
}

// bubbleSectors shares the full turn among subtrees and the edge to the parent
// by their radii, but gives no subtree more than half. The siblings of such a
// subtree still share a full turn, so their sectors may overlap its own: that is
// how the thesis prints it, and its routing figures need it.
func bubbleSectors(radii []float64) []float64 {
	sum := float64(leafRadius)
	for _, radius := range radii {
		sum += radius
	}
	dominant := slices.IndexFunc(radii, func(radius float64) bool { return radius > sum/2 })
	if dominant >= 0 {
		sum -= radii[dominant]
	}
	sectors := make([]float64, len(radii))
	for i, radius := range radii {
		if sectors[i] = 2 * math.Pi * radius / sum; i == dominant {
			sectors[i] = math.Pi
		}
	}
	return sectors
}
