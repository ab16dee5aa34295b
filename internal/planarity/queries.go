package planarity

import "gvlayout/internal/graphs"

// Degrees returns the degree of every node, in linear time.
func (m *Embedding) Degrees() []int {
	degree := make([]int, m.Nodes())
	for _, v := range m.tail {
		degree[v]++
	}
	return degree
}

// Components numbers the connected components in the order of their first nodes.
func (m *Embedding) Components() (component []int, count int) {
	sets := graphs.NewSets(m.Nodes())
	for d := 0; d < m.Darts(); d += 2 {
		sets.Join(m.Tail(d), m.Head(d))
	}
	return sets.Numbered()
}

// Blocks returns the biconnected components.
func (m *Embedding) Blocks() graphs.Blocks { return graphs.New(m.Nodes(), m.EdgeList()).Blocks() }

// Joined returns the pairs of nodes that an edge joins, with room for those of a triangulation.
func (m *Embedding) Joined() graphs.PairSet {
	joined := make(graphs.PairSet, 3*m.Nodes())
	for d := 0; d < m.Darts(); d += 2 {
		joined.Add(m.Tail(d), m.Head(d))
	}
	return joined
}

// Rotations lists the darts round each node under new names, without those whose new name is None.
func (m *Embedding) Rotations(renamed []int) [][]int {
	rotations := make([][]int, m.Nodes())
	for v := range rotations {
		for d := range m.Around(v) {
			if renamed[d] != None {
				rotations[v] = append(rotations[v], renamed[d])
			}
		}
	}
	return rotations
}
