package grouped

import (
	"math"

	"gvlayout/internal/geom"
)

// try makes a move that changes the places of the moved items, and takes it back unless it is accepted.
func (u *crossingSearch) try(move func()) bool {
	u.touched, u.saved = u.touched[:0], u.saved[:0]
	for _, id := range u.moved {
		u.saved = append(u.saved, u.pos[id])
		for _, e := range u.items[id].outward {
			if !u.marked[e] {
				u.marked[e], u.touched = true, append(u.touched, e)
			}
		}
	}
	u.work += float64(2 * (len(u.touched)*len(u.segments) + len(u.moved)))
	limit := u.presentCost() + u.threshold()
	move()
	accepted := u.costsAtMost(limit)
	if accepted {
		u.record()
	} else {
		for i, id := range u.moved {
			u.pos[id] = u.saved[i]
		}
	}
	for _, e := range u.touched {
		u.marked[e] = false
	}
	return accepted
}

// drawTrial draws the touched edges, and returns the cost of all but their crossings.
func (u *crossingSearch) drawTrial() float64 {
	cost := u.awayFromHome()
	u.trial = u.trial[:0]
	for _, e := range u.touched {
		drawn := u.segment(e)
		// A shorter edge is no reason to change a previous drawing.
		if u.trial = append(u.trial, drawn); !u.keepsTracks || u.graph.Edges[e].Hint == nil {
			cost += float64(edgeLengthCost * drawn.weight * drawn.from.Dist(drawn.to))
		}
	}
	return cost
}

// presentCost is that of the touched edges before a move. A crossing of two of them counts once.
func (u *crossingSearch) presentCost() float64 {
	cost := u.drawTrial()
	for i, e := range u.touched {
		if u.crossing[e] > noCrossing {
			cost += float64(u.weight[e] * (u.crossing[e] - u.trial[i].crossed(u.trial[:i])))
		}
	}
	return cost
}

// noCrossing is the weight that rounding may leave after the last crossing of an edge is gone.
const noCrossing = 1e-6

// costsAtMost reports whether the touched edges keep within a limit after a move. Most
// moves are bad, so it looks at the cheapest terms first and stops when it knows.
func (u *crossingSearch) costsAtMost(limit float64) bool {
	cost := u.drawTrial()
	for i := 0; i < len(u.trial) && cost <= limit; i++ {
		cost += float64(u.trial[i].weight * u.trial[i].crossed(u.trial[:i]))
	}
	if cost > limit {
		return false
	}
	u.findNear()
	for i := 0; i < len(u.trial) && cost <= limit; i++ {
		cost += float64(u.trial[i].weight * u.trial[i].crossed(u.others))
	}
	return cost <= limit
}

// findNear finds the other edges that the touched ones may cross, before the move or after it.
func (u *crossingSearch) findNear() {
	region := geom.EmptyBox()
	for i, e := range u.touched {
		from, to := u.trial[i].from, u.trial[i].to
		region = region.Union(u.boxes[e]).Union(geom.Box{Min: from, Max: from}).Union(geom.Box{Min: to, Max: to})
	}
	count, near := 0, u.near[:len(u.boxes)]
	for e := range u.boxes {
		box := &u.boxes[e]
		signs := math.Float64bits(region.Max.X-box.Min.X) | math.Float64bits(box.Max.X-region.Min.X) |
			math.Float64bits(region.Max.Y-box.Min.Y) | math.Float64bits(box.Max.Y-region.Min.Y)
		near[count] = e
		count += oneIf(signs < 1<<63) & oneIf(!u.marked[e])
	}
	u.near, u.others = near[:count], u.others[:0]
	for _, e := range u.near {
		u.others = append(u.others, u.segments[e])
	}
}

// record brings the segments and their crossings up to date with an accepted move.
func (u *crossingSearch) record() {
	for i, e := range u.touched {
		if u.crossing[e] > noCrossing {
			u.addCrossings(u.segments[e], -u.weight[e])
		}
		drawn := u.trial[i]
		u.segments[e], u.boxes[e] = drawn, geom.Bounds(drawn.from, drawn.to)
		u.crossing[e] = drawn.crossed(u.trial) + u.addCrossings(drawn, drawn.weight)
	}
}

// addCrossings adds a weight to the near edges that a segment crosses, and returns the sum of theirs.
func (u *crossingSearch) addCrossings(drawn segment, weight float64) float64 {
	sum := drawn.crossed(u.others)
	for i := 0; sum > 0 && i < len(u.others); i++ {
		if drawn.crossed(u.others[i:i+1]) > 0 {
			u.crossing[u.near[i]] += weight
		}
	}
	return sum
}
