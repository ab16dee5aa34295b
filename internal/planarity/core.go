package planarity

import "gvlayout/internal/graphs"

// A core is a block in which every path through nodes of degree two has become one
// edge. It needs the same crossings as the block, and is much quicker to search.
type core struct {
	nodes int
	edges [][2]int
	costs []int   // the least along each path
	paths [][]int // the given darts that each edge stands for
}

// leastNonPlanarEdges is the size of K3,3.
const leastNonPlanarEdges = 9

// nonPlanarCores returns the cores of the blocks that need crossings.
func nonPlanarCores(nodes int, edges [][2]int, costs []int) []*core {
	var cores []*core
	var t tester
	blocks := graphs.New(nodes, edges).Blocks()
	local := make([]int, nodes)
	for b, members := range blocks.Edges {
		if len(members) < leastNonPlanarEdges {
			continue
		}
		ends := blocks.LocalEdges(b, edges, local)
		if count := len(blocks.Nodes[b]); !t.test(count, ends) {
			cores = append(cores, contract(graphs.New(count, ends), members, costs))
		}
	}
	return cores
}

// contract returns the core of a block whose edges are the members of the given graph.
func contract(block *graphs.Adjacency, members, costs []int) *core {
	c := &core{}
	branch := graphs.Filled(block.Len(), None)
	for v := range branch {
		if block.Degree(v) > 2 {
			branch[v] = c.nodes
			c.nodes++
		}
	}
	used := make([]bool, len(members))
	for start := range branch {
		for _, e := range block.Incident(start) {
			if branch[start] == None || used[e] {
				continue
			}
			path, end := followPath(block, start, e)
			cost := costs[members[e]]
			for i, d := range path {
				used[d/2], path[i], cost = true, 2*members[d/2]+d&1, min(cost, costs[members[d/2]])
			}
			c.edges = append(c.edges, [2]int{branch[start], branch[end]})
			c.paths, c.costs = append(c.paths, path), append(c.costs, cost)
		}
	}
	return c
}

// followPath leaves v by edge e and goes on to the first node whose degree is not two.
func followPath(block *graphs.Adjacency, v, e int) (darts []int, end int) {
	for {
		d := 2 * e
		if block.Edges[e][0] != v {
			d++
		}
		darts, v = append(darts, d), block.Edges[e][1-d&1]
		pair := block.Incident(v)
		if len(pair) != 2 {
			return darts, v
		}
		e = pair[0] + pair[1] - e
	}
}

// opposite returns the end of edge e that is not v.
func (c *core) opposite(e, v int) int { return c.edges[e][0] + c.edges[e][1] - v }
