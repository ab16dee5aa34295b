// Package generate makes seeded graphs for experiments, benchmarks and tests.
// Each function returns the edges of a simple graph on nodes 0 to nodes-1.
package generate

import "math/rand/v2"

// Seeded returns the generator for a seed.
func Seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// Tree attaches each node to a random earlier one.
func Tree(nodes int, random *rand.Rand) [][2]int {
	var edges [][2]int
	for v := 1; v < nodes; v++ {
		edges = append(edges, [2]int{random.IntN(v), v})
	}
	return edges
}

// Grid returns the lattice of rows times columns nodes.
func Grid(rows, columns int) [][2]int {
	var edges [][2]int
	for v := range rows * columns {
		if (v+1)%columns != 0 {
			edges = append(edges, [2]int{v, v + 1})
		}
		if v+columns < rows*columns {
			edges = append(edges, [2]int{v, v + columns})
		}
	}
	return edges
}

// ErdosRenyi picks count edges uniformly, or all if there are no more.
func ErdosRenyi(nodes, count int, random *rand.Rand) [][2]int {
	count = min(count, nodes*(nodes-1)/2)
	edges, taken := make([][2]int, 0, count), make(map[[2]int]bool, count)
	for len(edges) < count {
		v, w := random.IntN(nodes), random.IntN(nodes)
		if edge := [2]int{min(v, w), max(v, w)}; v != w && !taken[edge] {
			edges, taken[edge] = append(edges, edge), true
		}
	}
	return edges
}

// BarabasiAlbert starts from a clique and joins each further node to links
// earlier ones, picked in proportion to their degree.
func BarabasiAlbert(nodes, links int, random *rand.Rand) [][2]int {
	var edges [][2]int
	pickedBy := make([]int, nodes)
	for v := 1; v < nodes; v++ {
		earlier := len(edges)
		for len(edges) < earlier+min(links, v) {
			w := len(edges) - earlier
			if v > links {
				w = edges[random.IntN(earlier)][random.IntN(2)]
			}
			if pickedBy[w] != v {
				edges, pickedBy[w] = append(edges, [2]int{w, v}), v
			}
		}
	}
	return edges
}

// Outerplanar returns a connected outerplanar graph: a random triangulated
// polygon, thinned to a spanning tree plus the share keep of its other edges.
func Outerplanar(nodes int, keep float64, random *rand.Rand) [][2]int {
	if nodes < 2 {
		return nil
	}
	edges, rim := [][2]int{{0, 1}}, [][2]int{{0, 1}, {1, 0}}
	for v := 2; v < nodes; v++ {
		i := random.IntN(len(rim))
		a, b := rim[i][0], rim[i][1]
		edges = append(edges, [2]int{a, v}, [2]int{v, b})
		rim[i] = [2]int{a, v}
		rim = append(rim, [2]int{v, b})
	}
	return thin(nodes, edges, keep, random)
}

// Shuffle renames the nodes and reorders and turns the edges at random, in place.
func Shuffle(nodes int, edges [][2]int, random *rand.Rand) [][2]int {
	name := random.Perm(nodes)
	random.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	for i, ends := range edges {
		first := random.IntN(2)
		edges[i] = [2]int{name[ends[first]], name[ends[1-first]]}
	}
	return edges
}
