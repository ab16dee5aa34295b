package tree

import (
	"cmp"
	"slices"

	"gvlayout/engines/model"
)

// laneGap lies between edges that pass a level side by side.
const laneGap = 6

// A folder gives each node a row, so that the rows are narrower than the levels were.
type folder struct {
	*layers
	height []int
	held   []bool // the node must stay in the row below its parent
}

func newFolder(l *layers) *folder {
	f := &folder{layers: l, height: make([]int, l.size()), held: make([]bool, l.size())}
	isEnd := make([]bool, len(l.graph.Nodes))
	for _, e := range l.extraEdges(l.graph) { // those arrows point down only as long as their ends keep their rows
		isEnd[l.graph.Edges[e].Tail], isEnd[l.graph.Edges[e].Head] = l.graph.Directed, l.graph.Directed
	}
	for v := l.size() - 1; v > 0; v-- {
		f.held[v] = f.held[v] || isEnd[l.node[v]]
		f.held[l.parent[v]] = f.held[l.parent[v]] || f.held[v]
		f.height[l.parent[v]] = max(f.height[l.parent[v]], f.height[v]+1)
	}
	return f
}

// innerness orders siblings from the outside in, so that the edges to later rows run down the middle.
func (f *folder) innerness(v int) int {
	return min(v-f.firstChild[f.parent[v]], f.firstChild[f.parent[v]+1]-1-v)
}

// leafRows puts at most so many leaves of one parent in a row.
func (f *folder) leafRows(perRow int) []int {
	row := slices.Clone(f.depth)
	var leaves []int
	for parent := range f.size() {
		leaves = leaves[:0]
		for v, end := f.children(parent); v < end; v++ {
			if f.isLeaf(v) && !f.held[v] {
				leaves = append(leaves, v)
			}
		}
		slices.SortStableFunc(leaves, func(v, w int) int { return f.innerness(v) - f.innerness(w) })
		for i, v := range leaves {
			row[v] += i / perRow
		}
	}
	return row
}

// highFirst is the priority that makes fewest rows.
func (f *folder) highFirst(v, w int) int { return f.height[w] - f.height[v] }

// deepFirst finishes the branches that are begun. Whole branches then wait, each for the price of one lane.
func (f *folder) deepFirst(v, w int) int {
	return cmp.Or(f.depth[w]+f.height[w]/2-f.depth[v]-f.height[v]/2, f.height[w]-f.height[v])
}

// leavesFirst keeps leaves by their parents, and lets branches wait.
func (f *folder) leavesFirst(v, w int) int {
	return cmp.Or(min(f.height[v], 1)-min(f.height[w], 1), f.depth[w]-f.depth[v], f.height[w]-f.height[v])
}

// scheduledRows fills each row up to a width with the nodes whose parents are placed, in the order of a priority.
// It returns nil if lanes would crowd out the nodes.
func (f *folder) scheduledRows(width float64, priority func(v, w int) int) []int {
	const fewestPlaced, mostWaiting = 2, 32
	lane := func(v int) float64 { return f.graph.Edges[f.edge[v]].Width + laneGap }
	row := make([]int, f.size())
	var ready []int
	for depth, placed := 1, []int{0}; len(placed) > 0; depth++ {
		for _, v := range placed {
			for child, end := f.children(v); child < end; child++ {
				ready = append(ready, child)
			}
		}
		slices.SortFunc(ready, func(v, w int) int { return cmp.Or(priority(v, w), f.innerness(v)-f.innerness(w), v-w) })
		used, waiting := 0.0, ready[:0]
		for _, v := range ready {
			used += lane(v)
		}
		placed = placed[:0]
		for _, v := range ready {
			if more := f.room[v].half + f.room[v].right() - lane(v); used+more <= width || len(placed) < fewestPlaced ||
				f.held[v] {
				row[v], used, placed = depth, used+more, append(placed, v)
			} else {
				waiting = append(waiting, v)
			}
		}
		if ready = waiting; len(ready) > mostWaiting*len(placed) {
			return nil
		}
	}
	return row
}

// lanesPerNode returns how many rows the edges pass, for each node.
func (h *hierarchy) lanesPerNode(row []int) float64 {
	lanes := 0
	for v := 1; v < h.size(); v++ {
		lanes += row[v] - row[h.parent[v]] - 1
	}
	return float64(lanes) / float64(h.size())
}

// inRows returns the tree with a lane for an edge in each row that it passes.
func (h *hierarchy) inRows(row []int) *hierarchy { return h.rebuilt(nil, row) }

// rebuilt returns the nodes that are kept, with all their ancestors, each in its row.
// A nil function keeps all, and nil rows are the depths.
func (h *hierarchy) rebuilt(keep func(v int) bool, row []int) *hierarchy {
	if row == nil {
		row = h.depth
	}
	built := &hierarchy{node: []int{h.node[0]}, edge: []int{model.None}, parent: []int{model.None}, depth: []int{0},
		firstChild: []int{1}, inward: h.inward}
	for v, origin := 0, []int{0}; v < len(origin); v++ {
		first, end := h.children(origin[v])
		if built.isLane(v) {
			first, end = origin[v], origin[v]+1
		}
		for child := first; child < end; child++ {
			if keep != nil && !keep(child) {
				continue
			}
			node := h.node[child]
			if row[child] > built.depth[v]+1 {
				node = model.None
			}
			origin = append(origin, child)
			built.node, built.edge = append(built.node, node), append(built.edge, h.edge[child])
			built.parent, built.depth = append(built.parent, v), append(built.depth, built.depth[v]+1)
		}
		built.firstChild = append(built.firstChild, len(origin))
	}
	built.findLevels()
	return built
}

// isLane reports whether v is no node, but the place where an edge passes a level.
func (h *hierarchy) isLane(v int) bool { return h.node[v] == model.None }
