package planarity

import "gvlayout/internal/graphs"

// OfChains returns the planarization that some paths through an embedding make up, with the same
// rotations. Each runs between real nodes. Other edges are left out, and so are the later nodes at
// which no two paths cross. Crossings keep their order.
func OfChains(m *Embedding, realNodes int, chains [][]int) *Planarization {
	p, _ := ofChains(m, realNodes, chains)
	return p
}

// ofChains also returns the new name of each dart that leaves a node which is kept.
func ofChains(m *Embedding, realNodes int, chains [][]int) (p *Planarization, renamed []int) {
	passes := make([]int, m.Nodes())
	for _, chain := range chains {
		for _, d := range chain[1:] {
			passes[m.Tail(d)]++
		}
	}
	number, kept := graphs.Filled(m.Nodes(), None), 0
	for v := range number {
		if v < realNodes || passes[v] > 1 {
			number[v] = kept
			kept++
		}
	}
	p = &Planarization{RealNodes: realNodes, Chains: make([][]int, len(chains)), Origin: graphs.Sequence(len(chains))}
	pieces, renamed := make([][2]int, len(chains)), graphs.Filled(m.Darts(), None)
	for e, chain := range chains {
		piece := e
		for k, d := range chain {
			if from := number[m.Tail(d)]; from != None {
				if k > 0 {
					piece, pieces, p.Origin = len(pieces), append(pieces, [2]int{}), append(p.Origin, e)
				}
				pieces[piece][0], renamed[d], p.Chains[e] = from, 2*piece, append(p.Chains[e], 2*piece)
			}
			if to := number[m.Head(d)]; to != None {
				pieces[piece][1], renamed[d^1] = to, 2*piece+1
			}
		}
	}
	p.Embedding = unordered(kept, pieces)
	for v := range number {
		if number[v] != None {
			for d := range m.Around(v) {
				if renamed[d] != None {
					p.linkLast(renamed[d])
				}
			}
		}
	}
	return p, renamed
}

// chains returns the darts of each edge of the core, from its tail to its head.
func (s *planRep) chains() [][]int {
	chains := make([][]int, len(s.core.edges))
	for e, d := range s.starts() {
		for chains[e] = []int{d}; s.isCrossing(s.Head(d)); chains[e] = append(chains[e], d) {
			d = s.straightOn(d)
		}
	}
	return chains
}
