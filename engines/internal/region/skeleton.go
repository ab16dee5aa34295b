package region

import (
	"cmp"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

const (
	// leastClearance, in points, leaves a corridor wide enough for the lattice to find.
	leastClearance = 6
	// longestCorridor bounds the work, and the eye would not follow a longer one.
	longestCorridor = 3000
)

// A tie is a corridor that a cluster could have between two members: along a link, or straight.
type tie struct {
	cluster, from, to int
	edge              int // or None
	cost              float64
}

// joinMembers grows a spanning forest in each cluster (Kruskal), from the inside out, and
// returns the ties that it did not need. Siblings take turns, so that short ties win.
func (s *shader) joinMembers() (spare []tie) {
	links := s.linkTies()
	for _, level := range s.levels() {
		var ties []tie
		for _, cluster := range level {
			ties = append(append(ties, links[cluster]...), s.neighborTies(cluster)...)
		}
		slices.SortStableFunc(ties, func(a, b tie) int { return cmp.Compare(a.cost, b.cost) })
		for _, t := range ties {
			switch {
			case s.spent():
				return nil
			case s.joined.Find(t.from) == s.joined.Find(t.to):
				spare = append(spare, t)
			case s.addTie(t):
				s.joined.Join(t.from, t.to)
			}
		}
		for _, cluster := range level {
			s.joinPieces(cluster)
			s.pieces[cluster] = s.piecesOf(cluster)
		}
	}
	return spare
}

// linkTies returns for each cluster the links that it is the innermost to hold.
func (s *shader) linkTies() [][]tie {
	const discount = 0.6 // a corridor along a link needs no explaining
	ties := make([][]tie, len(s.members))
	for e := range s.graph.Edges {
		edge := &s.graph.Edges[e]
		if edge.Tail == edge.Head || !isVisible(edge) || s.spent() {
			continue
		}
		cluster := s.tree.CommonAncestor(edge.Tail, edge.Head)
		for cluster != s.tree.Root && s.members[cluster] == nil {
			cluster = s.tree.Parent[cluster]
		}
		if cluster != s.tree.Root {
			length := geom.Length(lineOf(s.graph, s.drawing, e, 1))
			ties[cluster] = append(ties[cluster], tie{cluster, edge.Tail, edge.Head, e, discount * length})
		}
	}
	return ties
}

// neighborTies joins each member to the few that are nearest to it.
func (s *shader) neighborTies(cluster int) (ties []tie) {
	const nearest, mostSeen, reach = 5, 200, 320
	members, pos := s.members[cluster], s.drawing.Pos
	boxes := make([]geom.Box, len(members))
	for i, v := range members {
		boxes[i] = s.nodeBox(v)
	}
	index, seen := geom.NewIndex(boxes), graphs.PairSet{}
	var around []tie
	for i, v := range members {
		if s.spent() {
			return nil
		}
		around = around[:0]
		for j := range index.Near(boxes[i].Grow(reach)) {
			if j != i {
				around = append(around, tie{cluster, v, members[j], model.None, pos[v].Dist(pos[members[j]])})
			}
			if s.budget -= 4; len(around) == mostSeen {
				break
			}
		}
		slices.SortFunc(around, func(a, b tie) int { return cmp.Or(cmp.Compare(a.cost, b.cost), a.to-b.to) })
		for _, t := range around[:min(nearest, len(around))] {
			if _, known := seen[graphs.PairOf(v, t.to)]; !known {
				ties, seen[graphs.PairOf(v, t.to)] = append(ties, t), struct{}{}
			}
		}
	}
	return ties
}

func (s *shader) nodeBox(v int) geom.Box {
	f := &s.features.all[v]
	return geom.Box{Min: f.from, Max: f.to}.Grow(f.radius)
}

func (s *shader) addTie(t tie) bool {
	if t.edge == model.None {
		return s.addCorridor(t.cluster, []geom.Point{s.drawing.Pos[t.from], s.drawing.Pos[t.to]}, 0)
	}
	return s.addCorridor(t.cluster, lineOf(s.graph, s.drawing, t.edge, 1), s.graph.Edges[t.edge].Width)
}

// addCorridor adds a polyline to a cluster's skeleton, unless something foreign is in the way.
func (s *shader) addCorridor(cluster int, line []geom.Point, width float64) bool {
	const core, spared = 2, 4 // points beside the pen that belong to the skeleton, and that it leaves free
	if geom.Length(line) > longestCorridor*s.cell/finestCell {
		return false
	}
	corridor := make([]feature, len(line)-1)
	for i := range corridor {
		clearance := s.clearance(cluster, line[i], line[i+1], leastClearance)
		if clearance < leastClearance {
			return false
		}
		radius := min(float64(width/2)+core, clearance-spared)
		corridor[i] = feature{from: line[i], to: line[i+1], radius: radius, owner: cluster}
	}
	for _, f := range corridor {
		s.features.add(f)
	}
	return true
}

// piecesOf groups a cluster's members by what is joined so far, the largest group first.
func (s *shader) piecesOf(cluster int) (pieces [][]int) {
	number := map[int]int{}
	for _, v := range s.members[cluster] {
		name := s.joined.Find(v)
		if _, known := number[name]; !known {
			number[name], pieces = len(pieces), append(pieces, nil)
		}
		pieces[number[name]] = append(pieces[number[name]], v)
	}
	slices.SortStableFunc(pieces, func(a, b []int) int { return len(b) - len(a) })
	return pieces
}

// joinPieces looks for winding corridors between the pieces of a cluster, the closest first.
// A cluster that is scattered all over is left so, as corridors would only add clutter.
func (s *shader) joinPieces(cluster int) {
	const mostPieces, mostPairs, mostFailures = 12, 4_000_000, 6
	pieces, pos := s.piecesOf(cluster), s.drawing.Pos
	if others := len(s.members[cluster]) - len(pieces[0]); len(pieces) > mostPieces ||
		others*len(s.members[cluster]) > mostPairs {
		return
	}
	var ties []tie
	for i, piece := range pieces {
		for _, other := range pieces[:i] {
			closest := tie{cluster: cluster, edge: model.None, cost: math.Inf(1)}
			for _, v := range piece {
				for _, w := range other {
					if distance := pos[v].Dist(pos[w]); distance < closest.cost {
						closest.from, closest.to, closest.cost = v, w, distance
					}
				}
			}
			ties, s.budget = append(ties, closest), s.budget-len(piece)*len(other)
		}
	}
	slices.SortStableFunc(ties, func(a, b tie) int { return cmp.Compare(a.cost, b.cost) })
	failures := 0
	for _, t := range ties {
		if s.joined.Find(t.from) == s.joined.Find(t.to) || failures == mostFailures || s.spent() {
			continue
		}
		if line := s.findCorridor(cluster, pos[t.from], pos[t.to]); line != nil && s.addCorridor(cluster, line, 0) {
			s.joined.Join(t.from, t.to)
		} else {
			failures++
		}
	}
}

// fillOut adds the links that are still free, and short ties that cross no foreign edge.
func (s *shader) fillOut(spare []tie) {
	const mostAtNode, longestGap, dearestLink = 8, 130, 700
	ties := make([]int, len(s.graph.Nodes))
	for _, t := range spare {
		if s.spent() {
			return
		}
		if min(ties[t.from], ties[t.to]) >= mostAtNode || t.cost > dearestLink || t.edge == model.None &&
			(boxGap(s.nodeBox(t.from), s.nodeBox(t.to)) > longestGap ||
				s.crossesForeignEdge(t.cluster, s.drawing.Pos[t.from], s.drawing.Pos[t.to])) {
			continue
		}
		if s.addTie(t) {
			ties[t.from]++
			ties[t.to]++
		}
	}
}
