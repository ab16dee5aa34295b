package geom

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func somewhere(random *rand.Rand) Point { return Pt(1000*random.Float64(), 1000*random.Float64()) }

func TestIndexAgreesWithLookingAtEveryBox(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for count := range 300 {
		boxes := make([]Box, count)
		for i := range boxes {
			boxes[i] = BoxAt(somewhere(random), somewhere(random).Scale(0.1))
		}
		a, b := somewhere(random), somewhere(random)
		var near, along []int
		for i, box := range boxes {
			if box.Meets(Bounds(a, b)) {
				near = append(near, i)
			}
			if corners := box.Grow(5).Corners(); box.Grow(5).Contains(a) ||
				SegmentsCross(a, b, corners[0], corners[1]) ||
				SegmentsCross(a, b, corners[1], corners[2]) || SegmentsCross(a, b, corners[2], corners[3]) ||
				SegmentsCross(a, b, corners[3], corners[0]) {
				along = append(along, i)
			}
		}
		if index := NewIndex(boxes); !slices.Equal(slices.Sorted(index.Near(Bounds(a, b))), near) ||
			!slices.Equal(slices.Sorted(index.Along(a, b, 5)), along) {
			t.Fatalf("among %d boxes", count)
		}
	}
}

func TestAnArcFollowsItsCircle(t *testing.T) {
	center := Pt(3, 4)
	line := Arc(center, 100, 1, -5).From(0.5).Flatten(0.01)
	for _, p := range line {
		if math.Abs(p.Dist(center)-100) > 0.01 {
			t.Fatalf("%v is off the circle", p)
		}
	}
	if math.Abs(Length(line)-450) > 0.05 || line[len(line)-1].Dist(center.Add(Polar(100, -4))) > 1e-9 {
		t.Errorf("%v long, to %v", Length(line), line[len(line)-1])
	}
}
