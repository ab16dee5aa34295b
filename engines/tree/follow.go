package tree

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/spanning"
)

// A reading is one way to see a tree in levels in the hints.
type reading struct {
	tree  *hierarchy
	axes  axes
	above []bool // of each child of the root, whether its branch grows the other way; nil if none does
	agree int    // the edges that run as the reading has them
}

// drawFromHints takes the root, the direction and the orders from the hints, and
// from a previous drawing the rows and the places along them too.
func drawFromHints(ctx context.Context, g *model.Graph, hints sketch) (*hierarchy, *model.Drawing) {
	if hints.previous && g.Attrs.Get(hint.DrawnBy) == "" && !hints.showsLevels(ctx, g) {
		hints.previous, hints.flowless = false, true
	}
	tree, drawing := hints.follow(ctx, g)
	if hints.previous && !g.Directed && len(g.Edges) >= len(g.Nodes) { // it may show either kind of spanning tree
		hints.skeletal = true
		if otherTree, other := hints.follow(ctx, g); hints.drift(other) < hints.drift(drawing) {
			return otherTree, other
		}
	}
	return tree, drawing
}

// showsLevels reports whether a drawing has most nodes beyond their parents and in line with a sibling.
// If it was made in another style, its rows would be a tangle, and only its orders are of use.
func (s sketch) showsLevels(ctx context.Context, g *model.Graph) bool {
	read := s.bestReading(ctx, g, graphs.New(len(g.Nodes), g.Pairs()))
	tree, siblings, inLine := read.tree, 0, 0
	for v := 2; v < tree.size(); v++ {
		node, before := tree.node[v], tree.node[v-1]
		if tree.parent[v] != tree.parent[v-1] || !s.knows(g, node) || !s.knows(g, before) {
			continue
		}
		if step := s.pos[node].Sub(s.pos[before]); isNear(step.X, 0) || isNear(step.Y, 0) {
			inLine++
		}
		siblings++
	}
	return 4*read.agree >= 3*(tree.size()-1) && 3*inLine >= siblings
}

func (s sketch) follow(ctx context.Context, g *model.Graph) (*hierarchy, *model.Drawing) {
	adjacency := graphs.New(len(g.Nodes), g.Pairs())
	read := s.bestReading(ctx, g, adjacency)
	plain := newLayers(g, read.tree, read.axes)
	draw := func(l *layers) *model.Drawing {
		// Columns are not kept once the file has a flow.
		if unwrapped := s.unwrap(l); s.previous && (!hasFlow(g) || slices.Equal(unwrapped.pos, s.pos)) {
			return unwrapped.restore(l, adjacency).draw()
		}
		return s.reorder(l, adjacency).place(placeCompact).draw()
	}
	var drawing *model.Drawing
	switch {
	case read.above != nil:
		drawing = drawBothSides(plain, read.tree, read.above, draw)
	case s.previous:
		return read.tree, draw(plain)
	default:
		drawing = draw(plain)
	}
	s.shift(drawing, read.tree.node[0])
	return read.tree, drawing
}

// bestReading tries each direction and root that the graph leaves open. The usual ones win a tie.
func (s sketch) bestReading(ctx context.Context, g *model.Graph, adjacency *graphs.Adjacency) reading {
	root, inward := flowRoot(g, adjacency)
	usual, free := flowHierarchy(g, adjacency, root, inward, s), !g.Directed && spanning.IsRootFree(g)
	directions := []axes{newAxes(g, inward)}
	if !rankDir.IsSet(g.Attrs) && !s.flowless {
		down := directions[0].down
		directions = append(directions,
			axesToward(down.Perp()), axesToward(down.Perp().Scale(-1)), axesToward(down.Scale(-1)))
	}
	best := reading{agree: -1}
	try := func(tree *hierarchy, a axes, bothSides bool) {
		if read := s.read(g, tree, a, bothSides); read.agree > best.agree {
			best = read
		}
	}
	for _, a := range directions {
		if try(usual, a, false); free && best.agree < len(g.Nodes)-1 {
			try(flowHierarchy(g, adjacency, s.topNode(g, a), false, s), a, false)
		}
	}
	if !free || !s.previous || best.agree == len(g.Nodes)-1 {
		return best
	}
	for _, root := range s.middleRoots(g, adjacency, root, directions[0]) {
		if best.agree < len(g.Nodes)-1 && ctx.Err() == nil {
			try(flowHierarchy(g, adjacency, root, false, s), directions[0], true)
		}
	}
	return best
}

// middleRoots returns the nodes that are likeliest to be the root of a drawing on both sides: the usual root,
// and hubs. Such a root had a row to itself, so those with fewest others in their rows are taken.
func (s sketch) middleRoots(g *model.Graph, adjacency *graphs.Adjacency, usual int, a axes) []int {
	const most = 3
	roots := slices.DeleteFunc(append([]int{usual}, spanning.Hubs(g, adjacency)...),
		func(v int) bool { return adjacency.Degree(v) < fewestBranches-1 })
	if len(g.Nodes) <= smallGraph {
		return roots
	}
	levels := make([]float64, len(s.pos))
	for v, at := range s.pos {
		levels[v] = at.Dot(a.down)
	}
	slices.Sort(levels)
	fitness := make([]float64, len(roots))
	for i, v := range roots {
		first, _ := slices.BinarySearch(levels, s.pos[v].Dot(a.down)-1)
		end, _ := slices.BinarySearch(levels, s.pos[v].Dot(a.down)+1)
		fitness[i] = -float64(end - first)
	}
	return fittest(roots, fitness, most)
}

// topNode returns the first node of the first row.
func (s sketch) topNode(g *model.Graph, a axes) int {
	const lean = 0.004 // the heads of columns are nearly level
	top, order := model.None, a.point(lean, 1)
	for v, at := range s.pos {
		if s.knows(g, v) && (top == model.None || at.Dot(order) < s.pos[top].Dot(order)) {
			top = v
		}
	}
	return top
}

// knows reports whether a node's place is more than a guess.
func (s sketch) knows(g *model.Graph, node int) bool {
	kind := g.Nodes[node].Hint.Kind
	return kind >= model.Previous || !s.previous && kind != model.NoHint
}

func (s sketch) read(g *model.Graph, tree *hierarchy, a axes, bothSides bool) reading {
	read, upward := reading{tree: tree, axes: a}, make([]bool, tree.size())
	for v := 1; v < tree.size(); v++ {
		node, parent := tree.node[v], tree.node[tree.parent[v]]
		step := s.pos[node].Sub(s.pos[parent]).Dot(a.down)
		upward[v] = upward[tree.parent[v]] || bothSides && tree.depth[v] == 1 && step < 0
		if !s.knows(g, node) || !s.knows(g, parent) || math.Abs(step) > 1 && upward[v] == (step < 0) {
			read.agree++
		}
	}
	if bothSides {
		read.above = upward
	}
	return read
}

// reorder puts siblings in the order of their hints, unless the graph fixes it. Each is taken where its edge
// passes the first row below the parent. A new node follows the sibling that is written before it.
func (s sketch) reorder(l *layers, adjacency *graphs.Adjacency) *layers {
	if keepsInputOrder(l.graph) {
		return l
	}
	key := make([]float64, l.size())
	for parent := range l.size() {
		first, end := l.children(parent)
		nearest := math.Inf(1)
		for v := first; v < end; v++ {
			if s.knows(l.graph, l.node[v]) {
				nearest = min(nearest, s.pos[l.node[v]].Dot(l.down))
			}
		}
		for v, before := first, math.Inf(-1); v < end; v++ {
			if s.knows(l.graph, l.node[v]) || !s.previous {
				before = s.passing(l, l.edge[v], l.node[v], nearest)
			}
			key[v] = before
		}
	}
	l.hierarchy = l.sortedBy(adjacency, key)
	return l
}

// passing returns how far across an edge was at some distance down, or else its lower node.
func (s sketch) passing(l *layers, e, lower int, down float64) float64 {
	if s.lines != nil && s.pos[lower].Dot(l.down) > down+1 {
		line := s.lines[e]
		for i := 1; i < len(line); i++ {
			if a, b := line[i-1].Dot(l.down), line[i].Dot(l.down); a != b && min(a, b) <= down && down <= max(a, b) {
				return line[i-1].Lerp(line[i], (down-a)/(b-a)).Dot(l.across)
			}
		}
	}
	return s.pos[lower].Dot(l.across)
}

// restore puts each node in its previous row and place, as far as there is room.
func (s sketch) restore(l *layers, adjacency *graphs.Adjacency) *layers {
	s.reorder(l, adjacency)
	row, middles := s.previousRows(l)
	l.hierarchy, l.middles, l.gap = l.inRows(row), middles, leastLevelGap(l.graph)
	l.room, l.offset = l.breadths(), make([]float64, l.size())
	lower, known := slices.Clone(l.node), make([]bool, l.size())
	for v := l.size() - 1; v >= 0; v-- {
		if l.isLane(v) {
			lower[v] = lower[l.firstChild[v]]
		}
		if known[v] = v == 0 || s.knows(l.graph, lower[v]); l.isLane(v) && l.depth[v] < len(middles) {
			l.offset[v] = s.passing(l, l.edge[v], lower[v], middles[l.depth[v]])
		} else {
			l.offset[v] = s.pos[lower[v]].Dot(l.across)
		}
	}
	for _, level := range l.levels[1:] {
		gaps := make([]float64, level[1]-level[0])
		for v := level[0]; v < level[1]; v++ {
			if v+1 < level[1] {
				gaps[v-level[0]] = separation(l.room, v)
			}
			if !known[v] {
				l.offset[v] = l.placeBetween(v, level, known)
			}
		}
		spreadOut(l.offset[level[0]:level[1]], gaps)
	}
	l.rows = l.stackLevels()
	l.columns = l.rewrapped()
	return l
}

// placeBetween returns a place for a new node: as nearly under its parent as its neighbours allow.
func (l *layers) placeBetween(v int, level [2]int, known []bool) float64 {
	low, high := math.Inf(-1), math.Inf(1)
	if v > level[0] {
		low = l.offset[v-1] + separation(l.room, v-1)
	}
	if v+1 < level[1] && known[v+1] {
		high = l.offset[v+1] - separation(l.room, v)
	}
	if low > high {
		return (low + high) / 2
	}
	return geom.Clamp(l.offset[l.parent[v]], low, high)
}

// previousRows returns each node's row, always below its parent's, and how far down each row was.
func (s sketch) previousRows(l *layers) (row []int, middles []float64) {
	down := func(v int) float64 { return s.pos[l.node[v]].Dot(l.down) }
	_, apart := l.measure(usualSize(l.shapesOf(l.shapes)))
	var all []float64
	for v := 1; v < l.size(); v++ {
		if s.knows(l.graph, l.node[v]) && down(v) > down(0)+apart/2 {
			all = append(all, down(v))
		}
	}
	slices.Sort(all)
	for v := 1; v < l.size(); v++ { // a new node at the foot of a column gets a row there
		next, _ := slices.BinarySearch(all, down(l.parent[v])+apart/2)
		if !s.knows(l.graph, l.node[v]) && next < len(all) && all[next]-down(l.parent[v]) > columnStep/2 {
			all = slices.Insert(all, next, down(l.parent[v])+apart+l.gap)
		}
	}
	starts, middles := []float64{down(0)}, []float64{down(0)}
	for first, i := 0, 1; i <= len(all); i++ {
		if i == len(all) || all[i]-all[first] > 0.8*apart {
			starts, middles, first = append(starts, all[first]), append(middles, all[(first+i)/2]), i
		}
	}
	row = make([]int, l.size())
	for v := 1; v < l.size(); v++ {
		if row[v] = row[l.parent[v]] + 1; s.knows(l.graph, l.node[v]) {
			after, _ := slices.BinarySearch(starts, down(v)+1e-6)
			row[v] = max(row[v], after-1)
		}
	}
	return row, middles
}
