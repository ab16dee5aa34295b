package rounding

import "gvlayout/internal/geom"

// A wall is a straight piece of a strand.
type wall struct {
	from, to, strand int
	// What the latest evaluation found.
	heading geom.Point
	length  float64
}

// pull is the energy of the strands.
func (e *energy) pull(pos []geom.Point) (total float64) {
	walls := e.walls
	for s := range e.Strands {
		strand := &e.Strands[s]
		own, length := walls[:len(strand.Beads)-1], 0.0
		for i := range own {
			along := pos[own[i].to].Sub(pos[own[i].from])
			own[i].length = along.Len()
			own[i].heading, length = along.Scale(1/own[i].length), length+own[i].length
		}
		total += e.stretch(strand, own, length) + e.bend(strand, own)
		walls = walls[len(own):]
	}
	return total
}

// lengthen adds the slope of an energy that grows at some rate with a wall's length.
func (e *energy) lengthen(w *wall, rate float64) {
	e.push(w.to, w.heading, rate)
	e.push(w.from, w.heading, -rate)
}

// stretch is the energy of a strand that is not at its length. It gives more
// easily than it shrinks, so that a link which has to go a long way round does
// not crush what it encloses.
func (e *energy) stretch(strand *Strand, walls []wall, length float64) float64 {
	slack, weight := strand.Length/length, strand.Tension/3
	for i := range walls {
		e.lengthen(&walls[i], weight*length*(1-float64(slack*slack*slack)))
		stiffness := float64(weight * (float64(slack*slack) + length/walls[i].length))
		e.stiffness[walls[i].from] += stiffness
		e.stiffness[walls[i].to] += stiffness
	}
	return weight * (length*length/2 + float64(strand.Length*strand.Length*(slack-1.5)))
}

// bend is the energy of a strand's turns, and of bends that are not halfway
// between their neighbours. A crossing may slide to wherever it suits both strands.
func (e *energy) bend(strand *Strand, walls []wall) (total float64) {
	pieces := float64(len(walls))
	rigidity, spacing := strand.Bending*pieces*strand.Length*strand.Length/8, float64(pieces/4)
	for i := 1; i < len(walls); i++ {
		before, after := &walls[i-1], &walls[i]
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
