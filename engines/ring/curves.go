package ring

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/edgeroute"
	"gvlayout/internal/geom"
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
func (rx *relaxation) fitCurves(ctx context.Context) error {
	fallbacks := make([]int, len(rx.polylineOf))
	for round := range mostGrowths {
		rx.writePicture(fallbacks)
		faulty, err := rx.faults(ctx)
		if err != nil {
			return err
		}
		cramped, fellBack := rx.picture.nodesOverlap(), false
		for _, link := range slices.Compact(faulty) {
			if fallbacks[link] == len(cornerReaches) || rx.picture.routes[link] == nil {
				cramped = cramped || round < mostGrowthsForLinks
			} else {
				fallbacks[link]++
				fellBack = true
			}
		}
		if cramped {
			rx.enlarge(growth)
		} else if !fellBack {
			return nil
		}
	}
	return nil
}

// isClean reports whether the curves would have no fault, and no nodes overlap.
func (rx *relaxation) isClean(ctx context.Context) (bool, error) {
	rx.writePicture(make([]int, len(rx.polylineOf)))
	faulty, err := rx.faults(ctx)
	return err == nil && faulty == nil && !rx.picture.nodesOverlap(), err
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
		if rx.picture.routes[link] = curves[polyline]; fallbacks[link] > 0 {
			line := rx.Line(rx.Polylines[polyline].Points)
			rx.picture.routes[link] = geom.Rounded(line, cornerReaches[fallbacks[link]-1])
		}
	}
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

// faults lists the links that run through a node, and the curves that cross a link which they should not.
func (rx *relaxation) faults(ctx context.Context) (faulty []int, err error) {
	var segments []segment
	var boxes []model.Box
	for link, ends := range rx.picture.network.Edges {
		if rx.isUnembedded(link) {
			continue
		}
		line := []model.Point{rx.Pos[ends[0]], rx.Pos[ends[1]]}
		if route := rx.picture.routes[link]; route != nil {
			line = route.Flatten(flatness)
		}
		for i, to := range line[1:] {
			segments, boxes = append(segments, segment{link, line[i], to}), append(boxes, geom.Bounds(line[i], to))
		}
	}
	index, nodes := geom.NewIndex(boxes), rx.picture.nodeIndex()
	for i, s := range segments {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for v := range nodes.Along(s.from, s.to, 0) {
			isEnd := slices.Contains(rx.picture.network.Edges[s.link][:], v)
			if !isEnd && rx.picture.network.Graph.Nodes[v].Shape.MeetsSegment(rx.Pos[v], s.from, s.to) {
				faulty = append(faulty, s.link)
			}
		}
		if rx.picture.routes[s.link] == nil {
			continue
		}
		for j := range index.Near(boxes[i]) {
			if rx.crossWrongly(s, segments[j]) {
				faulty = append(faulty, s.link)
			}
		}
	}
	return faulty, nil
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
	return !slices.ContainsFunc(points[1:len(points)-1], isShared)
}

func (p *picture) nodeIndex() *geom.Index {
	return geom.NewIndex(geom.Boxes(p.pos, p.network.Graph.Shapes()))
}

func (p *picture) nodesOverlap() bool {
	index, nodes := p.nodeIndex(), p.network.Graph.Nodes
	for v, at := range p.pos {
		for w := range index.Near(geom.BoxAt(at, nodes[v].Shape.Size)) {
			if w > v && nodes[v].Shape.Overlaps(at, nodes[w].Shape, p.pos[w]) {
				return true
			}
		}
	}
	return false
}

// routeUnembedded leads the links that have no polyline around the nodes.
func (p *picture) routeUnembedded(ctx context.Context, isUnembedded func(link int) bool) error {
	const clearance, mostRouted = 6, 2000
	var unembedded []int
	var trips []edgeroute.Trip
	for link, ends := range p.network.Edges {
		if isUnembedded(link) {
			unembedded = append(unembedded, link)
			trips = append(trips, edgeroute.Trip{From: p.pos[ends[0]], To: p.pos[ends[1]]})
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
