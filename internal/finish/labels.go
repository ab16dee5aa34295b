package finish

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// labelGap is the room between a label and what it names, in points.
const labelGap = 2

func countLabels(g *model.Graph) (count int) {
	for range labelSizes(g) {
		count++
	}
	return count
}

// labelSizes yields the size of every label that has to be placed.
func labelSizes(g *model.Graph) iter.Seq[model.Point] {
	return func(yield func(model.Point) bool) {
		offer := func(size model.Point) bool { return size == model.Point{} || yield(size) }
		for v := range g.Nodes {
			if !offer(g.Nodes[v].XLabel) {
				return
			}
		}
		for e := range g.Edges {
			edge := &g.Edges[e]
			if !offer(edge.Label) || !offer(edge.XLabel) ||
				!offer(endOrPlain(edge.TailEnd).Label) || !offer(endOrPlain(edge.HeadEnd).Label) {
				return
			}
		}
	}
}

// A spot is a candidate for a label's centre.
type spot struct {
	center model.Point
	cost   float64 // of being there, obstacles aside
}

// labeller puts each label in turn on the spot where it covers least.
type labeller struct {
	*finisher
	edgeLines  *edgeIndex
	placed     *boxGrid
	collisions float64
}

// placeLabels places those that the engine did not, and returns how many
// cover a node or another label; one with an edge through it counts for less.
func (s *finisher) placeLabels() float64 {
	largest := 0.0
	for size := range labelSizes(s.graph) {
		largest = max(largest, size.X, size.Y)
	}
	if largest == 0 {
		return 0
	}
	g, l := s.graph, labeller{finisher: s, edgeLines: s.indexEdges()}
	l.reserve(largest)
	// Labels at the ends of edges have the fewest good spots, so they go first.
	for e := range g.Edges {
		if s.cancelled() {
			return 0
		}
		if size := endOrPlain(g.Edges[e].TailEnd).Label; size != (model.Point{}) {
			tips := slot(&s.Tips, e, len(g.Edges))
			tips.TailLabel = l.place(size, endSpots(l.edgeLines.line(e), tips.TailArrow, size, &g.Edges[e]))
		}
		if size := endOrPlain(g.Edges[e].HeadEnd).Label; size != (model.Point{}) {
			tips, line := slot(&s.Tips, e, len(g.Edges)), model.Path(l.edgeLines.line(e)).Reversed()
			tips.HeadLabel = l.place(size, endSpots(line, tips.HeadArrow, size, &g.Edges[e]))
		}
	}
	for _, e := range l.shortestFirst() {
		if s.cancelled() {
			return 0
		}
		*slot(&s.Labels, e, len(g.Edges)) =
			l.place(g.Edges[e].Label, middleSpots(l.edgeLines.line(e), g.Edges[e].Label, g.Edges[e].Width))
	}
	for e := range g.Edges {
		if size := g.Edges[e].XLabel; size != (model.Point{}) && !s.cancelled() {
			slot(&s.Tips, e, len(g.Edges)).XLabel = l.place(size, middleSpots(l.edgeLines.line(e), size, g.Edges[e].Width))
		}
	}
	for v := range g.Nodes {
		if size := g.Nodes[v].XLabel; size != (model.Point{}) && !s.cancelled() {
			*slot(&s.XLabels, v, len(g.Nodes)) = l.place(size, s.nodeSpots(v, size))
		}
	}
	return l.collisions
}

// reserve marks the text that has its place already.
func (l *labeller) reserve(largest float64) {
	var boxes []model.Box
	for e, center := range l.Labels {
		if center != nil {
			boxes = append(boxes, geom.BoxAt(*center, l.graph.Edges[e].Label))
		}
	}
	for c, frame := range l.Frames {
		if frame != (model.Frame{}) {
			boxes = append(boxes, geom.BoxAt(frame.Label, l.graph.Clusters[c].Label))
		}
	}
	for c, pieces := range l.Regions {
		for _, piece := range pieces {
			if piece.Label != nil {
				boxes = append(boxes, geom.BoxAt(*piece.Label, l.graph.Clusters[c].Label))
			}
		}
	}
	for _, mark := range l.Marks {
		if mark.Text != "" {
			boxes = append(boxes, textBox(mark))
		}
	}
	for _, box := range boxes {
		largest = max(largest, box.Size().X, box.Size().Y)
	}
	l.placed = newBoxGrid(largest)
	for _, box := range boxes {
		l.placed.add(box)
	}
}

// shortestFirst returns the edges whose labels need a place, those with the least choice first.
func (l *labeller) shortestFirst() (edges []int) {
	length := make([]float64, len(l.graph.Edges))
	for e := range l.graph.Edges {
		if l.graph.Edges[e].Label != (model.Point{}) && (l.Labels == nil || l.Labels[e] == nil) {
			edges, length[e] = append(edges, e), geom.Length(l.edgeLines.line(e))
		}
	}
	slices.SortStableFunc(edges, func(a, b int) int { return cmp.Compare(length[a], length[b]) })
	return edges
}

func (l *labeller) place(size model.Point, spots []spot) *model.Point {
	// Covering anything costs more than any number of edges through the label.
	const collisionCost, negligible, struckThrough = 10, 0.02, 0.3
	best, bestCost, collision := spots[0].center, math.Inf(1), 0.0
	for _, candidate := range spots {
		if candidate.cost >= bestCost {
			continue
		}
		box := geom.BoxAt(candidate.center, size)
		share := (l.covered(box) + l.placed.covered(box)) / max(box.Area(), 1)
		cost := candidate.cost + float64(collisionCost*share)
		harm := 0.0
		if share > negligible {
			cost, harm = cost+collisionCost, 1
		}
		if cost >= bestCost {
			continue
		}
		edges := float64(l.edgeLines.through(box))
		if cost += edges; cost < bestCost {
			best, bestCost, collision = candidate.center, cost, max(harm, min(edges, 1)*struckThrough)
		}
	}
	l.placed.add(geom.BoxAt(best, size))
	l.collisions += collision
	return &best
}

// beside returns the centre of a label that lies a gap from a point, on the far
// side of the line through it that faces outward.
func beside(at, outward, size model.Point, gap float64) model.Point {
	// Sliding along the line until a corner or side is nearest keeps the label close.
	const steepness = 4
	corner := geom.Pt(size.X/2*min(max(steepness*outward.X, -1), 1), size.Y/2*min(max(steepness*outward.Y, -1), 1))
	return at.Add(corner).Add(outward.Scale(gap + model.Shape{Size: size}.Extent(outward) - corner.Dot(outward)))
}

// spotsAt returns the spots left and right of a line, at a distance along it.
func spotsAt(line []model.Point, distance float64, size model.Point, pen, cost float64) []spot {
	at, heading := geom.Along(line, distance)
	left, gap := heading.Perp(), labelGap+pen/2
	if left.Y < 0 || left.Y == 0 && left.X < 0 {
		left = left.Scale(-1) // above, or to the right, reads best
	}
	var spots []spot
	for _, outward := range []model.Point{left, left.Scale(-1)} {
		spots = append(spots, spot{at.Add(outward.Scale(gap + model.Shape{Size: size}.Extent(outward))), cost + 0.05},
			spot{beside(at, outward, size, gap), cost})
	}
	return spots
}

func middleSpots(line []model.Point, size model.Point, pen float64) (spots []spot) {
	length := geom.Length(line)
	for _, share := range []float64{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9} {
		spots = append(spots, spotsAt(line, share*length, size, pen, 2*math.Abs(share-0.5))...)
	}
	// As a last resort the edge runs through its own label.
	for _, share := range []float64{0.5, 0.35, 0.65} {
		at, _ := geom.Along(line, share*length)
		spots = append(spots, spot{at, 2})
	}
	return spots
}

func endSpots(line []model.Point, tip *model.Point, size model.Point, edge *model.Edge) []spot {
	const stride = 6
	spots := askedSpots(line, tip, edge.Attrs)
	for step := 0.0; step < 10 && (step == 0 || step*stride < geom.Length(line)/2); step++ {
		spots = append(spots, spotsAt(line, step*stride, size, edge.Width, step/4)...)
	}
	return spots
}

func (s *finisher) nodeSpots(v int, size model.Point) (spots []spot) {
	for i, eighths := range []float64{1, 3, 7, 5, 0, 2, 4, 6} {
		outward := geom.Polar(1, eighths*math.Pi/4)
		spots = append(spots,
			spot{beside(s.Pos[v].Add(s.shape(v).Border(outward)), outward, size, labelGap), float64(i) / 16})
	}
	return spots
}
