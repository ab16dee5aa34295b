package ringcover

import (
	"cmp"
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
)

// Outward orders rings from the core outward. Declared rings come first. Among
// them, and among the others, the next is the most important one that adds a
// single ear to those before it. It takes time quadratic in the number of rings.
func (n *Network) Outward(ctx context.Context, rings []Ring) ([]Ring, error) {
	onLink, atNode := make([][]int, len(n.Edges)), make([][]int, n.Len())
	for r, ring := range rings {
		for i, link := range ring.Links {
			onLink[link], atNode[ring.Nodes[i]] = append(onLink[link], r), append(atNode[ring.Nodes[i]], r)
		}
	}
	waiting := n.byImportance(rings, atNode)
	oldLinks, oldNodes := make([]int, len(rings)), make([]int, len(rings))
	addsEar := func(r int) bool {
		return oldNodes[r] == oldLinks[r]+1 && rings[r].Declared() == rings[waiting[0]].Declared()
	}
	ordered := make([]Ring, 0, len(rings))
	for len(waiting) > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		next := max(0, slices.IndexFunc(waiting, addsEar))
		ring := rings[waiting[next]]
		ordered, waiting = append(ordered, ring), slices.Delete(waiting, next, next+1)
		for i, link := range ring.Links {
			for _, r := range onLink[link] {
				oldLinks[r]++
			}
			for _, r := range atNode[ring.Nodes[i]] {
				oldNodes[r]++
			}
			onLink[link], atNode[ring.Nodes[i]] = nil, nil
		}
	}
	return ordered, nil
}

// byImportance ranks declared rings by how many others they meet, since a core
// is often small. Then the ring whose lightest link is heavier wins, then the longer.
func (n *Network) byImportance(rings []Ring, atNode [][]int) []int {
	met, lightest := make([]int, len(rings)), make([]float64, len(rings))
	byWeight := func(a, b int) int { return cmp.Compare(n.Weight[a], n.Weight[b]) }
	lastMet := graphs.Filled(len(rings), model.None)
	for r, ring := range rings {
		lightest[r] = n.Weight[slices.MinFunc(ring.Links, byWeight)]
		if !ring.Declared() {
			continue
		}
		for _, v := range ring.Nodes {
			for _, other := range atNode[v] {
				if rings[other].Declared() && lastMet[other] != r {
					lastMet[other] = r
					met[r]++
				}
			}
		}
	}
	order := graphs.Sequence(len(rings))
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(met[b]-met[a], cmp.Compare(lightest[b], lightest[a]), len(rings[b].Nodes)-len(rings[a].Nodes))
	})
	return order
}

// Ears splits each ring's new links into runs that end at nodes of earlier rings.
// A link is new if neither an earlier ring nor the given set has it. A run lists
// places in the ring. A ring with only new links, which meets the earlier ones of
// its block in one node at most, or in two if it is declared, is one closed run.
func (n *Network) Ears(cover []Ring, given []bool) [][][]int {
	oldLink, oldNode := slices.Clone(given), map[[2]int]bool{} // by block and node
	ears := make([][][]int, len(cover))
	for r, ring := range cover {
		block, size := n.Blocks.OfEdge[ring.Links[0]], len(ring.Nodes)
		isJoint := func(i int) bool {
			return oldNode[[2]int{block, ring.Nodes[i]}] ||
				oldLink[ring.Links[i]] || oldLink[ring.Links[(i+size-1)%size]]
		}
		joints := slices.DeleteFunc(graphs.Sequence(size), func(i int) bool { return !isJoint(i) })
		allNew := !slices.ContainsFunc(ring.Links, func(link int) bool { return oldLink[link] })
		if len(joints) <= 1 || len(joints) == 2 && allNew && ring.Declared() {
			ears[r], joints = [][]int{graphs.Sequence(size)}, nil
		}
		for _, start := range joints {
			if oldLink[ring.Links[start]] {
				continue
			}
			ear := []int{start}
			for i := (start + 1) % size; !isJoint(i); i = (i + 1) % size {
				ear = append(ear, i)
			}
			ears[r] = append(ears[r], ear)
		}
		for i, link := range ring.Links {
			oldLink[link], oldNode[[2]int{block, ring.Nodes[i]}] = true, true
		}
	}
	return ears
}
