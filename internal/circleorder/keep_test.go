package circleorder

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/testenv"
)

func TestKeepLeavesACircleAloneAndMakesRoomOnIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		count, random := rapid.IntRange(2, 30).Draw(t, "count"), testenv.Random(t)
		spacing := Spacing{Gap: 18, First: 7 * random.Float64()}
		for range count {
			size := geom.Pt(10+300*random.Float64(), 10+60*random.Float64())
			spacing.Shapes = append(spacing.Shapes, geom.Shape{Size: size, Round: random.IntN(2) == 0})
		}
		before := spacing.Fit(nil)
		drawn := Drawn{Radius: before.Radius, Angles: before.Angles, IsKnown: graphs.Filled(count, true)}
		for place, same := 0, spacing.Keep(drawn, nil); place < count; place++ {
			if away := same.At(place).Dist(before.At(place)); away > 0.01 {
				t.Fatalf("place %d moved by %.2f for nothing", place, away)
			}
		}
		changed := random.IntN(count)
		drawn.IsKnown[changed], spacing.Shapes[changed].Size = false, geom.Pt(400, 80)
		after := spacing.Keep(drawn, nil)
		for place, shape := range spacing.Shapes {
			for other := range place {
				if turn := after.Angles[place] - after.Angles[other]; turn <= 0 || turn >= 2*math.Pi ||
					shape.Overlaps(after.At(place), spacing.Shapes[other], after.At(other)) {
					t.Fatalf("places %d and %d overlap or are out of order", other, place)
				}
			}
		}
	})
}
