package ring

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/engines/ring/internal/rounding"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/portable"
	"gvlayout/internal/ringcover"
)

const (
	// declaredWeight is how firmly a declared ring or the backbone keeps to its circle.
	declaredWeight = 3
	// meshRing is the most links of a ring that is a mere cell of a mesh.
	meshRing = 4
)

// addCells makes a cell of each ring, so that it swells. A ring by itself
// swells more firmly the more hangs from it, or its branches would pull it flat.
func (l *lather) addCells() {
	carried := l.carriedByBlocks()
	for _, ring := range l.plan.cover {
		cell := rounding.Cell{Darts: l.darts(ring, graphs.Sequence(len(ring.Links))), Weight: 1, Core: model.None}
		if ring.Shortcut {
			cell.Weight = 0 // it passes over others, and has no inside of its own
		} else if block := l.plane.network.Blocks.OfEdge[ring.Links[0]]; len(l.plane.network.Blocks.Edges[block]) == len(ring.Links) {
			cell.Weight = max(1, math.Sqrt(float64(carried[block])/float64(len(ring.Links))))
		}
		l.Cells = append(l.Cells, cell)
	}
}

// carriedByBlocks estimates, for each block, the nodes on the lighter side of it.
func (l *lather) carriedByBlocks() []int {
	network := l.plane.network
	search, below := network.BreadthFirst(0), graphs.Filled(network.Len(), 1)
	for _, v := range slices.Backward(search.Order[1:]) {
		below[search.Parent[v]] += below[v]
	}
	carried := make([]int, len(network.Blocks.Nodes))
	for block, nodes := range network.Blocks.Nodes {
		for _, v := range nodes[1:] {
			carried[block] = max(carried[block], min(below[v], network.Len()-below[v]))
		}
	}
	return carried
}

// addArcs decides which links share a circle. Think of the rings as discs on a
// pile: the top one is whole, and of each other only the ears show. Every path
// between two junctions is an arc as well, so that it stays smooth where its ear
// cannot be round.
func (l *lather) addArcs() {
	network, order, walls := l.plane.network, l.pile(), l.meshWalls()
	pile := make([]ringcover.Ring, len(order))
	for i, r := range order {
		pile[i] = l.plan.cover[r]
	}
	passed := make([]bool, network.Len())
	for i, ears := range network.Ears(pile, walls) {
		for _, ear := range ears {
			l.addEar(order[i], ear, passed)
		}
	}
	others := make([]bool, len(walls))
	for link, wall := range walls {
		others[link] = !wall
	}
	for i, ears := range network.Ears(pile, others) {
		for _, ear := range ears {
			l.addPaths(pile[i], l.splitAtJunctions(pile[i], ear), nil)
		}
	}
}

func (l *lather) addEar(r int, ear []int, passed []bool) {
	ring, weight := l.plan.cover[r], l.Cells[r].Weight
	paths := l.splitAtJunctions(ring, ear)
	if ring.Shortcut {
		l.addPaths(ring, paths, nil)
		return
	}
	if ring.Declared() || ring.Backbone {
		weight = max(weight, declaredWeight)
	}
	free := l.crowdedContacts(ring, ear, passed)
	l.Arcs = append(l.Arcs, rounding.Arc{Darts: l.darts(ring, ear), Weight: weight, Free: free})
	if len(paths) > 1 {
		l.addPaths(ring, paths, free)
	}
	for _, place := range ear {
		// The sides of an almost-cycle stay stiff, so that it is a drop and has no neck.
		link := ring.Links[place]
		if ends := l.plane.network.Edges[link]; !slices.Contains(free, ends[0]) && !slices.Contains(free, ends[1]) {
			l.Strands[l.strandOf[link]].Bending = arcBending
		}
	}
}

func (l *lather) addPaths(ring ringcover.Ring, paths [][]int, free []int) {
	for _, path := range paths {
		l.Arcs = append(l.Arcs, rounding.Arc{Darts: l.darts(ring, path), Weight: 1, Free: free})
	}
}

// pile orders the rings from the top: the declared ones and the backbone as in
// the cover, then those that are long and have come out round by themselves.
func (l *lather) pile() []int {
	const roundnessPower = 6
	merit := make([]float64, len(l.Cells))
	for r, ring := range l.plan.cover {
		line := l.Line(l.Walk(l.Cells[r].Darts))
		girth, corners := geom.Length(append(line, line[0])), float64(len(line))
		ofRegularPolygon := girth * girth / (4 * corners * portable.Tan(math.Pi/corners))
		merit[r] = min(1, l.Cells[r].Weight) * corners * portable.Pow(math.Abs(signedArea(line))/ofRegularPolygon, roundnessPower)
		if ring.Declared() || ring.Backbone {
			merit[r] = math.Inf(1)
		}
	}
	return graphs.Descending(merit)
}

// meshWalls marks the links between two small found rings. A mesh is calmer with those straight.
func (l *lather) meshWalls() []bool {
	cells, others := make([]int, len(l.strandOf)), make([]bool, len(l.strandOf))
	for _, ring := range l.plan.cover {
		if ring.Shortcut {
			continue
		}
		for _, link := range ring.Links {
			cells[link]++
			others[link] = others[link] || ring.Declared() || ring.Backbone || len(ring.Links) > meshRing
		}
	}
	walls := make([]bool, len(cells))
	for link := range walls {
		walls[link] = cells[link] > 1 && !others[link]
	}
	return walls
}

// splitAtJunctions cuts an ear where other rings of its block join it.
func (l *lather) splitAtJunctions(ring ringcover.Ring, ear []int) (paths [][]int) {
	network, size := l.plane.network, len(ring.Links)
	isJunction := func(place int) bool {
		before, after := ring.Links[(place+size-1)%size], ring.Links[place]
		return slices.ContainsFunc(network.Incident(ring.Nodes[place]), func(link int) bool {
			return link != before && link != after && network.Blocks.OfEdge[link] == network.Blocks.OfEdge[after]
		})
	}
	if start := slices.IndexFunc(ear, isJunction); len(ear) == size && start > 0 {
		ear = slices.Concat(ear[start:], ear[:start])
	}
	first := 0
	for i, place := range ear {
		if i > 0 && isJunction(place) {
			paths, first = append(paths, ear[first:i]), i
		}
	}
	return append(paths, ear[first:])
}

// crowdedContacts returns the nodes of an ear that an earlier arc has passed
// through and that have still more links. Two circles that touch leave no room
// for those, so the later one becomes an almost-cycle.
func (l *lather) crowdedContacts(ring ringcover.Ring, ear []int, passed []bool) (crowded []int) {
	const twoCircles = 4
	if len(ear) < len(ring.Nodes) {
		ear = ear[1:]
	}
	for _, place := range ear {
		v := ring.Nodes[place]
		if passed[v] && l.plane.network.Degree(v) > twoCircles {
			crowded = append(crowded, v)
		}
		passed[v] = true
	}
	return crowded
}
