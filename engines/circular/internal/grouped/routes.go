package grouped

import (
	"cmp"
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/circleorder"
	"gvlayout/internal/edgeroute"
	"gvlayout/internal/geom"
	"gvlayout/internal/parallel"
)

// With more edges between groups than these, routing does less.
const (
	mostToCompare      = 1000   // up to here, each edge tries going both through and around its own rings
	mostAroundNodes    = 12_000 // up to here, edges avoid the nodes of rings, and labels
	mostAroundOutlines = 30_000 // up to here they avoid foreign circles; beyond, they are straight
)

// mostComparedPairs bounds the edges between groups times all edges, since each way is tested against every edge.
const mostComparedPairs = 3_000_000

// routes bows chords clear of their rings' nodes, and leads the other edges
// around nodes, labels and foreign circles.
func (n *discTree) routes(ctx context.Context) []model.Path {
	routes := make([]model.Path, len(n.ends))
	rings := n.all(ring)
	parallel.Each(len(rings), func(i int) {
		if ctx.Err() == nil {
			n.routeChords(rings[i], routes)
		}
	})
	var between []int
	for _, id := range n.all(container) {
		between = append(between, n.items[id].links...)
	}
	if len(between) == 0 || len(between) > mostAroundOutlines || ctx.Err() != nil {
		return routes
	}
	c := n.newObstacleMap(len(between) <= mostAroundNodes)
	compares := len(between) <= mostToCompare && len(between)*len(n.ends) <= mostComparedPairs
	choices, isSettled := make([][]edgeroute.Way, len(between)), n.settledEdges()
	parallel.Each(len(between), func(i int) {
		if ctx.Err() == nil {
			choices[i] = c.ways(between[i], compares && !isSettled[between[i]])
		}
	})
	if ctx.Err() != nil {
		return nil
	}
	for i, route := range c.router.Draw(ctx, n.chooseWays(ctx, between, choices)) {
		routes[between[i]] = route
	}
	return routes
}

func (n *discTree) routeChords(id int, routes []model.Path) {
	if len(n.items[id].links) == 0 {
		return
	}
	track := circleorder.Circle{Radius: n.items[id].track, Angles: n.readTrack(id)}
	for i, route := range track.Routes(n.childShapes(id), n.chords(id)) {
		for k := range route {
			route[k] = route[k].Add(n.pos[id])
		}
		// A node that has made way for a loose one is off the track.
		if e := n.items[id].links[i]; len(n.loose) == 0 || route != nil &&
			max(route[0].Dist(n.pos[n.ends[e][0]]), route[len(route)-1].Dist(n.pos[n.ends[e][1]])) < 1 {
			routes[e] = route
		}
	}
}

// obstacleMap is the obstacles between the groups.
type obstacleMap struct {
	*discTree
	router     *edgeroute.Router
	owner      []int  // the item that each obstacle belongs to
	isInterior []bool // the inside of a ring, which is in the way only of edges that choose to go around
}

func (n *discTree) newObstacleMap(detailed bool) *obstacleMap {
	clearance := min(max(n.gap/2.5, 1), 10)
	c := &obstacleMap{discTree: n}
	obstacles := make([]edgeroute.Obstacle, 0, len(n.items)+len(n.graph.Clusters))
	add := func(id int, obstacle edgeroute.Obstacle, isInterior bool) {
		obstacles = append(obstacles, obstacle)
		c.owner, c.isInterior = append(c.owner, id), append(c.isInterior, isInterior)
	}
	for id := 1; id < len(n.items); id++ {
		it := &n.items[id]
		if detailed || n.items[it.parent].kind == container {
			add(id, edgeroute.Obstacle{Center: n.pos[id], Shape: n.shape(id)}, false)
		}
		if size := n.labelSize(id); detailed && size != (geom.Point{}) {
			add(id, edgeroute.Obstacle{Center: n.pos[id].Add(it.label), Shape: geom.Shape{Size: size}}, false)
		}
		// The widest pen must be able to start on the track.
		if radius := it.track - clearance - it.widest/2; detailed && n.hasInterior(id) && radius > 0 {
			add(id, edgeroute.Disc(geom.Circle{Center: n.pos[id], Radius: radius}), true)
		}
	}
	c.router = edgeroute.New(obstacles, clearance)
	return c
}

// hasInterior reports whether an item is a ring whose inside may be worth avoiding.
func (n *discTree) hasInterior(id int) bool {
	return n.items[id].kind == ring && len(n.items[id].links) > 0
}

// endItem returns the item at whose outline an edge ends: the node at a side, or a cluster around it.
func (n *discTree) endItem(e, side int) int {
	end := [2]*model.End{n.graph.Edges[e].TailEnd, n.graph.Edges[e].HeadEnd}[side]
	if end != nil && end.Cluster != model.None {
		for id := n.ends[e][side]; !n.holds(id, n.ends[e][1-side]); id = n.items[id].parent {
			if n.items[id].cluster == end.Cluster {
				return id
			}
		}
	}
	return n.ends[e][side]
}

// ways returns the shortest way for an edge and, if asked, those that keep out of the ring at either end or both.
func (c *obstacleMap) ways(e int, alternatives bool) []edgeroute.Way {
	tail, head := c.ends[e][0], c.ends[e][1]
	tailItem, headItem := c.endItem(e, 0), c.endItem(e, 1)
	avoidable := func(endItem int) []int {
		if parent := c.items[endItem].parent; alternatives && c.hasInterior(parent) {
			return []int{model.None, parent}
		}
		return []int{model.None}
	}
	var ways []edgeroute.Way
	var fallback edgeroute.Way
	for _, tailRing := range avoidable(tailItem) {
		for _, headRing := range avoidable(headItem) {
			ignores := func(obstacle int) bool {
				owner := c.owner[obstacle]
				if c.isInterior[obstacle] {
					return owner != tailRing && owner != headRing
				}
				return c.holds(tailItem, owner) || c.holds(headItem, owner)
			}
			way, found := c.router.Find(edgeroute.Trip{
				From: c.pos[tail], To: c.pos[head], Ignores: ignores, Width: c.graph.Edges[e].Width,
			})
			if fallback = way; found {
				ways = append(ways, way)
			}
		}
	}
	if ways == nil {
		return []edgeroute.Way{fallback}
	}
	widest := slices.MaxFunc(ways, func(a, b edgeroute.Way) int { return cmp.Compare(a.Width(), b.Width()) })
	return slices.DeleteFunc(ways, func(way edgeroute.Way) bool { return way.Width() < widest.Width() })
}

// chooseWays picks for each edge in turn the way that crosses least, given the others.
func (n *discTree) chooseWays(ctx context.Context, edges []int, choices [][]edgeroute.Way) []edgeroute.Way {
	const rounds = 3
	drawn := make([][]segment, len(n.ends))
	for e, ends := range n.ends {
		drawn[e] = n.segmentsAlong(e, []geom.Point{n.pos[ends[0]], n.pos[ends[1]]})
	}
	chosen := make([]edgeroute.Way, len(edges))
	for i, e := range edges {
		chosen[i], drawn[e] = choices[i][0], n.segmentsAlong(e, choices[i][0].Line())
	}
	rivals := newRivals(drawn, edges, choices)
	for round, hasChanged := 0, true; round < rounds && hasChanged; round++ {
		hasChanged = false
		for i, e := range edges {
			if len(choices[i]) == 1 || ctx.Err() != nil {
				continue
			}
			var best []segment
			var least float64
			others := rivals.of(e, drawn)
			for _, way := range choices[i] {
				segments := n.segmentsAlong(e, way.Line())
				if cost := wayCost(segments, others); best == nil || cost < least {
					chosen[i], best, least = way, segments, cost
				}
			}
			hasChanged, drawn[e] = hasChanged || !slices.Equal(best, drawn[e]), best
		}
	}
	return chosen
}

// rivals finds the edges that an edge may cross, whichever ways they take.
type rivals struct {
	boxes  []geom.Box
	index  *geom.Index // made on first use
	near   []int
	others [][]segment
}

func newRivals(drawn [][]segment, edges []int, choices [][]edgeroute.Way) *rivals {
	boxes := make([]geom.Box, len(drawn))
	for e, segments := range drawn {
		boxes[e] = geom.Bounds(segments[0].from, segments[len(segments)-1].to)
	}
	for i, e := range edges {
		for _, way := range choices[i] {
			boxes[e] = boxes[e].Union(geom.Bounds(way.Line()...))
		}
	}
	return &rivals{boxes: boxes}
}

// of returns their segments, in the order of the edges. They hold until the next call.
func (r *rivals) of(e int, drawn [][]segment) [][]segment {
	if r.index == nil {
		r.index = geom.NewIndex(r.boxes)
	}
	r.near, r.others = slices.AppendSeq(r.near[:0], r.index.Near(r.boxes[e])), r.others[:0]
	slices.Sort(r.near)
	for _, f := range r.near {
		if f != e {
			r.others = append(r.others, drawn[f])
		}
	}
	return r.others
}

func (n *discTree) segmentsAlong(e int, line []geom.Point) []segment {
	segments := make([]segment, len(line)-1)
	for i := range segments {
		segments[i] = segment{line[i], line[i+1], n.weight[e]}
	}
	return segments
}

// wayCost counts crossings, and charges enough for length and turns that no edge goes far around to save one.
func wayCost(segments []segment, drawn [][]segment) (cost float64) {
	const perPoint, perTurn = 1.0 / 150, 0.4
	for _, s := range segments {
		cost += perTurn + float64(perPoint*s.from.Dist(s.to))
		for _, other := range drawn {
			cost += s.crossed(other)
		}
	}
	return cost
}
