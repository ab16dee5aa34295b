package layered

import (
	"cmp"
	"math"
	"slices"

	"gvlayout/internal/geom"
)

// A jog is the level piece of a right-angled edge between two rows.
type jog struct {
	link, step int
	from, to   float64 // its x in the rows above and below
	depth      float64 // below the first track
}

// A channel is the room between two rows, with its jogs on tracks.
type channel struct {
	jogs   []jog
	height float64    // from the first track to the last
	margin [2]float64 // that arrowheads and labels need above and below the tracks
}

// assignTracks puts each jog on a track, and widens the gaps to hold them.
func (g *grid) assignTracks(gaps []float64) {
	g.channels = make([]channel, len(g.bands))
	for e := range g.ways {
		w, l := &g.ways[e], &g.links[e]
		for i := 1; w.kind == descending && i < len(w.chain); i++ {
			c := &g.channels[g.vertices[w.chain[i]].row]
			if from, to := g.laneX(e, i-1), g.laneX(e, i); math.Abs(from-to) > 0.01 {
				c.jogs = append(c.jogs, jog{link: e, step: i, from: from, to: to})
				for side, isEnd := range [...]bool{i == 1, i == len(w.chain)-1} {
					if c.margin[side] = max(c.margin[side], laneGap+l.width/2); isEnd {
						c.margin[side] = max(c.margin[side], g.roomInGap(e, side)+labelGap+l.width/2)
					}
				}
			}
		}
	}
	for r := range g.channels {
		c := &g.channels[r]
		g.stackJogs(c)
		gaps[r] = max(gaps[r], c.margin[upper]+c.height+c.margin[lower])
	}
}

// stackJogs puts each jog below the earlier ones that it overlaps. Of those that go one way, the one that starts
// furthest ahead is on top, so that they cross only if they must.
func (g *grid) stackJogs(c *channel) {
	var ways [2][]jog
	var xs []float64
	for _, j := range c.jogs {
		side := left
		if j.to > j.from {
			side = right
		}
		ways[side], xs = append(ways[side], j), append(xs, j.from, j.to)
	}
	for side, jogs := range ways {
		slices.SortStableFunc(jogs, func(a, b jog) int {
			return cmp.Or(cmp.Compare(signed(side, b.from), signed(side, a.from)),
				cmp.Compare(signed(side, b.to), signed(side, a.to)))
		})
	}
	slices.Sort(xs)
	xs = slices.Compact(xs)
	floor := make([]float64, len(xs)) // the depth from which each x is free
	c.jogs = interleave(ways)
	for i := 0; i < len(c.jogs) && g.ctx.Err() == nil; i++ {
		j, half := &c.jogs[i], float64(g.links[c.jogs[i].link].width/2)
		if i > 0 && g.areJoined(c.jogs[i-1], *j) {
			j.depth = c.jogs[i-1].depth
			continue
		}
		first, _ := slices.BinarySearch(xs, min(j.from, j.to)-half-laneGap/2)
		end, _ := slices.BinarySearch(xs, max(j.from, j.to)+half+laneGap/2)
		if j.depth = slices.Max(floor[first:end]); j.depth > 0 {
			j.depth += half
		}
		for k := first; k < end; k++ {
			floor[k] = j.depth + half + laneGap
		}
		c.height = max(c.height, j.depth)
	}
}

// areJoined reports whether concentrate has brought two jogs together at both ends, so that they share a track.
func (g *grid) areJoined(a, b jog) bool {
	return math.Abs(a.from-b.from)+math.Abs(a.to-b.to) < 0.1 && g.links[b.link].width <= g.links[a.link].width &&
		g.runTogether(g.layers.EdgeItem(a.link), g.layers.EdgeItem(b.link))
}

// interleave merges the jogs that go left and right. One that starts where another ends should
// be above it, or the two would share a stretch.
func interleave(ways [2][]jog) (merged []jog) {
	const near = 3
	isBlocked := func(side int) bool {
		to := ways[side][0].to
		_, found := slices.BinarySearchFunc(ways[1-side], to, func(other jog, to float64) int {
			if math.Abs(other.from-to) < near {
				return 0
			}
			return cmp.Compare(signed(side, other.from), signed(side, to))
		})
		return found
	}
	for len(ways[left]) > 0 && len(ways[right]) > 0 {
		side := right
		if isBlocked(right) && !isBlocked(left) {
			side = left
		}
		merged, ways[side] = append(merged, ways[side][0]), ways[side][1:]
	}
	return slices.Concat(merged, ways[right], ways[left])
}

// orthoLines returns the corners of each descending link, between its first and last gate.
func (g *grid) orthoLines(gates [][]gate) [][]point {
	lines := make([][]point, len(gates))
	for e, list := range gates {
		if list != nil {
			lines[e] = []point{geom.Pt(list[0].home, list[0].y)}
		}
	}
	for r := 1; r < len(g.channels); r++ {
		c := &g.channels[r]
		from, to := g.bands[r-1].edge(lower)+c.margin[upper], g.bands[r].edge(upper)-c.margin[lower]
		top := lerp(from, to-c.height, 0.5)
		for _, j := range c.jogs {
			lines[j.link] = append(lines[j.link], geom.Pt(j.from, top+j.depth), geom.Pt(j.to, top+j.depth))
		}
	}
	for e, list := range gates {
		if list != nil {
			lines[e] = append(lines[e], geom.Pt(list[len(list)-1].home, list[len(list)-1].y))
		}
	}
	return lines
}
