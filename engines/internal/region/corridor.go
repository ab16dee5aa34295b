package region

import (
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// A visit is a lattice point that the search for a corridor has looked at.
type visit struct {
	clearance, cost float64
	from            lattice
	reached, done   bool
}

// findCorridor returns a polyline between two members that avoids all that is foreign, and keeps to open
// room where it can (A*). It returns nil if there is none within a fair detour.
func (s *shader) findCorridor(cluster int, from, to geom.Point) []geom.Point {
	const detour, allowance, mostVisits, greed = 2.5, 500, 30_000, 1.3
	const crowding = 1.5 // what a step costs more when it has no clearance
	side := 2 * s.cell
	limit := min(float64(detour*from.Dist(to))+allowance, longestCorridor)
	if from.Dist(to) > limit || s.searches <= 0 {
		return nil
	}
	start, goal := nearestLattice(from, side), nearestLattice(to, side)
	visits := map[lattice]*visit{start: {clearance: ampleClearance, reached: true}}
	var queue graphs.Heap[float64, lattice]
	for queue.Push(0, start); queue.Len() > 0 && len(visits) < mostVisits && !s.spent(); {
		_, at := queue.Pop()
		here := visits[at]
		if here.done {
			continue
		}
		if here.done = true; at == goal {
			line := []geom.Point{to}
			for ; at != start; at = visits[at].from {
				line = append(line, at.point(side))
			}
			return s.pulledTaut(cluster, append(line, start.point(side), from))
		}
		for _, step := range [...]lattice{{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}} {
			next := at.plus(step)
			p, there := next.point(side), visits[next]
			if there == nil {
				there = &visit{clearance: s.clearance(cluster, p, p, 0)}
				visits[next] = there
				s.searches--
			}
			length := step.point(side).Len()
			cost := here.cost + float64(length*(1+float64(crowding*(1-there.clearance/ampleClearance))))
			if there.clearance < leastClearance+2 || there.done || there.reached && cost >= there.cost ||
				cost+p.Dist(to) > limit {
				continue
			}
			there.cost, there.from, there.reached = cost, at, true
			queue.Push(cost+float64(greed*p.Dist(to)), next)
		}
	}
	return nil
}

// pulledTaut drops the corners of a polyline that do not keep it clear of anything.
func (s *shader) pulledTaut(cluster int, line []geom.Point) []geom.Point {
	const given = 2 // points of clearance that a shortcut may cost
	taut, anchor, tightest := slices.Clone(line[:1]), 0, float64(ampleClearance)
	for i := 1; i < len(line); i++ {
		own := s.clearance(cluster, line[i-1], line[i], 0)
		tightest = min(tightest, own)
		if least := max(tightest-given, leastClearance); i > anchor+1 &&
			s.clearance(cluster, line[anchor], line[i], least) < least {
			taut, anchor, tightest = append(taut, line[i-1]), i-1, own
		}
	}
	return append(taut, line[len(line)-1])
}
