package edgeroute

import (
	"cmp"
	"slices"

	"gvlayout/internal/geom"
)

// Lane widths, as multiples of the clearance.
const (
	laneWidth = 0.6
	allLanes  = 4.0 // many lanes share this
)

// A visit is one way at one of its vertices.
type visit struct{ way, step int }

// lanes returns how far each way moves out from each of its vertices, so that
// ways lie side by side in the order that spares them from crossing.
func (r *Router) lanes(ways []Way) [][]float64 {
	offsets := make([][]float64, len(ways))
	var visits []visit
	for w, way := range ways {
		offsets[w] = make([]float64, len(way.vertices))
		for step := 1; step < len(way.vertices)-1; step++ {
			visits = append(visits, visit{w, step})
		}
	}
	vertexOf := func(p visit) int { return ways[p.way].vertices[p.step].id }
	slices.SortStableFunc(visits, func(a, b visit) int { return cmp.Compare(vertexOf(a), vertexOf(b)) })
	for len(visits) > 0 {
		count := 1
		for count < len(visits) && vertexOf(visits[count]) == vertexOf(visits[0]) {
			count++
		}
		group := visits[:count]
		slices.SortStableFunc(group, func(a, b visit) int { return innerFirst(ways, a, b) })
		width := r.clearance * min(laneWidth, allLanes/float64(count))
		pens := 0.0 // the room that those in the inner lanes take
		for lane, p := range group {
			offsets[p.way][p.step] = float64(float64(lane)*width) + pens
			pens += ways[p.way].trip.extraWidth()
		}
		visits = visits[count:]
	}
	return offsets
}

// innerFirst orders two visits of one vertex by the side on which the ways
// part. It looks along the earlier way's direction, and so gives the same
// answer at every vertex of a shared stretch.
func innerFirst(ways []Way, a, b visit) int {
	if a.way > b.way {
		return -innerFirst(ways, b, a)
	}
	first, second := ways[a.way].vertices, ways[b.way].vertices
	side := obstacleSide(first, a.step)
	alike := side * obstacleSide(second, b.step) // 1 if they run the same way, else -1
	for _, heading := range [2]int{1, -1} {
		if parting := partingSide(first, second, a.step, b.step, heading, heading*alike); parting != 0 {
			return parting * heading * side
		}
	}
	return -side
}

// obstacleSide is 1 if a way has the vertex's obstacle on its left, else -1.
func obstacleSide(vertices []vertex, step int) int {
	if vertices[step+1].at.Sub(vertices[step-1].at).Cross(vertices[step].outward) < 0 {
		return 1
	}
	return -1
}

// partingSide follows two ways from a common vertex. It returns 1 if the second
// leaves to the left of the first, -1 if to the right, and 0 if they end together.
func partingSide(first, second []vertex, i, j, firstHeading, secondHeading int) int {
	for first[i].id >= 0 && second[j].id >= 0 {
		fork := first[i].at
		i, j = i+firstHeading, j+secondHeading
		// Pens of different widths pass one vertex at different distances.
		if first[i].at != second[j].at && (first[i].id < 0 || first[i].id != second[j].id) {
			return cmp.Compare(geom.Side(fork, first[i].at, second[j].at), 0)
		}
	}
	return 0
}
