package tree

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// largeTree is the size above which radial searches less, to stay quick.
const largeTree = 1500

// circles is a tree whose levels are being placed on circles round the origin.
type circles struct {
	*hierarchy
	graph *model.Graph
	shape []model.Shape
	pen   []float64 // the width of the edge above each node
	gap   float64   // between the nodes of a level
	steps []float64 // from ranksep

	bearing      []float64     // the angle from its parent at which each node would like to be
	hinted       bool          // those angles are the reader's
	formerRadius []float64     // of each node in the previous drawing, or zero; nil without one
	isCoarse     bool          // the tree is so large that the search for each circle is cut short
	hintedWay    []model.Point // from the root to each node, by hints other than a previous drawing; or nil
	looksAhead   bool          // a circle may grow for the sake of the next, which is too slow for trials

	angle []float64
	pos   []model.Point
	aim   []model.Point // where the edge from the parent ends, from the node's centre
	outer []bool        // the node is on the outer row of a staggered level

	// Of the level placed last: the radius of its outermost row, and of a circle that holds all its nodes.
	radius, reach float64
	// excess is how much larger than its least radius the circle of a level of a large tree last had to be.
	excess float64
}

// packing is how close the nodes of a level may come.
type packing int

const (
	spaced    packing = iota // each node has an angle to itself, which works on any circle that is large enough
	stacked                  // wide nodes may stand above each other, and wide leaves get their edges at one end
	staggered                // every other leaf is on an inner row
)

// A ring is one way to place a level.
type ring struct {
	depth, first, end int
	packing           packing
	radius            float64 // of the inner row
	stagger           float64 // from there to the outer row
	relaxed           float64 // the radius beyond which nodes give up their bearings to get steeper edges
	still             bool    // nodes stay at their bearings, and do not make room for each other
}

func (r ring) at(radius float64) ring {
	r.radius = radius
	return r
}

func (r ring) outerRadius() float64 { return r.radius + r.stagger }

func newCircles(g *model.Graph, tree *hierarchy, shapes []model.Shape) *circles {
	count := tree.size()
	return &circles{hierarchy: tree, graph: g, shape: shapes, gap: nodeGap(g, tree), steps: circleSteps(g),
		angle: make([]float64, count), pos: make([]model.Point, count), aim: make([]model.Point, count),
		outer: make([]bool, count), isCoarse: count > withEffort(g, largeTree),
		pen: tree.keyed(func(v int) float64 { return g.Edges[tree.edge[v]].Width })}
}

func (c *circles) leastStep(depth int) float64 { return c.steps[min(depth, len(c.steps))-1] }

// placeLevels leaves no two nodes overlapping, and the edges of the tree straight and clear of nodes and each other.
func (c *circles) placeLevels(ctx context.Context) {
	c.radius, c.reach = 0, c.shape[0].Radius()
	for depth := 1; depth < len(c.levels) && ctx.Err() == nil; depth++ {
		c.aimAgain(depth)
		c.settle(c.roomyRing(ctx, depth))
	}
}

// settle places a level for good, so that the next can be fitted round it.
func (c *circles) settle(r ring) {
	c.arrange(r)
	c.radius = r.outerRadius()
	for v := r.first; v < r.end; v++ {
		shape, out := c.shape[v], c.pos[v].Unit()
		aside := max(shape.Extent(out.Perp()), shape.Extent(out.Perp().Scale(-1)))
		corner := geom.Pt(c.pos[v].Len()+shape.Extent(out), aside)
		c.reach = max(c.reach, min(corner.Len(), c.pos[v].Len()+shape.Radius()))
	}
}

// bestRing returns the smallest ring that fits a level, or that of the previous drawing unless it wastes much room.
// In that case the wasteful one comes second; else the second has no radius.
func (c *circles) bestRing(ctx context.Context, depth int) (best, wasteful ring) {
	const fewestStaggered, staggeringGain, keptGrowth = 10, 0.88, 1.5
	plain := ring{depth: depth, first: c.levels[depth][0], end: c.levels[depth][1]}
	plain.radius = max(c.radius+c.leastStep(depth), c.clearRadius(plain, func(v int) float64 {
		return c.angle[c.parent[v]] + c.bearing[v]
	}))
	former := c.formerRing(plain)
	plain.relaxed = max(plain.radius, former.radius)
	best = c.singleRing(ctx, plain, former.radius > 0 || plain.end-plain.first >= fewestStaggered)
	if plain.end-plain.first >= fewestStaggered {
		size := usualSize(c.shape[plain.first:plain.end])
		tight := plain
		tight.packing, tight.stagger = staggered, min(size.X, 1.5*size.Y)+c.gap
		if found, ok := c.staggeredRing(ctx, tight, float64(staggeringGain*best.radius)-tight.stagger); ok {
			best = found
		}
	}
	if former.radius == 0 || former.radius < c.radius+c.leastStep(depth)-0.5 {
		return best, ring{}
	}
	former.relaxed = plain.relaxed
	former, ok := c.refitted(former)
	if !ok {
		return best, ring{}
	}
	if former.radius-c.radius > keptGrowth*(best.outerRadius()-c.radius) && former.radius > 1.15*best.radius {
		return best, former
	}
	return former, ring{}
}

// singleRing returns the smallest ring with one row. Stacked nodes nearly always
// need less room, so a coarse search of a crowded level spaces them only if that fails.
func (c *circles) singleRing(ctx context.Context, plain ring, crowded bool) (best ring) {
	const farOut = 16
	tight, found := plain, false
	if tight.packing = stacked; c.isCoarse && crowded {
		best, found = c.smallestRing(ctx, tight, farOut*plain.radius)
	}
	if !found {
		best, _ = c.smallestRing(ctx, plain, math.Inf(1))
	}
	if !c.isCoarse {
		if smaller, ok := c.smallestRing(ctx, tight, best.radius); ok {
			best = smaller
		}
	}
	c.excess = best.radius - plain.radius
	return best
}

// clearRadius returns the least radius at which a level, at these angles, is clear of all that is inside it.
func (c *circles) clearRadius(r ring, angleOf func(v int) float64) (radius float64) {
	const levelGap = 20
	for v := r.first; v < r.end; v++ {
		edge := &c.graph.Edges[c.edge[v]]
		gap := max(levelGap, c.gap, shownLength(edge)) + min(edge.Label.X, edge.Label.Y)
		radius = max(radius, c.reach+gap+c.shape[v].Extent(geom.Polar(-1, angleOf(v))))
	}
	return radius
}

// smallestRing grows a ring until it fits, if it does below a limit.
func (c *circles) smallestRing(ctx context.Context, r ring, limit float64) (ring, bool) {
	const mostSteps, likelySteps, hurriedGrowth = 36, 8, 2.5
	growth, halvings := 1.5, 4
	if c.isCoarse {
		growth, halvings = 1.25, 3
	}
	needed := 0.0 // no packing takes less of the circle
	for v := r.first; v < r.end; v++ {
		needed += min(c.shape[v].Size.X, c.shape[v].Size.Y) / 2
	}
	r.radius = max(r.radius, needed/(2*math.Pi))
	failed, step := r.radius, (r.radius-c.radius)/8
	if c.isCoarse { // the next level needs about as much, and small steps would take a trial for each doubling
		step = max(step, c.excess/4)
	}
	for steps := 0; r.radius < limit && ctx.Err() == nil; steps++ {
		if !c.fits(r) && steps < mostSteps {
			if failed, r.radius = r.radius, r.radius+step; c.isCoarse && steps == likelySteps {
				growth = hurriedGrowth
			}
			if step *= growth; r.radius >= limit && failed < limit-1 {
				r.radius = limit - 0.5
			}
			continue
		}
		if steps > 0 {
			r = c.narrowed(r, failed, halvings)
		}
		return r, true
	}
	return r, false
}

// narrowed halves the gap between a ring that fits and a radius that does not.
func (c *circles) narrowed(r ring, failed float64, halvings int) ring {
	for range halvings {
		if middle := (failed + r.radius) / 2; c.fits(r.at(middle)) {
			r.radius = middle
		} else {
			failed = middle
		}
	}
	return r
}

// staggeredRing is smallestRing for two rows. They seldom pay, so a coarse search first tries the limit itself.
func (c *circles) staggeredRing(ctx context.Context, r ring, limit float64) (ring, bool) {
	const halvings = 4
	if !c.isCoarse {
		return c.smallestRing(ctx, r, limit)
	}
	if limit < r.radius || ctx.Err() != nil || !c.fits(r.at(limit)) {
		return r, false
	}
	return c.narrowed(r.at(limit), r.radius, halvings), true
}

func (c *circles) fits(r ring) bool { return c.arrange(r) && c.isClear(r) }

// arrange puts the nodes of a level as near to their bearings as their neighbours allow, and reports whether
// they go round. The room that a node needs depends on where it stands, so that is worked out again a few times.
func (c *circles) arrange(r ring) bool {
	const hopeless, settled = 1.5 * 2 * math.Pi, 0.01
	rounds := 5
	if c.isCoarse {
		rounds = 2
	}
	targets, angle, separation := c.targets(r), c.angle[r.first:r.end], make([]float64, r.end-r.first)
	for v := r.first; v < r.end; v++ {
		c.outer[v] = r.packing == staggered && (!c.isLeaf(v) || c.standsOut(r, v))
	}
	copy(angle, targets)
	c.locate(r)
	if r.still {
		return slices.IsSorted(angle) && angle[len(angle)-1]-angle[0] < 2*math.Pi
	}
	fit := true
	for round := 0; round < rounds && len(angle) > 1; round++ {
		changed := round == 0
		for i, needed := range c.separations(r) {
			changed = changed || math.Abs(needed-separation[i]) > settled*needed
			if round == 0 {
				separation[i] = needed
			} else if round < rounds-1 {
				separation[i] = (separation[i] + needed) / 2
			} else {
				separation[i] = max(separation[i], needed)
			}
		}
		if !changed {
			break
		} else if round > 0 && portable.Sum(separation) > hopeless {
			round = rounds
		}
		copy(angle, targets)
		fit = spreadRound(angle, separation)
		c.locate(r)
	}
	return fit
}

// standsOut reports whether a leaf of a staggered level belongs on the outer row.
func (c *circles) standsOut(r ring, v int) bool {
	if c.formerRadius != nil && isNear(c.formerRadius[v], r.radius) {
		return false
	}
	return c.formerRadius != nil && isNear(c.formerRadius[v], r.outerRadius()) || v > r.first && !c.outer[v-1]
}

// targets returns the angles that the bearings ask for. A family is drawn
// together where its edges would be too flat, and the more so as the ring grows.
func (c *circles) targets(r ring) []float64 {
	const flattest, apart = 70 * math.Pi / 180, 1e-3
	slant := max(0.8*freeCone, flattest*min(1, 1.5*(r.relaxed-c.radius)/(r.radius-c.radius)))
	if c.hinted && r.radius <= r.relaxed {
		slant = math.Pi / 2
	}
	widest := slant - portable.Asin(c.radius*portable.Sin(slant)/r.radius)
	targets := make([]float64, 0, r.end-r.first)
	for parent := c.levels[r.depth-1][0]; parent < r.first; parent++ {
		first, end := c.children(parent)
		scale := 1.0
		if parent > 0 && first < end {
			scale = widest / max(widest, math.Abs(c.bearing[first]), math.Abs(c.bearing[end-1]))
		}
		for v := first; v < end; v++ {
			// Nodes whose hints coincide must come apart too as the ring grows.
			nudge := apart * widest * (float64(2*(v-first)+1)/float64(end-first) - 1)
			targets = append(targets, c.angle[parent]+float64(scale*c.bearing[v])+float64(nudge))
		}
	}
	return targets
}

// locate turns a level's angles into positions.
func (c *circles) locate(r ring) {
	for v := r.first; v < r.end; v++ {
		if c.pos[v], c.aim[v] = geom.Polar(r.radius, c.angle[v]), (model.Point{}); c.outer[v] {
			c.pos[v] = geom.Polar(r.outerRadius(), c.angle[v])
		}
		size, edge := c.shape[v].Size, &c.graph.Edges[c.edge[v]]
		if r.packing != spaced && size.X > 2.5*size.Y && c.isLeaf(v) && c.shape[v].Corners == nil &&
			edge.TailEnd == nil && edge.HeadEnd == nil {
			own := c.graph.Nodes[c.node[v]].Shape.Size
			half := max(0, min(own.X-own.Y, size.X-size.Y)/2)
			c.aim[v].X = geom.Clamp(c.pos[c.parent[v]].X-c.pos[v].X, -half, half)
		}
	}
}

func (c *circles) drawing() *model.Drawing {
	drawing := &model.Drawing{Pos: c.byNode(c.pos)}
	for v, aim := range c.aim {
		if aim == (model.Point{}) {
			continue
		}
		if drawing.Routes == nil {
			drawing.Routes = make([]model.Path, len(c.graph.Edges))
		}
		route := geom.Polyline(c.pos[c.parent[v]], c.pos[v].Add(aim))
		if c.graph.Edges[c.edge[v]].Tail == c.node[v] {
			route = route.Reversed()
		}
		drawing.Routes[c.edge[v]] = route
	}
	return drawing
}
