package stress

import (
	"context"
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/parallel"
)

const (
	sweepsPerRound     = 10
	roundsBeforeGrowth = 4    // before the drawing starts to grow
	growthPerRound     = 0.01 // added to the rate of growth in each further round
	mostContacts       = 24   // used by one node in a round, so that a pile costs linear time
	slackShare         = 0.04 // of the smaller node: pushes go this much too far, so that they end
	largeDrawing       = 20_000
	goldenAngle        = 2.399963229728653
)

// Separate moves nodes, in place, until their shapes are at least gap apart. It
// leaves a drawing without overlaps alone. Otherwise it pushes neighbours apart
// and enlarges the drawing about its centroid only as far as dense places need, so
// the shape is kept. Pinned, which may be nil, marks nodes that must not move
// even if they overlap each other.
//
// A round takes O(n log n), and few dozen are needed. The only error is the context's.
func Separate(ctx context.Context, pos []geom.Point, shapes []geom.Shape, gap float64, pinned []bool) error {
	c := &separator{pos: pos, shapes: shapes, gap: gap, pinned: pinned, roundWeight: 1}
	if len(pos) > largeDrawing {
		return c.separateLarge(ctx)
	}
	return c.separate(ctx)
}

func (c *separator) separate(ctx context.Context) error {
	for round := 0; ctx.Err() == nil; round++ {
		contacts := c.contacts(1)
		overlapping := c.countOverlaps(contacts)
		if overlapping == 0 {
			break
		}
		if round == roundsBeforeGrowth && c.freeTrapped(contacts) {
			continue
		}
		if growth := c.growth(round, overlapping); growth > 1 {
			c.enlarge(growth)
		}
		for range sweepsPerRound {
			for _, contact := range contacts {
				c.push(int(contact[0]), int(contact[1]))
			}
		}
	}
	return ctx.Err()
}

type separator struct {
	pos         []geom.Point
	shapes      []geom.Shape
	gap         float64
	pinned      []bool
	roundWeight int // how many rounds each counts for
}

// separateLarge works on a copy in which neighbours on the page are neighbours
// in memory, since waiting for that would otherwise take most of the time. It
// also grows sooner, and finds from a sample how far the piles need it to.
func (c *separator) separateLarge(ctx context.Context) error {
	const roundWeight, sampleStride, mostEnlargements, leastGrowth = 3, 32, 12, 1.05
	sorted := &separator{gap: c.gap, roundWeight: roundWeight}
	order := slices.Collect(geom.NewIndex(c.reaches()).Near(geom.Bounds(c.pos...)))
	for _, v := range order {
		sorted.pos, sorted.shapes = append(sorted.pos, c.pos[v]), append(sorted.shapes, c.shapes[v])
		sorted.pinned = append(sorted.pinned, c.isPinned(v))
	}
	for range mostEnlargements {
		growth := sorted.growth(0, sampleStride*sorted.countOverlaps(sorted.contacts(sampleStride)))
		if growth < leastGrowth {
			break
		}
		sorted.enlarge(growth)
	}
	err := sorted.separate(ctx)
	for place, v := range order {
		c.pos[v] = sorted.pos[place]
	}
	return err
}

func (c *separator) isPinned(v int) bool { return c.pinned != nil && c.pinned[v] }

// reaches returns boxes that meet where two nodes overlap or soon may.
func (c *separator) reaches() []geom.Box {
	const reachShare = 0.2
	boxes := make([]geom.Box, len(c.pos))
	for v, shape := range c.shapes {
		boxes[v] = geom.BoxAt(c.pos[v], shape.Size).Grow(c.gap/2 + float64(reachShare*min(shape.Size.X, shape.Size.Y)))
	}
	return boxes
}

// contacts lists the pairs that overlap or soon may, for one node in every
// stride. With a stride of 1 it has at least one that overlaps if any does.
func (c *separator) contacts(stride int) [][2]int32 {
	boxes := c.reaches()
	index := geom.NewIndex(boxes)
	found := make([][][2]int32, (len(boxes)+chunkNodes-1)/chunkNodes)
	parallel.Chunks(len(boxes), chunkNodes, func(from, to int) {
		var pairs [][2]int32
		for v := from; v < to; v += stride {
			if !c.isPinned(v) {
				pairs = c.appendContacts(pairs, v, index, boxes[v])
			}
		}
		found[from/chunkNodes] = pairs
	})
	return slices.Concat(found...)
}

func (c *separator) appendContacts(pairs [][2]int32, v int, index *geom.Index, reach geom.Box) [][2]int32 {
	overlapping := 0
	for w := range index.Near(reach) {
		if w == v {
			continue
		}
		if w > v || c.isPinned(w) {
			pairs = append(pairs, [2]int32{int32(v), int32(w)})
		}
		if depth, _ := c.overlap(v, w); depth > 0 {
			if overlapping++; overlapping >= mostContacts {
				return append(pairs, [2]int32{int32(v), int32(w)})
			}
		}
	}
	return pairs
}

func (c *separator) countOverlaps(contacts [][2]int32) int {
	count := 0
	for _, contact := range contacts {
		if depth, _ := c.overlap(int(contact[0]), int(contact[1])); depth > tiny {
			count++
		}
	}
	return count
}

// freeTrapped takes the nodes that pushing has not got off a pinned one to the nearest free place, and reports
// whether there were any. Between two pins a node is pushed to and fro, and the whole drawing would grow for it.
func (c *separator) freeTrapped(contacts [][2]int32) bool {
	const most, rings, directions = 32, 24, 16
	freed := 0
	for _, contact := range contacts {
		v, w := int(contact[0]), int(contact[1])
		if depth, _ := c.overlap(v, w); freed == most || !c.isPinned(w) || depth <= tiny {
			continue
		}
		from, step := c.pos[v], (c.shapes[v].Size.Len()+c.gap)/8
		for i := 0; i < rings*directions && !c.isFree(v); i++ {
			c.pos[v] = from.Add(geom.Polar(step*float64(1+i/directions), 2*math.Pi*float64(i)/directions))
		}
		if freed++; !c.isFree(v) {
			c.pos[v] = from
		}
	}
	return freed > 0
}

func (c *separator) isFree(v int) bool {
	for w := range c.pos {
		if depth, _ := c.overlap(v, w); w != v && depth > tiny {
			return false
		}
	}
	return true
}

// growth returns by what factor to enlarge the drawing. Pushing cannot empty a
// dense pile, so that grows at once; otherwise growth is the last resort that
// makes sure of an end.
func (c *separator) growth(round, overlapping int) float64 {
	const pileOverlaps, fastest = 2.0, 1.5
	forPile := math.Sqrt(float64(overlapping) / float64(len(c.pos)) / pileOverlaps)
	return min(fastest, max(forPile, 1+float64(growthPerRound*float64(round*c.roundWeight-roundsBeforeGrowth))))
}

func (c *separator) enlarge(factor float64) {
	center := Centroid(c.pos)
	for v, at := range c.pos {
		if !c.isPinned(v) {
			c.pos[v] = center.Lerp(at, factor)
		}
	}
}

func (c *separator) overlap(v, w int) (depth float64, away geom.Point) {
	gap, away := Clearance(c.pos[v], &c.shapes[v], c.pos[w], &c.shapes[w])
	return c.gap - gap, away
}

// push parts two nodes if they are too close. The larger moves less.
func (c *separator) push(v, w int) {
	first, second := c.shapes[v].Size, c.shapes[w].Size
	slack := float64(slackShare * (min(first.X, first.Y, second.X, second.Y) + c.gap))
	apart := c.pos[w].Sub(c.pos[v])
	if math.Abs(apart.X) >= (first.X+second.X)/2+c.gap+slack || math.Abs(apart.Y) >= (first.Y+second.Y)/2+c.gap+slack {
		return
	}
	depth, away := c.overlap(v, w)
	if depth += slack; depth <= 0 {
		return
	}
	if apart == (geom.Point{}) {
		away = geom.Polar(1, goldenAngle*float64(v+w))
	}
	share := (first.X + first.Y + tiny) / (first.X + first.Y + second.X + second.Y + 2*tiny)
	if c.isPinned(w) {
		share = 0
	}
	c.pos[v] = c.pos[v].Sub(away.Scale(depth * (1 - share)))
	c.pos[w] = c.pos[w].Add(away.Scale(depth * share))
}

// Clearance returns a lower bound on the gap between two shapes, negative if
// they may overlap, and the direction in which moving the second widens it.
// It tries the two axes and the normal of the shapes' summed ellipse.
func Clearance(at geom.Point, shape *geom.Shape, otherAt geom.Point, other *geom.Shape) (gap float64, away geom.Point) {
	apart, half := otherAt.Sub(at), shape.Size.Add(other.Size).Scale(0.5)
	gap, away = math.Abs(apart.X)-half.X, geom.Pt(math.Copysign(1, apart.X), 0)
	if upright := math.Abs(apart.Y) - half.Y; upright > gap {
		gap, away = upright, geom.Pt(0, math.Copysign(1, apart.Y))
	}
	if !shape.Round && !other.Round && shape.Corners == nil && other.Corners == nil {
		return gap, away
	}
	normal := geom.Pt(apart.X*half.Y*half.Y, apart.Y*half.X*half.X).Unit()
	if slanted := apart.Dot(normal) - shape.Extent(normal) - other.Extent(normal.Scale(-1)); slanted > gap {
		return slanted, normal
	}
	return gap, away
}
