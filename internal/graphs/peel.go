package graphs

// PeelTrees takes off leaves until only the 2-core is left, or of a tree one
// central node. It returns the nodes taken, each before the one it hung from,
// and for every node the edge that it hung by, -1 for those left.
func PeelTrees(a *Adjacency) (order, stems []int) {
	stems = Filled(a.Len(), -1)
	degree := make([]int, a.Len())
	var leaves []int
	for v := range degree {
		if degree[v] = a.Degree(v); degree[v] == 1 {
			leaves = append(leaves, v)
		}
	}
	for i := 0; i < len(leaves); i++ {
		v := leaves[i]
		for k, w := range a.Neighbors(v) {
			if stems[w] < 0 {
				stems[v], order = a.Incident(v)[k], append(order, v)
				if degree[w]--; degree[w] == 1 {
					leaves = append(leaves, w)
				}
			}
		}
	}
	return order, stems
}
