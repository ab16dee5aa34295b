package finish

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

// drawnShape returns the outline that a node has at least, on any Graphviz.
func (s *finisher) drawnShape(v int) model.Shape {
	shape, node := s.shape(v), &s.graph.Nodes[v]
	if node.Slack > 0 && shape.Size == node.Shape.Size {
		shape.Size.Y = max(0, shape.Size.Y-node.Slack)
	}
	return shape
}

// reachIn extends a route that starts in a node's slack, so that it does not stop short of what is drawn.
func (s *finisher) reachIn(route model.Path, v int) model.Path {
	start, half := route[0].Sub(s.Pos[v]), float64(s.drawnShape(v).Size.Y/2)
	if half == s.shape(v).Size.Y/2 || math.Abs(start.Y) <= half+flatness || !s.box(v).Grow(1).Contains(route[0]) {
		return route
	}
	inner := geom.Pt(route[0].X, s.Pos[v].Y+math.Copysign(half, start.Y))
	return slices.Concat(geom.Polyline(inner, route[0]), route[1:])
}

// endAt ends the start of a route as the edge asks: at an outline, or with headclip=false and the like at the centre.
func (s *finisher) endAt(route model.Path, v int, end model.End, attrs model.Attrs, clip string) model.Path {
	if attrs.Get(clip) == "" || option.IsTrue(attrs, clip) || end.Cluster != model.None {
		return s.reachIn(s.clipStart(route, v, end), v)
	}
	center := s.Pos[v]
	if end.Port != nil {
		center = center.Add(end.Port.At)
	}
	if route[0].Dist(center) <= flatness || s.Unclipped {
		return route
	}
	return slices.Concat(geom.Polyline(center, route[0]), route[1:])
}

// arrowSetback is how far before its node an arrowhead must end, so that the
// stroke of a wide pen does not jut into it. Graphviz 7 and later see to that
// themselves, so a drawing for an unknown version leaves it out.
func (s *finisher) arrowSetback(edge *model.Edge, shapeAttr string) float64 {
	if edge.Width <= 1 || !option.Renderer(s.graph).Before(option.InsetArrows) {
		return 0
	}
	switch edge.Attrs.Get(shapeAttr) {
	case "", "normal", "onormal", "empty":
		return overshoot(edge.Width) - overshoot(1)
	}
	return (edge.Width - 1) / 2 // what any shape juts out by at least
}

// overshoot is how far the stroke of Graphviz's normal arrowhead juts out past its tip.
func overshoot(pen float64) float64 {
	slope := float64(0.35 * max(1, pen/4))
	return float64(pen * math.Sqrt(1+float64(slope*slope)) / (2 * slope))
}

// askedSpots returns where labeldistance and labelangle put the label at the start
// of a line, and then the places nearest to that, in case it would be covered there.
func askedSpots(line []model.Point, tip *model.Point, attrs model.Attrs) (spots []spot) {
	const unit, defaultAngle = 10, -25
	// The asked place beats any other, unless an edge runs through it: that costs 1.
	const askedCost = -0.95
	number := func(name string, fallback, low float64) float64 {
		const highest = 1e4
		value, err := strconv.ParseFloat(strings.TrimSpace(attrs.Get(name)), 64)
		if err != nil || math.IsNaN(value) {
			return fallback
		}
		return min(max(value, low), highest)
	}
	if attrs.Get("labeldistance") == "" && attrs.Get("labelangle") == "" {
		return nil
	}
	end := *cmp.Or(tip, &line[0])
	toward, heading := geom.Along(line, unit/2)
	if toward != end {
		heading = toward.Sub(end).Unit()
	}
	way := heading.Turn(geom.Polar(unit, number("labelangle", defaultAngle, -180)*math.Pi/180))
	asked := end.Add(way.Scale(number("labeldistance", 1, 0)))
	spots = append(spots, spot{asked, askedCost})
	const stride, rounds, directions = 4, 4, 8
	for round := 1.0; round <= rounds; round++ {
		for i := range directions {
			nudge := way.Unit().Turn(geom.Polar(stride*round, 2*math.Pi*float64(i)/directions))
			spots = append(spots, spot{asked.Add(nudge), askedCost * (1 - round/(rounds+1))})
		}
	}
	return spots
}
