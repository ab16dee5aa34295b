package relax

import (
	"math"

	"gvlayout/internal/graphs"
)

// pathSearch is Dijkstra's search over the wanted lengths of the segments. It
// keeps its memory, so that a search that stops early costs only what it reached.
type pathSearch struct {
	scene     *Scene
	adjacency *graphs.Adjacency
	distance  []float64
	settled   []int
	touched   []int
	heap      []reached
}

type reached struct {
	point    int
	distance float64
}

func newPathSearch(scene *Scene, adjacency *graphs.Adjacency) *pathSearch {
	return &pathSearch{scene: scene, adjacency: adjacency, distance: graphs.Filled(len(scene.Pos), math.Inf(1))}
}

// nearest returns the count points nearest to source, itself first and bends left out.
// They and
// their distances hold until the next search.
func (s *pathSearch) nearest(source, count int) []int {
	for _, v := range s.touched {
		s.distance[v] = math.Inf(1)
	}
	s.settled, s.touched, s.heap = s.settled[:0], s.touched[:0], s.heap[:0]
	s.offer(source, 0)
	for len(s.heap) > 0 && len(s.settled) < count {
		next := s.pop()
		if next.distance > s.distance[next.point] {
			continue
		}
		if next.point < s.scene.solid() {
			s.settled = append(s.settled, next.point)
		}
		neighbours, segments := s.adjacency.Neighbors(next.point), s.adjacency.Incident(next.point)
		// A short search takes only a few neighbours of a hub, and each source takes other ones.
		for k := range min(len(neighbours), count) {
			if len(neighbours) > count {
				k = (source + k*(len(neighbours)/count)) % len(neighbours)
			}
			s.offer(neighbours[k], next.distance+s.scene.Segments[segments[k]].Length)
		}
	}
	return s.settled
}

func (s *pathSearch) offer(v int, distance float64) {
	if distance >= s.distance[v] {
		return
	}
	s.distance[v], s.touched = distance, append(s.touched, v)
	s.heap = append(s.heap, reached{v, distance})
	for i := len(s.heap) - 1; i > 0 && s.heap[(i-1)/2].distance > distance; i = (i - 1) / 2 {
		s.heap[i], s.heap[(i-1)/2] = s.heap[(i-1)/2], s.heap[i]
	}
}

func (s *pathSearch) pop() reached {
	top, last := s.heap[0], len(s.heap)-1
	s.heap[0], s.heap = s.heap[last], s.heap[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && s.heap[child+1].distance < s.heap[child].distance {
			child++
		}
		if s.heap[i].distance <= s.heap[child].distance {
			break
		}
		s.heap[i], s.heap[child] = s.heap[child], s.heap[i]
	}
	return top
}
