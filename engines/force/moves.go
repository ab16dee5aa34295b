package force

import (
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// What is tried for an item in one sweep.
const (
	jumps              = 3
	reliefs            = 2
	swaps              = 2
	appraisalsPerSweep = jumps + reliefs + swaps
	hope               = 0.4 // the share of their trouble that two items may lose by a swap
	escortShare        = 0.3 // of the visits, in which a node takes its dependants along
)

type savedItem struct {
	item     int
	at, size geom.Point
}

// improve tries a few moves of one item, and keeps those that are good enough.
func (p *polisher) improve(item int) {
	if !p.choose(p.escorted(item)...) {
		return
	}
	p.gather(p.reach)
	home, shape := p.pos[item], p.shapeCost()
	p.trouble[item] = p.tangleCost(unlimited)
	cost := shape + p.trouble[item]
	for range jumps {
		offset := geom.Pt(2*float64(p.random.Float64())-1, 2*float64(p.random.Float64())-1).Scale(p.reach * p.random.Float64())
		p.tryPlace(item, home.Add(offset), &cost)
	}
	if p.nest.isNode(item) {
		from, relief := p.pos[item], p.relief(item)
		for range reliefs {
			offset := from.Add(relief.Scale(2 * float64(p.random.Float64()))).Sub(home)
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
	if other == item || !p.choose(item, other) {
		return
	}
	shape, allowance := p.shapeCost(), p.allowance()
	p.save()
	p.exchange(item, other)
	// Most swaps strain the drawing by more than the two items could hope to save.
	isPromising := p.shapeCost()-shape < allowance+float64(hope*(p.trouble[item]+p.trouble[other])) && p.legal()
	p.restore()
	if !isPromising {
		return
	}
	p.gather(0) // each moves within the bounds of the two
	for i := range p.own {
		p.own[i] = p.drawn[p.own[i].edge]
	}
	limit := shape + p.tangleCost(unlimited) + allowance
	p.exchange(item, other)
	p.keepBelow(limit)
}

func (p *polisher) exchange(item, other int) {
	split, offset := slices.Index(p.moving, other), p.pos[other].Sub(p.pos[item])
	p.shift(p.moving[:split], offset)
	p.shift(p.moving[split:], offset.Scale(-1))
	p.fitAround()
}

// tryMirror flips what a cluster holds. Labels stay on their side, so the boxes are fitted again.
func (p *polisher) tryMirror(cluster int, signs geom.Point) {
	p.choose(cluster)
	p.gather(0)
	cost, center := p.shapeCost()+p.tangleCost(unlimited), p.pos[cluster]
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

func (p *polisher) restore() {
	for _, saved := range p.saved {
		p.pos[saved.item], p.shapes[saved.item].Size = saved.at, saved.size
	}
}

// fitAround fits the boxes that hold the chosen items.
func (p *polisher) fitAround() {
	for _, cluster := range p.changing[len(p.moving):] {
		p.fitBox(cluster)
	}
}

// allowance draws the rise in cost that the Metropolis test lets pass.
func (p *polisher) allowance() float64 {
	if p.heat == 0 {
		return 0
	}
	return float64(-p.heat * portable.Log(1-float64(p.random.Float64())))
}

// settle keeps the move just made if it is legal and passes the Metropolis test, and otherwise undoes it.
func (p *polisher) settle(cost *float64) {
	p.fitAround()
	if !p.legal() {
		p.restore()
	} else if next, isKept := p.keepBelow(*cost + p.allowance()); isKept {
		*cost = next
	}
}

// keepBelow keeps the move just made if its cost is below a limit, and otherwise undoes it.
func (p *polisher) keepBelow(limit float64) (cost float64, isKept bool) {
	cost = p.shapeCost()
	if cost += p.tangleCost(limit - cost); cost >= limit {
		p.restore()
		return cost, false
	}
	p.record()
	return cost, true
}
