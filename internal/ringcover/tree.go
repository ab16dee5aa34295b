package ringcover

import (
	"fmt"
	"slices"

	"gvlayout/engines/model"
)

// ringsExamined bounds the rings found and compared to explain one fault.
const ringsExamined = 64

// TreeCover completes the declared rings to a cover whose ring-contact graph
// is a tree, in linear time. That is possible exactly when every block of the
// network is a cycle. Otherwise the error names the rings and nodes at fault.
func (n *Network) TreeCover(declared []Ring) ([]Ring, error) {
	inBlock := make([][]Ring, len(n.Blocks.Edges))
	for _, ring := range declared {
		block := n.Blocks.OfEdge[ring.Links[0]]
		inBlock[block] = append(inBlock[block], ring)
	}
	for block, links := range n.Blocks.Edges {
		if len(links) > len(n.Blocks.Nodes[block]) {
			return nil, n.whyNoTree(links, inBlock[block])
		}
	}
	cover, next := append(make([]Ring, 0, len(inBlock)), declared...), make([][2]int, n.Len())
	for block, links := range n.Blocks.Edges {
		if len(links) == 1 {
			e := slices.Index(n.LinkOf, links[0])
			return nil, n.Graph.Edges[e].Origin.Errorf("the link %s is on no ring", n.Graph.EdgeName(e))
		}
		if inBlock[block] == nil {
			cover = append(cover, n.walkCycle(links, next))
		}
	}
	return cover, nil
}

// walkCycle orders the links of a block that is a cycle. It uses next to hold the two links of each node.
func (n *Network) walkCycle(links []int, next [][2]int) Ring {
	for _, link := range links {
		for _, v := range n.Edges[link] {
			next[v] = [2]int{link, next[v][0]}
		}
	}
	ring := Ring{Nodes: make([]int, len(links)), Links: make([]int, len(links))}
	link := slices.Min(links)
	v := n.Edges[link][0]
	for i := range links {
		ring.Nodes[i], ring.Links[i] = v, link
		v = n.Across(link, v)
		link = next[v][0] + next[v][1] - link
	}
	return ring
}

// whyNoTree explains why the rings of a block that is no cycle do not form a tree.
func (n *Network) whyNoTree(links []int, declared []Ring) error {
	finder := newFinder(n)
	for _, ring := range declared {
		finder.cover(ring)
	}
	rings := slices.Clone(declared[:min(len(declared), ringsExamined)])
	for _, link := range links {
		if !finder.covered[link] && len(rings) < ringsExamined {
			rings = append(rings, finder.cover(finder.shortestRing(link)))
		}
	}
	var sharing error
	for i, ring := range rings {
		for _, earlier := range rings[:i] {
			shared, order := contacts(earlier, ring)
			if len(shared) < 2 {
				continue
			}
			pair := fmt.Sprintf("rings %s and %s share the nodes %s",
				n.describe(earlier), n.describe(ring), n.nodeList(shared))
			if !compatible(order) {
				return n.originOf(ring).Errorf("%s in incompatible orders, so that no drawing makes both convex", pair)
			}
			if sharing == nil {
				sharing = n.originOf(ring).Errorf("%s, but may share only one", pair)
			}
		}
	}
	if sharing != nil {
		return sharing
	}
	return n.originOf(rings[0]).Errorf("rings %s are joined in a cycle, not a tree, through the nodes %s",
		list(rings, n.describe), n.nodeList(contactNodes(rings)))
}

func (n *Network) originOf(ring Ring) model.Origin {
	if ring.Declared() {
		return ring.Origin
	}
	return n.Graph.Edges[slices.Index(n.LinkOf, ring.Links[len(ring.Links)-1])].Origin
}

// contacts returns the nodes that two rings share, in the order of the first,
// and where each stands in the second.
func contacts(first, second Ring) (shared, places []int) {
	place := make(map[int]int, len(second.Nodes))
	for i, v := range second.Nodes {
		place[v] = i
	}
	for _, v := range first.Nodes {
		if i, ok := place[v]; ok {
			shared, places = append(shared, v), append(places, i)
		}
	}
	return shared, places
}

// compatible reports whether the places go once round their ring, either way.
// By the paper's Lemma 1, two rings can only both be convex if they do.
func compatible(places []int) bool {
	falls := 0
	for i, place := range places {
		if places[(i+1)%len(places)] < place {
			falls++
		}
	}
	return falls == 1 || falls == len(places)-1
}

// contactNodes returns the nodes on more than one of the rings.
func contactNodes(rings []Ring) (nodes []int) {
	visits := map[int]int{}
	for _, ring := range rings {
		for _, v := range ring.Nodes {
			if visits[v]++; visits[v] == 2 {
				nodes = append(nodes, v)
			}
		}
	}
	return nodes
}
