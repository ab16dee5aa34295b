package blockplace

import (
	"math"

	"gvlayout/internal/geom"
)

const (
	// bearings is the number of directions, evenly spread, in which a polygon is bounded.
	bearings = 16
	halfTurn = bearings / 2
)

// compass holds the unit vector of each bearing.
type compass [bearings]geom.Point

func newCompass() (c compass) {
	for i := range c {
		c[i] = geom.Polar(1, 2*math.Pi*float64(i)/bearings)
	}
	return c
}

// polygon is a convex region, given by how far it reaches at each bearing: a discrete oriented polytope (k-DOP).
type polygon struct {
	reach [bearings]float64
	// That is too coarse across an edge, or where a subtree faces its anchor.
	// Those have sides as well; a side with no normal bounds nothing.
	sides [2]side
}

// side bounds a polygon in a direction between two bearings.
type side struct {
	normal  geom.Point
	reach   float64
	bearing int        // the one before the normal
	blend   [2]float64 // the normal as a sum of that bearing and the next
}

func (c *compass) node(shape geom.Shape, at geom.Point, margin float64) (p polygon) {
	for i, direction := range c {
		p.reach[i] = at.Dot(direction) + shape.Extent(direction) + margin
	}
	return p
}

func (c *compass) edge(from, to geom.Point, margin float64) polygon {
	var p polygon
	for i, direction := range c {
		p.reach[i] = max(from.Dot(direction), to.Dot(direction)) + margin
	}
	normal := to.Sub(from).Unit().Perp()
	p.sides[0], p.sides[1] = c.side(normal, from.Dot(normal)+margin), c.side(normal.Scale(-1), margin-from.Dot(normal))
	return p
}

func (c *compass) side(normal geom.Point, reach float64) side {
	bearing := int((normal.Angle()+2*math.Pi)/(2*math.Pi)*bearings) % bearings
	before, after := c[bearing], c[(bearing+1)%bearings]
	blend := [2]float64{
		max(0, normal.Cross(after)/before.Cross(after)), max(0, before.Cross(normal)/before.Cross(after)),
	}
	return side{normal, reach, bearing, blend}
}

func (s *side) bounds() bool { return s.normal != geom.Point{} }

// emptyCover returns a polygon that holds nothing yet, with a side that faces against a heading.
func (c *compass) emptyCover(heading float64) (p polygon) {
	for i := range p.reach {
		p.reach[i] = math.Inf(-1)
	}
	p.sides[0] = c.side(geom.Polar(-1, heading), math.Inf(-1))
	return p
}

// include grows a cover to hold another polygon.
func (p *polygon) include(other *polygon) {
	for i, reach := range other.reach {
		p.reach[i] = max(p.reach[i], reach)
	}
	p.sides[0].reach = max(p.sides[0].reach, other.reachToward(&p.sides[0], 0))
}

// shift moves the polygons by an offset.
func (c *compass) shift(polygons []polygon, offset geom.Point) {
	var along [bearings]float64
	for i, direction := range c {
		along[i] = offset.Dot(direction)
	}
	for i := range polygons {
		p := &polygons[i]
		for bearing, distance := range along {
			p.reach[bearing] += distance
		}
		p.sides[0].reach += offset.Dot(p.sides[0].normal)
		p.sides[1].reach += offset.Dot(p.sides[1].normal)
	}
}

// reachToward returns how far a polygon reaches along the normal of another's side,
// turned by that many bearings.
func (p *polygon) reachToward(s *side, turn int) float64 {
	before, after := p.reach[(s.bearing+turn)%bearings], p.reach[(s.bearing+turn+1)%bearings]
	return float64(s.blend[0]*before) + float64(s.blend[1]*after)
}

// interval is a range of distances.
type interval struct{ from, to float64 }

// limit cuts the stretch to where distance times speed is less than slack.
func (s *interval) limit(speed, slack float64) {
	switch {
	case speed > 0:
		s.to = min(s.to, slack/speed)
	case speed < 0:
		s.from = max(s.from, slack/speed)
	case slack <= 0:
		s.to = s.from
	}
}

// slide is a direction of travel, with its speed at each bearing.
type slide struct {
	direction geom.Point
	speed     [bearings]float64
}

func (c *compass) slide(heading float64) slide {
	s := slide{direction: geom.Polar(1, heading)}
	for i, direction := range c {
		s.speed[i] = s.direction.Dot(direction)
	}
	return s
}

// contact returns the distances forward at which a sliding polygon meets a fixed
// one, if there are any: those at which no bearing and no side separates the two.
func (s *slide) contact(moving, fixed *polygon) (interval, bool) {
	contact := interval{math.Inf(-1), math.Inf(1)}
	for i, speed := range s.speed {
		contact.limit(speed, fixed.reach[i]+moving.reach[(i+halfTurn)%bearings])
		if contact.to <= max(0, contact.from) {
			return contact, false
		}
	}
	for i := range fixed.sides {
		if side := &fixed.sides[i]; side.bounds() {
			contact.limit(s.direction.Dot(side.normal), side.reach+moving.reachToward(side, halfTurn))
		}
		if side := &moving.sides[i]; side.bounds() {
			contact.limit(-s.direction.Dot(side.normal), side.reach+fixed.reachToward(side, halfTurn))
		}
	}
	return contact, contact.to > max(0, contact.from)
}
