package region

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// A feature is a node, a label or a stretch of corridor: all within a radius of a box or a segment.
type feature struct {
	from, to geom.Point // the corners of the box, or the ends of the segment
	radius   float64
	owner    int  // the innermost cluster that holds it
	solid    bool // a box, which clusters inside its owner must avoid too
	label    bool
}

func nodeFeature(center geom.Point, shape model.Shape, owner int) feature {
	const smallest = 2.5 * finestCell // so that the lattice cannot miss a point
	shape.Size = geom.Pt(max(shape.Size.X, smallest), max(shape.Size.Y, smallest))
	box, radius := geom.BoxAt(center, shape.Size), 0.0
	if shape.Round {
		radius = min(shape.Size.X, shape.Size.Y) / 2
	}
	box = box.Grow(-radius)
	return feature{from: box.Min, to: box.Max, radius: radius, owner: owner, solid: true}
}

// distance is negative inside.
func (f *feature) distance(p geom.Point) float64 {
	if !f.solid {
		return geom.Nearest(f.from, f.to, p).Dist(p) - f.radius
	}
	x, y := max(f.from.X-p.X, p.X-f.to.X), max(f.from.Y-p.Y, p.Y-f.to.Y)
	if x > 0 && y > 0 {
		return geom.Pt(x, y).Len() - f.radius
	}
	return max(x, y) - f.radius
}

func (f *feature) distanceToSegment(a, b geom.Point) float64 {
	if !f.solid {
		return geom.SegmentGap(f.from, f.to, a, b) - f.radius
	}
	return boxToSegment(geom.Box{Min: f.from, Max: f.to}, a, b) - f.radius
}

func (f *feature) distanceToBox(box geom.Box) float64 {
	if !f.solid {
		return boxToSegment(box, f.from, f.to) - f.radius
	}
	return boxGap(box, geom.Box{Min: f.from, Max: f.to}) - f.radius
}

func boxGap(a, b geom.Box) float64 {
	return geom.Pt(max(0, a.Min.X-b.Max.X, b.Min.X-a.Max.X), max(0, a.Min.Y-b.Max.Y, b.Min.Y-a.Max.Y)).Len()
}

func boxToSegment(box geom.Box, a, b geom.Point) float64 {
	if box.MeetsSegment(a, b) {
		return 0
	}
	gap := min(boxGap(box, geom.Box{Min: a, Max: a}), boxGap(box, geom.Box{Min: b, Max: b}))
	for _, corner := range box.Corners() {
		gap = min(gap, geom.Nearest(a, b, corner).Dist(corner))
	}
	return gap
}

// A featureGrid lists in each square the features within reach of it, so that a point needs one look-up.
type featureGrid struct {
	all         []feature
	squares     map[lattice][]int32
	side, reach float64
}

// A lattice point is counted in squares or cells from the origin.
type lattice struct{ x, y int }

func (l lattice) plus(m lattice) lattice { return lattice{l.x + m.x, l.y + m.y} }

func (l lattice) point(side float64) geom.Point {
	return geom.Pt(float64(l.x), float64(l.y)).Scale(side)
}

func nearestLattice(p geom.Point, side float64) lattice {
	const far = 1 << 40 // converting a larger number is not portable
	return lattice{int(geom.Clamp(math.Round(p.X/side), -far, far)), int(geom.Clamp(math.Round(p.Y/side), -far, far))}
}

func newFeatureGrid(reach, largest float64) *featureGrid {
	return &featureGrid{squares: map[lattice][]int32{}, side: max(reach, largest/32), reach: reach}
}

func (g *featureGrid) add(f feature) {
	box := geom.Bounds(f.from, f.to).Grow(f.radius + g.reach)
	low, high := nearestLattice(box.Min, g.side), nearestLattice(box.Max, g.side)
	for x := low.x; x <= high.x; x++ {
		for y := low.y; y <= high.y; y++ {
			at := lattice{x, y}
			if f.distanceToBox(geom.BoxAt(at.point(g.side), geom.Pt(g.side, g.side))) <= g.reach {
				g.squares[at] = append(g.squares[at], int32(len(g.all)))
			}
		}
	}
	g.all = append(g.all, f)
}

// near returns the features that may be within reach of a point.
func (s *shader) near(p geom.Point) []int32 {
	found := s.features.squares[nearestLattice(p, s.features.side)]
	s.budget -= len(found) + 1
	return found
}

// isForeign reports whether a cluster must keep away from a feature.
func (s *shader) isForeign(f *feature, cluster int) bool {
	return !s.tree.Holds(cluster, f.owner) && (f.solid || !s.tree.Holds(f.owner, cluster))
}

// ampleClearance is as far as clearances are measured, in points.
const ampleClearance = 24

// clearance returns how far a segment stays from all that is foreign to a cluster. It stops once that is under least.
func (s *shader) clearance(cluster int, a, b geom.Point, least float64) float64 {
	clearance, steps := float64(ampleClearance), math.Ceil(a.Dist(b)/s.features.reach)
	around := geom.Bounds(a, b)
	for step := 0.0; step <= steps && clearance >= least; step++ {
		for _, i := range s.near(a.Lerp(b, step/max(steps, 1))) {
			f := &s.features.all[i]
			if s.isForeign(f, cluster) && around.Grow(clearance+f.radius).Meets(geom.Bounds(f.from, f.to)) {
				clearance = min(clearance, f.distanceToSegment(a, b))
				s.budget -= 4
			}
		}
	}
	return clearance
}

const (
	// siblingGap is the room between the outlines of siblings, in points, where their skeletons allow it.
	siblingGap = 5
	// nestingGap is what each further outline between two features adds to that.
	nestingGap = 8
	// labelMargin is the room between a label and the outline.
	labelMargin = 7
)

// field says how far a point is outside a cluster's margin, and how far beyond its
// share of the room between it and anything foreign. Both are negative in its region.
func (s *shader) field(cluster int, p geom.Point) (outside, beyond float64) {
	const tightest = 0.5 // share of the room between two features that gaps may take
	near, reach := s.near(p), s.features.reach
	own, base := reach, s.margins[s.tree.Parent[cluster]]
	outside = reach
	for _, i := range near {
		if f := &s.features.all[i]; s.tree.Holds(cluster, f.owner) {
			distance, margin := f.distance(p), s.margins[f.owner]-base
			if f.label {
				margin = s.margins[s.tree.Parent[f.owner]] - base + labelMargin
			}
			own, outside = min(own, distance), min(outside, distance-margin)
		}
	}
	// Features out of reach are not known, so the region must not come near them.
	beyond = own - reach + siblingGap + float64(nestingGap*float64(min(s.tree.Depth[cluster], 3)))
	for _, i := range near {
		if f := &s.features.all[i]; s.isForeign(f, cluster) {
			distance, gap := f.distance(p), float64(siblingGap)
			for outer := s.tree.Parent[cluster]; !s.tree.Holds(outer, f.owner); outer = s.tree.Parent[outer] {
				gap += nestingGap
				s.budget--
			}
			// The gap narrows smoothly where there is little room, and stays in order of nesting.
			room := float64(tightest * max(0, own+distance))
			beyond = max(beyond, (own-distance+gap*room/geom.Pt(gap, room).Len())/2)
		}
	}
	return outside, beyond
}
