// Package portable has the elementary functions, with the same bits on every
// processor.
//
// Package math differs between processors: some functions are assembly, and
// the compiler fuses multiply-add in the rest. Here every product is rounded
// by an explicit conversion, which forbids fusing. Results are within a few
// units in the last place. math.Sqrt, Floor, Round and Mod are exact already.
package portable

import "math"

// polynomial evaluates the coefficients, lowest power first, at x.
func polynomial(x float64, coefficients []float64) float64 {
	sum := 0.0
	for i := len(coefficients) - 1; i >= 0; i-- {
		sum = float64(sum*x) + coefficients[i]
	}
	return sum
}

// Taylor series, in powers of x*x except for expSeries.
var (
	sinSeries = []float64{1, -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800,
		1.0 / 6227020800, -1.0 / 1307674368000, 1.0 / 355687428096000}
	cosSeries = []float64{1, -1.0 / 2, 1.0 / 24, -1.0 / 720, 1.0 / 40320, -1.0 / 3628800,
		1.0 / 479001600, -1.0 / 87178291200, 1.0 / 20922789888000}
	atanhSeries = []float64{1, 1.0 / 3, 1.0 / 5, 1.0 / 7, 1.0 / 9, 1.0 / 11, 1.0 / 13, 1.0 / 15,
		1.0 / 17, 1.0 / 19, 1.0 / 21, 1.0 / 23}
	expSeries = []float64{1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320,
		1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800}
)

// Sincos returns the sine and cosine of x radians.
func Sincos(x float64) (sin, cos float64) {
	// The high part has so few bits that its multiples are exact.
	const quarterHigh = 105414357.0 / (1 << 26)
	const quarterLow = math.Pi/2 - quarterHigh
	if math.Abs(x) > 1e7 {
		x = math.Mod(x, 2*math.Pi)
	}
	quarters := math.Round(x / (math.Pi / 2))
	rest := x - float64(quarters*quarterHigh) - float64(quarters*quarterLow)
	sin, cos = float64(rest*polynomial(rest*rest, sinSeries)), polynomial(rest*rest, cosSeries)
	switch int(quarters) & 3 {
	case 1:
		return cos, -sin
	case 2:
		return -sin, -cos
	case 3:
		return -cos, sin
	}
	return sin, cos
}

// Sin returns the sine of x radians.
func Sin(x float64) float64 {
	sin, _ := Sincos(x)
	return sin
}

// Cos returns the cosine of x radians.
func Cos(x float64) float64 {
	_, cos := Sincos(x)
	return cos
}

// Tan returns the tangent of x radians.
func Tan(x float64) float64 {
	sin, cos := Sincos(x)
	return sin / cos
}

// atanUnit is the arctangent of x in [0, 1].
func atanUnit(x float64) float64 {
	// Subtracting 0, 22.5 or 45 degrees brings x to where the series is short.
	base := 0.0
	switch {
	case x > 0.668:
		base, x = math.Pi/4, (x-1)/(x+1)
	case x > 0.199:
		const tangent = math.Sqrt2 - 1
		base, x = math.Pi/8, (x-tangent)/(1+float64(x*tangent))
	}
	return base + float64(x*polynomial(-x*x, atanhSeries))
}

// Atan2 returns the direction of (x, y), in [-Pi, Pi]; 0 for the origin.
func Atan2(y, x float64) float64 {
	across, up := math.Abs(x), math.Abs(y)
	var angle float64
	switch {
	case up == 0:
	case up <= across:
		angle = atanUnit(up / across)
	default:
		angle = math.Pi/2 - atanUnit(across/up)
	}
	if x < 0 {
		angle = math.Pi - angle
	}
	if y < 0 {
		return -angle
	}
	return angle
}

// Asin returns the arcsine of x, which is first clamped to [-1, 1].
func Asin(x float64) float64 { return Atan2(x, otherLeg(x)) }

// Acos returns the arccosine of x, which is first clamped to [-1, 1].
func Acos(x float64) float64 { return Atan2(otherLeg(x), x) }

func otherLeg(x float64) float64 {
	x = float64(x) // x may be a product, once this is inlined
	return math.Sqrt(max(0, (1-x)*(1+x)))
}

// Hypot returns the length of (x, y).
func Hypot(x, y float64) float64 { return math.Sqrt(float64(x*x) + float64(y*y)) }

// RoughInverseSqrt returns 1/√x to within 0.2%, for an inner loop that cannot afford a root and a division.
// Halving the bits of a float roughly halves its exponent, and one Newton step does the rest. It is finite at zero.
func RoughInverseSqrt(x float64) float64 {
	const bias = 0x5FE6EB50C7B537A9
	y := math.Float64frombits(bias - math.Float64bits(x)>>1)
	return float64(y * (1.5 - float64(0.5*x*y*y)))
}

// Exp returns e to the power x.
func Exp(x float64) float64 {
	const ln2High = 46516319.0 / (1 << 26)
	const ln2Low = math.Ln2 - ln2High
	x = min(max(x, -800), 800)
	doublings := math.Round(x / math.Ln2)
	rest := x - float64(doublings*ln2High) - float64(doublings*ln2Low)
	return math.Ldexp(polynomial(rest, expSeries), int(doublings))
}

// Log returns the natural logarithm of x.
func Log(x float64) float64 {
	if !(x > 0) || math.IsInf(x, 1) {
		return math.Log(x) //nolint:forbidigo // infinities and NaN are the same everywhere
	}
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, exponent = float64(2*fraction), exponent-1
	}
	ratio := (fraction - 1) / (fraction + 1)
	return float64(float64(exponent)*math.Ln2) + float64(2*ratio*polynomial(ratio*ratio, atanhSeries))
}

// Pow returns x to the power y, for x of at least zero.
func Pow(x, y float64) float64 {
	if y == 0 {
		return 1
	}
	return Exp(float64(y * Log(x)))
}
