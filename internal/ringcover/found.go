package ringcover

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
)

// Complete adds rings to a cover until every link that lies on a cycle is on
// one. It first takes, in their order, the candidates that bring a new link;
// then, heaviest link first, the shortest cycle through each link left out.
// Each of those costs one breadth-first search.
func (n *Network) Complete(ctx context.Context, cover, candidates []Ring) ([]Ring, error) {
	cover = slices.Clone(cover)
	finder := newFinder(n)
	for _, ring := range cover {
		finder.cover(ring)
	}
	for _, ring := range candidates {
		if slices.ContainsFunc(ring.Links, func(link int) bool { return !finder.covered[link] }) {
			cover = append(cover, finder.cover(ring))
		}
	}
	for _, link := range n.HeaviestFirst() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if !finder.covered[link] && n.OnCycle(link) {
			ring := finder.shortestRing(link)
			ring.Shortcut = true
			cover = append(cover, finder.cover(ring))
		}
	}
	return cover, nil
}

// HeaviestFirst lists the links by falling weight.
func (n *Network) HeaviestFirst() []int { return graphs.Descending(n.Weight) }

// Backbone returns the ring whose lightest link is heaviest, if there is just
// one such and it leaves lighter links to other rings.
func (n *Network) Backbone() (Ring, bool) {
	links := slices.DeleteFunc(n.HeaviestFirst(), func(link int) bool { return !n.OnCycle(link) })
	joined := graphs.NewSets(n.Len())
	closing := slices.IndexFunc(links, func(link int) bool { return !joined.Join(n.Edges[link][0], n.Edges[link][1]) })
	if closing < 0 {
		return Ring{}, false
	}
	lighter, anyLighter := graphs.Filled(len(n.Edges), true), false
	for i, link := range links {
		lighter[link] = n.Weight[link] < n.Weight[links[closing]]
		anyLighter = anyLighter || lighter[link]
		if i > closing && !lighter[link] && !joined.Join(n.Edges[link][0], n.Edges[link][1]) {
			return Ring{}, false
		}
	}
	if !anyLighter {
		return Ring{}, false
	}
	ring := newFinder(n.Without(lighter)).shortestRing(links[closing])
	ring.Backbone = true
	return ring, true
}

// A finder searches for short rings, and keeps track of the links covered.
type finder struct {
	*Network
	covered []bool
	depth   []int     // None for a node that the search has not reached
	via     []int     // the link by which it did
	carried []float64 // the weight of the path to it
}

func newFinder(n *Network) *finder {
	return &finder{
		Network: n, covered: make([]bool, len(n.Edges)),
		depth: graphs.Filled(n.Len(), model.None), via: make([]int, n.Len()), carried: make([]float64, n.Len()),
	}
}

func (f *finder) cover(ring Ring) Ring {
	for _, link := range ring.Links {
		f.covered[link] = true
	}
	return ring
}

// shortestRing returns a ring with the fewest links through a link on a cycle.
// Of several it takes the heaviest.
func (f *finder) shortestRing(closing int) Ring {
	from, to := f.Edges[closing][0], f.Edges[closing][1]
	reached := []int{from}
	f.depth[from], f.via[from], f.carried[from] = 0, closing, 0
	for i := 0; f.depth[to] == model.None || f.depth[reached[i]] < f.depth[to]; i++ {
		v := reached[i]
		for _, link := range f.Incident(v) {
			if link == closing || f.Blocks.OfEdge[link] != f.Blocks.OfEdge[closing] {
				continue
			}
			w, carried := f.Across(link, v), f.carried[v]+f.Weight[link]
			if f.depth[w] == model.None {
				f.depth[w], f.carried[w], reached = f.depth[v]+1, -1, append(reached, w)
			}
			if f.depth[w] == f.depth[v]+1 && carried > f.carried[w] {
				f.via[w], f.carried[w] = link, carried
			}
		}
	}
	var ring Ring
	for v := to; len(ring.Nodes) <= f.depth[to]; v = f.Across(f.via[v], v) {
		ring.Nodes, ring.Links = append(ring.Nodes, v), append(ring.Links, f.via[v])
	}
	for _, v := range reached {
		f.depth[v] = model.None
	}
	return ring
}
