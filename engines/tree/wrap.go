package tree

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// A column is a run of levels. A tree that is too high for the page goes on in the next, like the text of a newspaper.
type column struct {
	first, end  int         // levels
	left, right float64     // of its nodes, before it is shifted
	lanes       float64     // the room for the edges that lead on to the next column
	shift       model.Point // across and down
}

func (l *layers) newColumn(first, end int) column {
	c := column{first: first, end: end, left: math.Inf(1), right: math.Inf(-1)}
	for _, level := range l.levels[first:end] {
		v, w := level[0], level[1]-1
		c.left, c.right = min(c.left, l.offset[v]-l.room[v].half), max(c.right, l.offset[w]+l.room[w].right())
	}
	if end < len(l.levels) {
		c.lanes = float64(l.returnLane() * float64(l.levels[end][1]-l.levels[end][0]+1))
	}
	return c
}

// wrapped cuts the levels into columns of about one height, where few edges pass. It returns them, and the
// size of the whole across and down.
func (l *layers) wrapped(count int) (columns []column, size model.Point) {
	const leeway, arrowRoom = 0.06, 12 // a cut that is off by the leeway, in columns, costs as much as one more edge
	height := l.rows[len(l.rows)-1].bottom / float64(count)
	for first := 0; first < len(l.levels); {
		end, least := len(l.levels), math.Inf(1)
		for cut := first + 2; len(columns) < count-1 && cut < len(l.levels)-1; cut++ {
			off := (l.rows[cut].labelTop/height - float64(len(columns)+1)) / leeway
			if cost := float64(l.levels[cut][1]-l.levels[cut][0]) + float64(off*off); cost < least {
				end, least = cut, cost
			}
		}
		c := l.newColumn(first, end)
		c.shift = geom.Pt(size.X-c.left, -l.rows[first].labelTop)
		high := l.rows[end-1].bottom + c.shift.Y + float64(2*c.lanes) + min(c.lanes, arrowRoom)
		columns, size, first = append(columns, c), geom.Pt(size.X+c.right-c.left+c.lanes, max(size.Y, high)), end
	}
	return columns, size
}

// cutEdges counts the edges that lead from one column to the next.
func (l *layers) cutEdges(columns []column) (count int) {
	for _, c := range columns[1:] {
		count += l.levels[c.first][1] - l.levels[c.first][0]
	}
	return count
}

// returnLane is the distance between the edges that lead from one column to the next.
func (l *layers) returnLane() float64 { return l.widestEdge + laneGap }

// shift returns how far a level is moved with its column.
func (l *layers) shift(depth int) model.Point {
	for _, c := range l.columns {
		if depth < c.end {
			return l.point(c.shift.X, c.shift.Y)
		}
	}
	return model.Point{}
}

// columnBefore returns the column that ends just above a level, if one does.
func (l *layers) columnBefore(depth int) (column, bool) {
	for _, c := range l.columns {
		if c.end == depth {
			return c, true
		}
	}
	return column{}, false
}

// returnTo leads a branch out of the foot of a column, up beside it, and into a child at the head of the next.
// The rightmost branch takes the inner lane at the foot and the outer one at the head, so that none cross.
func (l *layers) returnTo(from column, child int) model.Path {
	level, lane, above := l.levels[from.end], l.returnLane(), l.row(l.parent[child])
	fromRight, fromLeft := float64(lane*float64(level[1]-child)), float64(lane*float64(child-level[0]))
	exit, foot := l.exit(child)+from.shift.X, above.bottom+from.shift.Y+fromRight
	end := l.center(child).Add(l.shift(from.end))
	channel, head := from.right+from.shift.X+fromRight, l.row(child).labelTop+l.shift(from.end).Dot(l.down)-fromLeft
	room := lane
	for v := level[0]; v < level[1]; v++ {
		room = max(room, shownLength(&l.graph.Edges[l.edge[v]]))
	}
	return geom.Rounded([]model.Point{l.point(exit, above.middle+from.shift.Y), l.point(exit, foot),
		l.point(channel, foot), l.point(channel, head-room), l.point(end.Dot(l.across), head-room), end}, laneGap)
}

// columnStep is how far down unwrap moves each column of a previous drawing from the one before.
const columnStep = 1e7

// unwrap returns the sketch with the columns of a wrapped tree one below the other, and the
// line of each edge of the tree from its upper end. A route that turns up and down again is in the next column.
func (s sketch) unwrap(l *layers) sketch {
	const leastReturn = 30
	if !s.previous {
		return s
	}
	s.pos, s.lines = slices.Clone(s.pos), make([][]model.Point, len(l.graph.Edges))
	lowered := make([]model.Point, l.size())
	for v := 1; v < l.size(); v++ {
		edge := &l.graph.Edges[l.edge[v]]
		if lowered[v] = lowered[l.parent[v]]; edge.Hint != nil && edge.Hint.Route != nil {
			line, risen := edge.Hint.Route.Flatten(1), 0.0
			if edge.Tail == l.node[v] {
				slices.Reverse(line)
			}
			for i, at := range line {
				step := at.Sub(line[max(0, i-1)]).Dot(l.down)
				if step < -0.01 {
					risen -= step
					continue
				} else if step > 0.01 {
					if risen > leastReturn && line[1].Sub(line[0]).Dot(l.down) > 0 {
						lowered[v] = lowered[v].Add(l.down.Scale(columnStep))
						s.lines[l.edge[v]] = append(s.lines[l.edge[v]], line[i-1].Add(lowered[v]))
					}
					risen = 0
				}
				s.lines[l.edge[v]] = append(s.lines[l.edge[v]], at.Add(lowered[v]))
			}
		}
		s.pos[l.node[v]] = s.pos[l.node[v]].Add(lowered[v])
	}
	return s
}

// rewrapped returns the columns that undo unwrap, moved right where the one before has grown.
func (l *layers) rewrapped() (columns []column) {
	next := math.Inf(-1)
	for first, end := 0, 1; end <= len(l.levels); end++ {
		if end == len(l.levels) || l.rows[end].middle-l.rows[end-1].middle > columnStep/2 {
			c := l.newColumn(first, end)
			steps := math.Round((l.rows[first].middle - l.rows[0].middle) / columnStep)
			c.shift = geom.Pt(max(0, next-c.left), -float64(columnStep*steps))
			columns, next, first = append(columns, c), c.right+c.shift.X+c.lanes, end
		}
	}
	return columns
}
