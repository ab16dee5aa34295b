package stress

import (
	"math"
	"math/rand/v2"

	"gvlayout/internal/geom"
)

const (
	mdsPivots  = 32
	powerSteps = 60
)

// pivotMDS is classical scaling on the distances from a few pivots (Brandes and
// Pich, "Eigensolver methods for progressive multidimensional scaling of large
// data", 2006), in O(nk²) for k pivots.
func pivotMDS(pivots []int, distances [][]float32, random *rand.Rand) []geom.Point {
	distances = distances[:min(mdsPivots, len(distances))]
	matrix := newCentered(distances)
	gram := matrix.gram()
	first := leadingAxis(gram, nil, random)
	second := leadingAxis(gram, first, random)
	pos, column := make([]geom.Point, len(distances[0])), make([]float64, len(distances))
	var spread geom.Point
	for v := range pos {
		matrix.column(v, column)
		pos[v] = geom.Pt(dot(column, first), dot(column, second))
		spread = spread.Add(geom.Pt(float64(pos[v].X*pos[v].X), float64(pos[v].Y*pos[v].Y)))
	}
	// The projection squares the ratio of the axes, which would flatten long graphs.
	if spread.Y > 1e-12*spread.X {
		widen := math.Sqrt(math.Sqrt(spread.X / spread.Y))
		for v := range pos {
			pos[v].Y *= widen
		}
	}
	fitScale(pos, pivots, distances)
	return pos
}

// centered is the double-centred matrix of squared distances, made a column at a time.
type centered struct {
	distances [][]float32
	rowMeans  []float64
}

func newCentered(distances [][]float32) centered {
	matrix := centered{distances, make([]float64, len(distances))}
	for i, row := range distances {
		sum := 0.0
		for _, d := range row {
			sum += float64(d * d)
		}
		matrix.rowMeans[i] = sum / float64(len(row))
	}
	return matrix
}

func (m centered) column(v int, into []float64) {
	sum := 0.0
	for i, row := range m.distances {
		into[i] = float64(row[v]*row[v]) - m.rowMeans[i]
		sum += into[i]
	}
	mean := sum / float64(len(into))
	for i := range into {
		into[i] -= mean
	}
}

// gram returns the matrix times its transpose, from an even sample of the columns.
func (m centered) gram() [][]float64 {
	const sample = 2000
	size, nodes := len(m.distances), len(m.distances[0])
	gram, column := make([][]float64, size), make([]float64, size)
	for i := range gram {
		gram[i] = make([]float64, size)
	}
	for taken, count := 0, min(sample, nodes); taken < count; taken++ {
		m.column(taken*nodes/count, column)
		for i, row := range gram {
			for j, entry := range column {
				row[j] += float64(column[i] * entry)
			}
		}
	}
	return gram
}

// leadingAxis finds the leading eigenvector at right angles to taken, by power iteration.
func leadingAxis(matrix [][]float64, taken []float64, random *rand.Rand) []float64 {
	axis, next := make([]float64, len(matrix)), make([]float64, len(matrix))
	for i := range axis {
		axis[i] = float64(random.Float64()) - 0.5
	}
	for range powerSteps {
		for i, row := range matrix {
			next[i] = dot(row, axis)
		}
		shadow := dot(taken, next)
		for i := range taken {
			next[i] -= float64(shadow * taken[i])
		}
		length := math.Sqrt(dot(next, next))
		if length == 0 {
			return next
		}
		for i := range axis {
			axis[i] = next[i] / length
		}
	}
	return axis
}

func dot(a, b []float64) float64 {
	sum := 0.0
	for i := range a {
		sum += float64(a[i] * b[i])
	}
	return sum
}

// fitScale scales pos so that the distances from the pivots are right on average.
func fitScale(pos []geom.Point, pivots []int, distances [][]float32) {
	const fittingPivots = 8
	var drawn, wanted float64
	for i, row := range distances[:min(fittingPivots, len(distances))] {
		for v, d := range row {
			drawn += pos[v].Dist(pos[pivots[i]])
			wanted += float64(d)
		}
	}
	if drawn == 0 {
		return
	}
	for v := range pos {
		pos[v] = pos[v].Scale(wanted / drawn)
	}
}
