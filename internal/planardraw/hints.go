package planardraw

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/planardraw/internal/relax"
)

const (
	// The strengths of anchors: of a node that may jump to save a crossing, of one on a map, of one
	// that makes room, and of one that the user placed.
	steppingAside, onMap, makingRoom, byUser = 0.02, 0.1, 1.0, 30.0
	// mapRounds is how often the nodes of a map may jump.
	mapRounds = 4
	// mendRounds is how often room is made for a fault, each time further round it.
	mendRounds = 4
	// mostHintedGrowth bounds a node whose edges the hints send off in all but the same direction.
	mostHintedGrowth = 2
)

// On a map everything gives way after a jump. In a previous drawing little should, so a node looks further for room.
var intoCrowd, intoRoom = relax.Jump{Reach: 1.8, ContactCost: 2}, relax.Jump{Reach: 6, ContactCost: 2}

// Follow draws the graph as its hints have it, if they place enough of its nodes. With fewer, the
// other stages run, and turn their drawing toward the hints.
func (j *Job) Follow() {
	g := j.graph
	if j.isOver() || !hintsSuffice(g) {
		return
	}
	if hint.Has(g, model.Previous) {
		j.endWith(j.revised())
		return
	}
	d := j.schematic()
	j.mend(d)
	j.endWith(d)
}

// hintsSuffice reports whether the hints give the shape. Pins alone must be more, since they are often
// a few landmarks.
func hintsSuffice(g *model.Graph) bool {
	pinned, others := 0, 0
	for v := range g.Nodes {
		if isPinned(g, v) {
			pinned++
		} else if g.Nodes[v].Hint.Kind != model.NoHint {
			others++
		}
	}
	return pinned+others > 0 && (3*pinned+6*others >= 2*len(g.Nodes) || len(g.Nodes) < 3 || len(g.Edges) == 0)
}

// apart parts the nodes that coincide, which no force could.
func apart(g *model.Graph, pos []geom.Point) []geom.Point {
	taken := make(map[geom.Point]bool, len(pos))
	for v := range pos {
		if isPinned(g, v) {
			taken[pos[v]] = true
		}
	}
	for v := range pos {
		if taken[pos[v]] && !isPinned(g, v) {
			pos[v] = pos[v].Add(geom.Polar(touching, float64(v)))
		}
		taken[pos[v]] = true
	}
	return pos
}

// firmAnchors ties each node to where it is. One that the user has moved has lost the hints of all its edges.
func firmAnchors(g *model.Graph, pos []geom.Point) []relax.Anchor {
	anchors := make([]relax.Anchor, len(pos))
	for v := range anchors {
		anchors[v] = relax.Anchor{At: pos[v], Strength: makingRoom}
		if isPinned(g, v) || hint.IsJustMoved(&g.Nodes[v]) {
			anchors[v].Strength = math.Inf(1)
		} else if g.Nodes[v].Hint.Kind == model.Previous {
			anchors[v].Strength = byUser
		}
	}
	for e := range g.Edges {
		for _, v := range [...]int{g.Edges[e].Tail, g.Edges[e].Head} {
			if g.Edges[e].Hint != nil && !isPinned(g, v) && !hint.IsPlacedByHand(&g.Nodes[v]) {
				anchors[v].Strength = makingRoom
			}
		}
	}
	return anchors
}

// lengthsAsDrawn returns bearings that keep old edges as long as they are, and give new ones the usual length.
func lengthsAsDrawn(s *layout) (bearings []relax.Bearing) {
	for e := range s.graph.Edges {
		edge, length := &s.graph.Edges[e], s.Unit
		if edge.Hint != nil {
			length = max(length, s.Pos[edge.Tail].Dist(s.Pos[edge.Head]))
		}
		bearings = append(bearings, relax.Bearing{From: edge.Tail, To: edge.Head, Length: length})
	}
	return bearings
}

// schematic returns a map of the hints on which links keep their directions and nodes have room.
func (j *Job) schematic() *draft {
	g, pinned := j.graph, hint.Has(j.graph, model.Pinned)
	var d *draft
	if pinned && !hint.Has(g, model.Geographic) {
		d = newDraft(g, apart(g, hint.Positions(g)))
	} else {
		d = newDraft(g, hint.Schematic(j.ctx, g, usualLength(g), nodeGap(g)))
		d.moveToPins()
	}
	unplaced := func(node model.Node) bool { return node.Hint.Kind < model.Suggested }
	if len(g.Edges) == 0 || pinned && !slices.ContainsFunc(g.Nodes, unplaced) {
		d.bendRound(j.ctx, graphs.Sequence(len(g.Edges)))
		return d
	}
	s := d.layout()
	s.Anchors = firmAnchors(g, d.pos)
	for v := range g.Nodes {
		if kind := g.Nodes[v].Hint.Kind; kind == model.NoHint {
			s.Anchors[v].Strength = onMap / 10
		} else if kind == model.Geographic || !pinned {
			s.Anchors[v].Strength = onMap
		}
	}
	for e, segment := range s.Segments {
		direction, length := hint.Bearing(g, segment.From, segment.To), segment.Length
		if direction != (geom.Point{}) {
			length = max(length, s.line(e)[0].Dist(s.line(e)[1]))
		}
		s.Bearings = append(s.Bearings,
			relax.Bearing{From: segment.From, To: segment.To, Direction: direction, Length: length})
	}
	c := j.newCandidate(s)
	for range mapRounds {
		c.relaxer.Relocate(graphs.Sequence(s.Nodes), intoCrowd)
		j.fitNodes(c, mostGrowth)
		j.runInPlace(c, 30, soft, roomy)
	}
	j.runInPlace(c, 60, roomy, hard)
	d.pos, d.shapes = s.Pos, s.Shapes
	d.bendRound(j.ctx, graphs.Sequence(len(g.Edges)))
	return d
}
