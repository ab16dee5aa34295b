package orthogonal

import "slices"

// Among kept routes a crossing costs so much that a search would try every way
// round before it paid for one. A flood of the grid counts the crossings that
// cannot be avoided in far less time, and that bounds the searches.

// mostCrossings is what a flood gives the cells that it does not reach.
const mostCrossings = 255

// floods reports whether floods bound the searches. The borders of clusters
// are open one way only, and a flood from the far end would get them wrong.
func (k *sketch) floods() bool { return k.mostlyKept && len(k.graph.Clusters) == 0 }

// flood returns for each cell the fewest crossing tolls between it and some terminals, in the memory of an old result.
func (g *grid) flood(old []uint8, from []terminal) []uint8 {
	fewest := refilled(old, g.cells(), mostCrossings)
	waiting := emptied(g.waiting, mostCrossings) // by the number of tolls
	for _, start := range from {
		fewest[start.cell], waiting[0] = 0, append(waiting[0], int32(start.cell))
	}
	strides := [2]int{g.stride(horizontal), g.stride(vertical)}
	for count := range waiting {
		for len(waiting[count]) > 0 {
			last := len(waiting[count]) - 1
			cell := int(waiting[count][last])
			if waiting[count] = waiting[count][:last]; int(fewest[cell]) < count {
				continue
			}
			for toward := range heading(headings) {
				next := cell + toward.sign()*strides[toward.axis()]
				if g.closed[cell]&(1<<toward) != 0 || int(fewest[next]) <= count {
					continue
				}
				sum := min(count+g.tolls[toward.axis()][min(cell, next)]/crossingToll, mostCrossings-1)
				if sum < int(fewest[next]) {
					fewest[next], waiting[sum] = uint8(sum), append(waiting[sum], int32(next))
				}
			}
		}
	}
	g.waiting = waiting
	return fewest
}

// leastExit returns a bound on the cost from a node's body to the rim of the grid, given a flood from the node.
func (g *grid) leastExit(fewest []uint8, body rect) int {
	least := unreachable
	g.eachRimCell(func(cell int) {
		least = min(least, int(fewest[cell])*crossingToll+body.grown(leastGap).distance(g.place(cell)))
	})
	return least
}

// mayCostLess reports whether the crossings of a node's approaches leave any place under a limit.
func (k *sketch) mayCostLess(costs []int, approaches []bundle, near []obstacle, limit int) bool {
	r, least := k.router, slices.Clone(costs)
	for i := range approaches {
		k.setTolls(&approaches[i], near)
		r.behind = r.flood(r.behind, k.terminals(&approaches[i], 0))
		for cell, count := range r.behind {
			least[cell] += min(int(count)*crossingToll, outsideToll)
		}
		if slices.Min(least) >= limit {
			return false
		}
	}
	return true
}
