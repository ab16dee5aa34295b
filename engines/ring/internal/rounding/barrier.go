package rounding

import (
	"math"

	"gvlayout/internal/geom"
)

// gapLeft is the share of a gap that one step must leave open.
const gapLeft = 0.2

func scaled(p, by geom.Point) geom.Point { return geom.Pt(p.X*by.X, p.Y*by.Y) }

// offsetFromSegment returns the way to a point from the nearest point of a segment
// that starts at the origin, and how far along the segment that is.
func offsetFromSegment(point, segment geom.Point) (offset geom.Point, along float64) {
	if reach := point.Dot(segment); reach > 0 {
		if along = reach / segment.Dot(segment); along > 1 {
			along = 1
		}
	}
	return point.Sub(segment.Scale(along)), along
}

// offset is offsetFromSegment in the frame in which the contact's ellipse is the unit circle.
func (c *contact) offset(pos []geom.Point) (offset geom.Point, along float64) {
	from := pos[c.from]
	return offsetFromSegment(scaled(pos[c.point].Sub(from), c.toUnit), scaled(pos[c.to].Sub(from), c.toUnit))
}

// barrierEnergy is the energy of whatever intrudes into a point's ellipse: (1-s)³/√s at
// a share s of the way out. It sets in smoothly, and is infinite at the centre. That is close to
// the -(1-s)² log s of Li et al., "Incremental Potential Contact" (2020), and much quicker.
func (e *energy) barrierEnergy(pos []geom.Point) (total float64) {
	for _, i := range e.contacts.active {
		c := &e.contacts.pairs[i]
		offset, along := c.offset(pos)
		if c.share = offset.Len(); c.share >= 1 {
			continue
		}
		depth, inverse := 1-c.share, 1/c.share
		firmness, ratio := float64(c.weight*depth*math.Sqrt(inverse)), float64(depth*inverse)
		total += float64(firmness * depth * depth)
		outward, slope := scaled(offset, c.toUnit).Scale(inverse), -firmness*depth*(3+ratio/2)
		e.addGradient(c.point, outward, slope)
		e.addGradient(c.from, outward, -slope*(1-along))
		e.addGradient(c.to, outward, -slope*along)
		stiffness := float64(firmness * outward.Dot(outward) * (6 + float64(ratio*(3+float64(0.75*ratio)))))
		e.stiffness[c.point] += stiffness
		e.stiffness[c.from] += float64(stiffness * (1 - along))
		e.stiffness[c.to] += float64(stiffness * along)
	}
	return total
}

// limitStep shortens a step until no point passes through a segment. It first holds
// back only the points concerned, so that one tight spot does not slow the rest.
func (e *energy) limitStep(step []geom.Point) {
	const localPasses = 3
	for pass := 0; ; pass++ {
		least := 1.0
		for _, i := range e.contacts.tight {
			c := &e.contacts.pairs[i]
			share := e.safeShare(c, step)
			if least = min(least, share); share < 1 && pass < localPasses {
				step[c.point], step[c.from], step[c.to] =
					step[c.point].Scale(share/2), step[c.from].Scale(share/2), step[c.to].Scale(share/2)
			}
		}
		if least == 1 {
			return
		}
		if pass == localPasses {
			scale(step, least)
			return
		}
	}
}

// safeShare returns a share of the step after which some of a contact's gap is left.
// It looks along the direction of the gap, in which all three points move linearly.
func (e *energy) safeShare(c *contact, step []geom.Point) float64 {
	offset, _ := offsetFromSegment(e.Pos[c.point].Sub(e.Pos[c.from]), e.Pos[c.to].Sub(e.Pos[c.from]))
	share, kept := 1.0, float64(gapLeft*offset.Dot(offset))
	for _, end := range [2]int{c.from, c.to} {
		spare := e.Pos[c.point].Sub(e.Pos[end]).Dot(offset) - kept
		closing := step[end].Sub(step[c.point]).Dot(offset)
		if closing*share > spare {
			share = max(0, spare/closing)
		}
	}
	return share
}
