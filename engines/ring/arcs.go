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
	// meshRing is the most links of a ring that is a mere face of a mesh.
	meshRing = 4
)

// addCycles gives each ring an energy that makes it round. That of a ring by itself
// weighs more the more hangs from it, or its branches would pull it flat.
func (rx *relaxation) addCycles() {
	behind := rx.nodesBehindBlocks()
	for _, ring := range rx.picture.cover {
		darts := rx.darts(ring, graphs.Sequence(len(ring.Links)))
		cycle := rounding.Cycle{Darts: darts, Weight: 1, Center: model.None}
		blocks := &rx.plane.network.Blocks
		isCrowded := func(link int) bool { return rx.crowd(link) > mostCurved }
		if ring.Shortcut || slices.ContainsFunc(ring.Links, isCrowded) && len(ring.Links) < mostCurved {
			cycle.Weight = 0 // it passes over others, or is one of many slivers
		} else if block := blocks.OfEdge[ring.Links[0]]; len(blocks.Edges[block]) == len(ring.Links) {
			cycle.Weight = max(1, math.Sqrt(float64(behind[block])/float64(len(ring.Links))))
		}
		rx.Cycles = append(rx.Cycles, cycle)
	}
}

// nodesBehindBlocks estimates, for each block, the nodes on the lighter side of it.
func (rx *relaxation) nodesBehindBlocks() []int {
	network := rx.plane.network
	search, below := network.BreadthFirst(0), graphs.Filled(network.Len(), 1)
	for _, v := range slices.Backward(search.Order[1:]) {
		below[search.Parent[v]] += below[v]
	}
	behind := make([]int, len(network.Blocks.Nodes))
	for block, nodes := range network.Blocks.Nodes {
		for _, v := range nodes[1:] {
			behind[block] = max(behind[block], min(below[v], network.Len()-below[v]))
		}
	}
	return behind
}

// addArcs decides which links share a circle, by an ear decomposition in the order
// of priority: the first ring is a whole circle, and each ear that a later ring adds
// is an arc. Every path between two junctions is an arc as well, so that it stays
// smooth where its ear cannot be round.
func (rx *relaxation) addArcs() {
	network, order, straight := rx.plane.network, rx.byPriority(), rx.innerMeshLinks()
	ordered := make([]ringcover.Ring, len(order))
	for i, r := range order {
		ordered[i] = rx.picture.cover[r]
	}
	passed := make([]bool, network.Len())
	for i, ears := range network.Ears(ordered, straight) {
		for _, ear := range ears {
			rx.addEar(order[i], ear, passed)
		}
	}
	others := make([]bool, len(straight))
	for link, isStraight := range straight {
		others[link] = !isStraight
	}
	for i, ears := range network.Ears(ordered, others) {
		for _, ear := range ears {
			rx.addPaths(ordered[i], rx.splitAtJunctions(ordered[i], ear), nil)
		}
	}
}

func (rx *relaxation) addEar(r int, ear []int, passed []bool) {
	ring, weight := rx.picture.cover[r], rx.Cycles[r].Weight
	paths := rx.splitAtJunctions(ring, ear)
	if ring.Shortcut {
		rx.addPaths(ring, paths, nil)
		return
	}
	if ring.Declared() || ring.Backbone {
		weight = max(weight, declaredWeight)
	}
	free := rx.crowdedContacts(ring, ear, passed)
	rx.Arcs = append(rx.Arcs, rounding.Arc{Darts: rx.darts(ring, ear), Weight: weight, Free: free})
	if len(paths) > 1 {
		rx.addPaths(ring, paths, free)
	}
	for _, place := range ear {
		// The sides of an almost-cycle stay stiff, so that it tapers to its contact node without a waist.
		link := ring.Links[place]
		if ends := rx.plane.network.Edges[link]; !slices.Contains(free, ends[0]) && !slices.Contains(free, ends[1]) {
			rx.Polylines[rx.polylineOf[link]].Bending = arcBending
		}
	}
}

func (rx *relaxation) addPaths(ring ringcover.Ring, paths [][]int, free []int) {
	for _, path := range paths {
		rx.Arcs = append(rx.Arcs, rounding.Arc{Darts: rx.darts(ring, path), Weight: 1, Free: free})
	}
}

// byPriority orders the rings by their claim to be whole circles: the declared ones and the
// backbone as in the cover, then those that are long and have come out round by themselves.
func (rx *relaxation) byPriority() []int {
	const roundnessPower = 6
	priority := make([]float64, len(rx.Cycles))
	for r, ring := range rx.picture.cover {
		line := rx.Line(rx.Walk(rx.Cycles[r].Darts))
		perimeter, corners := geom.Length(append(line, line[0])), float64(len(line))
		ofRegularPolygon := perimeter * perimeter / (4 * corners * portable.Tan(math.Pi/corners))
		roundness := math.Abs(signedArea(line)) / ofRegularPolygon
		priority[r] = min(1, rx.Cycles[r].Weight) * corners * portable.Pow(roundness, roundnessPower)
		if ring.Declared() || ring.Backbone {
			priority[r] = math.Inf(1)
		}
	}
	return graphs.Descending(priority)
}

// innerMeshLinks marks the links between two small found rings. A mesh is calmer with those straight.
func (rx *relaxation) innerMeshLinks() []bool {
	rings, others := make([]int, len(rx.polylineOf)), make([]bool, len(rx.polylineOf))
	for _, ring := range rx.picture.cover {
		if ring.Shortcut {
			continue
		}
		for _, link := range ring.Links {
			rings[link]++
			others[link] = others[link] || ring.Declared() || ring.Backbone || len(ring.Links) > meshRing
		}
	}
	straight := make([]bool, len(rings))
	for link := range straight {
		straight[link] = rings[link] > 1 && !others[link]
	}
	return straight
}

// splitAtJunctions cuts an ear where other rings of its block join it.
func (rx *relaxation) splitAtJunctions(ring ringcover.Ring, ear []int) (paths [][]int) {
	network, size := rx.plane.network, len(ring.Links)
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
func (rx *relaxation) crowdedContacts(ring ringcover.Ring, ear []int, passed []bool) (crowded []int) {
	const twoCircles = 4
	if len(ear) < len(ring.Nodes) {
		ear = ear[1:]
	}
	for _, place := range ear {
		v := ring.Nodes[place]
		if passed[v] && rx.plane.network.Degree(v) > twoCircles {
			crowded = append(crowded, v)
		}
		passed[v] = true
	}
	return crowded
}
