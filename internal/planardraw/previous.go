package planardraw

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/insertion"
	"gvlayout/internal/planardraw/internal/relax"
)

const (
	// Up to mostThreaded new edges are worth a second try. With more, much has changed anyway.
	mostThreaded = 12
	// Among more than fewCrossings, one less is not worth a winding edge.
	fewCrossings = 12
	// Saving crossings may move so many nodes far, and a share of all.
	spareMoves, spareMoveShare = 3, 0.08
)

// revised returns the previous drawing with the new nodes and edges in it, mended.
func (j *Job) revised() *draft {
	g := j.graph
	kept := newDraft(g, apart(g, hint.Positions(g)))
	var added []int
	for e := range g.Edges {
		if drawn := g.Edges[e].Hint; drawn == nil {
			added = append(added, e)
		} else {
			kept.keepRoute(e, drawn.Route)
		}
	}
	if ends := endsOfOutgrown(kept); ends != nil {
		j.makeRoom(kept, faults{covered: ends}, 1)
	}
	plain := j.withArcs(kept.clone(), added)
	if j.mend(plain); len(added) > mostThreaded || !plain.anyCrosses(plain.changedEdges(kept)) {
		return plain
	}
	crossings := plain.crossings(j.ctx)
	if crossings > fewCrossings {
		return plain
	}
	threaded := j.threaded(kept.clone(), added)
	if j.mend(threaded); threaded.crossings(j.ctx) >= crossings || !threaded.faults(j.ctx).none() ||
		len(threaded.farFrom(kept)) > len(plain.farFrom(kept))+spareMoves+int(spareMoveShare*float64(len(g.Nodes))) {
		return plain
	}
	return threaded
}

// endsOfOutgrown returns the ends of the edges that have a new label and are too short for it.
func endsOfOutgrown(d *draft) (ends []int) {
	for e := range d.graph.Edges {
		edge := &d.graph.Edges[e]
		if edge.Hint == nil || edge.Hint.Attrs.Get("label") == edge.Attrs.Get("label") {
			continue
		}
		if geom.Length(outsideNodes(d.line(e), edge, d.pos, d.shapes)) < labelLength(edge) {
			ends = append(ends, edge.Tail, edge.Head)
		}
	}
	return ends
}

// withArcs curves each new edge round what is in its way, or else lets one of its ends step aside to a free place.
func (j *Job) withArcs(d *draft, added []int) *draft {
	g, crossing := j.graph, d.bendRound(j.ctx, added)
	anchors, unmoved := firmAnchors(g, d.pos), d.clone()
	var jumping []int
	for v := range g.Nodes {
		if g.Nodes[v].Hint.Kind < model.Suggested {
			jumping = append(jumping, v)
		}
	}
	for _, e := range crossing {
		tail, head := g.Edges[e].Tail, g.Edges[e].Head
		// A jump knows nothing of clusters, and might tear one apart.
		if max(anchors[tail].Strength, anchors[head].Strength) < byUser && !hasMembers(g) {
			d.routes[e], jumping = nil, append(jumping, tail, head)
		}
	}
	if len(jumping) > 0 && len(g.Edges) > 0 {
		j.stepAside(d, jumping, anchors)
		d.bendRound(j.ctx, added)
		// A jump is judged with straight edges, so the arcs alone may have done better.
		if len(crossing) > 0 && d.crossings(j.ctx) > unmoved.crossings(j.ctx) {
			return unmoved
		}
	}
	return d
}

// threaded gives the new edges the ways with fewest crossings, however winding or tight, and then relaxes those.
func (j *Job) threaded(d *draft, added []int) *draft {
	lines := d.lines()
	for _, e := range added {
		lines[e] = nil
	}
	inserted := insertion.New(d.graph, d.pos, d.graph.Pairs(), lines)
	for _, e := range added {
		if inserted.Lines[e] == nil && j.ctx.Err() == nil {
			inserted.Insert(e)
		}
	}
	var changed faults
	for e, line := range inserted.Lines {
		if !inserted.IsNew[e] {
			continue
		}
		if d.routes[e], changed.covering = nil, append(changed.covering, e); len(line) > 2 {
			d.routes[e] = geom.Polyline(line...)
		}
	}
	for v, relocated := range inserted.Relocated {
		if relocated {
			changed.covered = append(changed.covered, v)
		}
	}
	j.makeRoom(d, changed, 0)
	return d
}

// stepAside lets some nodes jump to where their edges cross less, and then the leaves whose edges those still cross.
func (j *Job) stepAside(d *draft, jumping []int, anchors []relax.Anchor) {
	s := d.layout()
	before := slices.Clone(s.Pos)
	s.Anchors, s.Bearings = anchors, lengthsAsDrawn(s)
	for v := range anchors {
		if anchors[v].Strength < byUser {
			anchors[v].Strength = steppingAside
		}
	}
	relaxer := relax.New(j.ctx, &s.Scene)
	relaxer.Relocate(jumping, intoRoom)
	if !hasMembers(d.graph) {
		relaxer.Relocate(relaxer.LeavesAcross(jumping), intoRoom)
	}
	d.adopt(j.ctx, s, before)
}

// keepRoute gives an edge its previous route, unless that was straight, as each edge of a straight bundle is.
func (d *draft) keepRoute(e int, route model.Path) {
	edge := &d.graph.Edges[e]
	from, to := d.pos[edge.Tail], d.pos[edge.Head]
	strays := func(p geom.Point) bool { return geom.Nearest(from, to, p).Dist(p) > edge.Width/2+touching }
	if !slices.ContainsFunc(route, strays) {
		return
	}
	// An arrowhead is not part of the route, which must reach the node again.
	reaches := func(v int, end geom.Point) bool { return d.shapes[v].Grow(2 * touching).Contains(end.Sub(d.pos[v])) }
	if !reaches(edge.Head, route[len(route)-1]) {
		route = slices.Clip(route).LineTo(to)
	}
	if !reaches(edge.Tail, route[0]) {
		route = route.Reversed().LineTo(from).Reversed()
	}
	d.routes[e] = route
}
