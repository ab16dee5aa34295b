package tree

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
)

func constrains(edge *model.Edge) bool {
	return edge.Attrs.Get("constraint") == "" || option.IsTrue(edge.Attrs, "constraint")
}

// waitingNodes returns the nodes that need a place, tails before heads: the new ones,
// and those that must go to a later row so that a new arrow points along the flow.
func (p *patcher) waitingNodes() []int {
	order := graphs.Sequence(len(p.Nodes))
	hasNewArrow := p.Directed && slices.ContainsFunc(p.Edges, func(e model.Edge) bool { return e.Hint == nil })
	if hasNewArrow && p.tracks().flow != 0 {
		p.findDescending()
		order = p.flowOrder()
		p.releaseHeads(order)
	}
	return slices.DeleteFunc(order, func(v int) bool { return p.placed[v] })
}

// progress returns how far along the flow a place is.
func (p *patcher) progress(at model.Point) float64 {
	return float64(p.tracks().flow * p.tracks().level(at))
}

// findDescending picks the arrows that pointed along the flow, and the new ones that close no cycle with those.
func (p *patcher) findDescending() {
	p.descends = make([]bool, len(p.Edges))
	for e := range p.Edges {
		edge := &p.Edges[e]
		p.descends[e] = constrains(edge) && p.placed[edge.Tail] && p.placed[edge.Head] &&
			p.progress(p.pos[edge.Head]) > p.progress(p.pos[edge.Tail])+1
	}
	for e := 0; e < len(p.Edges) && p.affords(); e++ {
		if edge := &p.Edges[e]; !p.descends[e] && constrains(edge) && isNewEdge(p.Graph, e) {
			p.descends[e] = !p.leadsTo(edge.Head, edge.Tail)
		}
	}
}

// heads lists the nodes to which a node's descending arrows lead.
func (p *patcher) heads(v int) (heads []int) {
	for _, e := range p.adjacency.Incident(v) {
		if p.descends[e] && p.Edges[e].Tail == v {
			heads = append(heads, p.Edges[e].Head)
		}
	}
	p.budget -= p.adjacency.Degree(v)
	return heads
}

func (p *patcher) leadsTo(from, to int) bool {
	reached := map[int]bool{from: true}
	for queue := []int{from}; len(queue) > 0 && !reached[to]; queue = queue[1:] {
		for _, w := range p.heads(queue[0]) {
			if !reached[w] {
				reached[w], queue = true, append(queue, w)
			}
		}
	}
	return reached[to]
}

// flowOrder sorts the nodes topologically by the descending arrows.
func (p *patcher) flowOrder() []int {
	waitingFor := make([]int, len(p.Nodes))
	for e, descends := range p.descends {
		if descends {
			waitingFor[p.Edges[e].Head]++
		}
	}
	order := slices.DeleteFunc(graphs.Sequence(len(p.Nodes)), func(v int) bool { return waitingFor[v] > 0 })
	for i := 0; i < len(order); i++ {
		for _, w := range p.heads(order[i]) {
			if waitingFor[w]--; waitingFor[w] == 0 {
				order = append(order, w)
			}
		}
	}
	return order
}

// releaseHeads takes their places from the nodes that would not be beyond all their tails.
func (p *patcher) releaseHeads(order []int) {
	var rows []float64
	for v, at := range p.pos {
		if p.placed[v] {
			rows = append(rows, p.progress(at))
		}
	}
	slices.Sort(rows)
	reached := graphs.Filled(len(p.Nodes), math.Inf(-1)) // by the last tail of each
	for _, v := range order {
		progress := p.progress(p.pos[v])
		if !p.placed[v] || progress < reached[v]+1 {
			_, height := p.tracks().measure(p.shapes[v].Size)
			p.placed[v], progress = false, reached[v]+height
			if next, _ := slices.BinarySearch(rows, progress); next < len(rows) && !math.IsInf(progress, 0) {
				progress = rows[next]
			}
			for _, e := range p.adjacency.Incident(v) {
				p.routes[e], p.lines[e] = nil, nil
			}
		}
		for _, w := range p.heads(v) {
			reached[w] = max(reached[w], progress)
		}
	}
}
