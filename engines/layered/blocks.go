package layered

import (
	"math"
	"slices"

	"gvlayout/internal/graphs"
)

// alignBlocks places the vertices in linear time, after Brandes and Köpf. Each is aligned with a median neighbour
// above or below, and the resulting blocks are packed to the left or right; the four placements are averaged.
//
// Blocks are packed along longest paths, not by the paper's classes, whose shifts its erratum had to mend.
func (g *grid) alignBlocks(spacings []spacing) {
	neighbours := g.neighbours()
	for i := range g.vertices {
		g.vertices[i].x = 0
	}
	for pass := 0; pass < 4 && g.ctx.Err() == nil; pass++ {
		from, toward := pass/2, pass%2
		block := graphs.Sequence(len(g.vertices))
		for i := 1; i < len(g.bands) && g.ctx.Err() == nil; i++ {
			r := i
			if from == lower {
				r = len(g.bands) - 1 - i
			}
			g.alignRow(r, neighbours[from], toward, block)
		}
		x := packBlocks(block, spacings, toward)
		for i := range g.vertices {
			g.vertices[i].x += x[block[i]] / 4
		}
	}
}

// neighbours returns for each side and vertex those in the next row that it is joined to, from left to right.
func (g *grid) neighbours() (lists [2][][]int) {
	var ends [2][]int
	join := func(above, below int) {
		ends[upper], ends[lower] = append(ends[upper], above), append(ends[lower], below)
	}
	for _, w := range g.ways {
		for i := 1; w.kind == descending && i < len(w.chain); i++ {
			join(w.chain[i-1], w.chain[i])
		}
	}
	latest := make([][2]int, len(g.boxes))
	for i, at := range g.vertices {
		if c, _, isBorder := g.layers.Border(at.item); isBorder {
			if at.row != g.boxes[c].rows[upper] {
				join(latest[c][at.kind-isLeftBorder], i)
			}
			latest[c][at.kind-isLeftBorder] = i
		}
	}
	for side := range lists {
		lists[side] = graphs.Group(ends[1-side], len(g.vertices))
		for _, list := range lists[side] {
			for i, segment := range list {
				list[i] = ends[side][segment]
			}
			slices.Sort(list)
		}
	}
	return lists
}

// alignRow joins vertices to the blocks of their neighbours, so that no two joins cross:
// borders first, then the inner pieces of long edges, then medians.
func (g *grid) alignRow(r int, neighbours [][]int, toward int, block []int) {
	const none = math.MaxInt
	count, step := g.first[r+1]-g.first[r], 1-2*toward
	vertexAt := func(i int) int { return g.first[r] + toward*(count-1) + step*i }
	// Partners are stored times step, so that they always rise.
	partner, limit := graphs.Filled(count, none), make([]int, count)
	for _, least := range [...]vertexKind{isLeftBorder, isLane, isNode} {
		for i, next := count-1, none; i >= 0; i-- {
			limit[i], next = next, min(next, partner[i])
		}
		for i, last := 0, -none; i < count; i++ {
			v := vertexAt(i)
			list := neighbours[v]
			for k := 0; k < 2 && len(list) > 0 && partner[i] == none && g.vertices[v].kind >= least; k++ {
				u := list[(len(list)-1+(k^toward))/2]
				if g.vertices[u].kind >= least && last < step*u && step*u < limit[i] {
					partner[i], block[v] = step*u, block[u]
				}
			}
			if partner[i] != none {
				last = partner[i]
			}
		}
	}
}

// packBlocks pushes the blocks toward one side, and then draws back those that nothing holds there.
func packBlocks(block []int, spacings []spacing, toward int) []float64 {
	from, to, waiting := make([]int, len(spacings)), make([]int, len(spacings)), make([]int, len(block))
	for i, s := range spacings {
		if from[i], to[i] = block[s.from], block[s.to]; toward == right {
			from[i], to[i] = to[i], from[i]
		}
		waiting[to[i]]++
	}
	out, x := graphs.Group(from, len(block)), make([]float64, len(block))
	order := slices.DeleteFunc(graphs.Sequence(len(block)), func(b int) bool { return block[b] != b || waiting[b] > 0 })
	for next := 0; next < len(order); next++ {
		for _, i := range out[order[next]] {
			x[to[i]] = max(x[to[i]], x[from[i]]+spacings[i].distance)
			if waiting[to[i]]--; waiting[to[i]] == 0 {
				order = append(order, to[i])
			}
		}
	}
	for _, b := range slices.Backward(order) {
		for k, i := range out[b] {
			if most := x[to[i]] - spacings[i].distance; k == 0 || most < x[b] {
				x[b] = most
			}
		}
	}
	for b := 0; toward == right && b < len(x); b++ {
		x[b] = -x[b]
	}
	return x
}
