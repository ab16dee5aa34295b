package force

import (
	"context"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/portable"
)

const (
	polishSweeps = 16
	triesPerItem = 8
	polishBudget = 60_000_000 // steps, each about one test of two segments
	longestReach = 2.0        // of a move in the first sweep, in edge lengths
	finalReach   = 0.15
	firstHeat2   = 0.3
)

// polisher is a local search on the cost of a scene, in the manner of Davidson
// and Harel, "Drawing graphs nicely using simulated annealing", 1996. It moves,
// swaps and mirrors items, and never lets two overlap.
type polisher struct {
	*appraiser
	random *rand.Rand
	reach  float64
	heat   float64
	saved  []savedItem
}

type savedItem struct {
	item     int
	at, size geom.Point
}

// polish improves the scene until the sweeps or the budget run out, and returns its cost.
func polish(ctx context.Context, s *scene, stream int) (float64, error) {
	if len(s.Nodes) < 2 || s.nest.root*(s.nest.root+len(s.Edges)) > polishBudget {
		return 0, nil
	}
	a, err := newAppraiser(ctx, s)
	if err != nil {
		return 0, err
	}
	p := &polisher{appraiser: a, random: option.Random(s.Graph, stream)}
	for sweep := range polishSweeps {
		for _, item := range p.random.Perm(s.nest.root) {
			progress := max(float64(sweep)/(polishSweeps-1), float64(p.steps)/polishBudget)
			if progress > 1 || ctx.Err() != nil {
				break
			}
			p.reach = p.unit * longestReach * portable.Pow(finalReach/longestReach, progress)
			p.heat = firstHeat2 * max(0, 1-progress*1.4)
			p.improve(item)
		}
	}
	return 0, ctx.Err()
}

// improve tries a few moves of one item, and keeps those that are good enough.
func (p *polisher) improve(item int) {
	if !p.choose(p.reach, item) {
		return
	}
	home, cost := p.pos[item], p.cost(unlimited)
	for try := range triesPerItem {
		offset := geom.Pt(2*p.random.Float64()-1, 2*p.random.Float64()-1).Scale(p.reach * p.random.Float64())
		p.save()
		if mirror := try < 2 && !p.nest.isNode(item); mirror {
			p.mirror(item, try == 0)
			p.settle(&cost)
			p.choose(p.reach, item)
			continue
		}
		p.shift(p.moving, home.Add(offset).Sub(p.pos[item]))
		p.settle(&cost)
	}
	p.trySwap(item)
}

// trySwap exchanges an item with a sibling nearby.
func (p *polisher) trySwap(item int) {
	siblings, other := p.nest.inside(p.nest.parent[item]), item
	for range max(2, len(siblings)/4) {
		candidate := siblings[p.random.IntN(len(siblings))]
		if candidate != item && (other == item || p.pos[candidate].Dist(p.pos[item]) < p.pos[other].Dist(p.pos[item])) {
			other = candidate
		}
	}
	offset := p.pos[other].Sub(p.pos[item])
	if other == item || !p.choose(offset.Len(), item, other) {
		return
	}
	cost, split := p.cost(unlimited), slices.Index(p.moving, other)
	p.save()
	p.shift(p.moving[:split], offset)
	p.shift(p.moving[split:], offset.Scale(-1))
	p.settle(&cost)
}

func (p *polisher) shift(items []int, offset geom.Point) {
	for _, item := range items {
		p.pos[item] = p.pos[item].Add(offset)
	}
}

// mirror flips what a cluster holds. Labels stay on top, so the boxes are fitted again.
func (p *polisher) mirror(cluster int, sideways bool) {
	center := p.pos[cluster]
	for _, item := range p.moving[1:] {
		if sideways {
			p.pos[item].X = 2*center.X - p.pos[item].X
		} else {
			p.pos[item].Y = 2*center.Y - p.pos[item].Y
		}
	}
	for _, item := range slices.Backward(p.moving) {
		if !p.nest.isNode(item) {
			p.fitBox(item)
		}
	}
}

func (p *polisher) save() {
	p.saved = p.saved[:0]
	for _, item := range p.changing {
		p.saved = append(p.saved, savedItem{item, p.pos[item], p.shapes[item].Size})
	}
}

// settle keeps the move just made if it is legal and cheap enough, and otherwise undoes it.
func (p *polisher) settle(cost *float64) {
	for _, cluster := range p.changing[len(p.moving):] {
		p.fitBox(cluster)
	}
	if p.legal() {
		limit := *cost + float64(p.heat*p.random.Float64())
		if next := p.cost(limit); next < limit {
			*cost = next
			return
		}
	}
	for _, saved := range p.saved {
		p.pos[saved.item], p.shapes[saved.item].Size = saved.at, saved.size
	}
}
