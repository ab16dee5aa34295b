package geom_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/geom"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

// convexMinimum finds the least value of a convex function by ternary search.
func convexMinimum(f func(float64) float64) float64 {
	low, high := -30.0, 30.0
	for range 60 {
		if left, right := low+(high-low)/3, high-(high-low)/3; f(left) < f(right) {
			high = right
		} else {
			low = left
		}
	}
	return f(low)
}

func TestEncloseIsSmallest(t *testing.T) {
	// Small whole numbers give many repeated, nested and collinear circles.
	anyCircle := rapid.Custom(func(t *rapid.T) geom.Circle {
		number := func(low, high int) float64 { return float64(rapid.IntRange(low, high).Draw(t, "number")) }
		return geom.Circle{Center: geom.Pt(number(-20, 20), number(-20, 20)), Radius: number(0, 12)}
	})
	rapid.Check(t, func(t *rapid.T) {
		circles := rapid.SliceOfN(anyCircle, 1, 12).Draw(t, "circles")
		needed := func(center geom.Point) (radius float64) {
			for _, circle := range circles {
				radius = max(radius, circle.Reach(center))
			}
			return radius
		}
		want := convexMinimum(func(x float64) float64 {
			return convexMinimum(func(y float64) float64 { return needed(geom.Pt(x, y)) })
		})
		got := geom.Enclose(circles)
		if needed(got.Center) > got.Radius || math.Abs(got.Radius-want) > 1e-6 {
			t.Fatalf("got %v, which needs radius %v; the least is %v", got, needed(got.Center), want)
		}
	})
}
