package pack

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// A Footprint is what a drawing covers. Unlike its bounding box, it leaves room for another in its bays and faces.
type Footprint struct {
	bounds geom.Box
	solids []solid
	index  *geom.Index
}

// A solid is a shape about a centre, or else a stretch of line.
type solid struct {
	from, to geom.Point // both the centre, for a shape
	shape    geom.Shape
	isLine   bool
}

func (s solid) box() geom.Box {
	if s.isLine {
		return geom.Bounds(s.from, s.to)
	}
	return geom.BoxAt(s.from, s.shape.Size)
}

// FootprintOf returns the nodes, edges, labels and cluster frames of a finished drawing.
func FootprintOf(g *model.Graph, d *model.Drawing) *Footprint {
	const flatness = 0.5
	f, shapes := &Footprint{bounds: d.Bounds}, d.Shapes
	if shapes == nil {
		shapes = g.Shapes()
	}
	add := func(center *geom.Point, shape geom.Shape) {
		if center != nil && shape.Size != (geom.Point{}) {
			f.solids = append(f.solids, solid{from: *center, to: *center, shape: shape})
		}
	}
	for v := range d.Pos {
		add(&d.Pos[v], shapes[v])
	}
	for v, place := range d.XLabels {
		add(place, geom.Shape{Size: g.Nodes[v].XLabel})
	}
	for e, place := range d.Labels {
		add(place, geom.Shape{Size: g.Edges[e].Label})
	}
	for _, frame := range d.Frames {
		add(new(frame.Box.Center()), geom.Shape{Size: frame.Box.Size(), Round: frame.Round})
	}
	for e, edge := range g.Edges {
		line := []geom.Point{d.Pos[edge.Tail], d.Pos[edge.Head]}
		if d.Routes != nil && d.Routes[e] != nil {
			line = d.Routes[e].Flatten(flatness)
		}
		for i := 1; i < len(line); i++ {
			f.solids = append(f.solids, solid{from: line[i-1], to: line[i], isLine: true})
		}
	}
	boxes := make([]geom.Box, len(f.solids))
	for i, s := range f.solids {
		boxes[i] = s.box()
	}
	f.index = geom.NewIndex(boxes)
	return f
}

// Collides reports whether anything of two drawings meets, other than edges that cross.
func (f *Footprint) Collides(other *Footprint) bool { return f.meets(geom.Point{}, other, 0, new(int)) }

// meets reports whether two footprints come within a gap, with the first shifted.
// With no gap, edges may cross: they did so before.
func (f *Footprint) meets(shift geom.Point, other *Footprint, gap float64, steps *int) bool {
	for _, s := range f.solids {
		s.from, s.to = s.from.Add(shift), s.to.Add(shift)
		*steps++
		for i := range other.index.Near(s.box().Grow(gap)) {
			if s.meets(other.solids[i], gap) {
				return true
			}
		}
	}
	return false
}

func (s solid) meets(t solid, gap float64) bool {
	const unseen = 0.5 // contact shallower than this may come from rounding
	switch {
	case s.isLine && t.isLine:
		return geom.SegmentGap(s.from, s.to, t.from, t.to) < gap
	case s.isLine:
		return t.meets(s, gap)
	case t.isLine:
		return s.shape.Grow(gap-unseen).MeetsSegment(s.from, t.from, t.to)
	}
	return s.shape.Grow(gap-unseen).Overlaps(s.from, t.shape, t.from)
}

// A Board holds drawings that have their places. The zero Board is empty.
type Board struct {
	placed []placed
	bounds geom.Box
	steps  int
}

type placed struct {
	*Footprint
	offset geom.Point
}

// boardBudget bounds the search for room, in comparisons.
const boardBudget = 200_000_000

// Add puts a footprint on the board, shifted by an offset.
func (b *Board) Add(f *Footprint, offset geom.Point) {
	if len(b.placed) == 0 {
		b.bounds = geom.EmptyBox()
	}
	b.placed, b.bounds = append(b.placed, placed{f, offset}), b.bounds.Union(f.bounds.Shift(offset))
}

// NearestRoom returns the wanted offset if the footprint keeps a gap from all
// others there. Else it returns one nearby, where it keeps the wider gap.
func (b *Board) NearestRoom(f *Footprint, wanted geom.Point, gap, widerGap float64) geom.Point {
	const trials, goldenAngle, leastStep = 3000, 2.399963229728653, 9
	if len(b.placed) == 0 || b.isFree(f, wanted, gap) {
		return wanted
	}
	step := max(leastStep, f.bounds.Size().Len()/30)
	for i := 1; i < trials && b.steps < boardBudget; i++ {
		offset := wanted.Add(geom.Polar(step*math.Sqrt(float64(i)), float64(i)*goldenAngle))
		if b.isFree(f, offset, widerGap) {
			return offset
		}
	}
	return geom.Pt(b.bounds.Max.X+widerGap-f.bounds.Min.X, wanted.Y)
}

func (b *Board) isFree(f *Footprint, offset geom.Point, gap float64) bool {
	reach := f.bounds.Shift(offset).Grow(gap)
	b.steps += len(b.placed)
	for _, other := range b.placed {
		if reach.Meets(other.bounds.Shift(other.offset)) &&
			f.meets(offset.Sub(other.offset), other.Footprint, gap, &b.steps) {
			return false
		}
	}
	return true
}
