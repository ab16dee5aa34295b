package edgeroute

import (
	"math"

	"gvlayout/internal/geom"
)

// compassPoints is the most sides that a fence has.
const compassPoints = 48

// post is a corner of an obstacle's fence: the convex polygon around it, at the
// router's clearance, whose sides face evenly spaced directions.
type post struct {
	id      int // the same for every way that passes here
	at      geom.Point
	outward geom.Point
}

// stride returns how many compass points lie between the sides of a fence.
// Larger obstacles get more sides, so that no corner juts far out.
func (r *Router) stride(obstacle int) int {
	const small, medium = 200, 1200 // points across
	switch size := r.guarded[obstacle].Size; {
	case max(size.X, size.Y) < small:
		return 4
	case max(size.X, size.Y) < medium:
		return 2
	default:
		return 1
	}
}

// postAfter returns the corner at the counter-clockwise end of a side.
func (r *Router) postAfter(obstacle, side int) post {
	side = (side + compassPoints) % compassPoints
	normal, next := r.compass[side], r.compass[(side+r.stride(obstacle))%compassPoints]
	shape := r.guarded[obstacle]
	reach, nextReach := shape.Extent(normal)+r.clearance/2, shape.Extent(next)+r.clearance/2
	corner := normal.Perp().Scale(nextReach).Sub(next.Perp().Scale(reach)).Scale(1 / normal.Cross(next))
	return post{obstacle*compassPoints + side, r.obstacles[obstacle].Center.Add(corner), normal.Add(next).Unit()}
}

// nextPost returns the neighbour of a post, counter-clockwise for hand 1 and clockwise for -1.
func (r *Router) nextPost(p post, hand int) post {
	obstacle := p.id / compassPoints
	return r.postAfter(obstacle, p.id%compassPoints+hand*r.stride(obstacle))
}

// tangents returns the outermost corner on either hand that can be reached from
// a point without touching the obstacle: the ends of the run of sides that face it.
func (r *Router) tangents(obstacle int, from geom.Point) [2]post {
	stride, offset := r.stride(obstacle), from.Sub(r.obstacles[obstacle].Center)
	beyond := func(side int) float64 {
		normal := r.compass[(side+compassPoints)%compassPoints]
		return offset.Dot(normal) - r.guarded[obstacle].Extent(normal)
	}
	facing, most := 0, math.Inf(-1)
	for side := 0; side < compassPoints; side += stride {
		if distance := beyond(side); distance > most {
			facing, most = side, distance
		}
	}
	first, last := facing, facing
	for facing-first < compassPoints/2 && beyond(first-stride) > 0 {
		first -= stride
	}
	for last-facing < compassPoints/2 && beyond(last+stride) > 0 {
		last += stride
	}
	return [2]post{r.postAfter(obstacle, first-stride), r.postAfter(obstacle, last)}
}
