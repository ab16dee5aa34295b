package force

import (
	"context"
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/springs"
)

// appraiser works out the part of a scene's cost that depends on a few chosen items.
type appraiser struct {
	*scene
	adjacency *graphs.Adjacency
	unit      float64     // a typical edge length
	wanted    [][]float32 // distances between nodes; nil if there are too many
	home      []geom.Point
	steps     int

	moving     []int // the chosen items and all that they hold
	changing   []int // those, and then the clusters around them from the inside out
	isMoving   []bool
	ownEdges   []int     // with an end that moves
	nearby     []segment // the other edges that a move may touch
	bystanders []int     // the other items that a move may touch
}

// segment is an edge as it is drawn.
type segment struct {
	edge, tail, head int
	from, to         geom.Point
	bounds           geom.Box
}

func newAppraiser(ctx context.Context, s *scene) (*appraiser, error) {
	a := &appraiser{scene: s, adjacency: graphs.New(len(s.Nodes), s.Pairs()), home: slices.Clone(s.pos), isMoving: make([]bool, s.nest.root)}
	var lengths []float64
	for _, ends := range s.network.Edges {
		lengths = append(lengths, s.pos[ends[0]].Dist(s.pos[ends[1]]))
	}
	a.unit = max(visibleLength, quantile(lengths, 0.5))
	if s.nest.root > springs.FullLimit {
		return a, nil
	}
	var err error
	if a.wanted, err = springs.Distances(ctx, s.network); err == nil && !s.exact {
		a.rescaleWanted()
	}
	return a, err
}

// rescaleWanted fits the wanted distances to the room that has been made.
func (a *appraiser) rescaleWanted() {
	var sum, squares float64
	for v := range a.Nodes {
		for w := range v {
			ratio := a.unstretched(a.pos[v].Sub(a.pos[w])) / float64(a.wanted[v][w])
			sum, squares = sum+ratio, squares+float64(ratio*ratio)
		}
	}
	scale := float32(squares / sum)
	if len(a.Clusters) > 0 {
		scale = min(scale, 1)
	}
	for _, row := range a.wanted {
		for w := range row {
			row[w] *= scale
		}
	}
}

func (a *appraiser) unstretched(apart geom.Point) float64 {
	return geom.Pt(apart.X/a.stretch, apart.Y).Len()
}

// choose prepares for moves of sibling items by up to reach, and reports whether they are free to move.
func (a *appraiser) choose(reach float64, items ...int) bool {
	for _, item := range a.moving {
		a.isMoving[item] = false
	}
	a.moving, a.ownEdges = a.moving[:0], a.ownEdges[:0]
	for _, item := range items {
		a.moving = a.nest.appendSubtree(a.moving, item)
	}
	if slices.ContainsFunc(a.moving, a.isPinned) {
		return false
	}
	region := geom.EmptyBox()
	for _, item := range a.moving {
		region = region.Union(a.box(item))
		if a.nest.isNode(item) {
			for i, w := range a.adjacency.Neighbors(item) {
				if !a.isMoving[w] {
					a.ownEdges = append(a.ownEdges, a.adjacency.Incident(item)[i])
				}
			}
		}
		a.isMoving[item] = true
	}
	a.changing = append(a.changing[:0], a.moving...)
	for cluster := a.nest.parent[items[0]]; cluster != a.nest.root; cluster = a.nest.parent[cluster] {
		a.changing = append(a.changing, cluster)
	}
	region = region.Grow(reach + comfortableGap)
	for _, e := range a.ownEdges {
		region = region.Union(a.segment(e).bounds)
	}
	a.gather(region)
	return true
}

func (a *appraiser) segment(e int) segment {
	tail, head := a.Edges[e].Tail, a.Edges[e].Head
	from, to := a.pos[tail], a.pos[head]
	bounds := geom.Box{Min: from, Max: to}
	if to.X < from.X {
		bounds.Min.X, bounds.Max.X = to.X, from.X
	}
	if to.Y < from.Y {
		bounds.Min.Y, bounds.Max.Y = to.Y, from.Y
	}
	return segment{e, tail, head, from, to, bounds}
}

func (a *appraiser) gather(region geom.Box) {
	a.nearby, a.bystanders = a.nearby[:0], a.bystanders[:0]
	for e := range a.Edges {
		if s := a.segment(e); s.bounds.Meets(region) && !a.isMoving[s.tail] && !a.isMoving[s.head] {
			a.nearby = append(a.nearby, s)
		}
	}
	for item := range a.nest.root {
		if !a.isMoving[item] && a.box(item).Meets(region) {
			a.bystanders = append(a.bystanders, item)
		}
	}
	a.steps += len(a.Edges) + a.nest.root
}

// legal reports whether every changed item is clear of its siblings.
func (a *appraiser) legal() bool {
	for _, item := range a.changing {
		siblings := a.nest.inside(a.nest.parent[item])
		a.steps += len(siblings) / 2
		for _, other := range siblings {
			if other != item && a.gapUpTo(a.gap, item, other) < a.gap-1e-6 {
				return false
			}
		}
	}
	return true
}

// gapUpTo returns the gap between two items, or enough if it is plainly more.
func (a *appraiser) gapUpTo(enough float64, item, other int) float64 {
	apart, sizes := a.pos[other].Sub(a.pos[item]), a.shapes[item].Size.Add(a.shapes[other].Size)
	if math.Abs(apart.X) >= sizes.X/2+enough || math.Abs(apart.Y) >= sizes.Y/2+enough {
		return enough
	}
	gap, _ := springs.Clearance(a.pos[item], &a.shapes[item], a.pos[other], &a.shapes[other])
	return min(gap, enough)
}
