package quality

import (
	"cmp"
	"math"
	"slices"

	"gvlayout/internal/circleorder"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// CircularOrder returns the members in their order round the circle that fits
// them best, and whether all lie within a hundredth of its radius from it.
func CircularOrder(pos []geom.Point, members []int) (order []int, onCircle bool) {
	center, fits := fitCenter(pos, members)
	angle, nearest, farthest := make(map[int]float64, len(members)), math.Inf(1), 0.0
	for _, v := range members {
		spoke := pos[v].Sub(center)
		angle[v], nearest, farthest = spoke.Angle(), min(nearest, spoke.Len()), max(farthest, spoke.Len())
	}
	order = slices.Clone(members)
	slices.SortStableFunc(order, func(v, w int) int { return cmp.Compare(angle[v], angle[w]) })
	return order, fits && nearest > 0.98*farthest
}

// fitCenter fits a circle by least squares (Kåsa). Points on a line have none, and get their mean.
func fitCenter(pos []geom.Point, members []int) (center geom.Point, fits bool) {
	for _, v := range members {
		center = center.Add(pos[v].Scale(1 / float64(len(members))))
	}
	var byX, byY, moment geom.Point
	for _, v := range members {
		p := pos[v].Sub(center)
		byX, byY, moment = byX.Add(p.Scale(p.X)), byY.Add(p.Scale(p.Y)), moment.Add(p.Scale(p.Dot(p)/2))
	}
	determinant := byX.Cross(byY)
	if !(determinant > 1e-3*(byX.X+byY.Y)*(byX.X+byY.Y)) {
		return center, false
	}
	return center.Add(geom.Pt(moment.Cross(byY), byX.Cross(moment)).Scale(1 / determinant)), true
}

// CircularCrossings counts the pairs of edges whose ends alternate round a
// circle, in O(m log n). It applies if every component that is large enough to
// have a crossing lies on a circle.
func (p *Picture) CircularCrossings() (count int, applies bool) {
	const fewest = 4
	edges, order, ordered := p.graph.Pairs(), []int(nil), 0
	for _, members := range graphs.Group(graphs.New(len(p.pos), edges).Components()) {
		if len(members) >= fewest {
			if members, applies = CircularOrder(p.pos, members); !applies {
				return 0, false
			}
			ordered++
		}
		order = append(order, members...)
	}
	return circleorder.Crossings(order, edges), ordered > 0
}
