package tree

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

const (
	// branchClearance is kept between a branch and the nodes that it passes.
	branchClearance = 2
	// Shares of the gap between levels in which a branch turns out of its parent and into its child.
	exitShare, kneeShare = 0.2, 0.45
	// exitSpread is the share of a parent's width over which its branches drop out.
	exitSpread = 0.6
)

// routeBranches draws the tree's own edges. Families take disjoint stretches of
// the gap between two levels, so each can choose for itself the plainest of three
// styles that touches no node: straight lines, a fan from the parent's underside
// that turns down into each child, or such a fan after a drop past taller neighbours.
func (l *layers) routeBranches() []model.Path {
	var routes []model.Path
	for v := range l.size() {
		if l.isLeaf(v) || l.canGoStraight(v) {
			continue
		}
		if routes == nil {
			routes = make([]model.Path, len(l.graph.Edges))
		}
		first, end := l.children(v)
		apex := l.center(v).Add(l.shape(v).Border(l.down))
		drop := l.hitsNeighbor(v, apex, l.knee(first)) || l.hitsNeighbor(v, apex, l.knee(end-1))
		for child := first; child < end; child++ {
			route := model.Path{apex}
			if drop {
				route = l.dropOut(child)
			}
			route = l.turnIn(route, child)
			if l.graph.Edges[l.edge[child]].Tail != l.node[v] {
				route = route.Reversed()
			}
			routes[l.edge[child]] = route
		}
	}
	return routes
}

func (l *layers) canGoStraight(v int) bool {
	first, end := l.children(v)
	labelled := l.row(first).labelTop < l.row(first).top
	for child := first; child < end; child++ {
		if math.Abs(l.offset[child]-l.offset[v]) < branchClearance/2 {
			continue
		}
		from, to := l.center(v), l.center(child)
		if labelled || l.hitsNeighbor(v, from, to) || l.hitsNeighbor(child, to, from) {
			return false
		}
	}
	return true
}

// hitsNeighbor reports whether a segment that starts at v may touch another node of v's level.
func (l *layers) hitsNeighbor(v int, from, to model.Point) bool {
	const checked = 4 // a segment that passes more than these is too flat to read anyway
	row := l.row(v)
	leaves := row.bottom + branchClearance
	if to.Dot(l.down) < row.middle {
		leaves = row.top - branchClearance
	}
	travel := to.Sub(from)
	sideways := travel.Dot(l.across) * min(1, (leaves-from.Dot(l.down))/travel.Dot(l.down))
	step := int(math.Copysign(1, sideways))
	for other := v + step; l.onLevel(other, l.depth[v]); other += step {
		shape := l.shape(other).Grow(branchClearance)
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

// knee returns the corner above a child at which its branch turns down.
func (l *layers) knee(child int) model.Point {
	top, height := l.gapAbove(child)
	return l.point(l.offset[child], top+height*(1-kneeShare))
}

// dropOut starts a branch straight down from its own place on the parent, and turns it toward the knee.
func (l *layers) dropOut(child int) model.Path {
	v := l.parent[child]
	first, end := l.children(v)
	width, _ := l.measure(l.shape(v).Size)
	width = min(width*exitSpread, l.offset[end-1]-l.offset[first])
	exit := l.offset[v] + width*((float64(child-first)+0.5)/float64(end-first)-0.5)
	top, height := l.gapAbove(child)
	corner := l.point(exit, top+height*exitShare)
	onward := l.knee(child).Sub(corner).Unit().Scale(height * exitShare)
	return geom.Polyline(l.point(exit, l.row(v).middle), l.point(exit, top)).QuadTo(corner, corner.Add(onward))
}

// turnIn continues a branch to the knee and rounds it down into the child. The
// curve begins past the sibling before, under which it would cross that one's branch.
func (l *layers) turnIn(route model.Path, child int) model.Path {
	const widestCurve = 0.8 // of the way to the knee
	from, knee := route[len(route)-1], l.knee(child)
	sideways := knee.Sub(from).Dot(l.across)
	curved := widestCurve
	first, end := l.children(l.parent[child])
	if inner := child - int(math.Copysign(1, sideways)); first <= inner && inner < end {
		curved = min(curved, math.Abs((l.offset[child]-l.offset[inner])/sideways))
	}
	return route.LineTo(knee.Lerp(from, curved)).
		QuadTo(knee, l.point(l.offset[child], l.row(child).labelTop)).
		LineTo(l.center(child))
}
