package portable

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

func TestAgreesWithPackageMath(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x, y := rapid.Float64Range(-50, 50).Draw(t, "x"), rapid.Float64Range(-50, 50).Draw(t, "y")
		near := func(name string, got, want float64) {
			if !(math.Abs(got-want) <= 1e-13*max(1, math.Abs(want))) {
				t.Fatalf("%s = %v, want %v", name, got, want)
			}
		}
		near("Sin", Sin(x), math.Sin(x))
		near("Cos", Cos(x), math.Cos(x))
		near("Exp", Exp(x), math.Exp(x))
		near("Asin", Sin(Asin(x/50)), x/50)
		near("Acos", Cos(Acos(x/50)), x/50)
		if math.Abs(x) > 1e-9 && math.Abs(y) > 1e-9 {
			near("Atan2", Atan2(y, x), math.Atan2(y, x))
			near("Log", Log(math.Abs(x)), math.Log(math.Abs(x)))
			near("Pow", Pow(math.Abs(x), y/25), math.Pow(math.Abs(x), y/25))
		}
	})
}

func TestRoughInverseSqrtKeepsItsBound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := math.Ldexp(rapid.Float64Range(1, 4).Draw(t, "fraction"), rapid.IntRange(-200, 200).Draw(t, "exponent"))
		if ratio := RoughInverseSqrt(x) * math.Sqrt(x); !(math.Abs(ratio-1) < 0.002) {
			t.Fatalf("at %v it is %v times the true value", x, ratio)
		}
	})
	if atZero := RoughInverseSqrt(0); !(atZero < math.MaxFloat64) {
		t.Errorf("at zero it is %v", atZero)
	}
}
