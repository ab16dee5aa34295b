package edgeroute

import (
	"math"

	"gvlayout/internal/geom"
)

// mostSides is the most sides that an obstacle's polygon has.
const mostSides = 48

// vertex is a corner of the convex polygon around an obstacle, at the router's
// clearance, whose sides face evenly spaced directions.
type vertex struct {
	id      int // the same for every way that passes here
	at      geom.Point
	outward geom.Point
}

// stride returns how many of the router's normals lie between the sides of an obstacle's polygon.
// Larger obstacles get more sides, so that no corner juts far out.
func (r *Router) stride(obstacle int) int {
	const small, medium = 200, 1200 // points across
	switch size := r.inflated[obstacle].Size; {
	case max(size.X, size.Y) < small:
		return 4
	case max(size.X, size.Y) < medium:
		return 2
	default:
		return 1
	}
}

// vertexAfter returns the corner at the counter-clockwise end of a side.
func (r *Router) vertexAfter(trip Trip, obstacle, side int) vertex {
	side = (side + mostSides) % mostSides
	normal, next := r.normals[side], r.normals[(side+r.stride(obstacle))%mostSides]
	shape := widened(r.inflated[obstacle], trip.margin())
	reach, nextReach := shape.Extent(normal)+r.clearance/2, shape.Extent(next)+r.clearance/2
	corner := normal.Perp().Scale(nextReach).Sub(next.Perp().Scale(reach)).Scale(1 / normal.Cross(next))
	return vertex{obstacle*mostSides + side, r.obstacles[obstacle].Center.Add(corner), normal.Add(next).Unit()}
}

// nextVertex returns the neighbour of a vertex, counter-clockwise for direction 1 and clockwise for -1.
func (r *Router) nextVertex(trip Trip, p vertex, direction int) vertex {
	obstacle := p.id / mostSides
	return r.vertexAfter(trip, obstacle, p.id%mostSides+direction*r.stride(obstacle))
}

// tangents returns the outermost corner on either side that can be reached from
// a point without touching the obstacle: the ends of the run of sides that face it.
func (r *Router) tangents(trip Trip, obstacle int, from geom.Point) [2]vertex {
	stride, offset := r.stride(obstacle), from.Sub(r.obstacles[obstacle].Center)
	shape := widened(r.inflated[obstacle], trip.margin())
	beyond := func(side int) float64 {
		normal := r.normals[(side+mostSides)%mostSides]
		return offset.Dot(normal) - shape.Extent(normal)
	}
	facing, most := 0, math.Inf(-1)
	for side := 0; side < mostSides; side += stride {
		if distance := beyond(side); distance > most {
			facing, most = side, distance
		}
	}
	first, last := facing, facing
	for facing-first < mostSides/2 && beyond(first-stride) > 0 {
		first -= stride
	}
	for last-facing < mostSides/2 && beyond(last+stride) > 0 {
		last += stride
	}
	return [2]vertex{r.vertexAfter(trip, obstacle, first-stride), r.vertexAfter(trip, obstacle, last)}
}
