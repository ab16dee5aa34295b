package floorplan

import (
	"context"
	"slices"
	"testing"
)

// threeRooms returns four walls, of which the outer two are held further apart than the rooms between them need.
func threeRooms() (*Spacing, []Line) {
	s := &Spacing{}
	walls := []Line{s.NewLine(), s.NewLine(), s.NewLine(), s.NewLine()}
	for i := range 3 {
		s.Keep(walls[i], walls[i+1], 10)
	}
	s.Keep(walls[0], walls[3].Shifted(-30), 60)
	s.Pack()
	return s, walls
}

func checkAt(t *testing.T, s *Spacing, lines []Line, tolerance int, want ...int) {
	t.Helper()
	var got []int
	for _, line := range lines {
		got = append(got, s.At(line)-s.At(lines[0]))
	}
	if !slices.EqualFunc(got, want, func(a, b int) bool { return max(a-b, b-a) <= tolerance }) {
		t.Errorf("lines at %v, want %v", got, want)
	}
}

func TestSpreadSharesTheSlack(t *testing.T) {
	s, walls := threeRooms()
	checkAt(t, s, walls, 0, 0, 10, 20, 90)
	s.Spread(10)
	checkAt(t, s, walls, 1, 0, 30, 60, 90)
}

func TestOptimizeMeetsTheDearerPreference(t *testing.T) {
	s, walls := threeRooms()
	s.Prefer(walls[0], walls[3], 0, 5)
	s.Prefer(walls[0], walls[1], 50, 2)
	s.Prefer(walls[1], walls[2], 70, 1)
	if err := s.Optimize(context.Background()); err != nil {
		t.Fatal(err)
	}
	checkAt(t, s, walls, 0, 0, 50, 80, 90)
}
