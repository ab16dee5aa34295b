package planarity

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// An overlay is a sketch cut at its crossings.
type overlay struct {
	*Embedding
	origin []int          // by edge: the sketch's edge that it is part of
	at     []geom.Point   // by node
	swept  []float64      // by edge: twice the signed area between it and the first node
	toward []geom.Point   // by dart: the direction in which it leaves
	lines  [][]geom.Point // of the sketch's edges, in general position
}

// A cut is a crossing on a line.
type cut struct {
	segment int
	share   float64 // of the way along the segment
	node    int
}

// newOverlay shifts the points a little, and further if rounding still leaves a contradiction.
func newOverlay(ctx context.Context, sketch Sketch) (*overlay, error) {
	const leastShift, mostShift, growth = 1e-7, 1e-2, 8
	random := rand.New(rand.NewPCG(0, 0))
	extent := max(geom.Bounds(sketch.Pos...).Size().Len(), 1)
	for shift := leastShift; shift < mostShift; shift *= growth {
		o := &overlay{}
		o.shift(sketch, float64(shift*extent), random)
		cuts, err := o.findCuts(ctx)
		if err != nil {
			return nil, err
		}
		if o.link(sketch.Edges, cuts); o.IsPlanar() && o.crossingsAlternate(len(sketch.Pos)) {
			return o, nil
		}
	}
	return nil, ErrTooManyCrossings
}

// shift moves each point by up to a distance. Loops and repeats get corners, so as to enclose something.
func (o *overlay) shift(sketch Sketch, distance float64, random *rand.Rand) {
	near := func(p geom.Point) geom.Point {
		return p.Add(geom.Pt(float64(random.Float64())-0.5, float64(random.Float64())-0.5).Scale(distance))
	}
	for _, p := range sketch.Pos {
		o.at = append(o.at, near(p))
	}
	straight := map[graphs.Pair]int{}
	for e, ends := range sketch.Edges {
		from, to := o.at[ends[0]], o.at[ends[1]]
		line := []geom.Point{from}
		if sketch.Bends != nil && ends[0] != ends[1] {
			for _, p := range sketch.Bends[e] {
				if p != sketch.Pos[ends[0]] && p != sketch.Pos[ends[1]] {
					line = append(line, near(p))
				}
			}
		}
		if line = withoutLoops(append(line, to)); len(line) == 2 {
			const slight = 1e-3
			pair := graphs.PairOf(ends[0], ends[1])
			aside := float64(slight * distance * float64(straight[pair]+1))
			if ends[0] == ends[1] {
				// Each loop lies round the one before.
				wide := float64(slight * aside * float64(straight[pair]+1))
				line = []geom.Point{from, from.Add(geom.Pt(aside, -wide)), from.Add(geom.Pt(aside, wide)), to}
			} else if straight[pair] > 0 {
				line = []geom.Point{from, from.Lerp(to, 0.5).Add(to.Sub(from).Unit().Perp().Scale(aside)), to}
			}
			straight[pair]++
		}
		o.lines = append(o.lines, line)
	}
}

// withoutLoops cuts a line short wherever it crosses itself.
func withoutLoops(line []geom.Point) []geom.Point {
	for i := 1; i < len(line); i++ {
		for j := len(line) - 1; j > i+1; j-- {
			if geom.SegmentsCross(line[i-1], line[i], line[j-1], line[j]) {
				at, _ := geom.LinesMeet(line[i-1], line[i], line[j-1], line[j])
				line = slices.Replace(line, i, j, at)
				break
			}
		}
	}
	return line
}

// findCuts adds a point for each crossing, and returns those of each line in order.
func (o *overlay) findCuts(ctx context.Context) ([][]cut, error) {
	var segments [][2]int // a line, and the corner at which the segment starts
	var boxes []geom.Box
	for e, line := range o.lines {
		for k := range len(line) - 1 {
			segments, boxes = append(segments, [2]int{e, k}), append(boxes, geom.Bounds(line[k], line[k+1]))
		}
	}
	index, cuts := geom.NewIndex(boxes), make([][]cut, len(o.lines))
	mostPoints := len(o.at) + maxCrossings + len(o.lines)/2
	for i, own := range segments {
		a, b := o.lines[own[0]][own[1]], o.lines[own[0]][own[1]+1]
		for j := range index.Along(a, b, 0) {
			other := segments[j]
			c, d := o.lines[other[0]][other[1]], o.lines[other[0]][other[1]+1]
			if j <= i || other[0] == own[0] || a == c || a == d || b == c || b == d || !geom.SegmentsCross(a, b, c, d) {
				continue
			}
			share := func(from, to float64) float64 { return from / (from - to) }
			ours, theirs := share(geom.Side(c, d, a), geom.Side(c, d, b)), share(geom.Side(a, b, c), geom.Side(a, b, d))
			cuts[own[0]] = append(cuts[own[0]], cut{own[1], ours, len(o.at)})
			cuts[other[0]] = append(cuts[other[0]], cut{other[1], theirs, len(o.at)})
			o.at = append(o.at, a.Lerp(b, ours))
		}
		if len(o.at) > mostPoints || ctx.Err() != nil {
			return nil, cmp.Or(ctx.Err(), ErrTooManyCrossings)
		}
	}
	for _, along := range cuts {
		slices.SortStableFunc(along, func(a, b cut) int {
			return cmp.Or(cmp.Compare(a.segment, b.segment), cmp.Compare(a.share, b.share))
		})
	}
	return cuts, nil
}

// link makes an edge of each piece of a line, and sorts the darts at each node by direction.
func (o *overlay) link(edges [][2]int, cuts [][]cut) {
	var pieces [][2]int
	rotations := make([][]int, len(o.at))
	for e, line := range o.lines {
		from := cut{node: edges[e][0]}
		for _, to := range append(cuts[e], cut{segment: len(line) - 2, node: edges[e][1]}) {
			d := 2 * len(pieces)
			pieces, o.origin = append(pieces, [2]int{from.node, to.node}), append(o.origin, e)
			rotations[from.node] = append(rotations[from.node], d)
			rotations[to.node] = append(rotations[to.node], d^1)
			o.toward = append(o.toward,
				line[from.segment+1].Sub(line[from.segment]), line[to.segment].Sub(line[to.segment+1]))
			swept, last := 0.0, o.at[from.node]
			for _, p := range line[from.segment+1 : to.segment+1] {
				swept, last = swept+geom.Side(o.at[0], last, p), p
			}
			o.swept, from = append(o.swept, swept+geom.Side(o.at[0], last, o.at[to.node])), to
		}
	}
	for _, darts := range rotations {
		slices.SortStableFunc(darts, func(d, f int) int { return compareDirections(o.toward[d], o.toward[f]) })
	}
	o.Embedding = FromRotations(pieces, rotations)
}

// compareDirections orders vectors counter-clockwise from the east.
func compareDirections(a, b geom.Point) int {
	half := func(p geom.Point) int {
		if p.Y > 0 || p.Y == 0 && p.X > 0 {
			return 0
		}
		return 1
	}
	return cmp.Or(half(a)-half(b), cmp.Compare(0, geom.Side(geom.Point{}, a, b)))
}

func (o *overlay) crossingsAlternate(realNodes int) bool {
	for v := realNodes; v < o.Nodes(); v++ {
		if d := o.First(v); o.origin[d/2] != o.origin[o.Next(o.Next(d))/2] {
			return false
		}
	}
	return true
}

// outer returns a dart of the face with the least signed area, since only outer faces run clockwise.
func (o *overlay) outer() int {
	faces := o.Faces()
	area := make([]float64, faces.Len())
	for e, swept := range o.swept {
		if left, right := faces.Of[2*e], faces.Of[2*e+1]; left != right {
			area[left] += swept
			area[right] -= swept
		}
	}
	return faces.First[slices.Index(area, slices.Min(area))]
}
