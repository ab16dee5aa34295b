package edgeroute

import (
	"cmp"
	"slices"

	"gvlayout/internal/geom"
)

// Lane widths, as multiples of the clearance.
const (
	laneWidth = 0.6
	allLanes  = 4.0 // a crowd squeezes into this
)

// passage is one way's visit to a post.
type passage struct{ way, step int }

// lanes returns how far each way moves out from each of its posts, so that
// ways lie side by side in the order that spares them from crossing.
func (r *Router) lanes(ways []Way) [][]float64 {
	offsets := make([][]float64, len(ways))
	var passages []passage
	for w, way := range ways {
		offsets[w] = make([]float64, len(way.posts))
		for step := 1; step < len(way.posts)-1; step++ {
			passages = append(passages, passage{w, step})
		}
	}
	postOf := func(p passage) int { return ways[p.way].posts[p.step].id }
	slices.SortStableFunc(passages, func(a, b passage) int { return cmp.Compare(postOf(a), postOf(b)) })
	for len(passages) > 0 {
		count := 1
		for count < len(passages) && postOf(passages[count]) == postOf(passages[0]) {
			count++
		}
		crowd := passages[:count]
		slices.SortStableFunc(crowd, func(a, b passage) int { return innerFirst(ways, a, b) })
		width := r.clearance * min(laneWidth, allLanes/float64(count))
		for lane, p := range crowd {
			offsets[p.way][p.step] = float64(lane) * width
		}
		passages = passages[count:]
	}
	return offsets
}

// innerFirst orders two passages of one post by the hand on which the ways
// part. It looks along the earlier way's direction, and so gives the same
// answer at every post of a shared stretch.
func innerFirst(ways []Way, a, b passage) int {
	if a.way > b.way {
		return -innerFirst(ways, b, a)
	}
	first, second := ways[a.way].posts, ways[b.way].posts
	hand := obstacleHand(first, a.step)
	alike := hand * obstacleHand(second, b.step) // 1 if they run the same way, else -1
	for _, heading := range [2]int{1, -1} {
		if side := partingSide(first, second, a.step, b.step, heading, heading*alike); side != 0 {
			return side * heading * hand
		}
	}
	return -hand
}

// obstacleHand is 1 if a way has the post's obstacle on its left, else -1.
func obstacleHand(posts []post, step int) int {
	if posts[step+1].at.Sub(posts[step-1].at).Cross(posts[step].outward) < 0 {
		return 1
	}
	return -1
}

// partingSide follows two ways from a common post. It returns 1 if the second
// leaves to the left of the first, -1 if to the right, and 0 if they end together.
func partingSide(first, second []post, i, j, firstHeading, secondHeading int) int {
	for first[i].id >= 0 && second[j].id >= 0 {
		fork := first[i].at
		i, j = i+firstHeading, j+secondHeading
		if first[i].at != second[j].at {
			return cmp.Compare(geom.Side(fork, first[i].at, second[j].at), 0)
		}
	}
	return 0
}
