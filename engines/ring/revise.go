package ring

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/engines/ring/internal/rounding"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
)

// isPlaced reports whether the hints give the drawing itself: a previous one, or pins on most nodes.
func isPlaced(g *model.Graph) bool {
	pinned, _ := hinted(g, model.Pinned)
	return hint.Has(g, model.Previous) || 2*len(pinned) > len(g.Nodes)
}

// retrace takes the embedding from the drawing that the hints give. After it, every node has a place
// and every link a line: the one that it had, or else one that crosses few others.
func (l *layout) retrace(ctx context.Context) (err error) {
	g := l.network.Graph
	l.initial = hint.Positions(g)
	for v := range l.initial {
		l.initial[v] = l.initial[v].Add(nudge(v))
	}
	lines, visible := previousLines(l.network, l.initial), visibleEdges(l.network)
	finder := detourFinder{pos: l.initial, shapes: g.Shapes(), budget: detourBudget}
	l.isNew = make([]bool, len(lines))
	for link, line := range lines {
		if l.isNew[link] = line == nil; visible[link] > 0 {
			finder.add(line)
		}
	}
	for link, ends := range l.network.Edges {
		if err := ctx.Err(); err != nil {
			return err
		}
		if visible[link] == 0 {
			lines[link] = geom.Pick(l.initial, ends[:])
		} else if l.isNew[link] {
			for end, v := range ends {
				if l.network.Degree(v) == 1 && g.Nodes[v].Hint.Kind < model.Suggested {
					finder.tuckIn(v, ends[1-end])
				}
			}
			lines[link] = finder.find(ends)
			finder.add(lines[link])
		}
	}
	l.plane, err = embed(ctx, l.network, l.declared, traceWith(l.initial, lines, 0))
	return err
}

// settle relaxes what is new, and then ever more of what stands in its way. After it, nodes
// and labels have room, and all that was not in the way is where it was.
func (l *layout) settle(ctx context.Context) error {
	const rounds = 5
	rx := newRevision(l.picture, l.plane, l.initial, l.isNew)
	l.relaxation = rx.relaxation
	if err := rx.addLabels(ctx); err != nil {
		return err
	}
	for round := range rounds {
		if err := rx.relax(ctx, round); err != nil {
			return err
		}
		if more, err := rx.release(ctx, round); err != nil || !more {
			rx.writeBack()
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
	curved             []bool // of each polyline, once it is free
}

func newRevision(pic *picture, plane *planeNetwork, initial []model.Point, isNew []bool) *revision {
	const anchorWeight = 1
	g := pic.network.Graph
	rx := &revision{
		relaxation: emptyRelaxation(pic, plane, initial), freeNode: make([]bool, len(g.Nodes)), freeLink: slices.Clone(isNew),
	}
	for link, ends := range pic.network.Edges {
		if line := plane.lines[link]; plane.network.Has(link) {
			points := []int{ends[0]}
			for _, at := range line[1 : len(line)-1] {
				points = append(points, rx.AddPoint(at.Add(nudge(len(rx.Pos))), model.Point{}))
			}
			rx.addPolyline(link, append(points, ends[1]))
			rx.curved = append(rx.curved, rx.Polylines[len(rx.Polylines)-1].Curved || len(line) > 2)
		}
	}
	rx.setSizes(g.Shapes())
	for v := range g.Nodes {
		kind := g.Nodes[v].Hint.Kind
		if rx.freeNode[v] = kind < model.Previous; kind >= model.Suggested {
			rx.Anchors = append(rx.Anchors, rounding.Anchor{Point: v, At: initial[v], Weight: anchorWeight})
		}
	}
	// A link between two nodes that have their places is at rest as it is.
	for link, ends := range pic.network.Edges {
		if !rx.isUnembedded(link) && !rx.freeNode[ends[0]] && !rx.freeNode[ends[1]] {
			polyline := &rx.Polylines[rx.polylineOf[link]]
			if polyline.Length = geom.Length(plane.lines[link]); isNew[link] {
				polyline.Length = initial[ends[0]].Dist(initial[ends[1]])
			}
		}
	}
	rx.addCycles()
	rx.addStars()
	rx.addArcs()
	return rx
}

// relax moves the free nodes, and the links that are free or end at one.
func (rx *revision) relax(ctx context.Context, round int) error {
	phases := []rounding.Phase{
		{Steps: 60, NodeScale: 1, Barrier: 20, Circularity: 1},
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
	const leastGap = 2
	rx.writePicture(make([]int, len(rx.polylineOf)))
	faults, err := rx.faults(ctx)
	if err != nil {
		return false, err
	}
	cramped := rx.picture.overlapping(leastGap)
	for _, fault := range faults {
		rx.freeLink[fault.link], rx.curved[rx.polylineOf[fault.link]] = true, true
		if fault.node != model.None {
			cramped = append(cramped, fault.node)
		}
	}
	nodes, index := rx.picture.network.Graph.Nodes, rx.picture.nodeIndex()
	reach := float64(rx.Unit * float64(round*round) / 2)
	for _, v := range cramped {
		for w := range index.Near(geom.BoxAt(rx.Pos[v], nodes[v].Shape.Size).Grow(reach)) {
			rx.freeNode[w] = nodes[w].Hint.Kind != model.Pinned
		}
		rx.freeNode[v] = nodes[v].Hint.Kind != model.Pinned
	}
	return faults != nil || cramped != nil, ctx.Err()
}

// writeBack takes the nudge off the nodes that have not moved.
func (rx *revision) writeBack() {
	for v, free := range rx.freeNode {
		if !free {
			rx.Pos[v] = rx.picture.network.Graph.Nodes[v].Hint.At
		}
	}
}
