package embedding

import (
	"math"
	"slices"

	"gvlayout/internal/graphs"
	"gvlayout/internal/planarity"
)

// A block is a biconnected plane graph, with nodes and darts numbered from zero.
type block struct {
	nodes, edges []int // their numbers in the whole graph
	tail         []int // of each dart
	load         []int // of each node
	crossing     []bool
	anchor       int // a node that must be on the outer face, or None

	rotation [][]int // the darts round each node, counter-clockwise
	outer    int     // a dart of the outer face

	// What traceFaces found.
	onward []int   // the next dart along each dart's face
	faceOf []int   // the face on each dart's left
	faces  [][]int // the darts of each
	walked []int   // holds them
}

func (b *block) global(dart int) int { return 2*b.edges[dart/2] + dart%2 }

func (b *block) traceFaces() {
	if b.onward == nil {
		b.onward, b.faceOf, b.walked = make([]int, len(b.tail)), make([]int, len(b.tail)), make([]int, 0, len(b.tail))
	}
	for _, darts := range b.rotation {
		before := darts[len(darts)-1]
		for _, d := range darts {
			b.onward[d^1], b.faceOf[d], before = before, planarity.None, d
		}
	}
	b.faces, b.walked = b.faces[:0], b.walked[:0]
	for start := range b.tail {
		first := len(b.walked)
		for d := start; b.faceOf[d] == planarity.None; d = b.onward[d] {
			b.faceOf[d], b.walked = len(b.faces), append(b.walked, d)
		}
		if first < len(b.walked) {
			b.faces = append(b.faces, b.walked[first:])
		}
	}
}

// depth sums the depths of the nodes, by their loads, with a dart's face outside.
// It is MaxInt if that hides the anchor.
func (b *block) depth(outer int) (total int) {
	level, seen := graphs.Filled(len(b.faces), planarity.None), make([]bool, len(b.nodes))
	queue := append(make([]int, 0, len(b.faces)), b.faceOf[outer])
	level[queue[0]] = 0
	for i := 0; i < len(queue); i++ {
		for _, d := range b.faces[queue[i]] {
			if v := b.tail[d]; !seen[v] {
				if v == b.anchor && i > 0 {
					return math.MaxInt
				}
				seen[v], total = true, total+b.load[v]*level[queue[i]]
			}
			if beyond := b.faceOf[d^1]; level[beyond] == planarity.None {
				level[beyond], queue = level[queue[i]]+1, append(queue, beyond)
			}
		}
	}
	return total
}

// openRotations returns each node's darts, as numbered in the whole graph, such
// that the corner after the last is in the outer face, or else in the largest.
func (b *block) openRotations() [][]int {
	room := func(dart int) int {
		if b.faceOf[dart] == b.faceOf[b.outer] {
			return math.MaxInt
		}
		return len(b.faces[b.faceOf[dart]])
	}
	opened := make([][]int, len(b.nodes))
	for v, darts := range b.rotation {
		last := slices.Index(darts, slices.MaxFunc(darts, func(c, d int) int { return room(c) - room(d) }))
		for i := range darts {
			opened[v] = append(opened[v], b.global(darts[(last+1+i)%len(darts)]))
		}
	}
	return opened
}
