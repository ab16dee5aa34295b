package force

import (
	"context"

	"gvlayout/internal/graphs"
	"gvlayout/internal/parallel"
)

const (
	exactLimit = 2000 // the most nodes whose repulsion is summed pair by pair
	leafPoints = 8
	taskPoints = 128
	// A cell acts as one point when its mean squared radius, over the squared
	// distance, is below this times the number of dimensions.
	farShare = 0.05
	// softening keeps the repulsion of coincident points finite.
	softening = 1e-12
)

// repel sets force to the sum of the repulsions 1/d on each point. It may stop short when its context ends.
func repel(ctx context.Context, pos, force pointSet) {
	clear(force.values)
	if pos.len() <= exactLimit {
		repelExactly(ctx, pos, force)
	} else {
		newCellTree(pos).repel(ctx, force)
	}
}

func repelExactly(ctx context.Context, pos, force pointSet) {
	parallel.Chunks(pos.len(), taskPoints, func(from, to int) {
		for v := from; v < to && ctx.Err() == nil; v++ {
			at, sum := pos.at(v), force.at(v)
			for w := range pos.len() {
				addAway(sum, at, pos.at(w), 1/(squaredDistance(at, pos.at(w))+softening))
			}
		}
	})
}

// cellTree approximates repulsion as Barnes and Hut do. It is a k-d tree because
// gonum's barneshut has only two or three dimensions.
type cellTree struct {
	pos     pointSet
	order   []int  // of the points; each cell is a range of it
	cells   []cell // each followed by those inside it
	centers pointSet
}

type cell struct {
	from, to         int
	separateChildren float64 // mean squared distance from the centre
	after            int     // the next cell that is not inside this one
}

func newCellTree(pos pointSet) *cellTree {
	tree := &cellTree{pos: pos, order: graphs.Sequence(pos.len()), centers: pointSet{dim: pos.dim}}
	tree.cells = make([]cell, 0, 4*pos.len()/leafPoints)
	tree.centers.values = make([]float64, 0, cap(tree.cells)*pos.dim)
	tree.addCell(0, pos.len())
	return tree
}

// addCell splits at the centre of mass, which leaves a depth of O(log n) plus
// the logarithm of the ratio of the largest distance to the smallest.
func (t *cellTree) addCell(from, to int) {
	id, points := len(t.cells), t.order[from:to]
	t.centers.values = append(t.centers.values, make([]float64, t.pos.dim)...)
	center, separateChildren, widest, widestAxis := t.centers.at(id), 0.0, 0.0, 0
	for axis := range center {
		mean, variance := t.moments(points, axis)
		center[axis], separateChildren = mean, separateChildren+variance
		if variance > widest {
			widest, widestAxis = variance, axis
		}
	}
	t.cells = append(t.cells, cell{from: from, to: to, separateChildren: separateChildren})
	if len(points) > leafPoints {
		below := 0
		for i, v := range points {
			points[i], points[below] = points[below], v
			below += oneIf(t.pos.values[v*t.pos.dim+widestAxis] < center[widestAxis])
		}
		if below == 0 || below == len(points) {
			below = len(points) / 2
		}
		t.addCell(from, from+below)
		t.addCell(from+below, to)
	}
	t.cells[id].after = len(t.cells)
}

func (t *cellTree) moments(points []int, axis int) (mean, variance float64) {
	var sum, squares float64
	for _, v := range points {
		value := t.pos.values[v*t.pos.dim+axis]
		sum, squares = sum+value, squares+float64(value*value)
	}
	mean = sum / float64(len(points))
	return mean, max(0, squares/float64(len(points))-float64(mean*mean))
}

func (t *cellTree) isLeaf(id int) bool { return t.cells[id].after == id+1 }

func (t *cellTree) repel(ctx context.Context, force pointSet) {
	if t.pos.dim == 2 {
		t.repelInPlane(force)
		return
	}
	parallel.Chunks(len(t.order), taskPoints, func(from, to int) {
		for place := from; place < to && ctx.Err() == nil; place++ {
			t.repelPoint(place, force.at(t.order[place]))
		}
	})
}

func (t *cellTree) repelPoint(place int, sum []float64) {
	at, far := t.pos.at(t.order[place]), farShare*float64(t.pos.dim)
	// Above two dimensions a cell repels less than a point; this is the second-order term.
	blur := 1 - 2/float64(t.pos.dim)
	for id := 0; id < len(t.cells); {
		c, center := &t.cells[id], t.centers.at(id)
		square := squaredDistance(at, center)
		switch outside := place < c.from || place >= c.to; {
		case c.separateChildren == 0 || outside && c.separateChildren < far*square:
			addAway(sum, at, center, float64(c.to-c.from)/(square+float64(blur*c.separateChildren)+softening))
			id = c.after
		case t.isLeaf(id):
			for _, w := range t.order[c.from:c.to] {
				addAway(sum, at, t.pos.at(w), 1/(squaredDistance(at, t.pos.at(w))+softening))
			}
			id = c.after
		default:
			id++
		}
	}
}
