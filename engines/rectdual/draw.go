package rectdual

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/engines/rectdual/internal/floorplan"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/parallel"
)

const (
	crossoverFill = "#e8e8e8"
	wallColor     = "#8c8c8c" // lighter than the links, which are what tells an edge from mere contact
	linkWidth     = "2"
)

func (s *sizing) drawing() *model.Drawing {
	nodes, edges := len(s.graph.Nodes), len(s.graph.Edges)
	d := &model.Drawing{
		Pos: make([]model.Point, nodes), Shapes: make([]model.Shape, nodes), NodeAttrs: make([]model.Attrs, nodes),
		Routes: make([]model.Path, edges), Labels: make([]*model.Point, edges), Rigid: true,
	}
	for v, sides := range s.outlines {
		box := s.box(sides)
		d.Pos[v], d.Shapes[v], d.NodeAttrs[v] = box.Center(), model.Shape{Size: box.Size()}, s.boxes[v].attrs
	}
	const edgesPerTask = 4096
	parallel.Chunks(edges, edgesPerTask, func(from, to int) {
		var lines []floorplan.Line
		for e := from; e < to; e++ {
			lines = s.appendRouteLines(lines[:0], e)
			d.Routes[e], d.Labels[e] = s.route(e, lines), s.labelPlace(e)
		}
	})
	for c, outline := range s.clusterOutlines {
		d.Frames = append(d.Frames, s.frame(c, s.box(outline).Grow(-clusterGap), s.linksAtLabel(c)))
	}
	if s.mode == tiled {
		s.paintFloorplan(d)
	}
	return d
}

func (s *sizing) box(o outline) model.Box {
	return model.Box{Min: wholePoint(s.At(o[floorplan.West]), s.At(o[floorplan.South])),
		Max: wholePoint(s.At(o[floorplan.East]), s.At(o[floorplan.North]))}
}

// appendRouteLines appends the lines that an edge runs along, which are horizontal
// and vertical in turn, between the two lines on which it starts and ends.
func (s *sizing) appendRouteLines(lines []floorplan.Line, e int) []floorplan.Line {
	k := s.first[e]
	lines = append(lines, s.terminal(2*k))
	if s.wrap(2*k) != 0 {
		lines = append(lines, s.turns[2*k])
	}
	for lines = append(lines, s.linkLine(k)); ; {
		next := s.links[k].next
		turn, turns := s.turns[2*k+1]
		if turns {
			lines = append(lines, turn)
		}
		if next == model.None {
			return append(lines, s.terminal(2*k+1))
		}
		if turns || s.links[next].heading != s.links[k].heading {
			lines = append(lines, s.linkLine(next))
		}
		k = next
	}
}

// boxSide returns the side of its node on which the edge at an end stops.
func (s *sizing) boxSide(end int) floorplan.Side {
	low, high := floorplan.Sides(1 - s.side(end).Axis())
	return [...]floorplan.Side{low, s.side(end), high}[s.wrap(end)+1]
}

// terminal returns the line on which the edge at an end stops: the side of a box, or a little way into a room.
func (s *sizing) terminal(end int) floorplan.Line {
	e, side := s.edgeAt(end), s.boxSide(end)
	line := s.outlines[[2]int{s.graph.Edges[e].Tail, s.graph.Edges[e].Head}[end%2]][side]
	if s.mode == tiled {
		return line.Shifted(-outward(side) * s.reach(e))
	}
	return line
}

func (s *sizing) route(e int, lines []floorplan.Line) model.Path {
	corners, vertical := make([]model.Point, len(lines)-1), s.boxSide(2*s.first[e]).Axis() == 0
	for i := range corners {
		if corners[i] = wholePoint(s.At(lines[i]), s.At(lines[i+1])); !vertical {
			corners[i].X, corners[i].Y = corners[i].Y, corners[i].X
		}
		vertical = !vertical
	}
	return geom.Polyline(corners...)
}

// labelPlace returns the centre of an edge's label; nil without one.
func (s *sizing) labelPlace(e int) *model.Point {
	var door [2]int
	side := s.side(2 * s.first[e])
	door[side.Axis()] = s.At(s.outlines[s.graph.Edges[e].Tail][side])
	door[1-side.Axis()] = s.At(s.linkLine(s.first[e]))
	return s.labelBeside(e, side, door)
}

// labelBeside returns the centre of an edge's label, next to where it passes a side of its tail; nil without one.
func (b *builder) labelBeside(e int, side floorplan.Side, door [2]int) *model.Point {
	size, away := b.labelRoom(e), 1
	if size == (floorplan.Size{}) {
		return nil
	} else if b.mode == tiled {
		away = -1
	}
	var at [2]float64
	along, across := side.Axis(), 1-side.Axis()
	at[along] = float64(door[along]) + float64(away*outward(side)*size[along])/2
	at[across] = float64(door[across]+b.clearance(e)-laneClearance+1) + float64(size[across])/2
	return new(geom.Pt(at[0], at[1]))
}

// linksAtLabel returns where edges cross the side of a frame that has its label, from left to right.
func (s *sizing) linksAtLabel(c int) (xs []float64) {
	cluster := &s.graph.Clusters[c]
	for _, end := range s.subplanOf(cluster.Parent).ends(s.subplanOf(c).outerRoom, labelSide(cluster)) {
		xs = append(xs, float64(s.At(s.linkLine(end/2))))
	}
	return xs
}

func (b *builder) frame(c int, box model.Box, links []float64) model.Frame {
	cluster := &b.graph.Clusters[c]
	side := labelSide(cluster)
	inset := float64(float64(b.clusterInset(c, side)-clusterGap+b.gap) / 2)
	frame := model.Frame{Box: box, Label: geom.Pt(clearOfLinks(cluster, box, links), box.Max.Y-inset)}
	if side == floorplan.South {
		frame.Label.Y = box.Min.Y + inset
	}
	if justify := option.LabelCorner(cluster.Attrs).X; justify != 0 {
		frame.Label.X = box.Center().X + float64(justify*max(0, (box.Size().X-cluster.Label.X)/2-cluster.Margin))
	}
	return frame
}

// clearOfLinks returns the x nearest to the middle of a frame at which no edge runs through its label, if there is one.
func clearOfLinks(cluster *model.Cluster, frame model.Box, links []float64) float64 {
	middle, stops := frame.Center().X, slices.Concat([]float64{frame.Min.X}, links, []float64{frame.Max.X})
	best, bestMiss, half := middle, math.Inf(1), cluster.Label.X/2+labelGap
	for i := 1; i < len(stops); i++ {
		from, to := stops[i-1]+half, stops[i]-half
		if x := min(max(middle, from), to); from <= to && math.Abs(x-middle) < bestMiss {
			best, bestMiss = x, math.Abs(x-middle)
		}
	}
	return best
}

// paintFloorplan shades the crossovers, and styles the rest.
func (s *sizing) paintFloorplan(d *model.Drawing) {
	for i := range s.subplans {
		for v, r := range s.subplans[i].rooms {
			if r.kind == crossoverRoom || r.kind == crossingRoom {
				d.Marks = append(d.Marks, passageMark(s.box(s.rooms[i][v])))
			}
		}
	}
	styleRoomsAndLinks(s.graph, d)
}

func passageMark(box model.Box) model.Mark {
	corners := box.Corners()
	return model.Mark{Path: geom.Polyline(append(corners, corners[0])...), Pen: wallColor, Fill: crossoverFill}
}

// styleRoomsAndLinks sets links off from walls, where the user has not chosen otherwise.
func styleRoomsAndLinks(g *model.Graph, d *model.Drawing) {
	d.Unclipped = true
	for v, node := range g.Nodes {
		// A node's colour is also its fill, if it has no other.
		if node.Attrs.Get("color") == "" && node.Attrs.Get("style") == "" {
			d.NodeAttrs[v] = d.NodeAttrs[v].With("color", wallColor)
		}
	}
	d.EdgeAttrs = make([]model.Attrs, len(g.Edges))
	bold := model.Attrs{{Name: "penwidth", Value: linkWidth}}
	for e, edge := range g.Edges {
		if edge.Attrs.Get("penwidth") == "" {
			d.EdgeAttrs[e] = bold
		}
	}
}
