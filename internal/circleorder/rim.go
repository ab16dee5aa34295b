package circleorder

import (
	"gvlayout/internal/geom"
)

const (
	// edgeMargin is kept between a chord and the nodes that it passes, in points.
	edgeMargin = 6
	// WidestPen bounds the width that is made room for, lest one absurd pen blow up the circle.
	WidestPen = 144
)

func clearance(chord Chord) float64 { return edgeMargin + min(chord.Width, WidestPen)/2 }

// rim is the nodes of a circle as obstacles. Places count on past the last.
type rim struct {
	shapes  []geom.Shape
	centers []geom.Point
	radii   []float64
	// toLarger is how many places it is, either way, to the next larger node.
	toLarger [2][]int
	corners  []geom.Point // the last outline
}

func newRim(circle Circle, shapes []geom.Shape) *rim {
	count := len(shapes)
	r := &rim{shapes: shapes, centers: make([]geom.Point, count), radii: make([]float64, count)}
	for place, shape := range shapes {
		r.centers[place], r.radii[place] = circle.At(place), shape.Radius()
	}
	for way, step := range [...]int{forward: 1, backward: count - 1} {
		hops := make([]int, count)
		// Working against the way, each node finds the hops beyond it known.
		for i := 2 * count; i > 0; i-- {
			place, hop := i*step%count, 1
			next := (place + step) % count
			for hop < count && r.radii[next] <= r.radii[place] {
				hop += max(1, hops[next])
				next = (place + hop*step) % count
			}
			hops[place] = hop
		}
		r.toLarger[way] = hops
	}
	return r
}

func (r *rim) center(place int) geom.Point { return r.centers[place%len(r.centers)] }

var unitCircle = geom.Shape{Size: geom.Pt(1, 1), Round: true}.Outline(geom.Point{})

// outline returns that of a node round the origin. It holds until the next call.
func (r *rim) outline(place int) []geom.Point {
	shape := &r.shapes[place]
	if !shape.Round {
		return shape.Outline(geom.Point{})
	}
	r.corners = r.corners[:0]
	for _, corner := range unitCircle {
		r.corners = append(r.corners, geom.Pt(corner.X*shape.Size.X, corner.Y*shape.Size.Y))
	}
	return r.corners
}

// bowToClear returns the least angle between chord and arc at which the arc
// passes inside all the nodes of its span by a margin, and the node that decides it.
//
// It walks in from both ends. The arc moves away from the rim toward the middle,
// so once it clears the disc around a node only larger ones can be in its way.
func (r *rim) bowToClear(s span, margin float64) (bow float64, blocker int) {
	if s.to-s.from < 2 {
		return 0, 0
	}
	arc := newArcFrame(r.center(s.from), r.center(s.to))
	for way, walk := range [...]struct{ start, step int }{forward: {s.from + 1, 1}, backward: {s.to - 1, -1}} {
		for at := walk.start; s.from < at && at < s.to; {
			place, hop := at%len(r.shapes), 1
			center := arc.local(r.centers[place])
			if center.X*float64(walk.step) > edgeMargin {
				break // past the middle
			}
			if arc.excess(center) <= -(r.radii[place] + margin) {
				hop = r.toLarger[way][place]
			} else if arc.bowPast(r.outline(place), center, margin) {
				blocker = place
			}
			at += hop * walk.step
		}
	}
	return arc.tangent.Angle(), blocker
}

// arcFrame is the side of an arc on which its span of the rim lies. In its own frame
// the chord runs along the x axis, centred, and the arc bows toward positive y.
type arcFrame struct {
	middle, unturn geom.Point
	half           float64    // of the chord's length
	tangent        geom.Point // the unit direction in which the arc starts
}

func newArcFrame(a, b geom.Point) arcFrame {
	along := b.Sub(a).Unit()
	return arcFrame{
		middle: a.Lerp(b, 0.5), unturn: geom.Pt(along.X, -along.Y), half: a.Dist(b) / 2, tangent: geom.Pt(1, 0),
	}
}

func (l *arcFrame) local(p geom.Point) geom.Point { return p.Sub(l.middle).Turn(l.unturn) }

// excess is positive beyond the arc. Within, it is no more than the depth.
func (l *arcFrame) excess(p geom.Point) float64 { return l.through(p).Cross(l.tangent) / (-2 * l.half) }

// through returns the direction in which the arc through p starts.
func (l *arcFrame) through(p geom.Point) geom.Point {
	return geom.Pt(float64(l.half*l.half)-p.Dot(p), 2*l.half*p.Y)
}

// bowPast bows the arc until it passes an outline round a centre by a margin, and reports whether it had to.
func (l *arcFrame) bowPast(outline []geom.Point, center geom.Point, margin float64) (bowed bool) {
	for _, corner := range outline {
		corner = corner.Turn(l.unturn).Add(center)
		// The margin is measured square to the arc, which has this slope there.
		outward := geom.Pt(corner.X*l.tangent.Y/l.half, corner.Y*l.tangent.Y/l.half+l.tangent.X).Unit()
		if corner = corner.Add(outward.Scale(margin)); corner.Y > 0 && l.excess(corner) > 0 {
			l.tangent, bowed = l.through(corner).Unit(), true
		}
	}
	return bowed
}
