package orthogonal

import (
	"slices"

	"gvlayout/internal/graphs"
)

// grid is the lines that a route may follow in a window of a sketch. There is one along every claim, and
// one in every gap between bodies however narrow, since room can be made afterwards.
type grid struct {
	lines   [2][]int
	tolls   [2][]int // by axis and cell: what the step up to the next cell costs besides its length
	closed  []uint8  // by cell: a bit for each heading in which it cannot be left
	spacing int      // that the lines along claims keep in a large grid; 0 if none is left out

	// The fewest crossings between each cell and the goal, if a flood has counted them, and those from the start.
	ahead, behind []uint8
	waiting       [][]int32 // the memory of the last flood
}

// The spacings of a grid that may leave lines out.
const fine, coarse = pitch / 2, 3 * pitch / 2

// layLines adds to some given lines those that the obstacles call for, a distance from their claims.
func (g *grid) layLines(window rect, obstacles []obstacle, given [2][]int, distances ...vector) {
	for axis := range g.lines {
		lines, bodies := g.lines[axis][:0], make([]int, 0, 2*len(obstacles))
		for i := range obstacles {
			if o := &obstacles[i]; o.axis != axis {
				bodies = append(bodies, o.body[axis].low, o.body[axis].high)
				for _, distance := range distances {
					lines = append(lines, o.claim[axis].low-distance[axis], o.claim[axis].high+distance[axis])
				}
			}
		}
		if g.spacing > 0 {
			lines = thinned(lines, g.spacing)
		}
		lines = append(append(lines, given[axis]...), window[axis].low, window[axis].high)
		slices.Sort(lines)
		slices.Sort(bodies)
		count := len(lines)
		for i := 1; i < len(bodies); i++ {
			low, high := bodies[i-1]+leastGap, bodies[i]-leastGap
			next, _ := slices.BinarySearch(lines[:count], low)
			if low <= high && (next == count || lines[next] > high) {
				lines = append(lines, (low+high)>>1)
			}
		}
		slices.Sort(lines)
		g.lines[axis] = slices.DeleteFunc(slices.Compact(lines),
			func(at int) bool { return !window[axis].grown(1).holds(at) })
	}
}

// thinned leaves out lines that are close to the one before, if there are many.
func thinned(lines []int, spacing int) []int {
	const few = 64
	slices.Sort(lines)
	if lines = slices.Compact(lines); len(lines) <= few {
		return lines
	}
	kept := lines[:1]
	for _, at := range lines[1:] {
		if at-kept[len(kept)-1] >= spacing {
			kept = append(kept, at)
		}
	}
	return kept
}

func (g *grid) cells() int { return len(g.lines[horizontal]) * len(g.lines[vertical]) }

// window returns the box that the lines span.
func (g *grid) window() (window rect) {
	for axis, lines := range g.lines {
		window[axis] = interval{lines[0], lines[len(lines)-1]}
	}
	return window
}

// stride returns how far apart the numbers of cells are that follow each other along an axis.
func (g *grid) stride(axis int) int { return [2]int{1, len(g.lines[horizontal])}[axis] }

func (g *grid) place(cell int) vector {
	return vector{g.lines[horizontal][cell%g.stride(vertical)], g.lines[vertical][cell/g.stride(vertical)]}
}

// within returns the range of the lines that lie strictly inside an interval.
func (g *grid) within(axis int, in interval) (from, to int) {
	from, _ = slices.BinarySearch(g.lines[axis], in.low+1)
	to, _ = slices.BinarySearch(g.lines[axis], in.high)
	return from, to
}

// eachCell visits the cells strictly inside an area.
func (g *grid) eachCell(area rect, visit func(cell int, at vector)) {
	g.eachRow(area, func(first int, xs []int, y int) {
		for i, x := range xs {
			visit(first+i, vector{x, y})
		}
	})
}

// eachRow is eachCell a row at a time, with its first cell and the coordinates of all.
func (g *grid) eachRow(area rect, visit func(first int, xs []int, y int)) {
	left, right := g.within(horizontal, area[horizontal])
	for row, top := g.within(vertical, area[vertical]); row < top && left < right; row++ {
		visit(row*g.stride(vertical)+left, g.lines[horizontal][left:right], g.lines[vertical][row])
	}
}

// eachRimCell visits the cells on the outermost lines.
func (g *grid) eachRimCell(visit func(cell int)) {
	for axis := range g.lines {
		for line := range g.lines[1-axis] {
			first := line * g.stride(1-axis)
			visit(first)
			visit(first + (len(g.lines[axis])-1)*g.stride(axis))
		}
	}
}

// eachStep visits the steps along an axis that lead through an area, with their lines and their lengths inside it.
func (g *grid) eachStep(axis int, area rect, visit func(cell, level, length int)) {
	from, to := g.within(axis, area[axis])
	from, to = max(from-1, 0), min(to, len(g.lines[axis])-1)
	for line, last := g.within(1-axis, area[1-axis]); line < last; line++ {
		for i := from; i < to; i++ {
			visit(i*g.stride(axis)+line*g.stride(1-axis), g.lines[1-axis][line],
				area[axis].shared(interval{g.lines[axis][i], g.lines[axis][i+1]}))
		}
	}
}

// clear opens every step, free of toll.
func (g *grid) clear() {
	for axis := range g.tolls {
		g.tolls[axis] = refilled(g.tolls[axis], g.cells(), 0)
	}
	g.closed, g.ahead = refilled(g.closed, g.cells(), 0), g.ahead[:0]
	for axis := range g.lines {
		for line := range g.lines[1-axis] {
			first := line * g.stride(1-axis)
			g.closed[first] |= 1 << heading(axis).turned(about)
			g.closed[first+(len(g.lines[axis])-1)*g.stride(axis)] |= 1 << axis
		}
	}
}

// close bars the step between a cell and the next higher one, for those who take it in one direction.
func (g *grid) close(cell int, toward heading) {
	if toward.sign() < 0 {
		cell += g.stride(toward.axis())
	}
	g.closed[cell] |= 1 << toward
}

// bar closes the steps along an axis that lead through an area, in both directions.
func (g *grid) bar(axis int, area rect) {
	g.eachStep(axis, area, func(cell, _, _ int) {
		g.close(cell, heading(axis))
		g.close(cell, heading(axis).turned(about))
	})
}

func refilled[T uint8 | int32 | int](buffer []T, count int, value T) []T {
	if cap(buffer) < count {
		return graphs.Filled(count, value)
	}
	buffer = buffer[:count]
	for i := range buffer {
		buffer[i] = value
	}
	return buffer
}
