package region

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// finestCell is the spacing of the lattice, in points, unless something is huge.
const finestCell = 4

// A contour is a closed polygon with the region on its left, so that of a hole runs clockwise.
type contour struct {
	corners []geom.Point
	bounds  geom.Box
	rows    [][]int32 // the sides in each horizontal band of a few cells
	cell    float64
}

func newContour(corners []geom.Point, cell float64) contour {
	c := contour{corners: corners, bounds: geom.Bounds(corners...), cell: cell}
	c.rows = make([][]int32, c.row(c.bounds.Max)+1)
	for i, p := range corners {
		first, last := c.row(p), c.row(corners[(i+1)%len(corners)])
		for row := min(first, last); row <= max(first, last); row++ {
			c.rows[row] = append(c.rows[row], int32(i))
		}
	}
	return c
}

func (c contour) row(p geom.Point) int { return int((p.Y - c.bounds.Min.Y) / (4 * c.cell)) }

// surrounds counts the sides to the right of a point, among those in its row.
func (c contour) surrounds(p geom.Point) (inside bool) {
	if !c.bounds.Contains(p) {
		return false
	}
	for _, i := range c.rows[c.row(p)] {
		a, b := c.corners[i], c.corners[(int(i)+1)%len(c.corners)]
		if a.Y > p.Y != (b.Y > p.Y) && geom.Side(a, b, p) > 0 == (b.Y > a.Y) {
			inside = !inside
		}
	}
	return inside
}

func (c contour) area() (area float64) {
	for i, p := range c.corners {
		area += p.Sub(c.corners[0]).Cross(c.corners[(i+1)%len(c.corners)].Sub(c.corners[0]))
	}
	return area / 2
}

// A patch is a connected piece of a region, before it is smoothed.
type patch struct {
	outline contour
	holes   []contour
	seed    geom.Point
}

func (p patch) holds(q geom.Point) bool {
	return p.outline.surrounds(q) && !slices.ContainsFunc(p.holes, func(hole contour) bool { return hole.surrounds(q) })
}

// traceOutlines turns each cluster's skeleton into its pieces.
func (s *shader) traceOutlines() {
	var solids []*feature
	var boxes []geom.Box
	for i := range s.features.all {
		if f := &s.features.all[i]; f.solid {
			center := f.from.Lerp(f.to, 0.5)
			solids, boxes = append(solids, f), append(boxes, geom.Box{Min: center, Max: center})
		}
	}
	index := geom.NewIndex(boxes)
	s.drawing.Regions = make([][]model.Region, len(s.graph.Clusters))
	for c := range s.drawing.Regions {
		cluster := s.tree.Item(c)
		foreignIn := func(box geom.Box) (centers []geom.Point) {
			for _, i := range slices.Sorted(index.Near(box)) {
				if s.budget--; s.isForeign(solids[i], cluster) {
					centers = append(centers, boxes[i].Min)
				}
			}
			return centers
		}
		s.drawing.Regions[c] = s.regionsOf(cluster, s.patches(cluster, foreignIn))
	}
}

// patches finds the pieces round a cluster's members. A hole is kept only if something foreign is in it.
func (s *shader) patches(cluster int, foreignIn func(geom.Box) []geom.Point) (patches []patch) {
	for _, v := range s.members[cluster] {
		seed := s.drawing.Pos[v]
		s.budget -= len(patches) / 4
		if s.spent() || slices.ContainsFunc(patches, func(p patch) bool { return p.holds(seed) }) {
			continue
		}
		outline, found := s.enclosing(cluster, seed, true, geom.Box{})
		if !found {
			continue
		}
		next := patch{outline: outline, seed: seed}
		for _, center := range foreignIn(outline.bounds) {
			if s.budget -= len(next.holes); !s.spent() && next.holds(center) {
				if hole, found := s.enclosing(cluster, center, false, outline.bounds); found {
					next.holes = append(slices.DeleteFunc(next.holes,
						func(inner contour) bool { return hole.surrounds(inner.corners[0]) }), hole)
				}
			}
		}
		patches = append(slices.DeleteFunc(patches, func(p patch) bool { return next.holds(p.seed) }), next)
	}
	slices.SortStableFunc(patches, func(a, b patch) int { return len(b.outline.corners) - len(a.outline.corners) })
	return patches
}

// depth is negative in a cluster's region.
func (s *shader) depth(cluster int, at lattice) float64 {
	return max(s.field(cluster, at.point(s.cell)))
}

// enclosing walks right from a seed to the contour that surrounds it: an outline
// for a seed in the region, or else a hole, which is looked for within a box.
func (s *shader) enclosing(cluster int, seed geom.Point, inside bool, within geom.Box) (contour, bool) {
	right, at := lattice{1, 0}, nearestLattice(seed, s.cell)
	if s.depth(cluster, at) < 0 != inside {
		return contour{}, false // nodes overlap here
	}
	for !s.spent() && (inside || at.point(s.cell).X <= within.Max.X) {
		next := at.plus(right)
		if s.depth(cluster, next) < 0 == inside {
			at = next
			continue
		}
		in, out := at, next
		if !inside {
			in, out = next, at
		}
		found, rightmost := s.trace(cluster, in, out, inside)
		if found.area() > 0 == inside {
			return found, true
		}
		at = rightmost // of a hole or an island that was only in the way
	}
	return contour{}, false
}

// trace follows a contour from where it passes between two lattice points (marching
// squares). It also returns the rightmost point that it passed on one side of it.
func (s *shader) trace(cluster int, in, out lattice, inside bool) (found contour, rightmost lattice) {
	firstIn, firstOut := in, out
	below, above := s.depth(cluster, in), s.depth(cluster, out)
	for first := true; first || (in != firstIn || out != firstOut) && !s.spent(); first = false {
		found.corners = append(found.corners, in.point(s.cell).Lerp(out.point(s.cell), below/(below-above)))
		side := out
		if inside {
			side = in
		}
		if first || side.x > rightmost.x {
			rightmost = side
		}
		ahead := lattice{in.y - out.y, out.x - in.x}
		if beyond := s.depth(cluster, out.plus(ahead)); beyond < 0 {
			in, below = out.plus(ahead), beyond
		} else if next := s.depth(cluster, in.plus(ahead)); next < 0 {
			in, out, below, above = in.plus(ahead), out.plus(ahead), next, beyond
		} else {
			out, above = in.plus(ahead), next
		}
	}
	return newContour(found.corners, s.cell), rightmost
}

// regionsOf smooths a cluster's patches, and hands each the label that lies in it.
func (s *shader) regionsOf(cluster int, patches []patch) (regions []model.Region) {
	labels := s.labels[cluster]
	for _, p := range patches {
		if s.spent() {
			return nil
		}
		region := model.Region{Outline: s.smoothed(cluster, p.outline.corners)}
		for _, hole := range p.holes {
			region.Holes = append(region.Holes, s.smoothed(cluster, hole.corners))
		}
		if i := slices.IndexFunc(labels, p.holds); i >= 0 {
			region.Label = &labels[i]
		}
		regions = append(regions, region)
	}
	// A label that found no room lies outside, and is still better than none.
	if len(labels) > 0 && len(regions) > 0 &&
		!slices.ContainsFunc(regions, func(r model.Region) bool { return r.Label != nil }) {
		regions[0].Label = &labels[0]
	}
	return regions
}
