package force

import (
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/parallel"
)

// subtreePoints is the most points whose repulsion one task works out.
const subtreePoints = 2048

// series is the repulsion near a centre, as a polynomial in the complex offset
// from it. In the plane the push of a point at z is the conjugate of 1/z.
// Point.Turn multiplies, because arm64 would fuse the products of a complex128.
type series struct{ constant, linear, square geom.Point }

// add takes in a number of points, from which the centre lies apart.
func (s *series) add(apart geom.Point, count float64) {
	inverse := geom.Pt(apart.X, -apart.Y).Scale(1 / (apart.Dot(apart) + softening))
	first := inverse.Scale(count)
	second := first.Turn(inverse)
	s.constant, s.linear, s.square = s.constant.Add(first), s.linear.Sub(second), s.square.Add(second.Turn(inverse))
}

// shifted returns the same polynomial about another centre.
func (s *series) shifted(offset geom.Point) series {
	bend := s.square.Turn(offset)
	return series{s.constant.Add(s.linear.Add(bend).Turn(offset)), s.linear.Add(bend.Scale(2)), s.square}
}

// planeField lets whole cells act on each other, as in Greengard and Rokhlin's
// fast multipole method (1987), so that a point no longer walks the tree itself.
type planeField struct {
	*cellTree
	points []geom.Point // in the tree's order
	force  pointSet
}

func (t *cellTree) repelInPlane(force pointSet) {
	f := planeField{cellTree: t, points: make([]geom.Point, len(t.order)), force: force}
	for place, v := range t.order {
		f.points[place] = geom.Pt(t.pos.at(v)[0], t.pos.at(v)[1])
	}
	var subtrees []int
	for id := 0; id < len(t.cells); id++ {
		if c := &t.cells[id]; c.to-c.from <= subtreePoints {
			subtrees, id = append(subtrees, id), c.after-1
		}
	}
	parallel.Each(len(subtrees), func(i int) {
		const ampleSources = 1024
		f.descend(subtrees[i], series{}, make([]int, 1, ampleSources))
	})
}

func (f *planeField) center(id int) geom.Point {
	return geom.Pt(f.centers.values[2*id], f.centers.values[2*id+1])
}

// descend repels the points of a cell. The series holds what is far from its
// parent, and the sources are the cells that hold all the rest.
func (f *planeField) descend(id int, far series, sources []int) {
	near := f.absorb(id, &far, sources)
	if f.isLeaf(id) {
		f.repelLeaf(id, &far, near)
		return
	}
	for _, half := range [...]int{id + 1, f.cells[id+1].after} {
		f.descend(half, far.shifted(f.center(half).Sub(f.center(id))), near)
	}
}

// absorb adds the sources that are far from a cell to its series, opening those
// larger than the cell. It returns the rest, in the spare capacity of sources.
func (f *planeField) absorb(id int, far *series, sources []int) (near []int) {
	center, radius := f.center(id), f.radius(id)
	near = sources[len(sources):]
	for _, source := range sources {
		for end := f.cells[source].after; source < end; {
			c, apart := &f.cells[source], center.Sub(f.center(source))
			// The source must be far from every point of the cell, and the series converge there.
			switch room := apart.Len() - radius; {
			case room > radius && c.separateChildren < 2*farShare*room*room:
				far.add(apart, float64(c.to-c.from))
				source = c.after
			case f.isLeaf(source) || !f.isLeaf(id) && c.separateChildren <= f.cells[id].separateChildren:
				near, source = append(near, source), c.after
			default:
				source++
			}
		}
	}
	return near
}

func (f *planeField) radius(id int) float64 {
	center, most := f.center(id), 0.0
	for _, at := range f.points[f.cells[id].from:f.cells[id].to] {
		if apart := at.Sub(center); apart.Dot(apart) > most {
			most = apart.Dot(apart)
		}
	}
	return math.Sqrt(most)
}

func (f *planeField) repelLeaf(id int, far *series, near []int) {
	for place := f.cells[id].from; place < f.cells[id].to; place++ {
		at := f.points[place]
		sum := far.shifted(at.Sub(f.center(id))).constant
		sum.Y = -sum.Y
		for _, source := range near {
			for _, other := range f.points[f.cells[source].from:f.cells[source].to] {
				apart := at.Sub(other)
				sum = sum.Add(apart.Scale(1 / (apart.Dot(apart) + softening)))
			}
		}
		force := f.force.at(f.order[place])
		force[0], force[1] = sum.X, sum.Y
	}
}
