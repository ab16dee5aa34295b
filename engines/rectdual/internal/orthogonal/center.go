package orthogonal

import (
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/netsimplex"
)

// center moves each variable that is free within an interval to its middle, so
// that jogs and the inner nodes of paths are evenly spaced. Labels then go as
// near to the middle of their runs as they can.
func (p *pass) center(moves []int) {
	const sweeps = 12
	terms := p.terms
	touching := make([][]int32, len(moves))
	for i, term := range terms {
		touching[term.From] = append(touching[term.From], int32(i))
		touching[term.To] = append(touching[term.To], int32(i))
	}
	for range sweeps {
		for v := range moves {
			if play := freePlay(v, moves, terms, touching[v]); play.low > math.MinInt && play.high < math.MaxInt {
				moves[v] += (play.low + play.high) / 2
			}
		}
	}
	for index := range p.wires {
		w := &p.wires[index]
		for i, t := range w.tags {
			if w.runs[t.run].toward.axis() == p.axis {
				v, ends := p.body[p.tagThing(index, i)], p.runEnds(index, t.run)
				middle := (p.limit(w, t.run, 0) + moves[p.body[ends[0]]] + p.limit(w, t.run, 1) + moves[p.body[ends[1]]]) / 2
				play := freePlay(v, moves, terms, touching[v])
				moves[v] += geom.Clamp(middle-t.at-moves[v], play.low, play.high)
			}
		}
	}
}

// freePlay returns how far a variable can move either way without changing the cost.
func freePlay(v int, moves []int, terms []netsimplex.Term, touching []int32) interval {
	play := interval{math.MinInt, math.MaxInt}
	rising, falling := 0, 0 // the prices of a step up and of a step down
	for _, i := range touching {
		term := terms[i]
		excess, under, over := moves[term.To]-moves[term.From]-term.Ideal, term.Under, term.Over
		if term.From == v {
			excess, under, over = -excess, over, under
		}
		switch {
		case excess > 0:
			play.low, rising, falling = max(play.low, -excess), rising+over, falling-over
		case excess < 0:
			play.high, rising, falling = min(play.high, -excess), rising-under, falling+under
		default:
			rising, falling = rising+over, falling+under
		}
	}
	if rising != 0 {
		play.high = 0
	}
	if falling != 0 {
		play.low = 0
	}
	return play
}
