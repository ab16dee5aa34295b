// Package relax improves a drawing without changing which edges cross.
//
// Points follow the stress of Kamada and Kawai, but none ever passes a segment,
// as in Bertault's PrEd (2000) and the ImPrEd of Simonetto and others (2011).
// Unlike those it knows the outline of each point and the width of each segment,
// and it limits a step only where a point and a segment would really meet.
//
// A step takes time linear in the springs and in the pairs that are close:
// O(n²) for a small scene, whose every two points have a spring, and about
// O(n√n) for a large one.
package relax

import (
	"slices"

	"gvlayout/internal/geom"
)

// Scene is a connected drawing of points joined by straight segments. Segments
// may cross, but no point may lie on another or on a segment that it does not end.
type Scene struct {
	Pos    []geom.Point
	Shapes []geom.Shape
	// Diameters has for each point the circle beyond which its segments should no longer
	// overlap. It may be shorter than Pos: the angles at later points are then free.
	Diameters []float64
	Segments  []Segment
	Joints    []Joint

	// The first Nodes points are nodes, and the last Bends points only shape the
	// edges that they lie on. Those between, such as crossings, have stress like nodes.
	Nodes, Bends int
	// Unit is the length of an ordinary segment. It sets the scale of forces and steps.
	Unit float64
	// NodeGap is the room wanted between two nodes, EdgeGap between any other two things.
	NodeGap, EdgeGap float64
	// ExtraGap is further room that is welcome but not needed. It centres things in their faces.
	ExtraGap float64
	// Groups, if not nil, numbers the nodes so that those that differ want GroupGap more between them.
	Groups   []int
	GroupGap float64

	// Roomy says that no two segments cross, and that things need repel only within their faces, which
	// makes steps quicker. A large scene has crowded parts, which open only if all close things repel.
	Roomy bool

	// Anchors tie the first points to places.
	Anchors []Anchor
	// Bearings give pairs of points a direction or a distance.
	Bearings []Bearing
	// Guided says that the anchors and bearings give the shape, so that there is no stress.
	// The scene then need not be connected.
	Guided bool
	// Distance, if not nil, turns the length of the path between two points into the distance wanted.
	Distance func(v, w int, path float64) float64
	// Page, if not zero, is a size that the scene is pressed toward.
	Page geom.Point
}

// Segment is an edge or a straight piece of one.
type Segment struct {
	From, To int
	Width    float64
	Length   float64 // wanted between the centres; positive
	Clear    float64 // needed between the outlines at its ends, for arrowheads or a label
}

// Joint is a point that an edge runs through, and would like to run straight through.
// A smooth one shares a turn evenly with the next; any other would rather have all or none of it.
type Joint struct {
	Before, At, After int
	Smooth            bool
}

// Bounds returns the box around all outlines.
func (s *Scene) Bounds() geom.Box { return geom.BoundsOfShapes(s.Pos, s.Shapes) }

// Scale multiplies all positions by a factor.
func (s *Scene) Scale(factor float64) {
	for v := range s.Pos {
		s.Pos[v] = s.Pos[v].Scale(factor)
	}
	s.Anchors = slices.Clone(s.Anchors) // copies of a scene share them
	for v := range s.Anchors {
		s.Anchors[v].At = s.Anchors[v].At.Scale(factor)
	}
}

// withoutBends returns the number of points that are not bends.
func (s *Scene) withoutBends() int { return len(s.Pos) - s.Bends }

func (s *Scene) pairs() [][2]int {
	pairs := make([][2]int, len(s.Segments))
	for i, segment := range s.Segments {
		pairs[i] = [2]int{segment.From, segment.To}
	}
	return pairs
}

func (s *Scene) gapBetween(v, w int) float64 {
	if v < s.Nodes && w < s.Nodes {
		if s.Groups != nil && s.Groups[v] != s.Groups[w] {
			return s.NodeGap + s.GroupGap
		}
		return s.NodeGap
	}
	return s.EdgeGap
}

// distance returns the distance wanted between two points that a path of some length joins.
func (s *Scene) distance(v, w int, path float64) float64 {
	if s.Distance == nil {
		return path
	}
	return s.Distance(v, w, path)
}
