package layered

import (
	"cmp"
	"slices"
	"sort"
)

// samplesPerSlab is how often curves are compared within a row, and between two rows.
const samplesPerSlab = 9

// A smoother tightens curves where they would meet an obstacle, or cross more often than their lines do.
type smoother struct {
	*grid
	gates    [][]gate
	curves   []curve
	heights  []float64    // of the samples
	traces   []trace      // for each link
	starting [][]int      // the links whose first sample each is
	allowed  map[pair]int // how often the lines cross
}

// A trace is a curve's x at a run of samples.
type trace struct {
	first, end int
	xs, line   []float64 // of the curve, and of the line that it smooths
	stale      bool
}

type pair [2]int32

func pairOf(e, f int32) pair { return pair{min(e, f), max(e, f)} }

// A swap is two curves changing sides just before a sample, or nearly so.
type swap struct {
	links  pair
	sample int32
}

type pieceOf struct{ link, piece int }

func (g *grid) smooth(gates [][]gate, curves []curve) {
	s := newSmoother(g, gates, curves)
	s.allotSamples()
	s.setTension(straight)
	swaps, _ := s.sweep()
	for _, swap := range swaps {
		s.allowed[swap.links]++
	}
	for e := range s.traces {
		s.traces[e].line = s.traces[e].xs
	}
	s.allotSamples()
	s.setTension(0)
	// Each round tightens a piece, so this ends at the latest with the lines themselves.
	const patience = 12
	for round := 0; g.ctx.Err() == nil; round++ {
		blamed := s.blameCrossings(s.blameObstacles(nil))
		if len(blamed) == 0 {
			return
		}
		slices.SortFunc(blamed, func(a, b pieceOf) int { return cmp.Or(a.link-b.link, a.piece-b.piece) })
		for _, p := range slices.Compact(blamed) {
			if curves[p.link].tension[p.piece]++; round >= patience {
				curves[p.link].tension[p.piece] = straight
			}
			s.traces[p.link].stale = true
		}
	}
}

func newSmoother(g *grid, gates [][]gate, curves []curve) *smoother {
	s := &smoother{grid: g, gates: gates, curves: curves, traces: make([]trace, len(curves)), allowed: map[pair]int{}}
	for level := 0; level < 2*len(g.bands)-1; level++ {
		from, to := g.bands[level/2].edge(level%2), g.bands[(level+1)/2].edge((level+1)%2)
		for i := range samplesPerSlab {
			s.heights = append(s.heights, lerp(from, to, float64(i)/samplesPerSlab))
		}
	}
	s.starting = make([][]int, len(s.heights))
	for e, c := range curves {
		if c.corners == nil || g.links[e].invisible {
			continue
		}
		t := &s.traces[e]
		t.first = sort.SearchFloat64s(s.heights, c.corners[0].Y+1e-3)
		if t.end = sort.SearchFloat64s(s.heights, c.corners[len(c.corners)-1].Y-1e-3); t.first < t.end {
			s.starting[t.first] = append(s.starting[t.first], e)
		}
	}
	return s
}

// allotSamples gives each trace fresh room for its curve, all in one block.
func (s *smoother) allotSamples() {
	total := 0
	for _, t := range s.traces {
		total += max(0, t.end-t.first)
	}
	block := make([]float64, total)
	for e := range s.traces {
		count := max(0, s.traces[e].end-s.traces[e].first)
		s.traces[e].xs, block = block[:0:count], block[count:]
	}
}

func (s *smoother) setTension(tension int) {
	for e, c := range s.curves {
		for piece := range c.tension {
			c.tension[piece] = tension
		}
		s.traces[e].stale = true
	}
}

// refresh samples a curve again if it has changed, and reports whether it had.
func (s *smoother) refresh(e int) bool {
	t := &s.traces[e]
	if !t.stale || t.first >= t.end {
		return false
	}
	t.xs, t.stale = s.curves[e].sample(t.xs[:0], s.heights[t.first:t.end]), false
	return true
}

func (s *smoother) blame(blamed []pieceOf, e int, y float64) []pieceOf {
	if piece := s.curves[e].pieceAt(y); s.curves[e].isBent(piece) {
		return append(blamed, pieceOf{e, piece})
	}
	return blamed
}

// blameObstacles appends the pieces that stray into a node, a label or a cluster's side.
func (s *smoother) blameObstacles(blamed []pieceOf) []pieceOf {
	for e := 0; e < len(s.traces) && s.ctx.Err() == nil; e++ {
		if !s.refresh(e) {
			continue
		}
		t, gates, firstRow := &s.traces[e], s.gates[e], s.vertices[s.ways[e].chain[0]].row
		for i, x := range t.xs {
			row, within := (t.first+i)/(2*samplesPerSlab), (t.first+i)%(2*samplesPerSlab)
			wall := gates[min(max(2*(row-firstRow), 1), len(gates)-2)].wall
			if within <= samplesPerSlab &&
				(x < min(wall[left], t.line[i])-1e-6 || x > max(wall[right], t.line[i])+1e-6) {
				blamed = s.blame(blamed, e, s.heights[t.first+i])
			}
		}
	}
	return blamed
}

// blameCrossings appends the pieces at which two curves cross that do so more often than their lines,
// or come much closer than those.
func (s *smoother) blameCrossings(blamed []pieceOf) []pieceOf {
	swaps, brushes := s.sweep()
	for _, brush := range brushes {
		for i := 0; i < 2 && s.allowed[brush.links] == 0 && !s.sharePort(brush.links); i++ {
			// Only the curve that has left its line toward the other is at fault.
			t := &s.traces[brush.links[i]]
			other := &s.traces[brush.links[1-i]]
			at := int(brush.sample) - t.first
			if (t.xs[at]-t.line[at])*(other.line[int(brush.sample)-other.first]-t.line[at]) > 0 {
				blamed = s.blame(blamed, int(brush.links[i]), s.heights[brush.sample])
			}
		}
	}
	count := make(map[pair]int, len(swaps))
	for _, swap := range swaps {
		count[swap.links]++
	}
	for _, swap := range swaps {
		for i := 0; i < 4 && count[swap.links] > s.allowed[swap.links]; i++ {
			blamed = s.blame(blamed, int(swap.links[i%2]), s.heights[int(swap.sample)-i/2])
		}
	}
	return blamed
}

// sharePort reports whether two curves must meet, since they start or end at one port.
func (s *smoother) sharePort(links pair) bool {
	a, b := &s.curves[links[0]], &s.curves[links[1]]
	last := func(c *curve) int { return len(c.corners) - 1 }
	return a.corners[0] == b.corners[0] && a.headings[0] != point{} ||
		a.corners[last(a)] == b.corners[last(b)] && a.headings[last(a)] != point{}
}

// sweep goes down the drawing, and keeps the curves sorted by insertion. It returns where
// two change sides, and where two brush that are well apart as lines.
func (s *smoother) sweep() (swaps, brushes []swap) {
	const tolerance, near = 1e-6, 5
	type active struct {
		link int32
		x    float64
	}
	for e := range s.traces {
		s.refresh(e)
	}
	var list []active
	for sample := 0; sample < len(s.heights) && s.ctx.Err() == nil; sample++ {
		kept := list[:0]
		for _, a := range list {
			t := &s.traces[a.link]
			if sample >= t.end {
				continue
			}
			a.x, kept = t.xs[sample-t.first], append(kept, a)
			i := len(kept) - 1
			for ; i > 0 && kept[i-1].x > a.x+tolerance; i-- {
				swaps = append(swaps, swap{pairOf(a.link, kept[i-1].link), int32(sample)})
				kept[i] = kept[i-1]
			}
			kept[i] = a
		}
		list = kept
		for i := 1; i < len(list); i++ {
			a, b := list[i-1], list[i]
			gap := b.x - a.x
			if first, second := &s.traces[a.link], &s.traces[b.link]; first.line != nil &&
				gap < near+(s.links[a.link].width+s.links[b.link].width)/2 &&
				gap < float64(0.6*(second.line[sample-second.first]-first.line[sample-first.first]))-1 {
				brushes = append(brushes, swap{pairOf(a.link, b.link), int32(sample)})
			}
		}
		for _, e := range s.starting[sample] {
			list = append(list, active{int32(e), s.traces[e].xs[0]})
		}
		if len(s.starting[sample]) > 0 {
			slices.SortStableFunc(list, func(a, b active) int { return cmp.Compare(a.x, b.x) })
		}
	}
	return swaps, brushes
}
