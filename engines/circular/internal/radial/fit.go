package radial

import (
	"cmp"
	"context"
	"slices"

	"gvlayout/internal/circleorder"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

const (
	// A body of more pieces than detail allows is coarsened. Detail is
	// detailSteps over the number of nodes, within bounds.
	detailSteps             = 40_000
	leastDetail, mostDetail = 16, 96
	// wallDistance is how many siblings away a limb's ray stays a wall even after
	// the limb is placed. Nothing can reach past it, so a hub takes linear time.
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

// fit gives every bridge its length and every circle its radius, from the leaves inward.
func (t *tree) fit(ctx context.Context) error {
	f := fitter{t, newCompass(), max(leastDetail, min(detailSteps/len(t.Graph.Nodes), mostDetail))}
	for _, l := range slices.Backward(t.limbs) {
		if err := ctx.Err(); err != nil {
			return err
		}
		f.assemble(l)
		if !l.isCircle() {
			for _, b := range l.branches {
				b.body = nil // only a circle is ever assembled again
			}
		}
	}
	return nil
}

// assemble places the limbs that hang from one, lightest first so that those stay
// close, and makes its body. Each keeps off the rays of those still to come, and
// since the rays diverge, each is clear if it goes far enough out.
func (f *fitter) assemble(l *limb) {
	core := f.coreOf(l)
	// For each branch, its rays until it is placed and its body from then on.
	rays, claims := make([][]piece, len(l.branches)), make([][]piece, len(l.branches))
	for i, b := range l.branches {
		rays[i] = f.stems(b.limb, l.offset(b.place), farAway)
		claims[i] = rays[i]
	}
	lightestFirst := graphs.Sequence(len(l.branches))
	slices.SortStableFunc(lightestFirst, func(i, j int) int { return l.branches[i].weight - l.branches[j].weight })
	for _, i := range lightestFirst {
		b := l.branches[i]
		claims[i] = f.settle(b.limb, l.offset(b.place), append(neighborsOf(i, rays, claims), core))
	}
	if l.body = slices.Concat(claims...); len(l.body) > f.detail {
		l.body = coarsen(l.body, f.detail/2, f.emptyCover(l.heading))
	}
	l.body = append(l.body, f.ownPieces(l)...)
}

// coarsen keeps the pieces nearest the joint, which decide how close the body
// can come to its parent, and lets rest cover the others.
func coarsen(body []piece, keep int, rest piece) []piece {
	distances := make([]float64, len(body))
	for i := range body {
		distances[i] = -slices.Min(body[i].reach[:])
	}
	nearestFirst := graphs.Sequence(len(body))
	slices.SortStableFunc(nearestFirst, func(i, j int) int { return cmp.Compare(distances[i], distances[j]) })
	coarse := make([]piece, 0, keep+3)
	for rank, i := range nearestFirst {
		if rank < keep {
			coarse = append(coarse, body[i])
		} else {
			rest.absorb(&body[i])
		}
	}
	return append(coarse, rest)
}

// cover returns the piece around the nodes of a limb from one place to another.
func (f *fitter) cover(l *limb, first, last int) piece {
	cover := f.emptyCover(l.heading)
	for place := first; place <= last; place++ {
		node := f.node(f.Graph.Nodes[l.nodes[place]].Shape, l.offset(place), f.margin())
		cover.absorb(&node)
	}
	return cover
}

// coreOf returns what a limb's branches must keep off: its nodes and the way back to its parent.
func (f *fitter) coreOf(l *limb) []piece {
	last := len(l.nodes) - 1
	nodes := f.cover(l, last, last)
	if l.isCircle() {
		nodes = f.cover(l, 0, last)
	}
	if l.isRoot {
		return []piece{nodes}
	}
	return []piece{nodes, f.edge(geom.Point{}, geom.Polar(-farAway, l.heading), f.penMargin(l))}
}

// ownPieces covers a limb's own nodes. A circle takes two halves, which leave a notch for the joint.
func (f *fitter) ownPieces(l *limb) []piece {
	last := len(l.nodes) - 1
	if !l.isCircle() {
		return []piece{f.cover(l, last, last)}
	}
	return []piece{f.cover(l, 1, (last+2)/2), f.cover(l, (last+1)/2, last)}
}

// neighborsOf returns what a branch must keep off among its siblings.
func neighborsOf(i int, rays, claims [][]piece) (obstacles [][]piece) {
	count := len(claims)
	if count <= 4*wallDistance {
		return slices.Concat(claims[:i], claims[i+1:])
	}
	for step := 1; step < 2*wallDistance; step++ {
		obstacles = append(obstacles, claims[(i+step)%count], claims[(i+count-step)%count])
	}
	return append(obstacles, rays[(i+wallDistance)%count], rays[(i+count-wallDistance)%count])
}

// stems returns the outermost edges from a limb's joint, drawn out by a factor.
func (f *fitter) stems(l *limb, joint geom.Point, factor float64) []piece {
	if !l.isCircle() {
		return []piece{f.edge(joint, joint.Add(geom.Polar(factor*max(1, l.length), l.heading)), f.penMargin(l))}
	}
	return []piece{
		f.edge(joint, joint.Add(l.offset(1).Scale(factor)), f.penMargin(l)),
		f.edge(joint, joint.Add(l.offset(len(l.nodes)-1).Scale(factor)), f.penMargin(l)),
	}
}

func (f *fitter) penMargin(l *limb) (margin float64) {
	for _, e := range l.edges {
		margin = max(margin, min(f.Graph.Edges[e].Width, circleorder.WidestPen)/2)
	}
	return margin
}

// settle lengthens a bridge or enlarges a circle until its body is clear of the
// obstacles, and returns the body where it then lies, with the edges to its joint.
func (f *fitter) settle(l *limb, joint geom.Point, obstacles [][]piece) []piece {
	slide := f.slide(l.heading)
	for {
		body := slices.Clone(l.body)
		f.shift(body, joint)
		distance := slide.firstClear(body, obstacles, l.nearest)
		switch {
		case !l.isCircle():
			l.length = distance
			f.shift(body, slide.direction.Scale(distance))
		case distance > 0 && l.growths < mostGrowths:
			l.growths++
			l.circle.Radius *= 1 + float64(growthStep*float64(l.growths))
			f.assemble(l)
			continue
		}
		return append(body, f.stems(l, joint, 1)...)
	}
}

// firstClear returns the first distance from the given one at which a sliding body meets no obstacle.
func (s *slide) firstClear(body []piece, obstacles [][]piece, distance float64) float64 {
	var contacts []stretch
	for _, group := range obstacles {
		for i := range group {
			for j := range body {
				if contact, meets := s.contact(&body[j], &group[i]); meets {
					contacts = append(contacts, contact)
				}
			}
		}
	}
	slices.SortFunc(contacts, func(a, b stretch) int { return cmp.Compare(a.from, b.from) })
	for _, contact := range contacts {
		if contact.from >= distance {
			break
		}
		distance = max(distance, contact.to)
	}
	return distance
}
