package circleorder

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/testenv"
)

var defaultNode = geom.Shape{Size: geom.Pt(54, 36), Round: true}

func drawShapes(t *rapid.T, fewest int) []geom.Shape {
	random := testenv.Random(t)
	triangle := []geom.Point{{X: -0.5, Y: -0.5}, {X: 0.5, Y: -0.5}, {Y: 0.5}}
	shapes := make([]geom.Shape, rapid.IntRange(fewest, 20).Draw(t, "nodes"))
	for i := range shapes {
		shapes[i] = [...]geom.Shape{{}, {Round: true}, {Corners: triangle}}[random.IntN(3)]
		shapes[i].Size = geom.Pt(float64(int(2)<<random.IntN(10)), float64(int(2)<<random.IntN(10)))
	}
	return shapes
}

func checkApart(t *rapid.T, shapes []geom.Shape, circle Circle) {
	for i := range shapes {
		for j := range i {
			if shapes[i].Overlaps(circle.At(i), shapes[j], circle.At(j)) {
				t.Fatalf("places %d and %d overlap on %v", i, j, circle)
			}
		}
	}
}

func TestSpacedShapesNeverOverlap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		shapes, angle := drawShapes(t, 1), rapid.Float64Range(-7, 7).Draw(t, "angle")
		checkApart(t, shapes, Spacing{Shapes: shapes, Gap: 1, First: angle}.Fit(nil))
	})
}

func TestSpanConfinesAllButTheFirst(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		shapes, span := drawShapes(t, 3), rapid.Float64Range(0.1, 6).Draw(t, "span")
		circle := Spacing{Shapes: shapes, Gap: 1, Span: span}.Fit(nil)
		checkApart(t, shapes, circle)
		for _, angle := range circle.Angles[1:] {
			if math.Abs(angle-math.Pi) > span/2+tolerance {
				t.Fatalf("angle %v is outside the span", angle)
			}
		}
	})
}

func TestSpacingFollowsSizesOnlyWhereThatPays(t *testing.T) {
	const count, gap = 40, 18
	shapes := graphs.Filled(count, defaultNode)
	plain := Spacing{Shapes: shapes, Gap: gap}.Fit(nil)
	for i, angle := range plain.Angles {
		if math.Abs(angle-2*math.Pi*float64(i)/count) > tolerance {
			t.Fatalf("equal nodes are spaced unequally: %v", plain.Angles)
		}
	}
	shapes[7].Size = geom.Pt(400, 400)
	uneven := Spacing{Shapes: shapes, Gap: gap}.Fit(nil)
	if radius, ideal := uneven.Radius, plain.Radius+400/(2*math.Pi); radius > ideal {
		t.Errorf("one large node takes the radius from %v to %v; %v would do", plain.Radius, radius, ideal)
	}
}
