package orthogonal

import (
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/netsimplex"
)

// center moves each variable that is free within an interval to its middle, so
// that jogs and the inner nodes of paths are evenly spaced. Labels then go as
// near to the middle of their segments as they can.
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
			if slack := slackOf(v, moves, terms, touching[v]); slack.low > math.MinInt && slack.high < math.MaxInt {
				moves[v] += (slack.low + slack.high) / 2
			}
		}
	}
	for index := range p.wires {
		w := &p.wires[index]
		for i, t := range w.labels {
			if w.segments[t.segment].toward.axis() == p.axis {
				v, ends := p.group[p.labelObject(index, i)], p.segmentEnds(index, t.segment)
				middle := (p.limit(w, t.segment, 0) + moves[p.group[ends[0]]] + p.limit(w, t.segment, 1) +
					moves[p.group[ends[1]]]) / 2
				slack := slackOf(v, moves, terms, touching[v])
				moves[v] += geom.Clamp(middle-t.at-moves[v], slack.low, slack.high)
			}
		}
	}
}

// slackOf returns how far a variable can move either way without changing the cost.
func slackOf(v int, moves []int, terms []netsimplex.Term, touching []int32) interval {
	slack := interval{math.MinInt, math.MaxInt}
	rising, falling := 0, 0 // the prices of a step up and of a step down
	for _, i := range touching {
		term := terms[i]
		excess, under, over := moves[term.To]-moves[term.From]-term.Ideal, term.Under, term.Over
		if term.From == v {
			excess, under, over = -excess, over, under
		}
		switch {
		case excess > 0:
			slack.low, rising, falling = max(slack.low, -excess), rising+over, falling-over
		case excess < 0:
			slack.high, rising, falling = min(slack.high, -excess), rising-under, falling+under
		default:
			rising, falling = rising+over, falling+under
		}
	}
	if rising != 0 {
		slack.high = 0
	}
	if falling != 0 {
		slack.low = 0
	}
	return slack
}
