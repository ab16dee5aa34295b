package rounding

import (
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// cauchyScale is the scale of the Cauchy loss: the energy, in square units a point, beyond
// which an arc gives way instead of crushing whatever keeps it from its circle.
const cauchyScale = 0.06

// A circleFit is the circle or line on which
//
//	quadratic·(|q|² - spread) + normal·q = 0, with q = p - mean.
//
// The left side is scaled so that near the curve it is the distance from it.
type circleFit struct {
	mean, normal      geom.Point
	quadratic, spread float64
}

// fitCircle is Taubin's fit, with the smallest eigenvalue found by Newton's
// method as in Chernov, "Circular and Linear Regression" (2010). Unlike a
// centre and a radius, it passes smoothly through a straight line.
func fitCircle(pos []geom.Point, points []int) circleFit {
	fit := circleFit{mean: mean(pos, points)}
	var xx, yy, xy, xz, yz, zz float64
	share := 1 / float64(len(points))
	for _, point := range points {
		q := pos[point].Sub(fit.mean)
		z := q.Dot(q)
		xx, yy, xy = xx+float64(share*q.X*q.X), yy+float64(share*q.Y*q.Y), xy+float64(share*q.X*q.Y)
		xz, yz, zz = xz+float64(share*q.X*z), yz+float64(share*q.Y*z), zz+float64(share*z*z)
	}
	fit.spread = xx + yy
	scale := 2 * math.Sqrt(fit.spread)
	vector := leastEigenvector([3][3]float64{
		{(zz - float64(fit.spread*fit.spread)) / (scale * scale), xz / scale, yz / scale},
		{xz / scale, xx, xy},
		{yz / scale, xy, yy},
	})
	fit.quadratic, fit.normal = vector[0]/scale, geom.Pt(vector[1], vector[2])
	return fit
}

// leastEigenvector takes a positive semi-definite matrix. It is written out
// because gonum's solver differs between processors, and is slow at this size.
func leastEigenvector(matrix [3][3]float64) (vector [3]float64) {
	const steps, precision = 30, 1e-9
	trace := matrix[0][0] + matrix[1][1] + matrix[2][2]
	var adjugate [3][3]float64
	for range steps {
		adjugate = [3][3]float64{cross(matrix[1], matrix[2]), cross(matrix[2], matrix[0]), cross(matrix[0], matrix[1])}
		shift := dot(matrix[0], adjugate[0]) / (adjugate[0][0] + adjugate[1][1] + adjugate[2][2])
		if !(shift > precision*trace) {
			break
		}
		for i := range matrix {
			matrix[i][i] -= shift
		}
	}
	// The matrix is now singular, so every row of its adjugate is a multiple of the vector.
	longest := adjugate[0]
	for _, row := range adjugate {
		if dot(row, row) > dot(longest, longest) {
			longest = row
		}
	}
	if length := math.Sqrt(dot(longest, longest)); length > 0 {
		vector = [3]float64{longest[0] / length, longest[1] / length, longest[2] / length}
	}
	return vector
}

func dot(a, b [3]float64) float64 {
	return float64(a[0]*b[0]) + float64(a[1]*b[1]) + float64(a[2]*b[2])
}

func cross(a, b [3]float64) [3]float64 {
	return [3]float64{
		float64(a[1]*b[2]) - float64(a[2]*b[1]),
		float64(a[2]*b[0]) - float64(a[0]*b[2]),
		float64(a[0]*b[1]) - float64(a[1]*b[0]),
	}
}

// residual returns about how far a point is off the curve, and the gradient of that.
func (c circleFit) residual(p geom.Point) (float64, geom.Point) {
	q := p.Sub(c.mean)
	return float64(c.quadratic*(q.Dot(q)-c.spread)) + c.normal.Dot(q), c.normal.Add(q.Scale(2 * c.quadratic))
}

// arcEnergy is the energy of points that are off their arc's best circle. That
// circle is a minimum already, so its own change adds nothing to the gradient.
func (e *energy) arcEnergy(pos []geom.Point) (total float64) {
	for a, points := range e.arcs {
		weight := e.Circularity * e.Arcs[a].Weight
		if points == nil || weight == 0 {
			continue
		}
		fit, squares := fitCircle(pos, points), 0.0
		for _, point := range points {
			residual, _ := fit.residual(pos[point])
			squares += float64(residual * residual)
		}
		limit := float64(cauchyScale * e.Arcs[a].Weight * e.Unit * e.Unit * float64(len(points)))
		strain := 1 + weight*squares/(2*limit)
		total, weight = total+float64(limit*portable.Log(strain)), weight/strain
		rescaling := 2 * fit.quadratic * squares / float64(len(points))
		for _, point := range points {
			residual, outward := fit.residual(pos[point])
			e.addGradient(point, outward, weight*(residual-rescaling))
		}
	}
	return total
}
