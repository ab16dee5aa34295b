package tree

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

const (
	// branchClearance is kept between a branch and the nodes that it passes.
	branchClearance = 2
	// Shares of the gap between levels in which a branch turns out of its parent and into its child.
	exitShare, bendShare = 0.2, 0.45
	// exitSpread is the share of a parent's width over which its branches drop out.
	exitSpread = 0.6
	// widePen is the width above which an edge needs room of its own. Two thin parallel edges need none.
	widePen = 5
)

// branchStyle is how the tree's own edges cross the gap above a level. Edges of
// one style never cross each other.
type branchStyle int

const (
	straight branchStyle = iota // from centre to centre
	fan                         // from the parent's underside, turning down into each child
	drop                        // a fan that first drops past taller neighbours
	sweep                       // straight down through each row, in an S between them: for lanes and wide edges
)

// routeBranches draws each level's branches in the plainest style that touches no node.
func (l *layers) routeBranches() []model.Path {
	var routes []model.Path
	for _, level := range l.levels[1:] {
		style := l.styleAbove(level)
		if style != straight && routes == nil {
			routes = make([]model.Path, len(l.graph.Edges))
		}
		for child := level[0]; child < level[1] && style != straight; child++ {
			route, e := l.branch(child, style), l.edge[child]
			if l.isLane(l.parent[child]) {
				route = append(routes[e], route[1:]...)
			}
			if l.graph.Edges[e].Tail == l.node[child] {
				slices.Reverse(route)
			}
			routes[e] = route
		}
	}
	return routes
}

func (l *layers) styleAbove(level [2]int) branchStyle {
	all := func(holds func(child int) bool) bool {
		for child := level[0]; child < level[1]; child++ {
			if !holds(child) {
				return false
			}
		}
		return true
	}
	_, cut := l.columnBefore(l.depth[level[0]])
	switch {
	case cut || !all(func(child int) bool { return !l.isLane(child) && !l.isLane(l.parent[child]) }):
		return sweep
	case all(l.canGoStraight):
		return straight
	case !all(func(child int) bool { return !l.isWide(l.graph.Edges[l.edge[child]].Width) }):
		return sweep
	case all(l.canFan):
		return fan
	default:
		return drop
	}
}

func (l *layers) canGoStraight(child int) bool {
	if l.isVertical(child) {
		return true
	}
	from, to := l.center(l.parent[child]), l.center(child)
	hasLabels := l.row(child).labelTop < l.row(child).top
	return !hasLabels && !l.hitsNeighbor(l.parent[child], child, from, to) && !l.hitsNeighbor(child, child, to, from)
}

func (l *layers) canFan(child int) bool {
	parent := l.parent[child]
	return l.portAbove(child) == nil && !l.hitsNeighbor(parent, child, l.underside(parent), l.bend(child))
}

// isVertical reports whether a child is straight below its parent, as far as the eye can tell.
func (l *layers) isVertical(child int) bool {
	return math.Abs(l.offset[child]-l.offset[l.parent[child]]) < 0.25
}

// portAbove returns the port from which the branch to a child starts, or nil.
func (l *layers) portAbove(child int) *model.Port {
	if l.isLane(l.parent[child]) {
		return nil
	}
	return portAt(&l.graph.Edges[l.edge[child]], l.node[l.parent[child]])
}

func (l *layers) underside(v int) model.Point {
	shape := l.graph.Nodes[l.node[v]].Shape
	if shape.Corners != nil {
		return l.center(v).Add(shape.Border(l.down))
	}
	return l.center(v).Add(l.down.Scale(shape.Extent(l.down)))
}

// branch returns the route from a parent to its child, or nil if it is straight anyway.
func (l *layers) branch(child int, style branchStyle) model.Path {
	parent := l.parent[child]
	first, end := l.children(parent)
	if before, cut := l.columnBefore(l.depth[child]); cut {
		return l.returnTo(before, child)
	}
	var route model.Path
	switch {
	case style == sweep:
		route = l.sweepTo(child)
	case l.isVertical(child) && end-first == 1:
		return nil
	case style == fan:
		route = l.turnIn(model.Path{l.underside(parent)}, child)
	default:
		route = l.turnIn(l.dropOut(child), child)
	}
	for i := range route {
		route[i] = route[i].Add(l.shift(l.depth[parent]))
	}
	return route.LineTo(l.center(child).Add(l.shift(l.depth[child])))
}

// sweepTo leads a branch to just above its child. All branches of a level are
// equally far along at each height, so they keep their order.
func (l *layers) sweepTo(child int) model.Path {
	const straightShare = 0.4
	top, height := l.gapAbove(child)
	margin := min(l.widestEdge/2, height/4)
	start, end, exit := top+margin, top+height-margin, l.exit(child)
	pull := float64(straightShare * (end - start))
	return append(geom.Polyline(l.point(exit, l.row(l.parent[child]).middle), l.point(exit, start)),
		l.point(exit, start+pull), l.point(l.offset[child], end-pull), l.point(l.offset[child], end))
}

// hitsNeighbor reports whether a segment of a child's branch that starts at v may touch another node of v's level.
func (l *layers) hitsNeighbor(v, child int, from, to model.Point) bool {
	const checked = 4 // a segment that passes more than these is too flat to read anyway
	row, clearance := l.row(v), max(branchClearance, l.graph.Edges[l.edge[child]].Width/2+1)
	leaves := row.bottom + clearance
	if to.Dot(l.down) < row.middle {
		leaves = row.top - clearance
	}
	travel := to.Sub(from)
	sideways := travel.Dot(l.across) * min(1, (leaves-from.Dot(l.down))/travel.Dot(l.down))
	step := int(math.Copysign(1, sideways))
	for other := v + step; l.onLevel(other, l.depth[v]); other += step {
		shape := l.shape(other).Grow(clearance)
		if width, _ := l.measure(shape.Size); math.Abs(l.offset[other]-l.offset[v])-width/2 > math.Abs(sideways) {
			return false
		}
		if (other-v)*step > checked || shape.MeetsSegment(l.center(other), from, to) {
			return true
		}
	}
	return false
}

// gapAbove returns where the free space above a child's level begins, and its height.
func (l *layers) gapAbove(child int) (top, height float64) {
	top = l.row(l.parent[child]).bottom
	return top, l.row(child).labelTop - top
}

// bend returns the corner above a child at which its branch turns down.
func (l *layers) bend(child int) model.Point {
	top, height := l.gapAbove(child)
	return l.point(l.offset[child], top+float64(height*(1-bendShare)))
}

// exit returns the place along the parent's level where a branch drops out of it.
func (l *layers) exit(child int) float64 {
	v := l.parent[child]
	if l.isLane(v) {
		return l.offset[v]
	} else if port := l.portAbove(child); port != nil {
		return l.offset[v] + port.At.Dot(l.across)
	}
	first, end := l.children(v)
	width, _ := l.measure(l.graph.Nodes[l.node[v]].Shape.Size)
	width = min(width*exitSpread, l.offset[end-1]-l.offset[first])
	return l.offset[v] + float64(width*((float64(child-first)+0.5)/float64(end-first)-0.5))
}

// dropOut starts a branch straight down from its own place on the parent, and turns it toward the bend.
func (l *layers) dropOut(child int) model.Path {
	v, exit := l.parent[child], l.exit(child)
	top, height := l.gapAbove(child)
	corner := l.point(exit, top+float64(height*exitShare))
	onward := l.bend(child).Sub(corner).Unit().Scale(height * exitShare)
	return geom.Polyline(l.point(exit, l.row(v).middle), l.point(exit, top)).QuadTo(corner, corner.Add(onward))
}

// turnIn continues a branch to the bend and rounds it down toward the child. The
// curve begins past the neighbour, whose branch it might otherwise cross.
func (l *layers) turnIn(route model.Path, child int) model.Path {
	const widestCurve = 0.8 // of the way to the bend
	from, bend := route[len(route)-1], l.bend(child)
	sideways := bend.Sub(from).Dot(l.across)
	curved := widestCurve
	if inner := child - int(math.Copysign(1, sideways)); l.onLevel(inner, l.depth[child]) {
		curved = min(curved, math.Abs((l.offset[child]-l.offset[inner])/sideways))
	}
	return route.LineTo(bend.Lerp(from, curved)).
		QuadTo(bend, l.point(l.offset[child], l.row(child).labelTop))
}
