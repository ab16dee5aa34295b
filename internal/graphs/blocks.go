package graphs

// Blocks are the biconnected components. A bridge is a block of one edge; an
// isolated node is in no block.
type Blocks struct {
	OfEdge []int   // -1 for a loop
	Edges  [][]int // of each block
	Nodes  [][]int // of each block; the first is where the search entered it
	Cut    []bool  // whether losing the node splits its component
}

// Blocks finds the blocks in linear time (Hopcroft and Tarjan). A block is
// listed after all that hang from it, seen from its component's first node.
func (a *Adjacency) Blocks() Blocks {
	n := a.Len()
	blocks := Blocks{OfEdge: Filled(len(a.Edges), -1), Cut: make([]bool, n)}
	depth, low, cursor, entry := Filled(n, -1), make([]int, n), make([]int, n), Filled(n, -1)
	var path, pending []int
	for root := range n {
		if depth[root] >= 0 {
			continue
		}
		depth[root], path = 0, append(path, root)
		for len(path) > 0 {
			v := path[len(path)-1]
			if cursor[v] < a.Degree(v) {
				w, e := a.Neighbors(v)[cursor[v]], a.Incident(v)[cursor[v]]
				cursor[v]++
				if depth[w] < 0 {
					depth[w], low[w], entry[w] = len(path), len(path), e
					path, pending = append(path, w), append(pending, e)
				} else if e != entry[v] && depth[w] < depth[v] {
					low[v], pending = min(low[v], depth[w]), append(pending, e)
				}
				continue
			}
			if path = path[:len(path)-1]; v == root {
				break
			}
			parent := path[len(path)-1]
			low[parent] = min(low[parent], low[v])
			if low[v] >= depth[parent] {
				for blocks.OfEdge[entry[v]] < 0 {
					blocks.OfEdge[pending[len(pending)-1]] = len(blocks.Nodes)
					pending = pending[:len(pending)-1]
				}
				blocks.Nodes = append(blocks.Nodes, []int{parent})
			}
		}
	}
	blocks.listMembers(a.Edges)
	return blocks
}

// LocalEdges returns a block's edges, with its nodes numbered by their place in
// Nodes. It leaves those numbers in local, which has room for every node of the graph.
func (b Blocks) LocalEdges(block int, edges [][2]int, local []int) [][2]int {
	for i, v := range b.Nodes[block] {
		local[v] = i
	}
	ends := make([][2]int, len(b.Edges[block]))
	for i, e := range b.Edges[block] {
		ends[i] = [2]int{local[edges[e][0]], local[edges[e][1]]}
	}
	return ends
}

func (b *Blocks) listMembers(edges [][2]int) {
	b.Edges = Group(b.OfEdge, len(b.Nodes))
	lastBlock := Filled(len(b.Cut), -1)
	enter := func(v, block int) {
		b.Cut[v] = lastBlock[v] >= 0
		lastBlock[v] = block
	}
	for block, members := range b.Edges {
		enter(b.Nodes[block][0], block)
		for _, e := range members {
			for _, v := range edges[e] {
				if lastBlock[v] != block {
					enter(v, block)
					b.Nodes[block] = append(b.Nodes[block], v)
				}
			}
		}
	}
}
