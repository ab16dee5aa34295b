package rounding

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/geom"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

var firm = Phase{
	Steps: 500, NodeScale: 1, Barrier: 20, Roundness: 0.5, Circularity: 20, Evenness: 0.2, Gravity: 0.05,
	Steering: 0.3, Pressure: 0.2,
}

// starShaped returns a ragged ring, with a leaf inside it and a point for its centre.
func starShaped(t *rapid.T) *Model {
	random, size := testenv.Random(t), rapid.IntRange(4, 12).Draw(t, "size")
	m := &Model{Unit: 70, Clearance: 10}
	var darts []int
	for i := range size {
		m.AddPoint(geom.Polar(40+200*random.Float64(), 2*math.Pi*float64(i)/float64(size)), geom.Pt(30, 20))
		m.Polylines = append(m.Polylines, Polyline{
			Points: []int{i, (i + 1) % size}, Length: 70, Tension: 1, Bending: 0.2, Curved: true,
		})
		darts = append(darts, 2*i)
	}
	leaf := m.AddPoint(geom.Pt(3, 1), geom.Pt(30, 20))
	m.Polylines = append(m.Polylines, Polyline{Points: []int{0, leaf}, Length: 70, Tension: 1})
	m.Cycles = []Cycle{{Darts: darts, Weight: 1, Center: m.AddPoint(geom.Pt(-7, 2), geom.Pt(15, 10))}}
	m.Arcs, m.Stars = []Arc{{Darts: darts, Weight: 1}}, []Star{{{0, 2 * size}, {2 * size, 2*size - 1}}}
	m.Refine()
	return m
}

func TestGradientIsTheDerivativeOfTheEnergy(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const nudge = 1e-5
		m := starShaped(t)
		m.Anchors, m.Ties = []Anchor{{1, geom.Pt(90, 40), 0.5}}, []Tie{{0, 2, 0.3}}
		m.Bearings, m.Aspect = []Bearing{{1, 3, geom.Pt(0, 1)}}, 0.8
		e, gradient, unused := newEnergy(m, firm), make([]geom.Point, len(m.Pos)), make([]geom.Point, len(m.Pos))
		if err := e.updateContacts(t.Context(), gradient); err != nil {
			t.Fatal(err)
		}
		e.contacts.activate(slices.Repeat([]geom.Point{{X: nudge}}, len(m.Pos)))
		e.evaluate(m.Pos, gradient)
		for point, at := range m.Pos {
			direction := geom.Polar(nudge, float64(point))
			m.Pos[point] = at.Add(direction)
			ahead := e.evaluate(m.Pos, unused)
			m.Pos[point] = at.Sub(direction)
			measured := (ahead - e.evaluate(m.Pos, unused)) / (2 * nudge)
			m.Pos[point] = at
			slope := gradient[point].Dot(direction) / nudge
			if math.Abs(measured-slope) > 0.02+1e-3*gradient[point].Len() {
				t.Fatalf("point %d: the gradient is %v, but the energy changes by %v", point, slope, measured)
			}
		}
	})
}

func TestMinimizingRoundsARingAndKeepsWhatIsInside(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := starShaped(t)
		if err := m.Minimize(t.Context(), firm); err != nil {
			t.Fatal(err)
		}
		ring := m.Walk(m.Cycles[0].Darts)
		if perimeter, area := perimeterAndArea(m.Pos, ring); 4*math.Pi*area < 0.88*perimeter*perimeter {
			t.Fatalf("the ring's roundness is %.2f", 4*math.Pi*area/(perimeter*perimeter))
		}
		for _, point := range []int{m.Cycles[0].Center - 1, m.Cycles[0].Center} {
			if !geom.InPolygon(m.Line(ring), m.Pos[point]) {
				t.Fatalf("point %d has left the ring", point)
			}
		}
	})
}

func TestFitsPassThroughCirclesAndLines(t *testing.T) {
	center := geom.Pt(500, -30)
	for name, points := range map[string][]geom.Point{
		"circle": {
			center.Add(geom.Polar(80, 0)), center.Add(geom.Polar(80, 0.4)),
			center.Add(geom.Polar(80, 1)), center.Add(geom.Polar(80, 3)),
		},
		"line": {geom.Pt(0, 0), geom.Pt(1, 2), geom.Pt(3, 6), geom.Pt(10, 20)},
	} {
		fit := fitCircle(points, []int{0, 1, 2, 3})
		for _, p := range points {
			if residual, outward := fit.residual(p); math.Abs(residual) > 1e-6 || math.Abs(outward.Len()-1) > 1e-6 {
				t.Errorf("%s: %v is missed by %v, with gradient %v", name, p, residual, outward)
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
