package relax

import (
	"context"
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// cornerSmoothing is the slope over which a segment's contact with a box slides from
// one corner to the next. A jump would make horizontal segments oscillate.
const cornerSmoothing = 0.15

// contact says how a point stands to another point or to a segment, along an
// axis that separates their centre lines.
type contact struct {
	axis     geom.Point // unit, towards the point
	distance float64    // between the centre lines along the axis
	need     float64    // the distance at which the outlines touch
	along    float64    // where on a segment, from 0 to 1
}

// separatingAxis returns the direction in which an outline of a size most easily
// gets clear of a point, which is an offset behind its centre.
func separatingAxis(offset, size geom.Point, round bool) geom.Point {
	if round {
		return geom.Pt(offset.X*size.Y*size.Y, offset.Y*size.X*size.X).Unit()
	}
	if math.Abs(offset.X)*size.Y > math.Abs(offset.Y)*size.X {
		return geom.Pt(math.Copysign(1, offset.X), 0)
	}
	return geom.Pt(0, math.Copysign(1, offset.Y))
}

// boxy reports whether a shape is more like its box than like its ellipse.
func boxy(shape *geom.Shape) bool {
	if shape.Round {
		return false
	}
	const ellipseReach = 0.3 // a little over the square of a half
	for _, corner := range shape.Corners {
		if corner.Dot(corner) > ellipseReach {
			return true
		}
	}
	return shape.Corners == nil
}

// extent is Extent, without the cost of copying the shape for the usual ellipse.
func extent(shape *geom.Shape, axis geom.Point) float64 {
	if shape.Round {
		return portable.Hypot(axis.X*shape.Size.X, axis.Y*shape.Size.Y) / 2
	}
	return shape.Extent(axis)
}

// padded returns a size that is never zero.
func padded(size geom.Point, margin float64) geom.Point {
	return geom.Pt(size.X+margin+1, size.Y+margin+1)
}

func (s *Scene) pointContact(v, w int) contact {
	own, other := &s.Shapes[v], &s.Shapes[w]
	offset := s.Pos[v].Sub(s.Pos[w])
	// Of a box and an ellipse, the larger decides what their sum is like.
	larger := own
	if other.Size.X*other.Size.Y > own.Size.X*own.Size.Y {
		larger = other
	}
	axis := separatingAxis(offset, padded(own.Size.Add(other.Size), 2*s.gapBetween(v, w)), !boxy(larger))
	return contact{axis: axis, distance: axis.Dot(offset), need: extent(own, axis.Scale(-1)) + extent(other, axis)}
}

func (s *Scene) segmentContact(v int, segment *Segment) contact {
	shape := &s.Shapes[v]
	size, round := padded(shape.Size, segment.Width+2*s.EdgeGap), !boxy(shape)
	offset, span := s.Pos[v].Sub(s.Pos[segment.From]), s.Pos[segment.To].Sub(s.Pos[segment.From])
	axis := span.Perp().Unit()
	if axis.Dot(offset) < 0 {
		axis = axis.Scale(-1)
	}
	// The outline, if it grew, would first touch the segment's line in this direction.
	touch := geom.Pt(axis.X*size.X*size.X, axis.Y*size.Y*size.Y)
	if !round {
		touch.X = float64(size.X * geom.Clamp(axis.X/cornerSmoothing, -1, 1))
		touch.Y = float64(size.Y * geom.Clamp(axis.Y/cornerSmoothing, -1, 1))
	}
	along := offset.Cross(touch) / span.Cross(touch)
	if !(along > 0 && along < 1) {
		along = math.Round(geom.Clamp(along, 0, 1))
		offset = offset.Sub(span.Scale(along))
		axis = separatingAxis(offset, size, round)
	}
	return contact{axis, axis.Dot(offset), extent(shape, axis.Scale(-1)) + segment.Width/2, along}
}

// repulsion returns how a contact answers to being closer than a distance. The
// force grows without bound as the centre lines meet.
func (c contact) repulsion(wanted, extraGap float64, weights Weights) (force, stiffness, energy float64) {
	if depth := wanted + extraGap - c.distance; depth > 0 {
		force, stiffness, energy = weights.Spacing*depth, weights.Spacing, weights.Spacing*depth*depth
	}
	if depth := wanted - c.distance; depth > 0 {
		compression := wanted / max(c.distance, 1e-12*wanted)
		force += float64(weights.Contact * depth * compression)
		stiffness += float64(weights.Contact * compression * compression)
		energy += float64(weights.Contact * depth * depth * math.Sqrt(compression))
	}
	return force, stiffness, energy
}

// extraGap returns the range of the spacing term, which costs time even when it exerts no force.
func (s *Scene) extraGap(weights Weights) float64 {
	if weights.Spacing == 0 {
		return 0
	}
	return s.ExtraGap
}

func (r *Relaxer) pushContacts(weights Weights) {
	extraGap := r.extraGap(weights)
	for i := range r.near.points {
		pair := &r.near.points[i]
		if pair.axis.Dot(r.Pos[pair.point].Sub(r.Pos[pair.other])) < float64(weights.Size*pair.need)+extraGap {
			r.pushPoints(pair, weights)
		}
	}
	for i := range r.near.segments {
		pair := &r.near.segments[i]
		at, segment, wanted := r.Pos[pair.point], &r.Segments[pair.other], float64(weights.Size*pair.need)+extraGap
		pair.room = lesser(pair.axis.Dot(at.Sub(r.Pos[segment.From])), pair.axis.Dot(at.Sub(r.Pos[segment.To])))
		if pair.room < wanted {
			r.pushSegment(pair, weights)
		}
	}
}

// lesser is min, give or take a rounding, without its care for NaN or a branch to foresee.
func lesser(a, b float64) float64 { return (a + b - math.Abs(a-b)) / 2 }

// clearSegments parts the ends of the segments that need more room than the gap.
func (r *Relaxer) clearSegments(weights Weights) {
	for _, segment := range r.Segments {
		if segment.Clear > r.gapBetween(segment.From, segment.To) {
			c := r.pointContact(segment.From, segment.To)
			r.repel(segment.From, segment.To, c, c.need+segment.Clear, weights)
		}
	}
}

// pushPoints measures a pair of points afresh, and parts them if they are too close.
func (r *Relaxer) pushPoints(pair *pair, weights Weights) {
	v, w := int(pair.point), int(pair.other)
	c := r.pointContact(v, w)
	pair.axis, pair.need = c.axis, c.need+r.gapBetween(v, w)
	r.repel(v, w, c, pair.need, weights)
}

func (r *Relaxer) repel(v, w int, c contact, need float64, weights Weights) {
	if force, stiffness, energy := c.repulsion(weights.Size*need, r.extraGap(weights), weights); force > 0 {
		r.forces[v].addAlong(c.axis, force, stiffness)
		r.forces[w].addAlong(c.axis, -force, stiffness)
		r.energy += energy
	}
}

// pushSegment is pushPoints for a point and a segment.
func (r *Relaxer) pushSegment(pair *pair, weights Weights) {
	v, segment := int(pair.point), &r.Segments[pair.other]
	c := r.segmentContact(v, segment)
	pair.axis, pair.need = c.axis, c.need+r.EdgeGap
	pair.room = lesser(c.axis.Dot(r.Pos[v].Sub(r.Pos[segment.From])), c.axis.Dot(r.Pos[v].Sub(r.Pos[segment.To])))
	if force, stiffness, energy := c.repulsion(weights.Size*pair.need, r.extraGap(weights), weights); force > 0 {
		r.forces[v].addAlong(c.axis, force, stiffness)
		r.forces[segment.From].addAlong(c.axis, -force*(1-c.along), stiffness*(1-c.along))
		r.forces[segment.To].addAlong(c.axis, -force*c.along, stiffness*c.along)
		r.energy += energy
	}
}

// separation returns how far a point is beyond both ends of a segment along an axis.
func (s *Scene) separation(v int, segment *Segment, axis geom.Point) float64 {
	return min(axis.Dot(s.Pos[v].Sub(s.Pos[segment.From])), axis.Dot(s.Pos[v].Sub(s.Pos[segment.To])))
}

// ScaleApart enlarges the scene just until every node is a gap away from all others, and
// every point from the segments that it does not end. It returns the factor, which
// is at least 1. The gap must not exceed the scene's own. If the context ends, things may still touch.
func (s *Scene) ScaleApart(ctx context.Context, gap float64) float64 {
	before := geom.Bounds(s.Pos...).Size().Len()
	s.Scale((&Relaxer{Scene: s, ctx: ctx}).crowding(gap))
	return geom.Bounds(s.Pos...).Size().Len() / before
}

// crowding returns the factor by which the tightest pair is too close.
func (r *Relaxer) crowding(gap float64) float64 {
	defer r.borrowLists()()
	r.reach = reach{size: 1}
	r.findNeighbors()
	factor := 1.0
	for _, pair := range r.near.points {
		if v, w := int(pair.point), int(pair.other); max(v, w) < r.Nodes {
			c := r.pointContact(v, w)
			factor = max(factor, (c.need+gap)/c.distance)
		}
	}
	for _, pair := range r.near.segments {
		factor = max(factor, r.segmentCrowding(int(pair.point), &r.Segments[pair.other], gap))
	}
	return factor
}

// segmentCrowding takes the better of two axes, of which the plain one always separates.
func (s *Scene) segmentCrowding(v int, segment *Segment, gap float64) float64 {
	plain := s.Pos[v].Sub(geom.Nearest(s.Pos[segment.From], s.Pos[segment.To], s.Pos[v])).Unit()
	factor := math.Inf(1)
	for _, axis := range [...]geom.Point{plain, s.segmentContact(v, segment).axis} {
		if distance := s.separation(v, segment, axis); distance > 0 {
			factor = min(factor, (s.Shapes[v].Extent(axis.Scale(-1))+segment.Width/2+gap)/distance)
		}
	}
	return factor
}
