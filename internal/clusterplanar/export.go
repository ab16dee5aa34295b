package clusterplanar

import (
	"slices"

	"gvlayout/internal/graphs"
	"gvlayout/internal/planarity"
)

// export adds the loops, takes the frame away and numbers what is left.
func (b *builder) export() *Planarization {
	for e, ends := range b.Edges {
		if ends[0] == ends[1] {
			b.addLoop(e)
		}
	}
	for edge, owner := range b.owner {
		if owner == frame {
			b.owner[edge] = dummy
		}
	}
	b.pruneDummies()

	vertexNumber, vertices := b.numberVertices()
	edgeNumber := make([]int, len(b.owner))
	var edges [][2]int
	for edge, owner := range b.owner {
		if edgeNumber[edge] = len(edges); owner != unused {
			edges = append(edges, [2]int{vertexNumber[b.darts[2*edge].tail], vertexNumber[b.darts[2*edge+1].tail]})
		}
	}
	renumbered := func(darts []int32) (numbers []int) {
		for _, d := range darts {
			numbers = append(numbers, 2*edgeNumber[d/2]+int(d&1))
		}
		return numbers
	}
	rotations := make([][]int, vertices)
	for v, number := range vertexNumber {
		if number != None {
			rotations[number] = renumbered(slices.Collect(b.around(int32(v))))
		}
	}
	paths := make([][]int, len(b.Edges)+len(b.Parents))
	for edge, owner := range b.owner {
		d := int32(2 * edge)
		if owner >= 0 && paths[owner] == nil && (!b.isEdge(owner) || b.vertices[b.darts[d].tail].node != None) {
			paths[owner] = renumbered(b.follow(d))
		}
	}
	return &Planarization{Embedding: planarity.FromRotations(edges, rotations), RealNodes: b.Nodes,
		Chains: slices.Clip(paths[:len(b.Edges)]), Borders: paths[len(b.Edges):]}
}

// numberVertices gives the nodes their own numbers and the other vertices in use the following.
func (b *builder) numberVertices() (number []int, count int) {
	number, count = graphs.Filled(len(b.vertices), None), b.Nodes
	for i, v := range b.vertices {
		if v.node != None {
			number[i] = int(v.node)
		} else if v.first != None {
			number[i] = count
			count++
		}
	}
	return number, count
}

// follow returns the darts of one owner from start on, up to a node or once round.
func (m *planarMap) follow(start int32) []int32 {
	darts := []int32{start}
	for d := start; m.vertices[m.darts[d^1].tail].node == None; darts = append(darts, d) {
		d = m.darts[d^1].next
		for m.owner[d/2] != m.owner[start/2] {
			d = m.darts[d].next
		}
		if d == start {
			break
		}
	}
	return darts
}
