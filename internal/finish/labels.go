package finish

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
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
	thorough   bool // there are few enough labels to search further for each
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
	const fewLabels = 500
	l.thorough = countLabels(g) <= fewLabels
	l.reserve(largest)
	// Labels at the ends of edges have the fewest good spots, so they go first.
	for e := range g.Edges {
		if s.cancelled() {
			return 0
		}
		if size := endOrPlain(g.Edges[e].TailEnd).Label; size != (model.Point{}) {
			tips := slot(&s.Tips, e, len(g.Edges))
			tips.TailLabel = l.placeAtEnd(l.edgeLines.line(e), tips.TailArrow, size, &g.Edges[e])
		}
		if size := endOrPlain(g.Edges[e].HeadEnd).Label; size != (model.Point{}) {
			tips, line := slot(&s.Tips, e, len(g.Edges)), model.Path(l.edgeLines.line(e)).Reversed()
			tips.HeadLabel = l.placeAtEnd(line, tips.HeadArrow, size, &g.Edges[e])
		}
	}
	for _, e := range l.shortestFirst() {
		if s.cancelled() {
			return 0
		}
		*slot(&s.Labels, e, len(g.Edges)) = l.placeBeside(e, g.Edges[e].Label)
	}
	for e := range g.Edges {
		if size := g.Edges[e].XLabel; size != (model.Point{}) && !s.cancelled() {
			slot(&s.Tips, e, len(g.Edges)).XLabel = l.placeBeside(e, size)
		}
	}
	for v := range g.Nodes {
		if size := g.Nodes[v].XLabel; size != (model.Point{}) && !s.cancelled() {
			*slot(&s.XLabels, v, len(g.Nodes)) = l.place(size, s.nodeSpots(v, size), nil)
		}
	}
	s.tangled = l.edgeLines.budget <= 0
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

// placeAtEnd places the label at the start of an edge's line.
func (l *labeller) placeAtEnd(line []model.Point, tip *model.Point, size model.Point, edge *model.Edge) *model.Point {
	const farthest = 0.4 // of the way to the other end
	return l.place(size, endSpots(line, tip, size, edge), func() []spot {
		return furtherSpots(line, 0, farthest*geom.Length(line), size, edge.Width)
	})
}

func (l *labeller) placeBeside(e int, size model.Point) *model.Point {
	line, pen := l.edgeLines.line(e), l.graph.Edges[e].Width
	usual := append(l.previousSpot(e, size), middleSpots(line, size, pen)...)
	return l.place(size, l.outsideFrames(e, size, usual), func() []spot {
		length := geom.Length(line)
		return l.outsideFrames(e, size, furtherSpots(line, length/2, length, size, pen))
	})
}

// previousSpot returns where an edge's label was in the previous drawing, if that is still beside the edge.
func (l *labeller) previousSpot(e int, size model.Point) []spot {
	const beside, preference = 4 * labelGap, -0.5
	edge := &l.graph.Edges[e]
	if edge.Hint == nil || size != edge.Label {
		return nil
	}
	at, drawn := hint.DrawnLabel(edge)
	at = at.Add(l.Pos[edge.Tail].Sub(l.graph.Nodes[edge.Tail].Hint.At))
	line, reach := l.edgeLines.line(e), model.Shape{Size: size}.Grow(beside+edge.Width/2)
	for k := 1; drawn && k < len(line); k++ {
		if reach.MeetsSegment(at, line[k-1], line[k]) {
			return []spot{{at, preference}}
		}
	}
	return nil
}

// place takes the best of the usual spots, or a further one, if there are any, where that does less harm.
func (l *labeller) place(size model.Point, usual []spot, further func() []spot) *model.Point {
	best, harm := l.bestOf(size, usual)
	if harm > 0 && further != nil && l.thorough && l.edgeLines.budget > 0 {
		if other, less := l.bestOf(size, further()); less < harm {
			best, harm = other, less
		}
	}
	l.placed.add(geom.BoxAt(best, size))
	l.collisions += harm
	return &best
}

// bestOf returns the cheapest spot, and how much of a collision it is.
func (l *labeller) bestOf(size model.Point, spots []spot) (best model.Point, collision float64) {
	// Covering anything costs more than any number of edges through the label.
	const collisionCost, negligible, struckThrough = 10, 0.02, 0.5
	if len(spots) == 0 {
		return best, math.Inf(1)
	}
	best, bestCost := spots[0].center, math.Inf(1)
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
	return best, collision
}
