package rounding

import "gvlayout/internal/geom"

// A segment is a straight piece of a polyline.
type segment struct {
	from, to, polyline int
	// What the latest evaluation found.
	heading geom.Point
	length  float64
}

// polylineEnergy is the energy of the polylines.
func (e *energy) polylineEnergy(pos []geom.Point) (total float64) {
	segments := e.segments
	for s := range e.Polylines {
		polyline := &e.Polylines[s]
		own, length := segments[:len(polyline.Points)-1], 0.0
		if segments = segments[len(own):]; e.still[s] {
			continue
		}
		for i := range own {
			along := pos[own[i].to].Sub(pos[own[i].from])
			own[i].length = along.Len()
			own[i].heading, length = along.Scale(1/own[i].length), length+own[i].length
		}
		total += e.stretch(polyline, own, length) + e.bend(polyline, own)
	}
	return total
}

// lengthen adds the gradient of an energy that grows at some rate with a segment's length.
func (e *energy) lengthen(s *segment, rate float64) {
	e.addGradient(s.to, s.heading, rate)
	e.addGradient(s.from, s.heading, -rate)
}

// stretch is the energy of a polyline that is not at its length. It gives more
// easily than it shrinks, so that a link which has to go a long way round does
// not crush what it encloses.
func (e *energy) stretch(polyline *Polyline, segments []segment, length float64) float64 {
	slack, weight := polyline.Length/length, polyline.Tension/3
	for i := range segments {
		e.lengthen(&segments[i], weight*length*(1-float64(slack*slack*slack)))
		stiffness := float64(weight * (float64(slack*slack) + length/segments[i].length))
		e.stiffness[segments[i].from] += stiffness
		e.stiffness[segments[i].to] += stiffness
	}
	return weight * (length*length/2 + float64(polyline.Length*polyline.Length*(slack-1.5)))
}

// bend is the energy of a polyline's turns, and of bends that are not halfway
// between their neighbours. A crossing may slide to wherever it suits both polylines.
func (e *energy) bend(polyline *Polyline, segments []segment) (total float64) {
	pieces := float64(len(segments))
	rigidity, spacing := polyline.Bending*pieces*polyline.Length*polyline.Length/8, float64(pieces/4)
	for i := 1; i < len(segments); i++ {
		before, after := &segments[i-1], &segments[i]
		sine := before.heading.Cross(after.heading)
		total += float64(rigidity * (1 - before.heading.Dot(after.heading)))
		e.turn(before.from, before.to, before.heading.Scale(before.length), -sine, rigidity)
		e.turn(after.from, after.to, after.heading.Scale(after.length), sine, rigidity)
		if e.passes[after.from] == 1 {
			excess := after.length - before.length
			total += spacing * excess * excess / 2
			e.lengthen(after, spacing*excess)
			e.lengthen(before, -spacing*excess)
			e.stiffness[after.from] += 2 * spacing
		}
	}
	return total
}
