package edgeroute

import (
	"slices"
	"sync"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// Way is a polyline that serves a trip.
type Way struct {
	trip     Trip
	vertices []vertex // from the trip's start to its end, both included
}

// Line returns the corners of the way, ends included.
func (w Way) Line() []geom.Point {
	line := make([]geom.Point, len(w.vertices))
	for i, corner := range w.vertices {
		line[i] = corner.at
	}
	return line
}

// Width returns the widest pen that the way has room for, up to the trip's.
func (w Way) Width() float64 { return w.trip.Width }

// The ids of a trip's own ends.
const (
	startID = -1
	endID   = -2
)

// heuristicWeight overrates the distance still to go (weighted A*), which saves most of the
// search for a slightly longer way.
const heuristicWeight = 1.15

// Find returns a short way that keeps half the clearance from every obstacle.
// Where the pen is too wide for any, it looks for one that a narrower pen could take.
// If it finds none, it returns the straight line and false.
func (r *Router) Find(trip Trip) (Way, bool) {
	way, found := r.find(trip)
	for _, width := range [...]float64{min(trip.Width, widestPen) / 2, 0} {
		if !found && trip.margin() > 0 {
			trip.Width = width
			way, found = r.find(trip)
		}
	}
	return way, found
}

// find is A* on a visibility graph that is built only where needed: each corner
// reached aims straight for the end, and a segment that an obstacle blocks is
// replaced by the two that pass it on either side.
func (r *Router) find(trip Trip) (Way, bool) {
	start, end := vertex{id: startID, at: trip.From}, vertex{id: endID, at: trip.To}
	straight := Way{trip, []vertex{start, end}}
	if _, blocked := r.firstInWay(trip, trip.From, trip.To); !blocked {
		return straight, true
	}
	s := newSearch(start, trip.To)
	defer spent.Put(s)
	s.propose(0, end)
	for steps := 0; steps < r.Steps && s.open.Len() > 0; {
		_, next := s.open.Pop()
		if s.closed[next.to.id] {
			continue
		}
		steps++
		from := s.reached[next.from].to.at
		obstacle, blocked := r.firstInWay(trip, from, next.to.at)
		switch {
		case !blocked && next.to.id == endID:
			return r.followPolygons(r.shortcut(Way{trip, s.trace(next)})), true
		case !blocked:
			s.closed[next.to.id] = true
			s.reached = append(s.reached, next)
			s.propose(len(s.reached)-1, end)
		case !s.passed[[2]int{next.from, obstacle}]:
			s.passed[[2]int{next.from, obstacle}] = true
			for _, tangent := range r.tangents(trip, obstacle, from) {
				s.propose(next.from, tangent)
			}
		}
	}
	return straight, false
}

// shortcut drops the corners that the way can do without.
func (r *Router) shortcut(way Way) Way {
	taut := way.vertices[:1]
	for _, next := range way.vertices[1:] {
		for len(taut) > 1 {
			if _, blocked := r.firstInWay(way.trip, taut[len(taut)-2].at, next.at); blocked {
				break
			}
			taut = taut[:len(taut)-1]
		}
		taut = append(taut, next)
	}
	return Way{way.trip, taut}
}

// followPolygons adds the vertices whose corners the way cuts. Ways that round an
// obstacle together then share all their vertices, and so keep to their lanes.
func (r *Router) followPolygons(way Way) Way {
	for range 2 { // the vertices after each one, then those before it
		followed := []vertex{way.vertices[0]}
		for step := 1; step < len(way.vertices)-1; step++ {
			side, onward := obstacleSide(way.vertices, step), way.vertices[step+1]
			for at, cuts := way.vertices[step], true; cuts; {
				followed = append(followed, at)
				next := r.nextVertex(way.trip, at, side)
				cuts = r.cutsCorner(way.trip, at, next, onward, side)
				at = next
			}
		}
		way.vertices = append(followed, way.vertices[len(way.vertices)-1])
		slices.Reverse(way.vertices)
	}
	return way
}

// cutsCorner reports whether going straight onward passes on the obstacle's
// side of a vertex, although the way past the vertex is free.
func (r *Router) cutsCorner(trip Trip, from, corner, onward vertex, side int) bool {
	if corner.at.Sub(from.at).Dot(onward.at.Sub(corner.at)) <= 0 ||
		geom.Side(from.at, onward.at, corner.at)*float64(side) >= 0 {
		return false
	}
	_, blockedBefore := r.firstInWay(trip, from.at, corner.at)
	_, blockedAfter := r.firstInWay(trip, corner.at, onward.at)
	return !blockedBefore && !blockedAfter
}

// leg is a segment from a corner already reached to another.
type leg struct {
	from   int // index into search.reached
	to     vertex
	length float64 // from the start
}

type search struct {
	goal    geom.Point
	open    graphs.Heap[float64, leg] // by the estimated length of the whole way
	reached []leg
	closed  map[int]bool    // by vertex id
	passed  map[[2]int]bool // whether a reached corner has tried its tangents to an obstacle
}

// spent searches lend their memory to later ones.
var spent sync.Pool

func newSearch(start vertex, goal geom.Point) *search {
	s, found := spent.Get().(*search)
	if !found {
		s = &search{closed: map[int]bool{}, passed: map[[2]int]bool{}}
	}
	s.goal, s.reached = goal, append(s.reached[:0], leg{to: start})
	s.open.Clear()
	clear(s.closed)
	clear(s.passed)
	return s
}

func (s *search) propose(from int, to vertex) {
	length := s.reached[from].length + s.reached[from].to.at.Dist(to.at)
	s.open.Push(length+float64(heuristicWeight*to.at.Dist(s.goal)), leg{from, to, length})
}

func (s *search) trace(last leg) []vertex {
	vertices := []vertex{last.to}
	for last.to.id != startID {
		last = s.reached[last.from]
		vertices = append(vertices, last.to)
	}
	slices.Reverse(vertices)
	return vertices
}
