package ring

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/engines/ring/internal/rounding"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/insertion"
)

// settle relaxes what is new, and then ever more of what stands in its way. After it, nodes
// and labels have room, and all that was not in the way is where it was, unless the drawing had to grow.
func (l *layout) settle(ctx context.Context) error {
	const rounds = 5
	rx := newRevision(l.picture, l.plane, l.draft)
	l.relaxation, rx.revised = rx.relaxation, true
	if err := rx.addLabels(ctx); err != nil {
		return err
	}
	for round := range rounds {
		if err := rx.relax(ctx, round); err != nil {
			return err
		}
		if more, err := rx.release(ctx, round); err != nil || !more {
			rx.writeBack()
			rx.faultless = true
			return err
		}
	}
	rx.writeBack()
	return nil
}

// A revision is a relaxation in which only some nodes and links move.
type revision struct {
	*relaxation
	freeNode, freeLink []bool
	curved             []bool  // of each polyline, once it is free
	scale              float64 // by which the drawing has grown
}

func newRevision(pic *picture, plane *planeNetwork, d *insertion.Drawing) *revision {
	const anchorWeight = 1
	const tautness = 5 // or a ring that cannot be round would balloon at its one free link
	g, initial, isNew, relocated := pic.network.Graph, d.Pos, d.IsNew, d.Relocated
	rx := &revision{
		relaxation: emptyRelaxation(pic, plane, initial),
		freeNode:   make([]bool, len(g.Nodes)), freeLink: slices.Clone(isNew), scale: 1,
	}
	rx.addLines()
	for _, polyline := range rx.Polylines {
		rx.curved = append(rx.curved, polyline.Curved || len(polyline.Points) > 2)
	}
	rx.setSizes(g.Shapes())
	for v := range g.Nodes {
		kind := g.Nodes[v].Hint.Kind
		if rx.freeNode[v] = kind < model.Previous || relocated[v]; kind >= model.Suggested && !relocated[v] {
			rx.Anchors = append(rx.Anchors, rounding.Anchor{Point: v, At: initial[v], Weight: anchorWeight})
		}
	}
	// A link between two nodes that have their places rests a little shorter than it is, so that it does not buckle.
	for link, ends := range pic.network.Edges {
		if !rx.isUnembedded(link) && !rx.freeNode[ends[0]] && !rx.freeNode[ends[1]] {
			polyline := &rx.Polylines[rx.polylineOf[link]]
			chord := initial[ends[0]].Dist(initial[ends[1]])
			if polyline.Length = (chord + geom.Length(plane.lines[link])) / 2; len(polyline.Points) == 2 {
				polyline.Tension *= tautness
			}
		}
	}
	rx.addCycles()
	rx.addStars()
	rx.addArcs()
	for s := range rx.Polylines {
		rx.Polylines[s].Bending = max(rx.Polylines[s].Bending, 1)
	}
	// Nor can an arc be reached that nodes in their places are off.
	for a := range rx.Arcs {
		rx.Arcs[a].Weight /= tautness
	}
	return rx
}

// relax moves the free nodes, and the links that are free or end at one.
func (rx *revision) relax(ctx context.Context, round int) error {
	phases := []rounding.Phase{
		{Steps: 120, NodeScale: 1, Barrier: 20, Circularity: 1},
		{Steps: 60, NodeScale: 1, Barrier: float64(100 * (1 + round*round)), Circularity: 20},
	}
	for _, phase := range phases {
		var kept []int
		for link, ends := range rx.picture.network.Edges {
			if rx.isUnembedded(link) {
				continue
			}
			s, free := rx.polylineOf[link], rx.freeLink[link] || rx.freeNode[ends[0]] || rx.freeNode[ends[1]]
			if rx.Polylines[s].Curved = free && rx.curved[s]; !free {
				kept = append(kept, rx.Polylines[s].Points...)
			}
		}
		rx.Refine()
		rx.Fixed = marked(len(rx.Pos), kept)
		for v, free := range rx.freeNode {
			rx.Fixed[v] = !free
		}
		if err := rx.run(ctx, phase); err != nil {
			return err
		}
	}
	return nil
}

// release frees the links and nodes that touch something, and from the second round on
// the nodes ever farther round them. It reports whether there were any.
func (rx *revision) release(ctx context.Context, round int) (bool, error) {
	rx.writePicture(make([]int, len(rx.polylineOf)))
	faults, err := rx.faults(ctx)
	if err != nil {
		return false, err
	}
	cramped := rx.picture.overlapping(rx.margins(round))
	for _, fault := range faults {
		rx.freeLink[fault.link], rx.curved[rx.polylineOf[fault.link]] = true, true
		if fault.node != model.None {
			cramped = append(cramped, fault.node)
		}
	}
	freed := rx.freedRound(cramped, float64(rx.Unit*float64(round*round)/2))
	if cramped != nil && round > 0 && rx.shouldGrow(freed) {
		rx.grow()
		freed = rx.freedRound(cramped, 0)
	}
	rx.freeNode = freed
	return faults != nil || cramped != nil, ctx.Err()
}

// freedRound returns the nodes that are free already, and those within some reach of the cramped ones.
func (rx *revision) freedRound(cramped []int, reach float64) []bool {
	if cramped == nil {
		return rx.freeNode
	}
	nodes, index, freed := rx.picture.network.Graph.Nodes, rx.picture.nodeIndex(), slices.Clone(rx.freeNode)
	for _, v := range cramped {
		for w := range index.Near(geom.BoxAt(rx.Pos[v], nodes[v].Shape.Size).Grow(reach)) {
			freed[w] = nodes[w].Hint.Kind != model.Pinned
		}
		freed[v] = nodes[v].Hint.Kind != model.Pinned
	}
	return freed
}

// shouldGrow reports whether a slightly larger drawing is better than one with so many nodes
// free. That would spoil its curves, and take longer than to draw it afresh.
func (rx *revision) shouldGrow(freed []bool) bool {
	const few, share = 12, 5
	nodes, count := rx.picture.network.Graph.Nodes, 0
	for v := range nodes {
		if nodes[v].Hint.Kind == model.Pinned || hint.IsJustMoved(&nodes[v]) {
			return false
		} else if freed[v] && nodes[v].Hint.Kind == model.Previous {
			count++
		}
	}
	return count > max(few, len(nodes)/share)
}

// grow enlarges the drawing a little.
func (rx *revision) grow() {
	const factor = 1.04
	rx.enlarge(factor)
	rx.scale *= factor
	for a := range rx.Anchors {
		rx.Anchors[a].At = rx.Anchors[a].At.Scale(factor)
	}
	for s := range rx.Polylines {
		rx.Polylines[s].Length *= factor
	}
}

// margins returns the room that each node asks for. One that has not changed is content with what it had,
// however little, and after the first round the others take less rather than move still more nodes.
func (rx *revision) margins(round int) []float64 {
	const usual, least = 8, 3
	nodes, margins := rx.picture.network.Graph.Nodes, make([]float64, len(rx.freeNode))
	for v, free := range rx.freeNode {
		grown := nodes[v].Shape.Size.Sub(hint.DrawnSize(&nodes[v]))
		if changed := free || max(grown.X, grown.Y) > 1; changed && round == 0 {
			margins[v] = usual
		} else if changed {
			margins[v] = least
		}
	}
	return margins
}

// writeBack takes the nudge off the nodes that have not moved.
func (rx *revision) writeBack() {
	for v, free := range rx.freeNode {
		if !free {
			rx.Pos[v] = rx.picture.network.Graph.Nodes[v].Hint.At.Scale(rx.scale)
		}
	}
}
