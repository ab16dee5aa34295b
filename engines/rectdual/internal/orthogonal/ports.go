package orthogonal

import (
	"math"
	"slices"

	"gvlayout/internal/netsimplex"
)

// What a directed edge pays at each end for not running with the flow.
const (
	sidewaysPrice  = 2
	backwardsPrice = 8
)

// directionConstraint draws a dart toward a direction, at a price for each quarter turn under or over it.
type directionConstraint struct {
	dart, direction, under, over int
	forked                       bool // it is about the direction after the fork
}

// constraints holds the darts at ports where they are, and draws edges along their hints or else the flow.
func (s *shape) constraints() []directionConstraint {
	if s.compass != nil {
		return s.compass.constraints
	}
	var constraints []directionConstraint
	for d := 0; s.oriented && d < s.Darts(); d++ {
		if s.portRangesOf(d) != nil {
			constraints = append(constraints,
				directionConstraint{d, s.direction[d], netsimplex.Forbidden, netsimplex.Forbidden, false})
		} else if bundle := s.bundleOf(d); bundle != nil && s.Tail(d) < s.RealNodes && bundle.flows {
			constraints = append(constraints, s.flowConstraints(d)...)
		}
	}
	return constraints
}

func (s *shape) assignAllPorts() {
	for v := range s.RealNodes {
		s.assignPorts(v)
	}
	s.chooseForks()
}

// assignPorts turns the darts at a node's ports to sides that lead to them, and the other darts out of their way.
func (s *shape) assignPorts(v int) {
	if !s.ported[v] {
		return
	}
	ported := slices.DeleteFunc(slices.Collect(s.Around(v)), func(d int) bool { return s.portRangesOf(d) == nil })
	s.choosePortRanges(ported)
	for _, fixed := range ported {
		for d := s.Next(fixed); s.portRangesOf(d) == nil; d = s.Next(d) {
			s.direction[d] -= min(0, s.angle(s.Prev(d)))
		}
	}
	for _, fixed := range ported {
		for d := s.Prev(fixed); s.portRangesOf(d) == nil; d = s.Prev(d) {
			s.direction[d] += min(0, s.angle(d))
		}
	}
}

func (s *shape) flowConstraints(d int) []directionConstraint {
	wanted := nearestDirection(s.options.flow().turned(about*(d&1)), s.direction[d])
	return []directionConstraint{{d, wanted, sidewaysPrice, sidewaysPrice, false},
		{d, wanted - 1, backwardsPrice, 0, false}, {d, wanted + 1, 0, backwardsPrice, false}}
}

// nearestDirection returns the direction that means a compass point and is closest to another.
func nearestDirection(compass heading, near int) int {
	return near + int(compass.turned(1-near)) - 1
}

// portAssignment is one way for a dart to reach its port, with the cheapest ways for the darts before it.
type portAssignment struct {
	portRange, direction, rank int
	cost                       int
	before                     *portAssignment
}

// choosePortRanges gives the darts at one node's ports the port ranges and directions
// that keep their order and leave their edges the fewest bends.
func (s *shape) choosePortRanges(darts []int) {
	var best *portAssignment
	for index, way := range s.portRangesOf(darts[0]) {
		nearest := nearestDirection(way.side, s.direction[darts[0]])
		for _, direction := range []int{nearest, nearest - headings, nearest + headings} {
			first := s.priceAssignment(darts[0], index, direction)
			last := s.assignRest(first, way.rank(direction+headings), darts[1:])
			if last != nil && (best == nil || last.cost < best.cost) {
				best = last
			}
		}
	}
	for _, d := range slices.Backward(darts) {
		s.portRange[d], s.direction[d] = best.portRange, best.direction
		best = best.before
	}
}

// priceAssignment prices a direction by the bends that it leaves. Their square breaks ties in
// favour of sharing them out.
func (s *shape) priceAssignment(d, portRange, direction int) *portAssignment {
	bends := s.turns(d) + s.direction[d] - direction
	return &portAssignment{portRange: portRange, direction: direction,
		rank: s.portRangesOf(d)[portRange].rank(direction),
		cost: bendPrice*abs(bends) + bends*bends}
}

// assignRest finds by dynamic programming the cheapest assignments that follow the
// first and end by rank limit. It returns the last, or nil if there are none.
func (s *shape) assignRest(first *portAssignment, limit int, darts []int) *portAssignment {
	options := []*portAssignment{first}
	for _, d := range darts {
		var following []*portAssignment
		for index, way := range s.portRangesOf(d) {
			start := first.direction + int(way.side.turned(-first.direction))
			for direction := start; way.rank(direction) <= limit; direction += headings {
				option := s.priceAssignment(d, index, direction)
				if option.before = cheapestUpTo(options, option.rank); option.before != nil {
					option.cost += option.before.cost
					following = append(following, option)
				}
			}
		}
		options = following
	}
	return cheapestUpTo(options, math.MaxInt)
}

func cheapestUpTo(options []*portAssignment, rank int) (cheapest *portAssignment) {
	for _, option := range options {
		if option.rank <= rank && (cheapest == nil || option.cost < cheapest.cost) {
			cheapest = option
		}
	}
	return cheapest
}
