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
	a := axes{across: geom.Pt(1, 0), down: option.Flow(rankDir.Text(g.Attrs))}
	if a.down.X != 0 {
		a.across = geom.Pt(0, -1)
	}
	if inward { // rankdir is the direction of the arrows
		a.down = a.down.Scale(-1)
	}
	return a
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
	graph  *model.Graph
	rows   []level
	offset []float64 // of each node along its level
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

func (l *layers) shape(v int) model.Shape { return l.graph.Nodes[l.node[v]].Shape }

func (l *layers) row(v int) level { return l.rows[l.depth[v]] }

func (l *layers) center(v int) model.Point { return l.point(l.offset[v], l.row(v).middle) }

// labelSize returns the room for the label on the edge above v; zero without one.
func (l *layers) labelSize(v int) (across, down float64) {
	if v == 0 || l.graph.Edges[l.edge[v]].Label == (model.Point{}) {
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
	const leastGap = 2 // edges need some room to turn in
	gap := max(leastGap, option.Points(rankSep, l.graph.Attrs))
	rows, top := make([]level, len(l.levels)), 0.0
	for depth, span := range l.levels {
		var nodes, labels, sideways float64
		for v := span[0]; v < span[1]; v++ {
			_, node := l.measure(l.shape(v).Size)
			_, label := l.labelSize(v)
			nodes, labels = max(nodes, node), max(labels, label)
			if l.size() > hugeTree && v > 0 {
				sideways = max(sideways, math.Abs(l.offset[v]-l.offset[l.parent[v]]))
			}
		}
		top += max(0, float64(sideways*hugeTreeSlope)-gap)
		rows[depth] = level{top, top + labels, top + labels + nodes/2, top + labels + nodes}
		top = rows[depth].bottom + gap
	}
	return rows
}

// breadths makes room for each node, and for the label to the right of its edge.
func (l *layers) breadths() []breadth {
	const leastGap = 1
	gap := max(leastGap, option.Points(option.NodeSep, l.graph.Attrs))
	room := make([]breadth, l.size())
	for v := range room {
		width, _ := l.measure(l.shape(v).Size)
		label, _ := l.labelSize(v)
		room[v] = breadth{(width + gap) / 2, label}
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
		at := l.point(l.offset[v]+(l.labelInset(v)+width-labelGap)/2, (l.row(v).labelTop+l.row(v).top)/2)
		labels[l.edge[v]] = &at
	}
	return labels
}
