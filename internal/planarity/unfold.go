package planarity

import "gvlayout/internal/graphs"

// Unfold changes the rotations to ones that draw well, and returns a dart of the
// face that belongs outside, or None if there is no edge.
//
// The largest block of a component is its root. Every block turns to the outside
// the face from which most of the graph hangs, and is embedded anew if that lets
// more nodes reach it. A block lies in the outer face of its parent where it can,
// else in the largest face at their cut node; siblings never nest. The time is
// near-linear.
func (m *Embedding) Unfold() (outer int) { return unfold(m, m.Nodes()) }

// Unfold is the embedding's Unfold, except that crossings stay crossings.
func (p *Planarization) Unfold() (outer int) { return unfold(p.Embedding, p.RealNodes) }

// An unfolding takes an embedding apart into blocks and joins them again.
type unfolding struct {
	whole     *Embedding
	realNodes int
	blocks    graphs.BlockTree
	host      []int // by node: the dart after which hanging blocks go
	local     []int // by node: its number in the block at hand
	localEdge []int // by edge: likewise
	// The rotations of the blocks, each by itself.
	nextInBlock []int
	tester      tester
	budget      int
}

func unfold(m *Embedding, realNodes int) (outer int) {
	u := unfolding{
		whole: m, realNodes: realNodes, blocks: m.Blocks().Hang(), host: graphs.Filled(m.Nodes(), None),
		local: make([]int, m.Nodes()), localEdge: make([]int, m.Edges()), budget: exposureBudget,
	}
	u.separateRotations()
	m.first = refill(m.first, m.Nodes(), None)
	outer = min(0, m.Darts()-1)
	for i, b := range u.blocks.Order {
		if d := u.attach(b); i == 0 {
			outer = d
		}
	}
	for e, b := range u.blocks.OfEdge {
		if b == None {
			m.linkLast(2 * e)
			m.linkAfter(2*e+1, 2*e)
		}
	}
	return outer
}

func (u *unfolding) separateRotations() {
	m := u.whole
	u.nextInBlock = make([]int, m.Darts())
	latest := graphs.Filled(len(u.blocks.Order), None)
	for v := range m.Nodes() {
		for d := range m.Around(v) {
			b := u.blocks.OfEdge[d/2]
			if b == None {
				continue
			}
			u.nextInBlock[d] = d
			if before := latest[b]; before != None && m.Tail(before) == v {
				u.nextInBlock[d], u.nextInBlock[before] = u.nextInBlock[before], d
			}
			latest[b] = d
		}
	}
}

// attach links a block into the whole, and returns a dart of its outer face.
func (u *unfolding) attach(b int) (outer int) {
	nodes, edges := u.blocks.Nodes[b], u.blocks.Edges[b]
	if len(edges) == 1 {
		u.link(2 * edges[0])
		u.link(2*edges[0] + 1)
		return 2 * edges[0]
	}
	block := u.extract(b)
	u.expose(block)
	faces := block.Faces()
	outerFace := block.heaviestFace(faces)
	faces.Size[outerFace] = block.Darts() + 1
	global := func(d int) int { return 2*edges[d/2] + d&1 }
	for v := range nodes {
		roomiest := block.First(v)
		for d := range block.Around(v) {
			if faces.Size[faces.Of[d]] > faces.Size[faces.Of[roomiest]] {
				roomiest = d
			}
		}
		block.first[v] = block.Next(roomiest)
		for d := range block.Around(v) {
			u.link(global(d))
		}
	}
	return global(faces.First[outerFace])
}

// link puts d into the corner that its tail keeps for hanging blocks. A block's
// darts arrive with the roomiest corner last, so that stays the corner.
func (u *unfolding) link(d int) {
	v := u.whole.Tail(d)
	u.whole.linkAfter(d, u.host[v])
	u.host[v] = d
}
