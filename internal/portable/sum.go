package portable

// Sum adds the values in order. gonum's floats.Sum groups them differently on each processor.
func Sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

// Mean returns the average of one value or more.
func Mean(values []float64) float64 { return Sum(values) / float64(len(values)) }
