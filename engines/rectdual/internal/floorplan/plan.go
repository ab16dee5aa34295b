// Package floorplan turns a plane graph into a rectangular dual: a rectangle
// cut into one room for each node, in which neighbours share a wall.
//
// It follows Ancona, Cazzola, Drago and Quercini, "Visualizing and Managing
// Network Topologies via Rectangular Dualization". A plan is
// combinatorial: it says which rooms touch on which side, and leaves lengths to
// the caller.
package floorplan

import (
	"slices"

	"gvlayout/internal/graphs"
	"gvlayout/internal/planarity"
)

const none = planarity.None

// Side is a side of a room. Sides follow each other counter-clockwise.
type Side uint8

// The sides, which are also the nodes of the frame.
const (
	East Side = iota
	North
	West
	South
)

// FrameSize is the number of nodes and of edges in the frame. They come first:
// edge s runs from node s to the next, with the plan on its left.
const FrameSize = 4

// outsideDart has the face outside the frame on its left.
const outsideDart = 1

// Opposite returns the side across the room.
func (s Side) Opposite() Side { return s ^ 2 }

// Axis returns 0 for the sides that bound x, and 1 for those that bound y.
func (s Side) Axis() int { return int(s & 1) }

// High reports whether the side is at the larger coordinate of its axis.
func (s Side) High() bool { return s < West }

// Sides returns the low and the high side of an axis.
func Sides(axis int) (low, high Side) { return West + Side(axis), East + Side(axis) }

// turns counts the quarter turns from one side counter-clockwise to another.
func turns(from, to Side) int { return int((to - from) & 3) }

// A Plan is a triangulation of a frame with a regular edge labelling (Kant and
// He, 1993). Each edge is a contact between two rooms. The given nodes keep
// their numbers; after them come crossovers, and after those fillers.
type Plan struct {
	*planarity.Embedding
	// Side says on which side of its tail each dart leaves.
	Side []Side
	// FirstCrossover and FirstFiller are where the added rooms begin.
	FirstCrossover, FirstFiller int

	untriangulated *planarity.Embedding // before it was triangulated
	frameTie       int                  // the dart that ties the graph to a bare frame, or none
	bundleOf       []int                // for each edge, or none for mere contact
	bundles        [][]int              // the given darts that run along an even dart
}

// Framed returns the embedding that New takes. Nodes and edges are numbered
// from FrameSize, and the first entries of both arguments are filled in here.
// The rotation of a frame node has its darts from the counter-clockwise end of
// its side to the other.
func Framed(edges [][2]int, rotations [][]int) *planarity.Embedding {
	for s := range FrameSize {
		edges[s] = [2]int{s, (s + 1) % FrameSize}
		rotations[s] = slices.Concat([]int{2 * s}, rotations[s], []int{2*((s+3)%FrameSize) + 1})
	}
	return planarity.FromRotations(edges, rotations)
}

// New finds a plan for a framed multigraph, which it takes over. The graph may
// be disconnected, but has a node besides the frame's, no loop and no other
// edge between frame nodes. The time is linear.
//
// Edges that no wall can stand for lead through a crossover. With straight set,
// each crossover gets a filler on either side, so that its edge cannot turn in it.
// Outer is a dart that has the outside on its left and should start in the north-east;
// with planarity.None the largest face is outside.
func New(m *planarity.Embedding, straight bool, outer int) *Plan {
	p := bundleParallels(m)
	p.FirstCrossover = p.Nodes()
	p.splitRepeats(straight)
	if outer != none { // bundling has renamed the darts
		outer = p.dartBetween(m.Tail(outer), m.Head(outer))
	}
	p.frameTie = p.connect(outer)
	for _, e := range crossovers(p.Embedding) {
		p.addCrossover(e)
	}
	p.FirstFiller = p.Nodes()
	if straight {
		p.padCrossovers()
	}
	p.untriangulated = p.Embedding
	p.retriangulate(triangulationStyle{spacing: 0.4})
	p.bundleOf = append(p.bundleOf, graphs.Filled(p.Edges()-len(p.bundleOf), none)...)
	return p
}

// retriangulate triangulates and labels the graph anew. Rooms and the contacts that carry edges keep their numbers.
func (p *Plan) retriangulate(how triangulationStyle) {
	p.Embedding = p.untriangulated.Clone()
	triangulate(p.Embedding, p.frameTie, how)
	p.Side = label(p.Embedding)
}

// Carries reports whether a contact stands for given edges.
func (p *Plan) Carries(e int) bool { return p.bundleOf[e] != none }

// Carried returns the given darts that run along the even dart of a contact, from right to left.
func (p *Plan) Carried(e int) []int {
	if !p.Carries(e) {
		return nil
	}
	return p.bundles[p.bundleOf[e]]
}

// FirstOnSide returns the dart at the clockwise end of a room's side.
func (p *Plan) FirstOnSide(v int, side Side) int {
	d := p.First(v)
	for p.Side[d] != side || p.Side[p.Prev(d)] == side {
		d = p.Next(d)
	}
	return d
}

// Walls numbers the maximal straight walls. That on side s of room v is
// wall[4v+s]; a frame node has one only toward the plan.
func (p *Plan) Walls() (wall []int, count int) {
	sets := graphs.NewSets(4 * p.Nodes())
	p.joinWalls(sets)
	return sets.Numbered()
}

func (p *Plan) joinWalls(sets graphs.Sets) {
	for d := 2 * FrameSize; d < p.Darts(); d += 2 {
		sets.Join(4*p.Tail(d)+int(p.Side[d]), 4*p.Head(d)+int(p.Side[d^1]))
	}
}
