package finish

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// beside returns the centre of a label that lies a gap from a point, on the far
// side of the line through it that faces outward.
func beside(at, outward, size model.Point, gap float64) model.Point {
	// Sliding along the line until a corner or side is nearest keeps the label close.
	const steepness = 4
	corner := geom.Pt(size.X/2*min(max(steepness*outward.X, -1), 1), size.Y/2*min(max(steepness*outward.Y, -1), 1))
	return at.Add(corner).Add(outward.Scale(gap + model.Shape{Size: size}.Extent(outward) - corner.Dot(outward)))
}

// spotsAt returns the spots left and right of a line, at a distance along it.
func spotsAt(line []model.Point, distance float64, size model.Point, pen, cost float64) []spot {
	at, heading := geom.Along(line, distance)
	left, gap := heading.Perp(), labelGap+pen/2
	if left.Y < 0 || left.Y == 0 && left.X < 0 {
		left = left.Scale(-1) // above, or to the right, reads best
	}
	var spots []spot
	for _, outward := range []model.Point{left, left.Scale(-1)} {
		spots = append(spots, spot{at.Add(outward.Scale(gap + model.Shape{Size: size}.Extent(outward))), cost + 0.05},
			spot{beside(at, outward, size, gap), cost})
	}
	return spots
}

func middleSpots(line []model.Point, size model.Point, pen float64) (spots []spot) {
	length := geom.Length(line)
	for _, share := range []float64{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9} {
		spots = append(spots, spotsAt(line, share*length, size, pen, 2*math.Abs(share-0.5))...)
	}
	// As a last resort the edge runs through its own label.
	for _, share := range []float64{0.5, 0.35, 0.65} {
		at, _ := geom.Along(line, share*length)
		spots = append(spots, spot{at, 2})
	}
	return spots
}

func endSpots(line []model.Point, tip *model.Point, size model.Point, edge *model.Edge) []spot {
	const stride = 6
	spots := askedSpots(line, tip, edge.Attrs)
	for step := 0.0; step < 10 && (step == 0 || step*stride < geom.Length(line)/2); step++ {
		spots = append(spots, spotsAt(line, step*stride, size, edge.Width, step/4)...)
	}
	return spots
}

func (s *finisher) nodeSpots(v int, size model.Point) (spots []spot) {
	for i, eighths := range []float64{1, 3, 7, 5, 0, 2, 4, 6} {
		outward := geom.Polar(1, eighths*math.Pi/4)
		spots = append(spots,
			spot{beside(s.Pos[v].Add(s.shape(v).Border(outward)), outward, size, labelGap), float64(i) / 16})
	}
	return spots
}

// furtherSpots returns places for a label that the usual ones do not suit: at
// short steps all along a stretch of its edge, and a little off it. The farther
// from the best distance along the line, the more a place costs.
func furtherSpots(line []model.Point, best, until float64, size model.Point, pen float64) (spots []spot) {
	const shortestStride, mostSteps = 3, 60
	stride := max(shortestStride, until/mostSteps)
	for i, off := range []float64{-labelGap / 2, 3, 7} {
		for distance := stride / 2; distance < until; distance += stride {
			cost := float64(0.2*float64(i)) + float64(0.5*math.Abs(distance-best)/until)
			spots = append(spots, spotsAt(line, distance, size, pen+float64(2*off), cost)...)
		}
	}
	return spots
}
