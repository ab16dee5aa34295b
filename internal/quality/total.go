package quality

import (
	"math"
	"slices"
)

// Total sums up many reports. Its JSON form is promised to users.
type Total struct {
	Graphs     int `json:"graphs"`
	Clean      int `json:"clean"` // drawings with no crossing, overlap or edge through a node
	Crossings  int `json:"crossings"`
	Overlaps   int `json:"overlaps"`
	Through    int `json:"through"`
	Occlusions int `json:"occlusions"`
	Intruders  int `json:"intruders"`
	Bends      int `json:"bends"`
	Slanted    int `json:"slanted"`
	// These are medians, since one sprawling drawing would decide a mean.
	Area   float64 `json:"area"`
	Stress float64 `json:"stress"`
}

// Sum adds up the counts, and takes the medians of area and stress.
func Sum(reports []Report) Total {
	total := Total{Graphs: len(reports)}
	var areas, stresses []float64
	for _, r := range reports {
		if r.Crossings+r.Overlaps+r.Through == 0 {
			total.Clean++
		}
		total.Crossings += r.Crossings
		total.Overlaps += r.Overlaps
		total.Through += r.Through
		total.Occlusions += r.Occlusions
		total.Intruders += r.Intruders
		total.Bends += r.Bends
		total.Slanted += r.Slanted
		areas, stresses = append(areas, r.Area), append(stresses, r.Stress)
	}
	total.Area, total.Stress = rounded(median(areas)), rounded(median(stresses))
	return total
}

// median sorts the values. It is 0 for none.
func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

func rounded(figure float64) float64 { return math.Round(figure*1e4) / 1e4 }
