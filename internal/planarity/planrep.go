package planarity

import "gvlayout/internal/graphs"

// A planRep, or planarized representation, is a connected planarization of a core in which edges
// can be drawn and erased. The numbers of erased segments, crossings and faces are used again.
type planRep struct {
	Embedding
	core      *core
	face      []int // by dart
	origin    []int // by segment: the edge of the core that it is part of
	cost      int   // of all crossings
	crossings int

	segmentPool, nodePool, facePool pool
}

// A pool hands out the numbers below count.
type pool struct {
	count int
	free  []int
}

func (p *pool) take() int {
	if last := len(p.free) - 1; last >= 0 {
		number := p.free[last]
		p.free = p.free[:last]
		return number
	}
	p.count++
	return p.count - 1
}

func (p *pool) release(number int) { p.free = append(p.free, number) }

func (p *pool) copyFrom(other pool) { p.count, p.free = other.count, append(p.free[:0], other.free...) }

// newPlanRep starts from a planar embedding of the given edges of a core.
func newPlanRep(c *core, m *Embedding, edges []int) *planRep {
	faces := m.Faces()
	return &planRep{
		Embedding: *m, core: c, face: faces.Of, origin: edges,
		segmentPool: pool{count: m.Edges()}, nodePool: pool{count: m.Nodes()}, facePool: pool{count: faces.Len()},
	}
}

func (s *planRep) copyFrom(other *planRep) {
	s.core, s.cost, s.crossings = other.core, other.cost, other.crossings
	s.tail, s.first = append(s.tail[:0], other.tail...), append(s.first[:0], other.first...)
	s.next, s.prev = append(s.next[:0], other.next...), append(s.prev[:0], other.prev...)
	s.face, s.origin = append(s.face[:0], other.face...), append(s.origin[:0], other.origin...)
	s.segmentPool.copyFrom(other.segmentPool)
	s.nodePool.copyFrom(other.nodePool)
	s.facePool.copyFrom(other.facePool)
}

func (s *planRep) isCrossing(v int) bool { return v >= s.core.nodes }

// straightOn returns the dart that continues d beyond the crossing at its head.
func (s *planRep) straightOn(d int) int { return s.next[s.next[d^1]] }

// crossedAt returns the edge of the core that d crosses at its head.
func (s *planRep) crossedAt(d int) int { return s.origin[s.next[d^1]/2] }

// starts returns the first dart of each edge of the core.
func (s *planRep) starts() []int {
	starts := graphs.Filled(len(s.core.edges), None)
	for v := range s.core.nodes {
		for d := range s.Around(v) {
			if e := s.origin[d/2]; s.core.edges[e][0] == v {
				starts[e] = d
			}
		}
	}
	return starts
}

// newSegment returns a dart of an unlinked segment of edge e.
func (s *planRep) newSegment(e int) int {
	d := 2 * s.segmentPool.take()
	if d == s.Darts() {
		s.newEdge(None, None)
		s.face, s.origin = append(s.face, None, None), append(s.origin, None)
	}
	s.origin[d/2] = e
	return d
}

// join draws a segment of edge e from a corner of v, which is None if v is
// isolated, to another corner of the same face. It returns the darts it relabelled.
func (s *planRep) join(e, v, corner, farCorner int) (steps int) {
	d := s.newSegment(e)
	s.tail[d], s.tail[d^1] = v, s.tail[farCorner]
	s.linkAfter(d, corner)
	s.linkAfter(d^1, farCorner)
	s.face[d], s.face[d^1] = s.face[farCorner], s.face[farCorner]
	if corner == None {
		return 0
	}
	return s.relabel(s.inSmallerFace(d), s.facePool.take())
}

// cross puts a crossing with edge e on a dart, and returns the crossing's corner
// in that dart's face. The corner opposite is the dart's twin.
func (s *planRep) cross(e, d int) (corner int) {
	node := s.nodePool.take()
	if node == s.Nodes() {
		s.AddNode()
	}
	crossed := s.origin[d/2]
	onward := s.newSegment(crossed)
	s.replace(d^1, onward^1)
	s.tail[d^1], s.tail[onward] = node, node
	s.linkAfter(d^1, None)
	s.linkAfter(onward, d^1)
	s.face[onward], s.face[onward^1] = s.face[d], s.face[d^1]
	s.cost += s.core.costs[e] * s.core.costs[crossed]
	s.crossings++
	return onward
}

// erase removes the whole edge that begins with dart d, and returns the darts it relabelled.
func (s *planRep) erase(d int) (steps int) {
	e := s.origin[d/2]
	for {
		tail, head, onward := s.Tail(d), s.Head(d), s.straightOn(d)
		if s.face[d] != s.face[d^1] {
			lost := s.inSmallerFace(d)
			s.facePool.release(s.face[lost])
			steps += s.relabel(lost, s.face[lost^1])
		}
		s.unlink(d)
		s.unlink(d ^ 1)
		s.segmentPool.release(d / 2)
		if s.isCrossing(tail) {
			s.uncross(e, tail)
		}
		if !s.isCrossing(head) {
			return steps
		}
		d = onward
	}
}

// uncross joins the two segments that are left at a crossing with edge e.
func (s *planRep) uncross(e, node int) {
	kept := s.first[node]
	dropped := s.next[kept]
	s.replace(dropped^1, kept)
	s.segmentPool.release(dropped / 2)
	s.nodePool.release(node)
	s.cost -= s.core.costs[e] * s.core.costs[s.origin[kept/2]]
	s.crossings--
}

// inSmallerFace returns d or its twin, in time proportional to the smaller face.
func (s *planRep) inSmallerFace(d int) int {
	for left, right := s.FaceNext(d), s.FaceNext(d^1); left != d; left, right = s.FaceNext(left), s.FaceNext(right) {
		if right == d^1 {
			return right
		}
	}
	return d
}

func (s *planRep) relabel(start, face int) (size int) {
	for d := range s.Boundary(start) {
		s.face[d] = face
		size++
	}
	return size
}
