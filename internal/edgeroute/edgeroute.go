// Package edgeroute leads edges smoothly around node shapes and circles.
//
// Find searches a way for one edge, as a shortest path past the corners of a
// polygon around each obstacle. Draw takes all the ways at once, gives those
// that pass the same corner a lane each, and rounds them off. Routes does both.
// The work for an edge depends on the obstacles in its way, not on their total.
package edgeroute

import (
	"context"
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/parallel"
)

// Obstacle is a shape at a place.
type Obstacle struct {
	Center geom.Point
	Shape  geom.Shape
}

// Obstacles returns an obstacle for each shape at its centre.
func Obstacles(centers []geom.Point, shapes []geom.Shape) []Obstacle {
	obstacles := make([]Obstacle, len(centers))
	for i, center := range centers {
		obstacles[i] = Obstacle{center, shapes[i]}
	}
	return obstacles
}

// Disc returns a circle as an obstacle.
func Disc(circle geom.Circle) Obstacle {
	return Obstacle{circle.Center, geom.Shape{Size: circle.Box().Size(), Round: true}}
}

// Trip is an edge to be routed. An obstacle that covers From or To is never in
// its way, so an edge may start at a node's centre and inside any number of circles.
type Trip struct {
	From, To geom.Point
	Ignores  func(obstacle int) bool // further obstacles that it may cross; nil for none
	// Width is that of the pen. Zero will do for a thin line, which fits in the clearance.
	Width float64
}

// The widths that a way makes room for. A thinner pen fits in the clearance,
// and a wider one, such as that of a thousand parallel edges, fits nowhere.
const thinPen, widestPen = 1.0, 144.0

func (t Trip) extraWidth() float64 { return geom.Clamp(t.Width, thinPen, widestPen) - thinPen }

// margin returns how much farther than a thin line the trip's axis keeps from obstacles.
func (t Trip) margin() float64 { return t.extraWidth() / 2 }

// widened returns a shape that holds all that is within a margin of another. Growing its box would
// not do for a polygon's slanted sides, so that is scaled, or taken for its box if its tips would jut far out.
func widened(shape geom.Shape, margin float64) geom.Shape {
	const mostGrowth = 0.4
	if margin == 0 || shape.Corners == nil {
		return shape.Grow(margin)
	}
	nearest := math.Inf(1) // of the sides, from the centre
	stretch := func(p geom.Point) geom.Point { return geom.Pt(p.X*shape.Size.X, p.Y*shape.Size.Y) }
	for i, corner := range shape.Corners {
		from, to := stretch(corner), stretch(shape.Corners[(i+1)%len(shape.Corners)])
		if from != to {
			nearest = min(nearest, math.Abs(from.Cross(to.Sub(from).Unit())))
		}
	}
	if margin > mostGrowth*nearest {
		return geom.Shape{Size: shape.Size}.Grow(margin)
	}
	shape.Size = shape.Size.Scale(1 + margin/nearest)
	return shape
}

// Router holds a fixed set of obstacles. It is safe for concurrent use.
type Router struct {
	// Steps bounds the segments that Find tries for one trip before it gives up.
	Steps int

	obstacles []Obstacle
	inflated  []geom.Shape // with the half of the clearance that no way may enter
	clearance float64
	index     *geom.Index
	normals   [mostSides]geom.Point
}

// DefaultSteps is enough to pass some dozens of obstacles.
const DefaultSteps = 600

// New returns a router whose ways keep a clearance from what they go around.
// A way fits between two obstacles that are one and a half times that far apart,
// beyond the width of its pen.
func New(obstacles []Obstacle, clearance float64) *Router {
	r := &Router{Steps: DefaultSteps, obstacles: obstacles, clearance: clearance}
	r.inflated = make([]geom.Shape, len(obstacles))
	boxes := make([]geom.Box, len(obstacles))
	for i, obstacle := range obstacles {
		r.inflated[i] = obstacle.Shape.Grow(clearance / 2)
		boxes[i] = geom.BoxAt(obstacle.Center, r.inflated[i].Size)
	}
	r.index = geom.NewIndex(boxes)
	for i := range r.normals {
		r.normals[i] = geom.Polar(1, 2*math.Pi*float64(i)/mostSides)
	}
	return r
}

// Routes returns a path for each trip: nil where the straight line is clear or no way was found.
func (r *Router) Routes(ctx context.Context, trips []Trip) ([]geom.Path, error) {
	ways := make([]Way, len(trips))
	parallel.Each(len(trips), func(i int) {
		if ctx.Err() == nil {
			ways[i], _ = r.Find(trips[i])
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	paths := r.Draw(ctx, ways)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return paths, nil
}

// exempt reports whether an obstacle is none for the trip.
func (r *Router) exempt(trip Trip, obstacle int) bool {
	if trip.Ignores != nil && trip.Ignores(obstacle) {
		return true
	}
	center, shape := r.obstacles[obstacle].Center, r.inflated[obstacle]
	return shape.Contains(trip.From.Sub(center)) || shape.Contains(trip.To.Sub(center))
}

// firstInWay returns the obstacle nearest to from that the segment comes too close to.
func (r *Router) firstInWay(trip Trip, from, to geom.Point) (first int, blocked bool) {
	nearest, margin := math.Inf(1), trip.margin()
	for obstacle := range r.index.Along(from, to, margin) {
		center, shape := r.obstacles[obstacle].Center, widened(r.inflated[obstacle], margin)
		distance := from.Dist(center) - min(shape.Size.X, shape.Size.Y)/2
		if distance < nearest && shape.MeetsSegment(center, from, to) && !r.exempt(trip, obstacle) {
			first, nearest, blocked = obstacle, distance, true
		}
	}
	return first, blocked
}

// touches reports whether a polyline all but touches an obstacle.
func (r *Router) touches(trip Trip, line []geom.Point) bool {
	for i := 1; i < len(line); i++ {
		for obstacle := range r.index.Along(line[i-1], line[i], trip.margin()) {
			body := r.obstacles[obstacle]
			grown := widened(body.Shape.Grow(r.clearance/4), trip.margin())
			if grown.MeetsSegment(body.Center, line[i-1], line[i]) && !r.exempt(trip, obstacle) {
				return true
			}
		}
	}
	return false
}
