// Package rounding rounds the cycles of a plane drawing, the way a foam rounds its
// bubbles, and never lets one line cross another.
//
// A drawing is beads joined by strands. Settle lowers the sum of six energies:
// strands keep their length, cells are as round as they can be, arcs lie on
// circles, fans are even, everything gathers, and beads keep clear of each
// other and of strands. A step takes about linear time.
package rounding

import (
	"slices"

	"gvlayout/internal/geom"
)

// Foam is a drawing whose strands meet only at beads.
//
// Strand s has two darts: 2s runs along it and 2s+1 runs back.
type Foam struct {
	Pos     []geom.Point // of each bead
	Room    []geom.Point // the half axes of the ellipse that a bead keeps free; zero for a bend
	Strands []Strand
	Cells   []Cell
	Arcs    []Arc
	Fans    []Fan

	Unit      float64 // the length of a typical strand
	Clearance float64 // between strands
}

// Strand is a line through two beads or more.
type Strand struct {
	Beads   []int
	Length  float64 // at rest
	Tension float64 // how firmly it keeps that length
	Bending float64 // how firmly it keeps straight
	Width   float64
	Curved  bool // Refine may add bends
}

// Cell is a closed walk that encloses as much as its length allows.
type Cell struct {
	Darts  []int
	Weight float64
	Core   int // a bead to be kept in the middle, or negative
}

// Arc is a walk whose beads lie on one circle.
type Arc struct {
	Darts  []int
	Weight float64
	Free   []int // beads that may leave the circle, along with the bends beside them
}

// Fan is corners at one bead that should be equally wide. Each corner opens
// counter-clockwise from one dart that leaves the bead to the next.
type Fan [][2]int

// AddBead adds a bead and returns it.
func (f *Foam) AddBead(at, room geom.Point) int {
	f.Pos, f.Room = append(f.Pos, at), append(f.Room, room)
	return len(f.Pos) - 1
}

// Refine halves the pieces of each curved strand that has no bend yet, or that
// Curves would draw too far from them. The drawing stays the same.
func (f *Foam) Refine() {
	const mostBeads = 16
	for s := range f.Strands {
		strand := &f.Strands[s]
		if !strand.Curved || len(strand.Beads) >= mostBeads || len(strand.Beads) > 2 && f.isFine(strand.Beads) {
			continue
		}
		beads := []int{strand.Beads[0]}
		for i, to := range strand.Beads[1:] {
			beads = append(beads, f.AddBead(f.Pos[strand.Beads[i]].Lerp(f.Pos[to], 0.5), geom.Point{}), to)
		}
		strand.Beads = beads
	}
}

// isFine reports whether the pieces are short, and an arc over each would rise by only a part of the clearance.
func (f *Foam) isFine(beads []int) bool {
	const longest, highest = 1.5, 0.25 // in units and in clearances
	for i := 2; i < len(beads); i++ {
		before, after := f.Pos[beads[i-1]].Sub(f.Pos[beads[i-2]]), f.Pos[beads[i]].Sub(f.Pos[beads[i-1]])
		length, turn := max(before.Len(), after.Len()), before.Unit().Dist(after.Unit())
		if length > longest*f.Unit || length*turn/8 > highest*f.Clearance {
			return false
		}
	}
	return true
}

// Line returns the places of some beads.
func (f *Foam) Line(beads []int) []geom.Point { return geom.Pick(f.Pos, beads) }

// Walk returns the beads along some darts. A closed walk has its first bead once.
func (f *Foam) Walk(darts []int) []int {
	var beads []int
	for _, dart := range darts {
		start := max(0, len(beads)-1)
		beads = append(beads[:start], f.Strands[dart/2].Beads...)
		if dart%2 == 1 {
			slices.Reverse(beads[start:])
		}
	}
	if beads[0] == beads[len(beads)-1] {
		return beads[:len(beads)-1]
	}
	return beads
}

// Leaving returns the first two beads of a dart.
func (f *Foam) Leaving(dart int) (from, to int) {
	beads := f.Strands[dart/2].Beads
	if dart%2 == 1 {
		return beads[len(beads)-1], beads[len(beads)-2]
	}
	return beads[0], beads[1]
}

func (f *Foam) isBend(bead int) bool { return f.Room[bead] == geom.Point{} }
