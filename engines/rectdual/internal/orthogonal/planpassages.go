package orthogonal

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// passages cuts what is neither a room nor a rim into rectangles.
func (p *plan) passages() (passages []rect) {
	bounds := p.bounds()
	solids := make([]rect, 0, len(p.rooms)+headings*len(p.frames)+2)
	solids = append(solids, rect{around(bounds[horizontal].low-1, 1), bounds[vertical]})
	for _, own := range p.rooms {
		if own.placed {
			solids = append(solids, own.box)
		}
	}
	for c, occupied := range p.occupiedClusters() {
		if !occupied {
			solids = append(solids, p.rim(c, west).union(p.rim(c, east)))
			continue
		}
		between := interval{p.rim(c, west)[horizontal].high, p.rim(c, east)[horizontal].low}
		solids = append(solids, p.rim(c, west), p.rim(c, east),
			rect{between, p.rim(c, south)[vertical]}, rect{between, p.rim(c, north)[vertical]})
	}
	solids = append(solids, rect{around(bounds[horizontal].high+1, 1), bounds[vertical]})
	behind := skyline{{math.MinInt, none}}
	for _, front := range sortedByKey(nil, len(solids), func(i int) int { return solids[i][horizontal].low }) {
		solid := solids[front]
		for back, across := range behind.within(solid[vertical]) {
			if back != none && solids[back][horizontal].high < solid[horizontal].low {
				passages = append(passages, rect{{solids[back][horizontal].high, solid[horizontal].low}, across})
			}
		}
		behind.cover(solid[vertical], front, func(int) {})
	}
	return stacked(passages)
}

// sortedByKey returns the numbers below a count by rising key, equals in order, in a buffer if that has room.
// Each is packed with its key, since plain numbers sort several times faster.
func sortedByKey(buffer []int, count int, key func(int) int) []int {
	order, shift := slices.Grow(buffer[:0], count), bits.Len(uint(count))
	for i := range count {
		order = append(order, key(i)<<shift|i)
	}
	slices.Sort(order)
	for i := range order {
		order[i] &= 1<<shift - 1
	}
	return order
}

// occupiedClusters says of each cluster whether it holds a node or another cluster.
func (p *plan) occupiedClusters() []bool {
	occupied := make([]bool, len(p.frames)+1)
	for v := 0; v < len(p.graph.Nodes) && len(p.graph.Clusters) > 0; v++ {
		occupied[p.graph.Nodes[v].Cluster+1] = true
	}
	for _, cluster := range p.graph.Clusters {
		occupied[cluster.Parent+1] = true
	}
	return occupied[1:]
}

// stacked joins the boxes that stand exactly on top of each other.
func stacked(boxes []rect) (joined []rect) {
	slices.SortFunc(boxes, func(a, b rect) int {
		return cmp.Or(a[horizontal].low-b[horizontal].low, a[horizontal].high-b[horizontal].high,
			a[vertical].low-b[vertical].low)
	})
	for _, box := range boxes {
		if last := len(joined) - 1; last >= 0 && joined[last][horizontal] == box[horizontal] &&
			joined[last][vertical].high == box[vertical].low {
			joined[last][vertical].high = box[vertical].high
		} else {
			joined = append(joined, box)
		}
	}
	return joined
}

// usedPassages returns the passages with an index of them, and says of each whether a link enters it.
func (p *plan) usedPassages() (passages []rect, index *geom.Index, used []bool) {
	passages = p.passages()
	boxes := make([]geom.Box, len(passages))
	for i := range boxes {
		boxes[i] = passages[i].grown(1).box()
	}
	index, used = geom.NewIndex(boxes), make([]bool, len(passages))
	for e, l := range p.links {
		for i := range l.segments {
			line := p.stretch(e, i, 0)
			for j := range index.Near(line.box()) {
				used[j] = used[j] || passages[j].grown(1).meets(line)
			}
		}
	}
	return passages, index, used
}

// passageInUse returns a test of whether a place lies in a passage that a link enters.
func (p *plan) passageInUse() func(at vector) bool {
	passages, index, used := p.usedPassages()
	return func(at vector) bool {
		for i := range index.Near(rectAt(at, vector{}).box()) {
			if used[i] && passages[i].holds(at) {
				return true
			}
		}
		return false
	}
}

// hasVacancy reports whether some passage, with all that it opens into, carries no link.
func (p *plan) hasVacancy() bool {
	passages, index, used := p.usedPassages()
	sets := graphs.NewSets(len(passages) + 1)
	for i, passage := range passages {
		if used[i] {
			sets.Join(i, len(passages))
		}
		for j := range index.Near(passage.box()) {
			if passage.grown(1).meets(passages[j]) {
				sets.Join(i, j)
			}
		}
	}
	_, count := sets.Numbered()
	return count > 1
}
