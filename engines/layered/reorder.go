package layered

import (
	"math"
	"slices"
	"sort"

	"gvlayout/engines/layered/internal/ordering"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
)

// recallOrder orders each row as the previous drawing did, and then finds places for what is new.
func (d *diagram) recallOrder(layers *ordering.Layers) *ordering.Layers {
	m := d.memory
	d.placeNewcomers()
	rowY, lines := graphs.Filled(slices.Max(layers.Rank)+1, math.NaN()), make([][]point, len(d.links))
	for v, stays := range m.stays {
		if stays {
			rowY[layers.Rank[v]] = m.y[m.level[v]]
		}
	}
	fillBetween(rowY)
	touched, fixed := make([]bool, len(d.Nodes)), make([]bool, len(d.Nodes))
	var rerouted []int
	for e, l := range d.links {
		from, to := l.ends[upper].node, l.ends[lower].node
		if drawn := d.Edges[e].Hint; drawn == nil || !m.stays[from] || !m.stays[to] {
			touched[from], touched[to], rerouted = true, true, append(rerouted, e)
		} else if lines[e] = []point{m.at[from], m.at[to]}; drawn.Route != nil {
			lines[e] = d.descendingLine(drawn.Route, l.reversed)
		}
		if d.isJustMoved(from) || d.isJustMoved(to) { // a move by hand is no reason for a neighbour to move
			fixed[from], fixed[to] = true, true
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
	isFixed := func(v int) bool { return fixed[v] && m.stays[v] || hint.IsPlacedByHand(&d.Nodes[v]) }
	layers.Mend(d.ctx, slices.Concat(changed, changed), func(v int) int {
		if isFixed(v) {
			return ordering.Stay
		}
		return 0
	}, option.Random(d.Graph, 0))
	return d.repair(layers, slices.DeleteFunc(d.nearEdit(), isFixed), rerouted)
}

// repair lets some nodes leave their places, where that saves enough crossings.
func (d *diagram) repair(layers *ordering.Layers, nodes, rerouted []int) *ordering.Layers {
	if len(nodes) == 0 {
		return layers
	}
	away := make([]bool, len(d.Nodes))
	for v, stays := range d.memory.stays {
		away[v] = !stays
	}
	// A removed edge leaves room to use. Else a drawing that is no tangle is left alone if the edit adds no crossing.
	enough := layers.FaultsWithout(d.ctx, rerouted)
	isTangled := enough > len(d.links)*ordering.Crossing/2
	layers = layers.Repair(d.ctx, ordering.Repair{Random: option.Random(d.Graph, 1), Effort: effort.Float(d.Attrs),
		Nodes: nodes, Away: away, Price: ordering.Crossing / 2, Enough: enough, Polish: isTangled || rerouted == nil})
	for v := range away {
		d.memory.stays[v] = !away[v]
	}
	return layers
}

// nearEdit returns the nodes that have gained or lost an edge, and then the nearest others.
func (d *diagram) nearEdit() []int {
	const most = 64
	var queue []int
	adjacency, queued := graphs.New(len(d.Nodes), d.Pairs()), make([]bool, len(d.Nodes))
	for v := range d.Nodes {
		if queued[v] = d.Nodes[v].Attrs.Get(hint.Relinked) != ""; queued[v] {
			queue = append(queue, v)
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, v := range adjacency.Neighbors(queue[i]) {
			if !queued[v] && len(queue) < most {
				queue, queued[v] = append(queue, v), true
			}
		}
	}
	return queue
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

// clusterExtents returns the range of x that each cluster took: its frame, or else that of its nodes and edges.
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
		if frame, isFramed := hint.DrawnFrame(&cluster); isFramed {
			box := geom.Bounds(d.turn(frame.Box.Min), d.turn(frame.Box.Max))
			extents[c] = [2]float64{box.Min.X, box.Max.X}
		}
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
