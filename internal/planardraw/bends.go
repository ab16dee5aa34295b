package planardraw

import (
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/planardraw/internal/relax"
)

const (
	// slightDeviation is how far, as a share of the gap beside an edge, a chain may
	// stray from a straight line and still be expected to end up straight.
	slightDeviation = 0.5
	// longEdge is the length, in units, from which bending a straight edge may save room.
	longEdge = 2.5
	// mostPieces is into how many pieces a segment is cut at most.
	mostPieces = 8
)

// isCurved reports whether an edge is too far from straight to be made so.
func (s *layout) isCurved(e int) bool {
	line := s.line(e)
	return slices.ContainsFunc(line, func(p geom.Point) bool {
		return geom.Nearest(line[0], line[len(line)-1], p).Dist(p) > slightDeviation*s.EdgeGap
	})
}

// curvedOrLong returns a test for the edges that are curved, or are long and on a cycle.
func (s *layout) curvedOrLong() func(e int) bool {
	blocks, unit := graphs.New(s.Nodes, s.graph.Pairs()).Blocks(), s.Unit
	return func(e int) bool {
		return s.isCurved(e) || len(blocks.Edges[blocks.OfEdge[e]]) > 1 && geom.Length(s.line(e)) > longEdge*unit
	}
}

// subdivided returns a copy of a layout without bends in which the chosen edges are
// smooth and have bends an ordinary segment apart, so that they curve like thin rods.
func (s *layout) subdivided(chosen func(e int) bool) *layout {
	soft := s.at(slices.Clone(s.Pos))
	soft.Segments, soft.Joints, soft.chains = nil, nil, make([][]int, len(s.chains))
	spacing, remaining := max(s.Unit, s.meanLength()), s.Segments
	for e, chain := range s.chains {
		smooth := chosen(e)
		soft.chains[e] = []int{chain[0]}
		for _, segment := range remaining[:len(chain)-1] {
			pieces := 1
			if smooth {
				pieces = min(mostPieces, 1+int(s.Pos[segment.From].Dist(s.Pos[segment.To])/spacing))
			}
			soft.chains[e] = append(soft.chains[e], soft.addPieces(segment, pieces)...)
		}
		remaining = remaining[len(chain)-1:]
		soft.addJoints(soft.chains[e], smooth)
	}
	return soft
}

func (s *layout) meanLength() (mean float64) {
	for _, segment := range s.Segments {
		mean += s.Pos[segment.From].Dist(s.Pos[segment.To]) / float64(len(s.Segments))
	}
	return mean
}

// addPieces adds a segment cut into equal pieces, and returns the end of each.
func (s *layout) addPieces(whole relax.Segment, pieces int) (ends []int) {
	for k := 1; k < pieces; k++ {
		ends = append(ends, len(s.Pos))
		s.Pos = append(s.Pos, s.Pos[whole.From].Lerp(s.Pos[whole.To], float64(k)/float64(pieces)))
		s.Shapes = append(s.Shapes, disc(whole.Width))
		s.Bends++
	}
	ends = append(ends, whole.To)
	from := whole.From
	for _, to := range ends {
		piece := whole
		piece.From, piece.To = from, to
		piece.Length, piece.Clear = whole.Length/float64(pieces), whole.Clear/float64(pieces)
		s.Segments, from = append(s.Segments, piece), to
	}
	return ends
}
