package ring

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/edgeroute"
	"gvlayout/internal/finish"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/stress"
)

const (
	flatness = 0.05 // points by which a checked polyline may differ from its curve
	// If anything still touches, the drawing grows by this factor, at most so often.
	// An overlap of nodes is worth more growths than a link that grazes one.
	growth, mostGrowths, mostGrowthsForLinks = 1.08, 120, 14
)

// fitCurves turns the polylines into positions and curves, and checks them against
// the real shapes. The polylines never cross, so a curve at fault can fall back
// on its polyline, and after that a larger drawing cures what is left.
//
// Pins forbid that. Then nodes that overlap are pushed apart, and links that are blocked are routed anew.
// So are those of a previous drawing, unless they find no way: to grow would move every node.
func (rx *relaxation) fitCurves(ctx context.Context) error {
	g := rx.picture.network.Graph
	pinned := hint.Pinned(g)
	if pinned != nil {
		if err := rx.restorePins(ctx, pinned); err != nil {
			return err
		}
	}
	fallbacks := make([]int, len(rx.polylineOf))
	if rx.faultless && pinned == nil {
		rx.writePicture(fallbacks)
		return nil
	}
	for round := range mostGrowths {
		rx.writePicture(fallbacks)
		faults, err := rx.faults(ctx)
		if err != nil {
			return err
		}
		cramped, isStuck, fellBack := rx.picture.overlapping(nil) != nil, false, false
		clear(rx.blocked)
		for i, fault := range faults {
			rx.blocked[fault.link] = rx.blocked[fault.link] || fault.node != model.None
			switch {
			case i > 0 && faults[i-1].link == fault.link:
			case fallbacks[fault.link] == len(cornerReaches) || rx.picture.routes[fault.link] == nil:
				isStuck = round < mostGrowthsForLinks
			default:
				fallbacks[fault.link]++
				fellBack = true
			}
		}
		if isStuck && !cramped && rx.revised && pinned == nil {
			if fellBack {
				continue
			} else if isStuck, err = rx.staysBlocked(ctx); err != nil {
				return err
			}
		}
		if (cramped || isStuck) && pinned == nil {
			rx.enlarge(growth)
		} else if !fellBack {
			return nil
		}
	}
	return nil
}

// staysBlocked routes the blocked links anew, and reports whether a link still runs through a node.
// Nodes so close that no edge could leave a port between them count as that too.
func (rx *relaxation) staysBlocked(ctx context.Context) (bool, error) {
	const portRoom = 12
	g := rx.picture.network.Graph
	hasPort := func(edge model.Edge) bool { return edge.TailEnd != nil || edge.HeadEnd != nil }
	margins := graphs.Filled[float64](len(g.Nodes), portRoom)
	if slices.ContainsFunc(g.Edges, hasPort) && rx.picture.overlapping(margins) != nil {
		return true, nil
	}
	if err := rx.picture.routeUnembedded(ctx, func(link int) bool { return rx.blocked[link] }); err != nil {
		return false, err
	}
	faults, err := rx.faults(ctx)
	return slices.ContainsFunc(faults, func(f fault) bool { return f.node != model.None }), err
}

// restorePins puts the pinned nodes exactly in their places, and the others clear of them.
func (rx *relaxation) restorePins(ctx context.Context, pinned []bool) error {
	g := rx.picture.network.Graph
	for v, isPinned := range pinned {
		if isPinned {
			rx.Pos[v] = g.Nodes[v].Hint.At
		}
	}
	return stress.Separate(ctx, rx.Pos[:len(pinned)], rx.shapes, 1, pinned)
}

// isClean reports whether the curves would have no fault, and no nodes overlap.
func (rx *relaxation) isClean(ctx context.Context) (bool, error) {
	rx.writePicture(make([]int, len(rx.polylineOf)))
	faults, err := rx.faults(ctx)
	return err == nil && faults == nil && rx.picture.overlapping(nil) == nil, err
}

// cornerReaches are the ways to round off a link's polyline, for each time that its curve was at fault.
var cornerReaches = [...]float64{200, 12, 2}

func (rx *relaxation) writePicture(fallbacks []int) {
	copy(rx.picture.pos, rx.Pos)
	curves := rx.Curves()
	for link, polyline := range rx.polylineOf {
		if polyline == model.None {
			continue
		}
		line := rx.Line(rx.Polylines[polyline].Points)
		if rx.picture.routes[link] = curves[polyline]; len(line) > 2 && rx.picture.edges == option.PolylineEdges {
			rx.picture.routes[link] = geom.Polyline(line...)
		} else if fallbacks[link] > 0 {
			rx.picture.routes[link] = geom.Rounded(line, cornerReaches[fallbacks[link]-1])
		}
	}
	rx.writeLabels()
}

func (rx *relaxation) writeLabels() {
	for r, cycle := range rx.Cycles {
		if cycle.Center != model.None {
			rx.picture.labels[r].at = rx.Pos[cycle.Center]
		}
	}
}

// A segment is a straight piece of a link as drawn.
type segment struct {
	link     int
	from, to model.Point
}

// A fault is a link that runs through a node, or across a link if that is None.
type fault struct{ link, node int }

// faults lists the links that run through a node, and the curves that cross a link which they should not.
func (rx *relaxation) faults(ctx context.Context) (faults []fault, err error) {
	segments := rx.drawnSegments()
	boxes := make([]model.Box, len(segments))
	for i, s := range segments {
		boxes[i] = geom.Bounds(s.from, s.to)
	}
	index, nodes := geom.NewIndex(boxes), rx.picture.nodeIndex()
	for i, s := range segments {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		width := rx.pens[s.link].drawn
		if rx.Polylines[rx.polylineOf[s.link]].Bundle {
			width = max(width, finish.ParallelGap) // one that grazed a node would fan out into it
		}
		// Growing an ellipse falls a little short of the points that are so near it.
		reach := float64(0.55 * width)
		for v := range nodes.Along(s.from, s.to, reach) {
			isEnd := slices.Contains(rx.picture.network.Edges[s.link][:], v)
			if !isEnd && rx.shapes[v].Grow(reach).MeetsSegment(rx.Pos[v], s.from, s.to) {
				faults = append(faults, fault{s.link, v})
			}
		}
		if rx.picture.routes[s.link] == nil {
			continue
		}
		for j := range index.Near(boxes[i]) {
			if rx.crossWrongly(s, segments[j]) {
				faults = append(faults, fault{s.link, model.None})
			}
		}
	}
	return faults, nil
}

func (rx *relaxation) drawnSegments() []segment {
	lines, count := make([][]model.Point, len(rx.polylineOf)), 0
	for link, ends := range rx.picture.network.Edges {
		if rx.isUnembedded(link) || rx.plane.hidden[link] {
			continue
		}
		if route := rx.picture.routes[link]; route != nil {
			lines[link] = route.Flatten(flatness)
		} else {
			lines[link] = geom.Pick(rx.Pos, ends[:])
		}
		count += len(lines[link]) - 1
	}
	segments := make([]segment, 0, count)
	for link, line := range lines {
		for i := 1; i < len(line); i++ {
			segments = append(segments, segment{link, line[i-1], line[i]})
		}
	}
	return segments
}

// crossWrongly reports whether two segments cross although their links have no crossing in the embedding.
func (rx *relaxation) crossWrongly(a, b segment) bool {
	if a.link == b.link || !geom.SegmentsCross(a.from, a.to, b.from, b.to) {
		return false
	}
	at, _ := geom.LinesMeet(a.from, a.to, b.from, b.to)
	for _, v := range rx.picture.network.Edges[a.link] {
		if rx.picture.network.Graph.Nodes[v].Shape.Grow(flatness).Contains(at.Sub(rx.Pos[v])) {
			return false // hidden, or only the rounding of a common end
		}
	}
	points, others := rx.Polylines[rx.polylineOf[a.link]].Points, rx.Polylines[rx.polylineOf[b.link]].Points
	isShared := func(point int) bool { return slices.Contains(others, point) }
	if geom.CountCrossings(rx.Line(points), rx.Line(others)) > 0 {
		return false // as the hints have it
	}
	return !slices.ContainsFunc(points[1:len(points)-1], isShared)
}

func (p *picture) nodeIndex() *geom.Index {
	return geom.NewIndex(geom.Boxes(p.pos, p.network.Graph.Shapes()))
}

// overlapping lists the nodes of which one is within its margin of another. Margins may be nil.
func (p *picture) overlapping(margins []float64) (cramped []int) {
	index, nodes := p.nodeIndex(), p.network.Graph.Nodes
	for v, at := range p.pos {
		shape := nodes[v].Shape
		if margins != nil {
			shape = shape.Grow(margins[v])
		}
		for w := range index.Near(geom.BoxAt(at, shape.Size)) {
			if w != v && shape.Overlaps(at, nodes[w].Shape, p.pos[w]) {
				cramped = append(cramped, v, w)
				break
			}
		}
	}
	slices.Sort(cramped)
	return slices.Compact(cramped)
}

// routeUnembedded leads the links that have no polyline around the nodes.
func (p *picture) routeUnembedded(ctx context.Context, isUnembedded func(link int) bool) error {
	const clearance, mostRouted = 6, 2000
	var unembedded []int
	var trips []edgeroute.Trip
	pens := p.pens()
	for link, ends := range p.network.Edges {
		if isUnembedded(link) {
			unembedded = append(unembedded, link)
			trips = append(trips, edgeroute.Trip{From: p.pos[ends[0]], To: p.pos[ends[1]], Width: pens[link].drawn})
		}
	}
	if len(unembedded) == 0 || len(unembedded) > mostRouted {
		return nil
	}
	routes, err := edgeroute.New(edgeroute.Obstacles(p.pos, p.network.Graph.Shapes()), clearance).Routes(ctx, trips)
	for i, route := range routes {
		p.routes[unembedded[i]] = route
	}
	return err
}
