package planardraw

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

const (
	// A node closer than touching, in points, to another or to an edge is a fault.
	touching = 1
	// flatness is how far, in points, a line may stray from the route that it stands for.
	flatness = 0.5
)

// A draft is a drawing that follows hints. Its edges cross freely, and it may still have faults.
type draft struct {
	graph  *model.Graph
	pos    []geom.Point
	shapes []geom.Shape
	routes []model.Path // nil for a straight edge
}

func newDraft(g *model.Graph, pos []geom.Point) *draft {
	return &draft{graph: g, pos: pos, shapes: g.Shapes(), routes: make([]model.Path, len(g.Edges))}
}

func (d *draft) clone() *draft {
	return &draft{d.graph, slices.Clone(d.pos), slices.Clone(d.shapes), slices.Clone(d.routes)}
}

// farFrom returns the nodes that are over half a usual edge from their places in another draft.
func (d *draft) farFrom(other *draft) (nodes []int) {
	far := usualLength(d.graph) / 2
	for v, at := range d.pos {
		if at.Dist(other.pos[v]) > far {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

// changedEdges returns the new edges, and those of the nodes that are far from their places in another draft.
func (d *draft) changedEdges(other *draft) (changed []int) {
	far := d.farFrom(other)
	for e := range d.graph.Edges {
		edge := &d.graph.Edges[e]
		if edge.Hint == nil || slices.Contains(far, edge.Tail) || slices.Contains(far, edge.Head) {
			changed = append(changed, e)
		}
	}
	return changed
}

// anyCrosses reports whether one of some edges crosses any edge.
func (d *draft) anyCrosses(edges []int) bool {
	if len(edges) == 0 {
		return false
	}
	lines := d.lines()
	return slices.ContainsFunc(edges, func(e int) bool {
		for other, line := range lines {
			if other != e && geom.CountCrossings(lines[e], line) > 0 {
				return true
			}
		}
		return false
	})
}

func (d *draft) lines() [][]geom.Point {
	lines := make([][]geom.Point, len(d.routes))
	for e := range lines {
		lines[e] = d.line(e)
	}
	return lines
}

// line returns a polyline along an edge, from the centre of its tail to that of its head.
func (d *draft) line(e int) []geom.Point { return d.lineOf(e, d.routes[e]) }

func (d *draft) lineOf(e int, route model.Path) []geom.Point {
	line := append(make([]geom.Point, 0, 2), d.pos[d.graph.Edges[e].Tail])
	if route != nil {
		line = append(line, route.Flatten(flatness)...)
		if last := len(line) - 1; line[last] == d.pos[d.graph.Edges[e].Head] {
			line = line[:last]
		}
	}
	return append(slices.Compact(line), d.pos[d.graph.Edges[e].Head])
}

// crossings counts those of all edges, or returns zero if they are too many.
func (d *draft) crossings(ctx context.Context) (count int) {
	const mostWork = 50_000_000 // pairs of segments
	lines, boxes, work := d.lines(), make([]geom.Box, len(d.routes)), 0
	for e, line := range lines {
		boxes[e] = geom.Bounds(line...)
	}
	index := geom.NewIndex(boxes)
	for e, line := range lines {
		for other := range index.Near(boxes[e]) {
			if other > e {
				count, work = count+geom.CountCrossings(line, lines[other]), work+len(line)*len(lines[other])
			}
		}
		if work > mostWork || ctx.Err() != nil {
			return 0
		}
	}
	return count
}

// faults are the nodes that touch another or an edge, and the edges that touch a node.
type faults struct{ overlapping, covered, covering []int }

func (f faults) none() bool { return len(f.overlapping)+len(f.covering) == 0 }

// faults stops early once the context is done. Two pinned nodes may overlap, since nothing can be done about it.
func (d *draft) faults(ctx context.Context) (found faults) {
	index := geom.NewIndex(geom.Boxes(d.pos, d.shapes))
	for v := 0; v < len(d.pos) && ctx.Err() == nil; v++ {
		roomy := d.shapes[v].Grow(touching)
		for w := range index.Near(geom.BoxAt(d.pos[v], roomy.Size)) {
			hopeless := isPinned(d.graph, v) && isPinned(d.graph, w)
			if w != v && !hopeless && roomy.Overlaps(d.pos[v], d.shapes[w], d.pos[w]) {
				found.overlapping = append(found.overlapping, v)
				break
			}
		}
	}
	for e := 0; e < len(d.routes) && ctx.Err() == nil; e++ {
		if covered := d.nodesNear(index, e, d.line(e), touching); covered != nil {
			found.covered, found.covering = append(found.covered, covered...), append(found.covering, e)
		}
	}
	return found
}

// nodesNear returns the other nodes that an edge would come within a gap of, if it ran along a line.
func (d *draft) nodesNear(index *geom.Index, e int, line []geom.Point, gap float64) (near []int) {
	edge := &d.graph.Edges[e]
	margin := edge.Width/2 + gap
	for k := 1; k < len(line); k++ {
		for v := range index.Along(line[k-1], line[k], margin) {
			if v != edge.Tail && v != edge.Head && !slices.Contains(near, v) &&
				grazes(d.shapes[v], d.pos[v], line[k-1], line[k], margin) {
				near = append(near, v)
			}
		}
	}
	return near
}

// layout returns the draft as a guided scene, in which bends stand for the routes.
func (d *draft) layout() *layout {
	s := newScene(d.graph)
	s.Pos, s.Shapes, s.Guided = slices.Clone(d.pos), slices.Clone(d.shapes), true
	s.addDiameters()
	spacing := usualLength(d.graph) / 2
	for e := range d.graph.Edges {
		edge := &d.graph.Edges[e]
		s.chains[e] = []int{edge.Tail}
		for _, at := range d.bends(e, spacing) {
			s.chains[e] = append(s.chains[e], len(s.Pos))
			s.Pos, s.Shapes = append(s.Pos, at), append(s.Shapes, disc(edge.Width))
			s.Bends++
		}
		s.chains[e] = append(s.chains[e], edge.Head)
		s.addJoints(s.chains[e], true)
	}
	s.addSegments()
	s.Unit = usualLength(d.graph)
	s.ExtraGap = extraGapShare * s.Unit
	return s
}

// bends returns evenly spaced points of an edge's route, outside its nodes.
func (d *draft) bends(e int, spacing float64) (bends []geom.Point) {
	const mostBends = 24
	if d.routes[e] == nil {
		return nil
	}
	line, edge := d.line(e), &d.graph.Edges[e]
	length := geom.Length(line)
	pieces := geom.Clamp(int(length/spacing), 2, mostBends)
	inside := func(v int, at geom.Point) bool { return d.shapes[v].Grow(2 * leastGap).Contains(at.Sub(d.pos[v])) }
	for k := 1; k < pieces; k++ {
		at, _ := geom.Along(line, length*float64(k)/float64(pieces))
		if !inside(edge.Tail, at) && !inside(edge.Head, at) {
			bends = append(bends, at)
		}
	}
	return bends
}

// adopt takes over what has moved in a layout of the draft. The other edges keep their routes.
func (d *draft) adopt(ctx context.Context, s *layout, before []geom.Point) {
	kept := make([]model.Path, len(d.routes))
	for e, chain := range s.chains {
		if !slices.ContainsFunc(chain, func(v int) bool { return s.Pos[v] != before[v] }) {
			kept[e] = d.routes[e]
		}
	}
	d.pos, d.shapes, d.routes = s.Pos[:s.Nodes], s.Shapes[:s.Nodes], s.routesBeside(ctx, kept)
}

func isPinned(g *model.Graph, v int) bool { return g.Nodes[v].Hint.Kind == model.Pinned }

// usualLength returns the length wanted of an edge between two average nodes.
func usualLength(g *model.Graph) float64 {
	across := 0.0
	for v := range g.Nodes {
		across += (g.Nodes[v].Shape.Size.X + g.Nodes[v].Shape.Size.Y) / 2
	}
	return across/float64(len(g.Nodes)) + nodeGap(g) + visibleLength
}
