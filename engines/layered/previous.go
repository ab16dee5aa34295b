package layered

import (
	"cmp"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/netsimplex"
)

// A memory is the previous drawing, read as ranks.
type memory struct {
	at    []point // of each node; a new one is given an x when the rows are ordered
	level []int   // of each node, or None for a new one
	y     []float64
	// stays says of each node whether it is still in its level. It is set with the ranks.
	stays []bool
}

// remember reads the levels of the previous drawing. It returns nil if there is
// none, or if that was not drawn in ranks that flow the way that these must.
func (d *diagram) remember() *memory {
	const mostEdges, mostMoved = 20_000, 200
	m := &memory{at: make([]point, len(d.Nodes)), level: graphs.Filled(len(d.Nodes), model.None)}
	var known, moved []int
	for v, node := range d.Nodes {
		if d.isJustMoved(v) {
			moved, m.at[v] = append(moved, v), d.turn(node.Hint.At)
		} else if node.Hint.Kind >= model.Previous {
			known, m.at[v] = append(known, v), d.turn(node.Hint.At)
		}
	}
	if len(moved) > mostMoved { // that is another drawing
		known, moved = append(known, moved...), nil
	}
	if 2*(len(known)+len(moved)) < len(d.Nodes) || len(d.links) > mostEdges {
		return nil
	}
	slices.SortStableFunc(known, func(v, w int) int { return cmp.Compare(m.at[v].Y, m.at[w].Y) })
	aligned := 0
	for first, end := 0, 1; first < len(known); first, end = end, end+1 {
		// A node that is a little off joins the row that it would overlap.
		for end < len(known) && m.at[known[end]].Y-m.at[known[first]].Y <=
			0.45*(d.size[known[end]].Y+d.size[known[first]].Y) {
			end++
		}
		y := m.at[known[(first+end-1)/2]].Y
		for _, v := range known[first:end] {
			if m.level[v] = len(m.y); math.Abs(m.at[v].Y-y) < 1 {
				aligned++
			}
		}
		m.y = append(m.y, y)
	}
	balance := 0
	for _, l := range d.links {
		tail, head := l.ends[0].node, l.ends[1].node
		if l.constrains && !l.undirected && l.minLen > 0 && m.level[tail] != model.None && m.level[head] != model.None {
			balance += cmp.Compare(m.level[head], m.level[tail])
		}
	}
	if 4*aligned < 3*len(known) || balance < 0 && !hasCycle(len(d.Nodes), d.links) {
		return nil
	}
	for _, v := range moved {
		d.levelMoved(m, v)
	}
	return m
}

func hasCycle(nodes int, links []link) bool {
	var arcs []arc
	for _, l := range links {
		if !l.isLoop() {
			arcs = append(arcs, arc{from: l.ends[0].node, to: l.ends[1].node})
		}
	}
	return slices.Contains(backArcs(nodes, arcs), true)
}

// recall returns the grid that is nearest to the previous drawing.
func (d *diagram) recall() (*grid, error) {
	rank, err := d.recallRanks()
	if err != nil {
		return nil, err
	}
	layers, err := d.newLayers(rank)
	if err != nil {
		return nil, err
	}
	layers = d.recallOrder(layers)
	g, err := d.place(layers, roomy, nil)
	if err != nil || g.displacement() < float64(len(d.Nodes)) {
		return g, err
	}
	// The drawing may have been narrowed for its page.
	tight, err := d.place(layers, narrow, nil)
	if err == nil && tight.displacement() < g.displacement()/2 {
		return tight, nil
	}
	return g, err
}

func (g *grid) displacement() (total float64) {
	for v, stays := range g.memory.stays {
		if stays {
			total += math.Abs(g.center(v).X - g.memory.at[v].X)
		}
	}
	return total
}

// recallRanks moves as few nodes from their levels as it can. If those would be many, it puts new rows between the old.
func (d *diagram) recallRanks() ([]int, error) {
	const fewOf = 25 // one node in so many may move by a whole rank
	r := d.newRanking()
	rank, stays, moved, err := r.near(1)
	tolerated := float64(max(1, len(d.Nodes)/fewOf))
	if slices.ContainsFunc(graphs.Sequence(len(d.Nodes)), d.isJustMoved) {
		tolerated = 0
	}
	if err == nil && moved > tolerated {
		halves, halvesStay, less, err := r.near(2)
		if err != nil {
			return nil, err
		} else if less < moved {
			rank, stays = halves, halvesStay
		}
	}
	d.memory.stays = stays
	return rank, err
}

// near returns the ranks nearest to the levels, with some steps from each level to the next.
// It also says which nodes stay, and by how many levels the others move in all.
func (r *ranking) near(steps int) (rank []int, stays []bool, moved float64, err error) {
	const price = 1 << 32 // of a step: more than any edge's length
	n, m := len(r.Nodes), r.memory
	old, fine := r.levelRanks(), *r
	fine.arcs = slices.Clone(r.arcs)
	for a := range fine.arcs {
		if fine.arcs[a].minLen > 1 {
			fine.arcs[a].minLen *= steps
		}
	}
	// The variable after those of the terms is the origin of the levels.
	origin := n + 1 + 2*len(r.Clusters)
	terms, values := fine.terms(), make([]int, origin+1)
	for v, level := range m.level {
		if level != model.None {
			values[r.sets.Find(v)] = steps * old[level]
			terms = append(terms, netsimplex.Near(origin, r.sets.Find(v), steps*old[level], r.priceOfMoving(v, price)))
		}
	}
	if err := netsimplex.Minimize(r.ctx, values, terms); err != nil {
		return nil, nil, 0, err
	}
	rank, stays = r.spread(values[:n]), make([]bool, n)
	shift := values[r.sets.Find(0)] - rank[0] - values[origin]
	kept := make([]int, slices.Max(rank)+2) // whether each rank is kept, and then how many before it are
	for v, level := range m.level {
		if kept[rank[v]+1] = 1; level != model.None {
			stays[v] = rank[v]+shift == steps*old[level]
			if !r.isJustMoved(v) {
				moved += math.Abs(float64(rank[v]+shift-steps*old[level])) / float64(steps)
			}
		}
	}
	keepsEmpty := slices.ContainsFunc(r.arcs, func(a arc) bool { return a.minLen > 1 })
	for i := range len(kept) - 1 {
		if keepsEmpty && (i+shift)%steps == 0 {
			kept[i+1] = 1
		}
		kept[i+1] += kept[i]
	}
	for v := range rank {
		rank[v] = kept[rank[v]]
	}
	return rank, stays, moved, nil
}

// levelRanks numbers the levels, leaving out the ranks without nodes that minlen had kept between them.
func (r *ranking) levelRanks() []int {
	m := r.memory
	into := make([]int, len(r.arcs))
	for i, a := range r.arcs {
		if into[i] = m.level[a.to]; m.level[a.from] == model.None || m.level[a.from] >= m.level[a.to] {
			into[i] = model.None
		}
	}
	rank := make([]int, len(m.y))
	for level, arcs := range graphs.Group(into, len(m.y)) {
		if level == 0 {
			continue
		}
		// Only as many fit as the gap has room for; a minlen that was raised must move nodes.
		room := rank[level-1] + max(1, int(min((m.y[level]-m.y[level-1])/r.rankSep, minLen.Max)))
		rank[level] = rank[level-1] + 1
		for _, i := range arcs {
			rank[level] = max(rank[level], min(room, rank[m.level[r.arcs[i].from]]+r.arcs[i].minLen))
		}
	}
	return rank
}

// upwardLinks marks the undirected links whose head is to be the upper end: those that the previous drawing
// has so, and those from a new node to an old one that is no lower than the new one's parents.
func (d *diagram) upwardLinks() []bool {
	upward := make([]bool, len(d.links))
	if d.memory == nil {
		return upward
	}
	level := d.memory.level
	lowestParent := graphs.Filled(len(d.Nodes), model.None)
	for _, l := range d.links {
		if head := l.ends[1].node; l.constrains {
			lowestParent[head] = max(lowestParent[head], level[l.ends[0].node])
		}
	}
	for e, l := range d.links {
		tail, head := l.ends[0].node, l.ends[1].node
		upward[e] = l.undirected && level[head] != model.None &&
			(level[tail] > level[head] || level[tail] == model.None && lowestParent[tail] >= level[head])
	}
	return upward
}

// turnCycles points the arcs on cycles as the previous drawing had their nodes,
// so that a new edge is the one to run back.
func (m *memory) turnCycles(arcs []arc) {
	component := strongComponents(len(m.level), arcs)
	for i, a := range arcs {
		if component[a.from] == component[a.to] && m.level[a.to] != model.None && m.level[a.from] > m.level[a.to] {
			arcs[i].from, arcs[i].to = a.to, a.from
		}
	}
}
