package planardraw

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/planardraw/internal/relax"
	"gvlayout/internal/stress"
)

// mend makes room in a draft wherever something touches. It moves as few nodes as will do, and no pinned one.
func (j *Job) mend(d *draft) {
	j.fitDraft(d)
	found := d.faults(j.ctx)
	for round := 0; round < mendRounds && !found.none() && len(d.routes) > 0 && j.ctx.Err() == nil; round++ {
		j.makeRoom(d, found, round)
		j.fitDraft(d)
		if found = d.faults(j.ctx); found.covering != nil && round >= mendRounds/2 {
			d.bendRound(j.ctx, found.covering)
			found = d.faults(j.ctx)
		}
	}
	if found.overlapping != nil && j.ctx.Err() == nil {
		before := slices.Clone(d.pos)
		j.err = stress.Separate(j.ctx, d.pos, d.shapes, 2*leastGap, hint.Pinned(d.graph))
		for e, ends := range d.graph.Pairs() {
			if d.pos[ends[0]] != before[ends[0]] || d.pos[ends[1]] != before[ends[1]] {
				d.routes[e] = nil
			}
		}
		found = d.faults(j.ctx)
	}
	d.routeRound(j.ctx, found.covering)
}

// endWith makes a mended draft the job's result.
func (j *Job) endWith(d *draft) {
	j.drawing = &model.Drawing{Pos: d.pos, Routes: d.routes, Anchored: hint.Has(d.graph, model.Pinned)}
	if j.wide {
		j.drawing.Shapes = d.shapes
	}
}

// makeRoom relaxes the points at some faults, and in each later round more of those around them.
func (j *Job) makeRoom(d *draft, found faults, round int) {
	s := d.layout()
	before := slices.Clone(s.Pos)
	s.Anchors = firmAnchors(d.graph, d.pos)
	for _, at := range s.Pos[s.Nodes:] {
		s.Anchors = append(s.Anchors, relax.Anchor{At: at, Strength: makingRoom})
	}
	for v, mobile := range s.pointsNear(found, float64(float64(round*round)*s.Unit)) {
		if !mobile {
			s.Anchors[v].Strength = math.Inf(1)
		}
	}
	// Only what touches needs to give way, so the gaps are narrow and nothing is straightened.
	gentle := relax.Weights{Size: 1, Contact: full.Contact, Straight: soft.Straight, Angle: loose.Angle}
	s.NodeGap, s.EdgeGap = max(s.NodeGap/2, 2*leastGap), max(s.EdgeGap/2, 2*leastGap)
	pressing := gentle
	pressing.Contact = float64(hard.Contact * float64(1+round))
	j.runInPlace(j.newCandidate(s), 40, gentle, pressing)
	for v := range d.pos {
		if isPinned(d.graph, v) {
			s.Pos[v] = before[v] // a scene that is cramped beyond measure gets enlarged
		}
	}
	d.adopt(j.ctx, s, before)
}

// pointsNear marks the points that have a fault, those within a distance of one, and the bends of their edges.
func (s *layout) pointsNear(found faults, distance float64) []bool {
	seeds := slices.Concat(found.overlapping, found.covered)
	near := make([]bool, len(s.Pos))
	for _, e := range found.covering {
		if seeds = append(seeds, s.chains[e][1:len(s.chains[e])-1]...); distance > 0 {
			seeds = append(seeds, s.graph.Edges[e].Tail, s.graph.Edges[e].Head)
		}
	}
	index := geom.NewIndex(geom.Boxes(s.Pos, s.Shapes))
	for _, seed := range seeds {
		if near[seed] = true; distance > 0 {
			for v := range index.Near(geom.BoxAt(s.Pos[seed], s.Shapes[seed].Size).Grow(distance)) {
				near[v] = true
			}
		}
	}
	for _, chain := range s.chains {
		if near[chain[0]] || near[chain[len(chain)-1]] {
			for _, bend := range chain[1 : len(chain)-1] {
				near[bend] = true
			}
		}
	}
	return near
}

// fitDraft gives each node the size that its edges need as they now run.
func (j *Job) fitDraft(d *draft) {
	if !j.wide || len(d.routes) == 0 {
		return
	}
	c := j.newCandidate(d.layout())
	copy(c.Shapes, d.graph.Shapes())
	j.fitNodes(c, mostHintedGrowth)
	d.shapes = c.Shapes[:c.Nodes]
}
