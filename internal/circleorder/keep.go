package circleorder

import (
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/portable"
)

// Drawn is a circle of an earlier drawing, for the places of an order that may have changed since.
type Drawn struct {
	Radius  float64
	Angles  []float64 // for each place, in any turn
	IsKnown []bool    // whether the node was on the circle; at least one was
	Squeeze float64   // how much of the gap may be given up before the circle grows
}

// Keep is Fit for a circle that has been drawn before. The radius stays if there is room, and so do the angles:
// a node that is new or has changed its place pushes only as many neighbours along as it must.
func (s Spacing) Keep(drawn Drawn, chords []Chord) Circle {
	const rounding = 0.2 // points, of the positions in a file
	wanted, weights := drawn.wantedAngles()
	if len(wanted) < 2 {
		return Circle{drawn.Radius, wanted}
	}
	squeezed := gauge{s, make([]sectorNeed, len(wanted))}
	squeezed.Gap -= drawn.Squeeze + rounding
	return s.clearOf(chords, func(room []float64) Circle {
		circle, needs := Circle{drawn.Radius, wanted}, make(sectors, 2*len(wanted))
		isNear := func(a, b float64) bool { return math.Abs(a-b)*circle.Radius < rounding }
		// What a node needs depends on where it is pushed to, hence the rounds.
		for range 2 * spacingRounds {
			if squeezed.widen(needs, circle, room); needs.total() > 2*math.Pi {
				circle.Radius = s.radiusFor(circle, room)
				clear(needs)
				squeezed.widen(needs, circle, room)
			}
			before := circle.Angles
			if circle.Angles = needs.spread(wanted, weights); slices.EqualFunc(before, circle.Angles, isNear) {
				return circle
			}
		}
		s.First = circle.Angles[0]
		return s.withRoom(room)
	})
}

// radiusFor returns a larger radius, at which the nodes have room at about their angles.
func (s Spacing) radiusFor(circle Circle, room []float64) float64 {
	g := gauge{s, make([]sectorNeed, len(room))}
	for needs := make(sectors, 2*len(room)); ; circle.Radius *= closeEnough * needs.total() / (2 * math.Pi) {
		clear(needs)
		if g.widen(needs, circle, room); needs.total() <= 2*math.Pi {
			return circle.Radius
		}
	}
}

// gauge measures the sectors that nodes need. It remembers the last for each, since few move from round to round.
type gauge struct {
	Spacing
	last []sectorNeed
}

// sectorNeed is the angle that a node needs on either side, where it stands and with some room.
type sectorNeed struct {
	radius, angle, room float64
	sides               [2]float64
}

// widen makes each sector at least as wide as its node needs on a circle.
func (g gauge) widen(needs sectors, circle Circle, room []float64) {
	const slack = 1e-4
	for place, angle := range circle.Angles {
		last := &g.last[place]
		if last.radius != circle.Radius || last.angle != angle || last.room != room[place] {
			*last = sectorNeed{circle.Radius, angle, room[place], g.measure(circle, place, room)}
		}
		for side, need := range last.sides {
			if need > needs[2*place+side]*(1+slack) {
				needs[2*place+side] = need
			}
		}
	}
}

// measure finds the two sides of a node's sector by bisection.
func (s Spacing) measure(circle Circle, place int, room []float64) (sides [2]float64) {
	const halvings = 14
	reach, inward := s.reach(room), geom.Polar(-1, circle.Angles[place])
	// A node that covers the centre fits in no sector.
	depth := max(1, reach(place, 0, inward)/circle.Radius, reach(place, 1, inward)/circle.Radius)
	for side, turn := range [...]float64{-1, 1} {
		low, high := 0.0, min(1, (reach(place, side, inward)+s.Shapes[place].Radius())/circle.Radius) // sines
		for range halvings {
			sin := (low + high) / 2
			toward := inward.Turn(geom.Pt(sin, -turn*math.Sqrt(1-float64(sin*sin))))
			if sin*circle.Radius < reach(place, side, toward) {
				low = sin
			} else {
				high = sin
			}
		}
		sides[side] = float64(portable.Asin(high) * depth)
	}
	return sides
}

func (s sectors) total() (sum float64) {
	for _, half := range s {
		sum += half
	}
	return sum
}

// pool is a run of nodes that are as close as their sectors allow.
type pool struct {
	first, count int
	mean, weight float64 // of the wanted angles, less the sectors before each
}

func (p pool) joined(next pool) pool {
	weight := p.weight + next.weight
	return pool{p.first, p.count + next.count, p.mean + float64((next.mean-p.mean)*(next.weight/weight)), weight}
}

// spread returns the angles nearest to the wanted ones, by least squares, at which no
// sectors overlap. It pools adjacent violators, as in isotonic regression, round the circle.
func (s sectors) spread(wanted, weights []float64) []float64 {
	count, slack := len(wanted), 2*math.Pi-s.total()
	taken := make([]float64, count)
	pools := make([]pool, 0, count)
	push := func(next pool) {
		for ; len(pools) > 0 && pools[len(pools)-1].mean > next.mean; pools = pools[:len(pools)-1] {
			next = pools[len(pools)-1].joined(next)
		}
		pools = append(pools, next)
	}
	for place := range count {
		if place > 0 {
			taken[place] = taken[place-1] + s[2*place-1] + s[2*place]
		}
		push(pool{place, 1, wanted[place] - taken[place], weights[place]})
	}
	for len(pools) > 1 && pools[len(pools)-1].mean > pools[0].mean+slack {
		wrapped := pools[0]
		wrapped.first, wrapped.mean, pools = wrapped.first+count, wrapped.mean+slack, pools[1:]
		push(wrapped)
	}
	angles := slices.Clone(wanted)
	for _, p := range pools {
		for i := p.first; p.count > 1 && i < p.first+p.count; i++ {
			angles[i%count] = p.mean + taken[i%count] - float64(float64(i/count)*slack)
		}
	}
	return angles
}

// wantedAngles returns rising angles. The most nodes that are still in their
// order have their own; the others are spread between those, and weigh little.
func (d Drawn) wantedAngles() (angles, weights []float64) {
	const starts, lightest = 5, 1e-3
	count := len(d.Angles)
	known := slices.DeleteFunc(graphs.Sequence(count), func(place int) bool { return !d.IsKnown[place] })
	var held []int
	for i := 0; i < starts && len(held) < len(known); i++ {
		if run := d.longestRise(known, i*len(known)/starts); len(run) > len(held) {
			held = run
		}
	}
	angles, weights = make([]float64, count), graphs.Filled(count, lightest)
	for i, place := range held {
		next, from, to := held[(i+1)%len(held)], d.turnFrom(held[0], place), 2*math.Pi
		if i+1 < len(held) {
			to = d.turnFrom(held[0], next)
		}
		steps := (next-place+count-1)%count + 1
		for step := range steps {
			at := (place + step) % count
			if angles[at] = d.Angles[held[0]] + from + (to-from)*float64(step)/float64(steps); at < held[0] {
				angles[at] -= 2 * math.Pi
			}
		}
		weights[place] = 1
	}
	return angles, weights
}

// turnFrom returns the angle from one place to another, counter-clockwise.
func (d Drawn) turnFrom(start, place int) float64 {
	turn := d.Angles[place] - d.Angles[start]
	return turn - float64(2*math.Pi*math.Floor(turn/(2*math.Pi)))
}

// longestRise returns the most places, from one of them on, whose angles rise: patience sorting.
func (d Drawn) longestRise(places []int, start int) []int {
	var ends []int
	var turns []float64
	before := make([]int, len(d.Angles))
	for i := range places {
		place := places[(start+i)%len(places)]
		turn := d.turnFrom(places[start], place)
		length, isTaken := slices.BinarySearch(turns, turn)
		if isTaken {
			continue
		}
		if length == len(ends) {
			ends, turns = append(ends, 0), append(turns, 0)
		}
		ends[length], turns[length], before[place] = place, turn, ends[max(0, length-1)]
	}
	for i := len(ends) - 1; i > 0; i-- {
		ends[i-1] = before[ends[i]]
	}
	return ends
}
