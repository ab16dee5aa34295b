package relax

import (
	"math"
	"slices"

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

// allPairs returns the length of the shortest path between every two points.
// Only the points outside the hanging trees need a search: a point in one is a segment further than its parent.
func (s *pathSearch) allPairs() [][]float64 {
	count := len(s.scene.Pos)
	rows, flat := make([][]float64, count), make([]float64, count*count)
	hanging, stems := graphs.PeelTrees(s.adjacency)
	var known []int
	for v := range rows {
		if rows[v] = flat[v*count:][:count]; stems[v] < 0 {
			known = append(known, v)
		}
	}
	for _, v := range known {
		s.searchCore(v, stems, rows[v])
	}
	for _, v := range slices.Backward(hanging) {
		parent, stem := s.adjacency.Across(stems[v], v), s.scene.Segments[stems[v]].Length
		for _, w := range known {
			rows[v][w] = rows[parent][w] + stem
			rows[w][v] = rows[v][w]
		}
		known = append(known, v)
	}
	return rows
}

// searchCore fills in the distances from source to the points without a stem.
func (s *pathSearch) searchCore(source int, stems []int, distance []float64) {
	for v, stem := range stems {
		if stem < 0 {
			distance[v] = math.Inf(1)
		}
	}
	distance[source] = 0
	s.frontier.Push(0, source)
	for s.frontier.Len() > 0 {
		reached, v := s.frontier.Pop()
		if reached > distance[v] {
			continue
		}
		for k, w := range s.adjacency.Neighbors(v) {
			further := reached + s.scene.Segments[s.adjacency.Incident(v)[k]].Length
			if stems[w] < 0 && further < distance[w] {
				distance[w] = further
				s.frontier.Push(further, w)
			}
		}
	}
}
