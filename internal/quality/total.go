package quality

import (
	"cmp"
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
	Detached   int `json:"detached"`
	Backward   int `json:"backward"`
	Astray     int `json:"astray"`
	// These are medians, since one sprawling drawing would decide a mean.
	Area   float64 `json:"area"`
	Stress float64 `json:"stress"`
	Scale  float64 `json:"scale"`
}

// Sum adds up the counts, and takes the medians of area, stress and scale.
func Sum(reports []Report) Total {
	total := Total{Graphs: len(reports)}
	var areas, stresses, scales []float64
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
		total.Detached += r.Detached
		total.Backward += *cmp.Or(r.Backward, new(0))
		total.Astray += *cmp.Or(r.Astray, new(0))
		areas, stresses, scales = append(areas, r.Area), append(stresses, r.Stress), append(scales, r.Scale)
	}
	total.Area, total.Stress, total.Scale = rounded(median(areas)), rounded(median(stresses)), rounded(median(scales))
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
