package tree

import (
	"context"

	"gvlayout/internal/graphs"
)

// roomyRing returns the ring for a level. On the smallest one a parent may be hemmed in by its neighbours, so that
// its children fit only far away. A larger ring is then taken if it brings the next level nearer to the root.
func (c *circles) roomyRing(ctx context.Context, depth int) ring {
	const growth, mostSteps, worthwhile, farAway = 1.25, 6, 0.93, 2.5
	best, former := c.bestRing(ctx, depth)
	if depth == len(c.levels)-1 || !c.looksAhead {
		return best
	}
	next, least := c.radiusAfter(ctx, best)
	if former.radius > 0 {
		if kept, _ := c.radiusAfter(ctx, former); worthwhile*kept < next {
			return former
		}
	}
	if c.formerRing(best).radius == best.radius || next-best.outerRadius() < farAway*least {
		return best
	}
	larger := best
	for range mostSteps {
		larger.radius = float64(larger.radius * growth)
		if larger.relaxed = larger.radius; larger.outerRadius()+least > worthwhile*next || ctx.Err() != nil {
			break
		} else if !c.fits(larger) {
			continue
		}
		if radius, _ := c.radiusAfter(ctx, larger); radius < worthwhile*next {
			best, next = larger, radius
		}
	}
	return best
}

// radiusAfter returns the outer radius of the level after a ring, and the least step that could lead there.
func (c *circles) radiusAfter(ctx context.Context, r ring) (radius, leastStep float64) {
	inner, reach := c.radius, c.reach
	c.settle(r)
	next, _ := c.bestRing(ctx, r.depth+1)
	leastStep = next.relaxed - c.radius
	c.radius, c.reach = inner, reach
	return next.outerRadius(), leastStep
}

// formerRing returns the ring that a level had in the previous drawing. Its radius is zero if there was none.
func (c *circles) formerRing(r ring) ring {
	var radii []float64
	for v := r.first; c.formerRadius != nil && v < r.end; v++ {
		if c.formerRadius[v] > 0 {
			radii = append(radii, c.formerRadius[v])
		}
	}
	if radii == nil {
		return r.at(0)
	}
	r.radius = graphs.Median(radii)
	// A staggered level has its nodes at two distances, and no others.
	if low, high := radii[0], radii[len(radii)-1]; len(radii) > 4 && high-low > c.gap &&
		isNear(low, radii[1]) && isNear(high, radii[len(radii)-2]) {
		r.packing, r.radius, r.stagger = staggered, low, high-low
	}
	return r
}

// refitted returns a former ring as it fits now, if it does: with no node moved, or else with room made.
func (c *circles) refitted(former ring) (ring, bool) {
	for _, still := range []bool{true, false} {
		r := former
		for r.still = still; r.packing <= max(stacked, former.packing); r.packing++ {
			if c.fits(r) {
				return r, true
			}
		}
	}
	return former, false
}
