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

// anchor draws a dart toward a direction, at a price for each quarter turn under or over it.
type anchor struct{ dart, direction, under, over int }

// anchors holds the darts at ports where they are, and draws directed edges along the flow.
func (s *shape) anchors() []anchor {
	var anchors []anchor
	for d := 0; s.oriented && d < s.Darts(); d++ {
		if s.berthsOf(d) != nil {
			anchors = append(anchors, anchor{d, s.direction[d], netsimplex.Forbidden, netsimplex.Forbidden})
		} else if link := s.linkOf(d); link != nil && s.Tail(d) < s.RealNodes && link.flows {
			anchors = append(anchors, s.flowAnchors(d)...)
		}
	}
	return anchors
}

func (s *shape) dockAll() {
	for v := range s.RealNodes {
		s.dock(v)
	}
	s.chooseForks()
}

// dock turns the darts at a node's ports to sides that lead to them, and the other darts out of their way.
func (s *shape) dock(v int) {
	if !s.ported[v] {
		return
	}
	ported := slices.DeleteFunc(slices.Collect(s.Around(v)), func(d int) bool { return s.berthsOf(d) == nil })
	s.chooseBerths(ported)
	for _, fixed := range ported {
		for d := s.Next(fixed); s.berthsOf(d) == nil; d = s.Next(d) {
			s.direction[d] -= min(0, s.angle(s.Prev(d)))
		}
	}
	for _, fixed := range ported {
		for d := s.Prev(fixed); s.berthsOf(d) == nil; d = s.Prev(d) {
			s.direction[d] += min(0, s.angle(d))
		}
	}
}

func (s *shape) flowAnchors(d int) []anchor {
	wanted := nearestDirection(s.options.flow().turned(about*(d&1)), s.direction[d])
	return []anchor{{d, wanted, sidewaysPrice, sidewaysPrice},
		{d, wanted - 1, backwardsPrice, 0}, {d, wanted + 1, 0, backwardsPrice}}
}

// nearestDirection returns the direction that means a compass point and is closest to another.
func nearestDirection(compass heading, near int) int {
	return near + int(compass.turned(1-near)) - 1
}

// mooring is one way for a dart to reach its port, with the cheapest ways for the darts before it.
type mooring struct {
	berth, direction, rank int
	cost                   int
	before                 *mooring
}

// chooseBerths gives the darts at one node's ports the berths and directions
// that keep their order and leave their edges the fewest bends.
func (s *shape) chooseBerths(darts []int) {
	var best *mooring
	for index, way := range s.berthsOf(darts[0]) {
		nearest := nearestDirection(way.side, s.direction[darts[0]])
		for _, direction := range []int{nearest, nearest - headings, nearest + headings} {
			first := s.moor(darts[0], index, direction)
			last := s.moorRest(first, way.rank(direction+headings), darts[1:])
			if last != nil && (best == nil || last.cost < best.cost) {
				best = last
			}
		}
	}
	for _, d := range slices.Backward(darts) {
		s.berth[d], s.direction[d] = best.berth, best.direction
		best = best.before
	}
}

// moor prices a direction by the bends that it leaves. Their square breaks ties in favour of sharing them out.
func (s *shape) moor(d, berth, direction int) *mooring {
	bends := s.turns(d) + s.direction[d] - direction
	return &mooring{berth: berth, direction: direction, rank: s.berthsOf(d)[berth].rank(direction),
		cost: bendPrice*abs(bends) + bends*bends}
}

// moorRest finds by dynamic programming the cheapest moorings that follow the
// first and end by rank limit. It returns the last, or nil if there are none.
func (s *shape) moorRest(first *mooring, limit int, darts []int) *mooring {
	options := []*mooring{first}
	for _, d := range darts {
		var following []*mooring
		for index, way := range s.berthsOf(d) {
			start := first.direction + int(way.side.turned(-first.direction))
			for direction := start; way.rank(direction) <= limit; direction += headings {
				option := s.moor(d, index, direction)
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

func cheapestUpTo(options []*mooring, rank int) (cheapest *mooring) {
	for _, option := range options {
		if option.rank <= rank && (cheapest == nil || option.cost < cheapest.cost) {
			cheapest = option
		}
	}
	return cheapest
}
