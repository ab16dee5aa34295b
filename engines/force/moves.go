package force

import (
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// What is tried for an item in one sweep.
const (
	jumps              = 4
	reliefs            = 2
	swaps              = 2
	appraisalsPerSweep = jumps + reliefs + swaps
	escortShare        = 0.3 // of the visits, in which a node takes its dependants along
)

type savedItem struct {
	item     int
	at, size geom.Point
}

// improve tries a few moves of one item, and keeps those that are good enough.
func (p *polisher) improve(item int) {
	if !p.choose(p.reach, p.escorted(item)...) {
		return
	}
	home, cost := p.pos[item], p.cost(unlimited)
	for range jumps {
		offset := geom.Pt(2*float64(p.random.Float64())-1, 2*float64(p.random.Float64())-1).Scale(p.reach * p.random.Float64())
		p.tryPlace(item, home.Add(offset), &cost)
	}
	if p.nest.isNode(item) {
		for range reliefs {
			offset := p.pos[item].Add(p.relief(item).Scale(2 * float64(p.random.Float64()))).Sub(home)
			p.tryPlace(item, home.Add(offset.Scale(min(1, p.reach/(offset.Len()+1)))), &cost)
		}
	} else {
		p.tryMirror(item, geom.Pt(-1, 1))
		p.tryMirror(item, geom.Pt(1, -1))
	}
	for range swaps {
		p.trySwap(item)
	}
}

// escorted returns the item, at times with neighbours of few edges, which would otherwise hold it back.
func (p *polisher) escorted(item int) []int {
	p.party = append(p.party[:0], item)
	if p.nest.isNode(item) && p.random.Float64() < escortShare {
		for _, w := range p.adjacency.Neighbors(item) {
			if p.adjacency.Degree(w) <= 1+p.random.IntN(2) && p.nest.parent[w] == p.nest.parent[item] {
				p.party = append(p.party, w)
			}
		}
	}
	return p.party
}

func (p *polisher) tryPlace(item int, place geom.Point, cost *float64) {
	p.save()
	p.shift(p.moving, place.Sub(p.pos[item]))
	p.settle(cost)
}

// trySwap exchanges an item with the nearest of a sample of its siblings.
func (p *polisher) trySwap(item int) {
	const sampleShare = 6
	siblings, other, nearest := p.nest.inside(p.nest.parent[item]), item, math.Inf(1)
	for range 1 + len(siblings)/sampleShare {
		candidate := siblings[p.random.IntN(len(siblings))]
		if distance := p.pos[candidate].Dist(p.pos[item]); candidate != item && distance < nearest {
			other, nearest = candidate, distance
		}
	}
	// Each moves within the bounds of the two, so the reach is zero.
	if other == item || !p.choose(0, item, other) {
		return
	}
	cost, split, offset := p.cost(unlimited), slices.Index(p.moving, other), p.pos[other].Sub(p.pos[item])
	p.save()
	p.shift(p.moving[:split], offset)
	p.shift(p.moving[split:], offset.Scale(-1))
	p.settle(&cost)
}

// tryMirror flips what a cluster holds. Labels stay on their side, so the boxes are fitted again.
func (p *polisher) tryMirror(cluster int, signs geom.Point) {
	p.choose(0, cluster)
	cost, center := p.cost(unlimited), p.pos[cluster]
	p.save()
	for _, item := range slices.Backward(p.moving) {
		offset := p.pos[item].Sub(center)
		p.pos[item] = center.Add(geom.Pt(offset.X*signs.X, offset.Y*signs.Y))
		if !p.nest.isNode(item) {
			p.fitBox(item)
		}
	}
	p.settle(&cost)
}

func (p *polisher) shift(items []int, offset geom.Point) {
	for _, item := range items {
		p.pos[item] = p.pos[item].Add(offset)
	}
}

func (p *polisher) save() {
	p.saved = p.saved[:0]
	for _, item := range p.changing {
		p.saved = append(p.saved, savedItem{item, p.pos[item], p.shapes[item].Size})
	}
}

// settle keeps the move just made if it is legal and passes the Metropolis test, and otherwise undoes it.
func (p *polisher) settle(cost *float64) {
	for _, cluster := range p.changing[len(p.moving):] {
		p.fitBox(cluster)
	}
	if p.legal() {
		limit := *cost - float64(p.heat*portable.Log(1-float64(p.random.Float64())))
		if next := p.cost(limit); next < limit {
			*cost = next
			return
		}
	}
	for _, saved := range p.saved {
		p.pos[saved.item], p.shapes[saved.item].Size = saved.at, saved.size
	}
}
