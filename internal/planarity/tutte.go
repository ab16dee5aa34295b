package planarity

import (
	"context"
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

const (
	evenRounds = 6
	// Up to fewNodes, Tutte's drawing crowds less, and fewRounds even it out.
	fewNodes, fewRounds = 100, 3
	mostEvenRounds      = 40
	// thinnestTriangle is the least height, in a mesh of radius 1, that rounding cannot upset.
	thinnestTriangle = 1e-11
	// Up to mostOnGrid nodes relax well from a grid drawing, so a mesh that is thinner is not used.
	mostOnGrid, thinnerThanGrid = 300, 1e-5
	// mostTightening bounds the factor by which a triangle's tension changes in a round.
	mostTightening = 16
)

// mesh is an embedding with every face cut into triangles, inside a rim of
// fixed points. Its first points are the embedding's nodes, its last the rim.
type mesh struct {
	pos       []geom.Point
	free      int      // the number of points before the rim
	triangles [][3]int // counter-clockwise
}

// TutteDrawing places the nodes of a connected graph that has an edge, so that
// straight edges do not cross and the face of the given dart is outside. They are
// spread evenly over the unit disc, or are as in GridDrawing if rounding defeats
// that. Parallel edges are not kept apart. The only error is the context's.
//
// By Tutte's theorem any positive springs give such a drawing, but equal ones
// crowd it exponentially. So, round by round, large triangles are tightened and
// small ones slackened.
func (m *Embedding) TutteDrawing(ctx context.Context, outer int) ([]geom.Point, error) {
	pos, err := newMesh(m, outer).spread(ctx, m.Nodes())
	if pos == nil && err == nil {
		pos = m.GridDrawing(outer)
	}
	return pos, err
}

// spread returns the places of the first points, or nil if every round left a triangle too thin.
func (m *mesh) spread(ctx context.Context, nodes int) ([]geom.Point, error) {
	solver, err := newLaplacian(ctx, m.freeNeighbors())
	if err != nil {
		return nil, err
	}
	tension := graphs.Filled(len(m.triangles), 1.0)
	var best []geom.Point
	thinnest, rounds := thinnestTriangle, evenRounds
	if nodes <= mostOnGrid {
		thinnest = thinnerThanGrid
	}
	if nodes <= fewNodes {
		rounds = fewRounds
	}
	bestHeight := thinnest
	for round := range mostEvenRounds {
		if round >= rounds && (best != nil || nodes <= mostOnGrid && round >= evenRounds) {
			break
		}
		solver.reset()
		for t, corners := range m.triangles {
			for k, v := range corners {
				solver.join(m.pos, v, corners[(k+1)%3], tension[t])
			}
		}
		if err := solver.solve(ctx, m.pos); err != nil {
			return nil, err
		}
		if height := m.retension(tension); height > bestHeight {
			best, bestHeight = slices.Clone(m.pos[:nodes]), max(thinnest, height/4)
		}
	}
	return best, nil
}

// retension evens the triangles out, and returns the least height of any,
// negative if one is turned over.
func (m *mesh) retension(tension []float64) (leastHeight float64) {
	leastHeight = math.Inf(1)
	fairArea := math.Pi / float64(len(m.triangles))
	for t, corners := range m.triangles {
		a, b, c := m.pos[corners[0]], m.pos[corners[1]], m.pos[corners[2]]
		area, longest := float64(geom.Side(a, b, c)/2), max(a.Dist(b), b.Dist(c), c.Dist(a))
		leastHeight = min(leastHeight, 2*area/(longest+thinnestTriangle))
		tension[t] *= min(max(math.Sqrt(math.Abs(area)/fairArea), 1.0/mostTightening), mostTightening)
	}
	return leastHeight
}

func newMesh(a *Embedding, outer int) *mesh {
	faces := a.Faces()
	// A dart adds at most one point and three triangles.
	m := &mesh{triangles: make([][3]int, 0, 3*a.Darts())}
	m.pos = make([]geom.Point, a.Nodes(), a.Nodes()+a.Darts()+faces.Len())
	lastFace := graphs.Filled(a.Nodes(), -1)
	for face, first := range faces.First {
		if face == faces.Of[outer] || faces.Size[face] == 2 {
			continue
		}
		outline, repeats := a.outline(first), false
		for _, v := range outline {
			repeats, lastFace[v] = repeats || lastFace[v] == face, face
		}
		if repeats {
			outline = m.line(outline)
		}
		m.fill(outline)
	}
	m.free = len(m.pos)
	rim := m.line(a.outline(outer))
	for k, v := range rim {
		m.pos[v] = geom.Polar(1, -2*math.Pi*float64(k)/float64(len(rim)))
	}
	return m
}

// outline returns the nodes round a dart's face.
func (m *Embedding) outline(first int) (nodes []int) {
	for d := range m.Boundary(first) {
		nodes = append(nodes, m.Tail(d))
	}
	return nodes
}

// line lays a ring of new points along an outline, one to the left of each side,
// and returns it. Unlike the outline, it passes no point twice.
func (m *mesh) line(outline []int) []int {
	ring := make([]int, len(outline))
	for k := range ring {
		ring[k] = m.addPoint()
	}
	for k, v := range outline {
		next := (k + 1) % len(outline)
		m.triangles = append(m.triangles, [3]int{v, outline[next], ring[k]}, [3]int{ring[k], outline[next], ring[next]})
	}
	return ring
}

func (m *mesh) fill(outline []int) {
	if len(outline) == 3 {
		m.triangles = append(m.triangles, [3]int(outline))
		return
	}
	center := m.addPoint()
	for k, v := range outline {
		m.triangles = append(m.triangles, [3]int{v, outline[(k+1)%len(outline)], center})
	}
}

func (m *mesh) addPoint() int {
	m.pos = append(m.pos, geom.Point{})
	return len(m.pos) - 1
}

// freeNeighbors lists each side once from either end, since it runs one way in
// each of its two triangles.
func (m *mesh) freeNeighbors() [][]int {
	const usualRoom = 8 // for the six neighbours of a usual point, and some that elimination adds
	neighbors, flat := make([][]int, m.free), make([]int, usualRoom*m.free)
	for v := range neighbors {
		neighbors[v] = flat[usualRoom*v : usualRoom*v : usualRoom*(v+1)]
	}
	for _, corners := range m.triangles {
		for k, v := range corners {
			if w := corners[(k+1)%3]; max(v, w) < m.free {
				neighbors[v] = append(neighbors[v], w)
			}
		}
	}
	for v := range neighbors {
		slices.Sort(neighbors[v])
		neighbors[v] = slices.Compact(neighbors[v]) // parallel edges
	}
	return neighbors
}
