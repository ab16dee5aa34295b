package edgeroute_test

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/edgeroute"
	"gvlayout/internal/geom"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

func routes(t rapid.TB, obstacles []edgeroute.Obstacle, trips []edgeroute.Trip) [][]geom.Point {
	paths, err := edgeroute.New(obstacles, 6).Routes(context.Background(), trips)
	if err != nil {
		t.Fatal(err)
	}
	lines := make([][]geom.Point, len(trips))
	for i, path := range paths {
		if lines[i] = []geom.Point{trips[i].From, trips[i].To}; path != nil {
			lines[i] = path.Flatten(0.05)
		}
	}
	return lines
}

func TestRoutesMissEveryOtherShape(t *testing.T) {
	const columns, cell = 6, 100
	diamond := []geom.Point{{X: 0.5}, {Y: 0.5}, {X: -0.5}, {Y: -0.5}}
	rapid.Check(t, func(t *rapid.T) {
		obstacles := make([]edgeroute.Obstacle, columns*columns)
		for i := range obstacles {
			shape := rapid.SampledFrom([]geom.Shape{{}, {Round: true}, {Corners: diamond}}).Draw(t, "shape")
			side := rapid.Float64Range(4, 85)
			shape.Size = geom.Pt(side.Draw(t, "width"), side.Draw(t, "height"))
			center := geom.Pt(float64(i%columns), float64(i/columns)).Scale(cell)
			obstacles[i] = edgeroute.Obstacle{Center: center, Shape: shape}
		}
		ends := rapid.Permutation(obstacles).Draw(t, "ends")
		var trips []edgeroute.Trip
		for i := 1; i < len(ends); i++ {
			trips = append(trips, edgeroute.Trip{From: ends[i-1].Center, To: ends[i].Center})
		}
		for i, line := range routes(t, obstacles, trips) {
			if line[0] != trips[i].From || line[len(line)-1] != trips[i].To {
				t.Fatalf("trip %d has the wrong ends: %v", i, line)
			}
			for _, obstacle := range obstacles {
				own := obstacle.Center == trips[i].From || obstacle.Center == trips[i].To
				for k := 1; k < len(line) && !own; k++ {
					if obstacle.Shape.MeetsSegment(obstacle.Center, line[k-1], line[k]) {
						t.Fatalf("trip %d runs through %v", i, obstacle)
					}
				}
			}
		}
	})
}

func TestParallelTripsPassACircleWithoutMeeting(t *testing.T) {
	var trips []edgeroute.Trip
	for i, y := range []float64{40, 10, 70, 25, 55} {
		trip := edgeroute.Trip{From: geom.Pt(-300, y), To: geom.Pt(300, y)}
		if i%2 == 1 {
			trip.From, trip.To = trip.To, trip.From
		}
		trips = append(trips, trip)
	}
	lines := routes(t, []edgeroute.Obstacle{edgeroute.Disc(geom.Circle{Radius: 150})}, trips)
	for i, line := range lines {
		for j, other := range lines[:i] {
			for a := 1; a < len(line); a++ {
				for b := 1; b < len(other); b++ {
					if geom.SegmentGap(line[a-1], line[a], other[b-1], other[b]) < 0.5 {
						t.Fatalf("trips %d and %d meet near %v", j, i, line[a])
					}
				}
			}
		}
	}
}

func TestIgnoredAndSurroundingObstaclesLeaveATripStraight(t *testing.T) {
	obstacles := []edgeroute.Obstacle{edgeroute.Disc(geom.Circle{Radius: 20}), edgeroute.Disc(geom.Circle{Radius: 500})}
	trip := edgeroute.Trip{From: geom.Pt(-100, 0), To: geom.Pt(900, 0)}
	trip.Ignores = func(obstacle int) bool { return obstacle == 0 }
	if line := routes(t, obstacles, []edgeroute.Trip{trip})[0]; len(line) != 2 {
		t.Errorf("got %v, want a straight line", line)
	}
}

func TestWalledInTripIsReported(t *testing.T) {
	var wall []edgeroute.Obstacle
	for i := range 7 {
		wall = append(wall, edgeroute.Disc(geom.Circle{Center: geom.Polar(100, float64(i)), Radius: 60}))
	}
	if way, found := edgeroute.New(wall, 6).Find(edgeroute.Trip{To: geom.Pt(500, 0)}); found || len(way.Line()) != 2 {
		t.Errorf("got %v and %v, want the straight line and false", way.Line(), found)
	}
}

func TestCancellingStopsRouting(t *testing.T) {
	const count = 1000
	router := edgeroute.New([]edgeroute.Obstacle{edgeroute.Disc(geom.Circle{Radius: 20})}, 6)
	// Ignores is asked whenever a trip meets the obstacle, so its calls count the work.
	work := func(limit int64) (int64, error) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		var calls atomic.Int64
		trip := edgeroute.Trip{From: geom.Pt(-100, 1), To: geom.Pt(100, 1), Ignores: func(int) bool {
			if calls.Add(1) == limit {
				cancel()
			}
			return false
		}}
		_, err := router.Routes(ctx, slices.Repeat([]edgeroute.Trip{trip}, count))
		return calls.Load(), err
	}
	total, _ := work(0)
	if done, err := work(total / 10); !errors.Is(err, context.Canceled) || done > total/2 {
		t.Errorf("got %v after %d of %d calls", err, done, total)
	}
}

func TestWidePensKeepClearOfShapes(t *testing.T) {
	const columns, cell = 5, 140
	diamond := []geom.Point{{X: 0.5}, {Y: 0.5}, {X: -0.5}, {Y: -0.5}}
	rapid.Check(t, func(t *rapid.T) {
		random, obstacles := testenv.Random(t), make([]edgeroute.Obstacle, columns*columns)
		for i := range obstacles {
			shape := []geom.Shape{{}, {Round: true}, {Corners: diamond}}[random.IntN(3)]
			shape.Size = geom.Pt(30+55*random.Float64(), 30+55*random.Float64())
			center := geom.Pt(float64(i%columns), float64(i/columns)).Scale(cell)
			obstacles[i] = edgeroute.Obstacle{Center: center, Shape: shape}
		}
		var trips []edgeroute.Trip
		for ends := range slices.Chunk(random.Perm(len(obstacles))[:12], 2) {
			trips = append(trips, edgeroute.Trip{
				From: obstacles[ends[0]].Center, To: obstacles[ends[1]].Center, Width: 30 * random.Float64(),
			})
		}
		for i, line := range routes(t, obstacles, trips) {
			for _, obstacle := range obstacles {
				own := obstacle.Center == trips[i].From || obstacle.Center == trips[i].To
				outline := obstacle.Shape.Outline(obstacle.Center)
				for k := 1; k < len(line) && !own; k++ {
					for c, corner := range outline {
						if geom.SegmentGap(line[k-1], line[k], corner, outline[(c+1)%len(outline)]) < trips[i].Width/2 {
							t.Fatalf("trip %d, %.1f wide, touches %v", i, trips[i].Width, obstacle)
						}
					}
				}
			}
		}
	})
}
