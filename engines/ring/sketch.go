package ring

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

const (
	// faceWeight is the pull of a face's middle, against 1 for an edge. A weak
	// pull keeps what hangs inside the face from collapsing into it.
	faceWeight = 0.05
	// thinnest is the least height of a triangle in a sound sketch, in a frame of radius 1.
	thinnest = 1e-9
)

// sketch returns a first drawing of the embedding with straight edges and no crossing.
//
// It is Tutte's: every node is at the mean of its neighbours. To make that
// sound for a graph with cut nodes, each dart gets an escort on its left, and
// the escorts line each face. Those of the outer face are fixed on a circle, so
// the branches of the network start out radially. Deep nesting shrinks Tutte's
// drawing exponentially; then the grid drawing serves instead.
func (p *planeNetwork) sketch() []model.Point {
	faces := p.Faces()
	escort, middle := p.Nodes(), p.Nodes()+p.Darts() // the first of each
	net := springNet{pos: make([]model.Point, middle+faces.Len()), fixed: make([]bool, middle+faces.Len())}
	var triangles [][3]int
	for dart := range p.Darts() {
		tail, head, own, next := p.Tail(dart), p.Head(dart), escort+dart, escort+p.FaceNext(dart)
		net.springs = append(net.springs, spring{tail, head, 1}, spring{own, tail, 1}, spring{own, head, 1}, spring{own, next, 1})
		triangles = append(triangles, [3]int{tail, head, own}, [3]int{own, head, next})
		if face := faces.Of[dart]; face != faces.Of[p.Outer] {
			net.springs = append(net.springs, spring{own, middle + face, faceWeight})
			triangles = append(triangles, [3]int{own, next, middle + face})
		}
	}
	rim := slices.Collect(p.Boundary(p.Outer))
	for i, dart := range rim {
		net.pos[escort+dart], net.fixed[escort+dart] = geom.Polar(1, -fullTurn*float64(i)/float64(len(rim))), true
	}
	net.balance()
	folded := func(corners [3]int) bool {
		a, b, c := net.pos[corners[0]], net.pos[corners[1]], net.pos[corners[2]]
		return !(geom.Side(a, b, c) > thinnest*(a.Dist(b)+b.Dist(c)))
	}
	if !slices.ContainsFunc(triangles, folded) {
		return net.pos[:p.Nodes()]
	}
	return p.GridDrawing(p.Outer)
}

type spring struct {
	from, to int
	weight   float64
}

// A springNet is points joined by springs of no length.
type springNet struct {
	pos     []model.Point
	fixed   []bool
	springs []spring
}

// pull writes the force on each free point, were the points at some places.
func (n springNet) pull(places, force []model.Point) {
	clear(force)
	for _, s := range n.springs {
		along := places[s.to].Sub(places[s.from]).Scale(s.weight)
		force[s.from], force[s.to] = force[s.from].Add(along), force[s.to].Sub(along)
	}
	for i, fixed := range n.fixed {
		if fixed {
			force[i] = model.Point{}
		}
	}
}

// balance moves the free points to rest, by conjugate gradients.
func (n springNet) balance() {
	const mostSteps, rest = 3000, 1e-26
	force, change := make([]model.Point, len(n.pos)), make([]model.Point, len(n.pos))
	n.pull(n.pos, force)
	direction, unrest := slices.Clone(force), geom.DotAll(force, force)
	for step := 0; step < mostSteps && unrest > rest; step++ {
		n.pull(direction, change)
		stride, earlier := -unrest/geom.DotAll(direction, change), unrest
		for i := range force {
			n.pos[i], force[i] = n.pos[i].Add(direction[i].Scale(stride)), force[i].Add(change[i].Scale(stride))
		}
		unrest = geom.DotAll(force, force)
		for i := range direction {
			direction[i] = force[i].Add(direction[i].Scale(unrest / earlier))
		}
	}
}
