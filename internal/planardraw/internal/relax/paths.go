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
	found     []int
	touched   []int
	frontier  graphs.Heap[float64, int]
}

func newPathSearch(scene *Scene, adjacency *graphs.Adjacency) *pathSearch {
	return &pathSearch{scene: scene, adjacency: adjacency, distance: graphs.Filled(len(scene.Pos), math.Inf(1))}
}

// nearest returns the count points nearest to source, itself first and bends left out.
// They and their distances hold until the next search.
func (s *pathSearch) nearest(source, count int) []int {
	for _, v := range s.touched {
		s.distance[v] = math.Inf(1)
	}
	s.found, s.touched = s.found[:0], s.touched[:0]
	s.frontier.Clear()
	s.offer(source, 0)
	for s.frontier.Len() > 0 && len(s.found) < count {
		distance, v := s.frontier.Pop()
		if distance > s.distance[v] {
			continue
		}
		if v < s.scene.withoutBends() {
			s.found = append(s.found, v)
		}
		neighbors, segments := s.adjacency.Neighbors(v), s.adjacency.Incident(v)
		// A short search takes only a few neighbours of a hub, and each source takes other ones.
		for k := range min(len(neighbors), count) {
			if len(neighbors) > count {
				k = (source + k*(len(neighbors)/count)) % len(neighbors)
			}
			s.offer(neighbors[k], distance+s.scene.Segments[segments[k]].Length)
		}
	}
	return s.found
}

func (s *pathSearch) offer(v int, distance float64) {
	if distance >= s.distance[v] {
		return
	}
	s.distance[v], s.touched = distance, append(s.touched, v)
	s.frontier.Push(distance, v)
}
