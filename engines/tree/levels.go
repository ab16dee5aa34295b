package tree

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
)

const (
	// labelGap lies on either side of an edge's label.
	labelGap = 3
	// hugeTree is the size above which levels are too wide to be seen whole, and
	// edges too flat to be followed. Such a tree is not narrowed, and its levels
	// move apart until edges have hugeTreeSlope, which also lets them stay straight.
	hugeTree      = 20_000
	hugeTreeSlope = 0.6
)

// breadth is the room that a node takes along its level.
type breadth struct {
	half  float64 // on either side of its centre, with half the gap to a neighbour
	label float64 // to the right of the edge above it
}

func (b breadth) right() float64 { return max(b.half, b.label) }

// separation returns the least distance from a node to the next on its level.
// Labels have a strip of their own, so one may reach over the next node up to its edge.
func separation(room []breadth, v int) float64 {
	return max(room[v].half+room[v+1].half, room[v].label)
}

// placer returns each node's position along its level. It keeps each level in
// order, and no two nodes of a level take the same room.
type placer func(tree *hierarchy, room []breadth) []float64

// axes are the unit directions along a level and away from the root. The
// layered engines think of them as right and down, whatever rankdir says.
type axes struct{ across, down model.Point }

func newAxes(g *model.Graph, inward bool) axes {
	flow := option.Flow(rankDir.Text(g.Attrs))
	if inward { // rankdir is the direction of the arrows
		flow = flow.Scale(-1)
	}
	return axesToward(flow)
}

func axesToward(down model.Point) axes {
	if down.X != 0 {
		return axes{geom.Pt(0, -1), down}
	}
	return axes{geom.Pt(1, 0), down}
}

// point returns the place on the page.
func (a axes) point(across, down float64) model.Point {
	return a.across.Scale(across).Add(a.down.Scale(down))
}

// measure returns a size on the page as its lengths across and down.
func (a axes) measure(size model.Point) (across, down float64) {
	return math.Abs(size.Dot(a.across)), math.Abs(size.Dot(a.down))
}

// level is a row of nodes, by distances down from the root. The labels of the
// edges that enter it have a strip of their own, between labelTop and top.
type level struct{ labelTop, top, middle, bottom float64 }

// layers is a tree whose nodes have been placed in levels.
type layers struct {
	*hierarchy
	axes
	graph      *model.Graph
	shapes     []model.Shape // the room that each node of the graph takes
	nodeGap    float64
	widestEdge float64
	published  bool // the levels stay as their paper has them, whatever the pens

	gap     float64   // between levels
	equally bool      // their middles are at equal distances
	sloped  bool      // the gap grows where edges run far sideways
	middles []float64 // how far down the rows were in a previous drawing

	room    []breadth
	offset  []float64 // of each node along its level
	rows    []level
	columns []column // nil if the levels are not wrapped
}

func (l *layers) isWide(pen float64) bool { return pen > widePen && !l.published }

func newLayers(g *model.Graph, tree *hierarchy, a axes) *layers {
	l := &layers{hierarchy: tree, axes: a, graph: g, shapes: paddedShapes(g), nodeGap: nodeGap(g, tree)}
	asked := levelGap(g)
	l.gap, l.equally = asked.Points, asked.Equally
	for e := range g.Edges {
		l.widestEdge = max(l.widestEdge, g.Edges[e].Width)
	}
	return l
}

// levelGap reads ranksep, which has been checked.
func levelGap(g *model.Graph) option.RankGap {
	const leastGap = 2 // edges need some room to turn in
	gap, _ := option.ReadRankSep(rankSep, g.Attrs)
	gap.Points = max(leastGap, gap.Points)
	return gap
}

// leastLevelGap is the gap between levels where room is short: the author's, or else just enough for the arrowheads.
func leastLevelGap(g *model.Graph) float64 {
	asked := levelGap(g)
	if asked.Given {
		return asked.Points
	}
	gap := 14.0
	for e := range g.Edges {
		gap = max(gap, g.Edges[e].HeadArrow+g.Edges[e].TailArrow+7)
	}
	return min(gap, asked.Points)
}

// place sets the nodes along their levels, and the levels.
func (l *layers) place(along placer) *layers {
	l.room = l.breadths()
	l.offset = along(l.hierarchy, l.room)
	l.rows = l.stackLevels()
	return l
}

// draw returns the nodes, the edges of the tree and their labels.
func (l *layers) draw() *model.Drawing {
	drawing := &model.Drawing{Pos: make([]model.Point, len(l.graph.Nodes)),
		Routes: l.routeBranches(), Labels: l.placeLabels()}
	for v, node := range l.node {
		if !l.isLane(v) {
			drawing.Pos[node] = l.center(v).Add(l.shift(l.depth[v]))
		}
	}
	return drawing
}

// drawInSquare ignores the sizes of the nodes and stretches the levels to fill a
// square. The thesis draws into a given identifier space, and its routing
// figures come out only so: left flat, these drawings route ten times as well.
func drawInSquare(g *model.Graph, tree *hierarchy, place placer) *model.Drawing {
	const step = option.PointsPerInch
	offsets := place(tree, graphs.Filled(tree.size(), breadth{half: step / 2}))
	levelStep := max(step, (slices.Max(offsets)-slices.Min(offsets))/float64(max(1, len(tree.levels)-1)))
	page := newAxes(g, tree.inward)
	positions := make([]model.Point, tree.size())
	for v, offset := range offsets {
		positions[tree.node[v]] = page.point(offset, levelStep*float64(tree.depth[v]))
	}
	return &model.Drawing{Pos: positions}
}

// shape returns the room that a node takes, and none for a lane.
func (l *layers) shape(v int) model.Shape {
	if l.isLane(v) {
		return model.Shape{}
	}
	return l.shapes[l.node[v]]
}

func (l *layers) row(v int) level { return l.rows[l.depth[v]] }

func (l *layers) center(v int) model.Point { return l.point(l.offset[v], l.row(v).middle) }

// labelSize returns the room for the label on the edge above v; zero without one.
func (l *layers) labelSize(v int) (across, down float64) {
	if v == 0 || l.isLane(v) || l.graph.Edges[l.edge[v]].Label == (model.Point{}) {
		return 0, 0
	}
	across, down = l.measure(l.graph.Edges[l.edge[v]].Label)
	return l.labelInset(v) + across + labelGap, down
}

// labelInset is the room between the middle of the edge above v and its label, which the pen and the arrowhead need.
func (l *layers) labelInset(v int) float64 {
	const arrowSlope = 0.35 // Graphviz widens it further for pens above 4 points
	edge := &l.graph.Edges[l.edge[v]]
	return labelGap + edge.Width/2 + float64(arrowSlope*max(edge.HeadArrow, edge.TailArrow)*max(1, edge.Width/4))
}

func (l *layers) stackLevels() []level {
	rows, top := make([]level, len(l.levels)), 0.0
	for depth, span := range l.levels {
		var nodes, labels float64
		for v := span[0]; v < span[1]; v++ {
			_, node := l.measure(l.shape(v).Size)
			_, label := l.labelSize(v)
			nodes, labels = max(nodes, node), max(labels, label)
		}
		if depth > 0 {
			top = rows[depth-1].bottom + l.gapBefore(depth)
		}
		if depth < len(l.middles) {
			if former := l.middles[depth] - labels - nodes/2; depth == 0 || former > top {
				top = former
			}
		}
		rows[depth] = level{top, top + labels, top + labels + nodes/2, top + labels + nodes}
	}
	if l.equally && l.middles == nil {
		spaceEqually(rows)
	}
	return rows
}

// gapBefore returns the least gap above a level, which its edges may need more of.
func (l *layers) gapBefore(depth int) float64 {
	const fittedSlope = 0.2
	gap, slope := l.gap, 0.0
	if l.size() > hugeTree && l.middles == nil {
		slope = hugeTreeSlope
	} else if l.sloped || l.isWide(l.widestEdge) && l.middles == nil {
		slope = fittedSlope
	}
	for v := l.levels[depth][0]; v < l.levels[depth][1]; v++ {
		gap = max(gap, slope*math.Abs(l.offset[v]-l.offset[l.parent[v]]))
		if edge := &l.graph.Edges[l.edge[v]]; l.isWide(edge.Width) {
			gap = max(gap, shownLength(edge)+edge.Width)
		}
	}
	return gap
}

// spaceEqually puts the middles of all rows as far apart as those that are furthest.
func spaceEqually(rows []level) {
	step := 0.0
	for i := 1; i < len(rows); i++ {
		step = max(step, rows[i].middle-rows[i-1].middle)
	}
	for i := 1; i < len(rows); i++ {
		row, by := rows[i], rows[i-1].middle+step-rows[i].middle
		rows[i] = level{row.labelTop + by, row.top + by, row.middle + by, row.bottom + by}
	}
}

// breadths makes room for each node, and for the label to the right of its edge.
func (l *layers) breadths() []breadth {
	room := make([]breadth, l.size())
	for v := range room {
		width, _ := l.measure(l.shape(v).Size)
		label, _ := l.labelSize(v)
		if room[v] = (breadth{(width + l.nodeGap) / 2, label}); l.isLane(v) {
			room[v].half = (l.graph.Edges[l.edge[v]].Width + laneGap) / 2
		}
	}
	return room
}

func (l *layers) placeLabels() []*model.Point {
	var labels []*model.Point
	for v := range l.size() {
		width, _ := l.labelSize(v)
		if width == 0 {
			continue
		}
		if labels == nil {
			labels = make([]*model.Point, len(l.graph.Edges))
		}
		at := l.point(l.offset[v]+(l.labelInset(v)+width-labelGap)/2, (l.row(v).labelTop+l.row(v).top)/2).
			Add(l.shift(l.depth[v]))
		labels[l.edge[v]] = &at
	}
	return labels
}
