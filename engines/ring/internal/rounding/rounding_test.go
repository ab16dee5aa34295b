package rounding

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/geom"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

var firm = Stage{Steps: 500, Swell: 1, Hardness: 20, Roundness: 0.5, Exactness: 20, Evenness: 0.2, Gravity: 0.05}

// starShaped returns a ragged ring, with a spur inside it and a bead for its core.
func starShaped(t *rapid.T) *Foam {
	random, size := testenv.Random(t), rapid.IntRange(4, 12).Draw(t, "size")
	f := &Foam{Unit: 70, Clearance: 10}
	var darts []int
	for i := range size {
		f.AddBead(geom.Polar(40+200*random.Float64(), 2*math.Pi*float64(i)/float64(size)), geom.Pt(30, 20))
		f.Strands = append(f.Strands, Strand{Beads: []int{i, (i + 1) % size}, Length: 70, Tension: 1, Bending: 0.2, Curved: true})
		darts = append(darts, 2*i)
	}
	f.Strands = append(f.Strands, Strand{Beads: []int{0, f.AddBead(geom.Pt(3, 1), geom.Pt(30, 20))}, Length: 70, Tension: 1})
	f.Cells = []Cell{{Darts: darts, Weight: 1, Core: f.AddBead(geom.Pt(-7, 2), geom.Pt(15, 10))}}
	f.Arcs, f.Fans = []Arc{{Darts: darts, Weight: 1}}, []Fan{{{0, 2 * size}, {2 * size, 2*size - 1}}}
	f.Refine()
	return f
}

func TestSlopeIsTheDerivativeOfTheEnergy(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const nudge = 1e-5
		f := starShaped(t)
		e, slope, unused := newEnergy(f, firm), make([]geom.Point, len(f.Pos)), make([]geom.Point, len(f.Pos))
		e.cover(slope)
		e.evaluate(f.Pos, slope)
		for bead, at := range f.Pos {
			direction := geom.Polar(nudge, float64(bead))
			f.Pos[bead] = at.Add(direction)
			ahead := e.evaluate(f.Pos, unused)
			f.Pos[bead] = at.Sub(direction)
			measured := (ahead - e.evaluate(f.Pos, unused)) / (2 * nudge)
			if f.Pos[bead] = at; math.Abs(measured-slope[bead].Dot(direction)/nudge) > 0.02+1e-3*slope[bead].Len() {
				t.Fatalf("bead %d: the slope is %v, but the energy changes by %v", bead, slope[bead].Dot(direction)/nudge, measured)
			}
		}
	})
}

func TestSettlingRoundsARingAndKeepsWhatIsInside(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := starShaped(t)
		if err := f.Settle(t.Context(), firm); err != nil {
			t.Fatal(err)
		}
		ring := f.Walk(f.Cells[0].Darts)
		if girth, area := girthAndArea(f.Pos, ring); 4*math.Pi*area < 0.88*girth*girth {
			t.Fatalf("the ring's roundness is %.2f", 4*math.Pi*area/(girth*girth))
		}
		for _, bead := range []int{f.Cells[0].Core - 1, f.Cells[0].Core} {
			if !geom.InPolygon(f.Line(ring), f.Pos[bead]) {
				t.Fatalf("bead %d has left the ring", bead)
			}
		}
	})
}

func TestFitsPassThroughCirclesAndLines(t *testing.T) {
	center := geom.Pt(500, -30)
	for name, points := range map[string][]geom.Point{
		"circle": {center.Add(geom.Polar(80, 0)), center.Add(geom.Polar(80, 0.4)), center.Add(geom.Polar(80, 1)), center.Add(geom.Polar(80, 3))},
		"line":   {geom.Pt(0, 0), geom.Pt(1, 2), geom.Pt(3, 6), geom.Pt(10, 20)},
	} {
		fit := fitCircle(points, []int{0, 1, 2, 3})
		for _, p := range points {
			if miss, outward := fit.miss(p); math.Abs(miss) > 1e-6 || math.Abs(outward.Len()-1) > 1e-6 {
				t.Errorf("%s: %v is missed by %v, with slope %v", name, p, miss, outward)
			}
		}
	}
}

func TestCurveFollowsACircle(t *testing.T) {
	path := curve([]geom.Point{geom.Polar(100, 0), geom.Polar(100, 0.3), geom.Polar(100, 1.4), geom.Polar(100, 2)})
	for _, p := range path.Flatten(0.01) {
		if math.Abs(p.Len()-100) > 0.05 {
			t.Fatalf("%v is off the circle", p)
		}
	}
}
