package blockplace

import (
	"cmp"
	"context"
	"slices"

	"gvlayout/internal/circleorder"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

const (
	// An outline of more polygons than detail allows is coarsened. Detail is
	// detailSteps over the number of nodes, within bounds.
	detailSteps             = 40_000
	leastDetail, mostDetail = 16, 96
	// wallDistance is how many siblings away a block's ray stays a wall even after
	// the block is placed. Nothing can reach past it, so a hub takes linear time.
	wallDistance = 12
	// farAway is the length of a ray, in points.
	farAway = 1e12
	// A circle that does not fit grows by growthStep more each time, at most mostGrowths times.
	growthStep  = 0.04
	mostGrowths = 50
	// leastMargin keeps edges off nodes when no gap is asked for.
	leastMargin = 2
)

// margin is kept around every node.
func (t *tree) margin() float64 { return max(leastMargin, t.Gap/2) }

type fitter struct {
	*tree
	compass
	detail int
}

// assignDistances gives every bridge its length and every circle its radius, from the leaves inward.
func (t *tree) assignDistances(ctx context.Context) error {
	f := fitter{t, newCompass(), max(leastDetail, min(detailSteps/len(t.Graph.Nodes), mostDetail))}
	for _, b := range slices.Backward(t.blocks) {
		if err := ctx.Err(); err != nil {
			return err
		}
		f.assemble(ctx, b)
		if !b.isCircle() {
			for _, c := range b.children {
				c.outline = nil // only a circle is ever assembled again
			}
		}
	}
	return ctx.Err()
}

// assemble places the blocks that hang from one, lightest first so that those stay
// close, and makes its outline. Each keeps off the rays of those still to come, and
// since the rays diverge, each is clear if it goes far enough out.
func (f *fitter) assemble(ctx context.Context, b *block) {
	core := f.parentObstacles(b)
	// For each subtree, its rays until it is placed and its outline from then on.
	rays, occupied := make([][]polygon, len(b.children)), make([][]polygon, len(b.children))
	for i, c := range b.children {
		rays[i] = f.anchorEdges(c.block, b.offset(c.place), farAway)
		occupied[i] = rays[i]
	}
	lightestFirst := graphs.Sequence(len(b.children))
	slices.SortStableFunc(lightestFirst, func(i, j int) int { return b.children[i].weight - b.children[j].weight })
	for _, i := range lightestFirst {
		if ctx.Err() != nil {
			return
		}
		c := b.children[i]
		occupied[i] = f.pushClear(ctx, c.block, b.offset(c.place), append(neighborsOf(i, rays, occupied), core))
	}
	if b.outline = slices.Concat(occupied...); len(b.outline) > f.detail {
		b.outline = coarsen(b.outline, f.detail/2, f.emptyCover(b.heading))
	}
	b.outline = append(b.outline, f.ownPolygons(b)...)
}

// coarsen keeps the polygons nearest the anchor, which decide how close the outline
// can come to its parent, and lets rest cover the others.
func coarsen(outline []polygon, keep int, rest polygon) []polygon {
	distances := make([]float64, len(outline))
	for i := range outline {
		distances[i] = -slices.Min(outline[i].reach[:])
	}
	nearestFirst := graphs.Sequence(len(outline))
	slices.SortStableFunc(nearestFirst, func(i, j int) int { return cmp.Compare(distances[i], distances[j]) })
	coarse := make([]polygon, 0, keep+3)
	for rank, i := range nearestFirst {
		if rank < keep {
			coarse = append(coarse, outline[i])
		} else {
			rest.include(&outline[i])
		}
	}
	return append(coarse, rest)
}

// cover returns the polygon around the nodes of a block from one place to another.
func (f *fitter) cover(b *block, first, last int) polygon {
	cover := f.emptyCover(b.heading)
	for place := first; place <= last; place++ {
		node := f.node(f.Graph.Nodes[b.nodes[place]].Shape, b.offset(place), f.margin())
		cover.include(&node)
	}
	return cover
}

// parentObstacles returns what a block's subtrees must keep off: its nodes and the way back to its parent.
func (f *fitter) parentObstacles(b *block) []polygon {
	last := len(b.nodes) - 1
	nodes := f.cover(b, last, last)
	if b.isCircle() {
		nodes = f.cover(b, 0, last)
	}
	if b.isRoot {
		return []polygon{nodes}
	}
	return []polygon{nodes, f.edge(geom.Point{}, geom.Polar(-farAway, b.heading), f.penMargin(b))}
}

// ownPolygons covers a block's own nodes. A circle takes two halves, which leave a notch for the anchor.
func (f *fitter) ownPolygons(b *block) []polygon {
	last := len(b.nodes) - 1
	if !b.isCircle() {
		return []polygon{f.cover(b, last, last)}
	}
	return []polygon{f.cover(b, 1, (last+2)/2), f.cover(b, (last+1)/2, last)}
}

// neighborsOf returns what a subtree must keep off among its siblings.
func neighborsOf(i int, rays, occupied [][]polygon) (obstacles [][]polygon) {
	count := len(occupied)
	if count <= 4*wallDistance {
		return slices.Concat(occupied[:i], occupied[i+1:])
	}
	for step := 1; step < 2*wallDistance; step++ {
		obstacles = append(obstacles, occupied[(i+step)%count], occupied[(i+count-step)%count])
	}
	return append(obstacles, rays[(i+wallDistance)%count], rays[(i+count-wallDistance)%count])
}

// anchorEdges returns the outermost edges from a block's anchor, drawn out by a factor.
func (f *fitter) anchorEdges(b *block, anchor geom.Point, factor float64) []polygon {
	if !b.isCircle() {
		return []polygon{f.edge(anchor, anchor.Add(geom.Polar(factor*max(1, b.length), b.heading)), f.penMargin(b))}
	}
	return []polygon{
		f.edge(anchor, anchor.Add(b.offset(1).Scale(factor)), f.penMargin(b)),
		f.edge(anchor, anchor.Add(b.offset(len(b.nodes)-1).Scale(factor)), f.penMargin(b)),
	}
}

func (f *fitter) penMargin(b *block) (margin float64) {
	for _, e := range b.edges {
		margin = max(margin, min(f.Graph.Edges[e].Width, circleorder.WidestPen)/2)
	}
	return margin
}

// pushClear lengthens a bridge or enlarges a circle until its outline is clear of the
// obstacles, and returns the outline where it then lies, with the edges to its anchor.
func (f *fitter) pushClear(ctx context.Context, b *block, anchor geom.Point, obstacles [][]polygon) []polygon {
	slide := f.slide(b.heading)
	for {
		outline := slices.Clone(b.outline)
		f.shift(outline, anchor)
		distance := slide.firstClear(outline, obstacles, b.leastLength)
		switch {
		case !b.isCircle():
			b.length = distance
			f.shift(outline, slide.direction.Scale(distance))
		case distance > 0 && b.growths < mostGrowths && ctx.Err() == nil:
			b.growths++
			b.circle.Radius *= 1 + float64(growthStep*float64(b.growths))
			f.assemble(ctx, b)
			continue
		}
		return append(outline, f.anchorEdges(b, anchor, 1)...)
	}
}

// firstClear returns the first distance from the given one at which a sliding outline meets no obstacle.
func (s *slide) firstClear(outline []polygon, obstacles [][]polygon, distance float64) float64 {
	var contacts []interval
	for _, group := range obstacles {
		for i := range group {
			for j := range outline {
				if contact, meets := s.contact(&outline[j], &group[i]); meets {
					contacts = append(contacts, contact)
				}
			}
		}
	}
	slices.SortFunc(contacts, func(x, y interval) int { return cmp.Compare(x.from, y.from) })
	for _, contact := range contacts {
		if contact.from >= distance {
			break
		}
		distance = max(distance, contact.to)
	}
	return distance
}
