package layered

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"gvlayout/engines/layered/internal/ordering"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/netsimplex"
	"gvlayout/internal/option"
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
	const mostEdges = 20_000
	m := &memory{at: make([]point, len(d.Nodes)), level: graphs.Filled(len(d.Nodes), model.None)}
	var known []int
	for v, node := range d.Nodes {
		if node.Hint.Kind >= model.Previous {
			known, m.at[v] = append(known, v), d.turn(node.Hint.At)
		}
	}
	if 2*len(known) < len(d.Nodes) || len(d.links) > mostEdges {
		return nil
	}
	slices.SortStableFunc(known, func(v, w int) int { return cmp.Compare(m.at[v].Y, m.at[w].Y) })
	aligned := 0
	for first, end := 0, 1; first < len(known); first, end = end, end+1 {
		// A node that was moved by hand joins the row that it would overlap.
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
		if l.constrains && l.minLen > 0 && !l.isLoop() && m.level[tail] != model.None && m.level[head] != model.None {
			balance += cmp.Compare(m.level[head], m.level[tail])
		}
	}
	if 4*aligned < 3*len(known) || balance < 0 && !hasCycle(len(d.Nodes), d.links) {
		return nil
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
	d.recallOrder(layers)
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
	if err == nil && moved > float64(max(1, len(d.Nodes)/fewOf)) {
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
			terms = append(terms, netsimplex.Near(origin, r.sets.Find(v), steps*old[level], price))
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
			moved += math.Abs(float64(rank[v]+shift-steps*old[level])) / float64(steps)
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

// turnCycles points the arcs on cycles as the previous drawing had their nodes, so that a new edge is the one to run back.
func (m *memory) turnCycles(arcs []arc) {
	component := strongComponents(len(m.level), arcs)
	for i, a := range arcs {
		if component[a.from] == component[a.to] && m.level[a.to] != model.None && m.level[a.from] > m.level[a.to] {
			arcs[i].from, arcs[i].to = a.to, a.from
		}
	}
}

// recallOrder orders each row as the previous drawing did, and then finds places for what is new.
func (d *diagram) recallOrder(layers *ordering.Layers) {
	m := d.memory
	d.placeNewcomers()
	rowY, lines := graphs.Filled(slices.Max(layers.Rank)+1, math.NaN()), make([][]point, len(d.links))
	for v, stays := range m.stays {
		if stays {
			rowY[layers.Rank[v]] = m.y[m.level[v]]
		}
	}
	fillBetween(rowY)
	touched, unchanged := make([]bool, len(d.Nodes)), make([]int, len(d.Nodes))
	for e, l := range d.links {
		from, to := l.ends[upper].node, l.ends[lower].node
		if drawn := d.Edges[e].Hint; drawn == nil || !m.stays[from] || !m.stays[to] {
			touched[from], touched[to] = true, true
		} else if lines[e] = []point{m.at[from], m.at[to]}; drawn.Route != nil {
			lines[e] = d.descendingLine(drawn.Route, l.reversed)
		}
		if d.Edges[e].Hint != nil {
			unchanged[from]++
			unchanged[to]++
		}
	}
	extents := d.clusterExtents()
	layers.Arrange(d.ctx, func(item ordering.Item, row int) float64 {
		if e, isEdge := layers.Edge(item); !isEdge {
			return m.at[item].X
		} else if lines[e] != nil {
			return xAt(lines[e], rowY[row])
		} else {
			return d.straightX(layers, m.at, e, row)
		}
	}, func(c int, x float64) bool { return extents[c][left] <= x && x <= extents[c][right] })
	changed := slices.DeleteFunc(graphs.Sequence(len(d.Nodes)), func(v int) bool { return !touched[v] })
	layers.Mend(d.ctx, slices.Concat(changed, changed), func(v int) int {
		if m.stays[v] && unchanged[v] == 0 {
			return ordering.Stay // the user has moved it
		}
		return 0
	}, option.Random(d.Graph, 0))
}

// placeNewcomers gives each new node the x of a neighbour, or else one to the right of all.
func (d *diagram) placeNewcomers() {
	m, adjacency, rightmost := d.memory, graphs.New(len(d.Nodes), d.Pairs()), math.Inf(-1)
	placed := make([]bool, len(d.Nodes))
	queue := slices.DeleteFunc(graphs.Sequence(len(d.Nodes)), func(v int) bool { return m.level[v] == model.None })
	for _, v := range queue {
		placed[v], rightmost = true, max(rightmost, m.at[v].X)
	}
	for i := 0; i < len(queue); i++ {
		for _, e := range adjacency.Incident(queue[i]) {
			if v := d.Edges[e].Tail + d.Edges[e].Head - queue[i]; !placed[v] {
				queue, placed[v], m.at[v].X = append(queue, v), true, m.at[queue[i]].X+1
			}
		}
	}
	for v := range placed {
		if !placed[v] {
			m.at[v].X = rightmost + 1
		}
	}
}

// clusterExtents returns the range of x that the old nodes of each cluster took, with its margin.
func (d *diagram) clusterExtents() [][2]float64 {
	extents := graphs.Filled(len(d.Clusters), [2]float64{math.Inf(1), math.Inf(-1)})
	widen := func(c int, from, to float64) {
		if c != model.None {
			margin := d.Clusters[c].Margin
			extents[c] = [2]float64{min(extents[c][left], from-margin), max(extents[c][right], to+margin)}
		}
	}
	for v, node := range d.Nodes {
		widen(node.Cluster, d.memory.at[v].X-d.size[v].X/2, d.memory.at[v].X+d.size[v].X/2)
	}
	for e, l := range d.links {
		// An edge within a cluster may have run outside its nodes.
		if drawn := d.Edges[e].Hint; drawn != nil && drawn.Route != nil && len(d.Clusters) > 0 && !l.isLoop() {
			bounds := geom.Bounds(d.descendingLine(drawn.Route, false)...)
			widen(d.tree.Cluster(d.tree.CommonAncestor(l.ends[0].node, l.ends[1].node)), bounds.Min.X, bounds.Max.X)
		}
	}
	for c, cluster := range slices.Backward(d.Clusters) {
		widen(cluster.Parent, extents[c][left], extents[c][right])
	}
	return extents
}

func (d *diagram) descendingLine(route model.Path, reversed bool) []point {
	line := route.Flatten(0.25)
	for i, p := range line {
		line[i] = d.turn(p)
	}
	if reversed {
		slices.Reverse(line)
	}
	return line
}

// xAt returns where a line that mostly descends is at a height.
func xAt(line []point, y float64) float64 {
	i := geom.Clamp(sort.Search(len(line), func(i int) bool { return line[i].Y >= y }), 1, len(line)-1)
	return lerp(line[i-1].X, line[i].X, geom.Clamp((y-line[i-1].Y)/max(line[i].Y-line[i-1].Y, 1e-9), 0, 1))
}

// fillBetween replaces each run of NaN between two numbers by equal steps.
func fillBetween(values []float64) {
	last := model.None
	for i, value := range values {
		if math.IsNaN(value) {
			continue
		}
		for j := last + 1; j < i && last != model.None; j++ {
			values[j] = lerp(values[last], value, float64(j-last)/float64(i-last))
		}
		last = i
	}
}
