package layered

import (
	"context"
	"math"
	"strings"

	"gvlayout/engines/layered/internal/ordering"
	"gvlayout/engines/model"
	"gvlayout/internal/clustertree"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
)

type point = geom.Point

// The ends of an edge once it has ranks, and the sides of a node or row.
const (
	upper = ordering.Upper
	lower = ordering.Lower
)

// A diagram is a part, turned so that x runs along the ranks and y with the flow.
type diagram struct {
	*model.Graph
	ctx          context.Context
	tree         *clustertree.Tree
	across, down point   // the axes, as the drawing has them
	size         []point // of each node
	links        []link
	ranked       []bool  // nodes whose rank the author gave
	memory       *memory // nil without a previous drawing

	nodeSep, rankSep float64
	equally          bool
	concentrate      bool
	style            option.EdgeStyle
	warnings         []string
}

// A link is an edge as the stages need it.
type link struct {
	ends       [2]end // tail and head; orient makes them upper and lower
	reversed   bool
	constrains bool
	undirected bool // and without an arrowhead
	invisible  bool
	bulges     bool // it has more parallels than fit between its nodes in straight lines
	grouped    bool // both nodes have one group
	minLen     int
	weight     int
	width      float64
	label      point
}

type end struct {
	node    int
	port    *model.Port
	arrow   float64
	label   point
	same    string // samehead or sametail
	cluster int    // at whose outline the edge stops, or None
}

func (l *link) isLoop() bool { return l.ends[0].node == l.ends[1].node }

func (l *link) hasLabelBetweenClusters() bool {
	return l.label != point{} && (l.ends[0].cluster != model.None || l.ends[1].cluster != model.None)
}

func newDiagram(ctx context.Context, g *model.Graph) *diagram {
	d := &diagram{Graph: g, ctx: ctx, tree: clustertree.Of(g), across: geom.Pt(1, 0),
		down: option.Flow(rankDir.Text(g.Attrs)), size: make([]point, len(g.Nodes)), links: make([]link, len(g.Edges)),
		ranked: make([]bool, len(g.Nodes)), nodeSep: max(option.Points(nodeSep, g.Attrs), leastSep),
		concentrate: concentrate.Bool(g.Attrs), style: option.Edges(g)}
	if d.sideways() {
		d.across = geom.Pt(0, -1)
	}
	d.readRankSep()
	for v := range g.Nodes {
		d.size[v] = d.turnSize(g.Nodes[v].Shape.Size)
	}
	const heaviest = 1000 // greater weights are scaled down, so that sums of prices stay in range
	unit := 1.0
	for e := range g.Edges {
		unit = max(unit, g.Edges[e].Weight/heaviest)
	}
	for e := range g.Edges {
		d.links[e] = d.readLink(&g.Edges[e], unit)
	}
	if !d.concentrate && d.style != option.OrthoEdges {
		d.findBulges()
	}
	return d
}

func (d *diagram) findBulges() {
	simple, merged := graphs.Simplify(len(d.Nodes), d.Pairs())
	width := graphs.Filled(len(simple), -float64(laneGap))
	for e, bundle := range merged {
		if bundle != model.None && !d.links[e].invisible {
			width[bundle] += laneGap
		}
	}
	for e, bundle := range merged {
		if l := &d.links[e]; bundle != model.None && l.ends[0].port == nil && l.ends[1].port == nil {
			l.bulges = width[bundle] > 0.76*min(d.size[l.ends[0].node].X, d.size[l.ends[1].node].X)
		}
	}
}

// leastSep is dot's lower bound on nodesep and ranksep, in points.
const leastSep = 0.02 * option.PointsPerInch

func (d *diagram) readRankSep() {
	gap, err := option.ReadRankSep(rankSep, d.Attrs)
	if err != nil {
		d.warnings = append(d.warnings, err.Error()+"; it is ignored")
	}
	d.rankSep, d.equally = max(gap.Points, leastSep), gap.Equally
}

func (d *diagram) readLink(edge *model.Edge, unit float64) link {
	group := d.Nodes[edge.Tail].Attrs.Get("group")
	l := link{constrains: true, minLen: 1, weight: int(math.Ceil(edge.Weight / unit)), width: edge.Width,
		label: d.turnSize(edge.Label), grouped: group != "" && group == d.Nodes[edge.Head].Attrs.Get("group"),
		invisible:  strings.Contains(edge.Attrs.Get("style"), "invis"),
		undirected: !d.Directed && edge.HeadArrow == 0 && edge.TailArrow == 0,
		ends: [2]end{d.readEnd(edge.Tail, edge.TailEnd, edge.TailArrow, edge.Attrs.Get("sametail")),
			d.readEnd(edge.Head, edge.HeadEnd, edge.HeadArrow, edge.Attrs.Get("samehead"))}}
	if constraint.IsSet(edge.Attrs) {
		l.constrains = constraint.Bool(edge.Attrs)
	}
	if minLen.IsSet(edge.Attrs) {
		l.minLen = minLen.Int(edge.Attrs)
	}
	return l
}

func (d *diagram) readEnd(v int, special *model.End, arrow float64, same string) end {
	plain := end{node: v, arrow: arrow, same: same, cluster: model.None}
	if special == nil {
		return plain
	}
	plain.label, plain.cluster = d.turnSize(special.Label), special.Cluster
	if port := special.Port; port != nil && (port.Side != point{} || port.Field.Size() != d.Nodes[v].Shape.Size) {
		plain.port = &model.Port{Field: geom.Bounds(d.turn(port.Field.Min), d.turn(port.Field.Max)),
			At: d.turn(port.At), Side: d.turn(port.Side)}
	}
	return plain
}

func (d *diagram) sideways() bool { return d.down.X != 0 }

// turn takes a point from the drawing's frame to the diagram's.
func (d *diagram) turn(p point) point { return geom.Pt(p.Dot(d.across), p.Dot(d.down)) }

// turnBack is the inverse of turn.
func (d *diagram) turnBack(p point) point { return d.across.Scale(p.X).Add(d.down.Scale(p.Y)) }

// turnSize takes a width and height from either frame to the other.
func (d *diagram) turnSize(size point) point {
	if d.sideways() {
		return geom.Pt(size.Y, size.X)
	}
	return size
}

// labelSide is the side of an edge for its label, and of a node for its loops: right, or above if the flow is sideways.
func (d *diagram) labelSide() int {
	if d.sideways() {
		return left
	}
	return right
}

// The sides along a row.
const (
	left  = 0
	right = 1
)

// sign is -1 for left and upper, and 1 for right and lower.
func sign(side int) float64 { return float64(2*side - 1) }

// signed returns a length with the sign of a side.
func signed(side int, length float64) float64 { return float64(sign(side) * length) }

// contains reports whether a point, taken from its centre, is inside a node.
func (d *diagram) contains(v int, p point) bool { return d.Nodes[v].Shape.Contains(d.turnBack(p)) }

// orient turns each link so that its upper end comes first. A flat one keeps its direction.
func (d *diagram) orient(rank []int) {
	for e := range d.links {
		if l := &d.links[e]; rank[l.ends[0].node] > rank[l.ends[1].node] {
			l.ends[0], l.ends[1], l.reversed = l.ends[1], l.ends[0], !l.reversed
		}
	}
}
