package nodesize

import (
	"cmp"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// field is a named record field or table cell, placed about the node's centre.
type field struct {
	name   string
	box    geom.Box
	cell   bool // names in a table match whatever their case
	unsure bool // its place depends on the version of Graphviz
}

func (b Body) field(name string) *field {
	for i, f := range b.fields {
		if f.name == name || f.cell && strings.EqualFold(f.name, name) {
			return &b.fields[i]
		}
	}
	return nil
}

// Unsure reports whether a port is in no one place on all versions of Graphviz.
func (b Body) Unsure(port string) bool {
	name, _, _ := strings.Cut(port, ":")
	f := b.field(name)
	return f != nil && f.unsure
}

// Port finds a port such as "f0", "f0:ne" or "ne"; nil if the node has none of that name.
func (b Body) Port(name string) *model.Port {
	fieldName, point, _ := strings.Cut(name, ":")
	if f := b.field(fieldName); f != nil {
		direction, _ := compass(point)
		return portOn(f.box, direction)
	}
	direction, ok := compass(cmp.Or(fieldName, point))
	if !ok {
		return nil
	}
	port := portOn(geom.BoxAt(geom.Point{}, b.Shape.Size), direction)
	if direction != (geom.Point{}) && (b.Shape.Round || b.Shape.Corners != nil) {
		port.At = b.Shape.Border(direction)
	}
	return port
}

func portOn(box geom.Box, direction geom.Point) *model.Port {
	half := box.Size().Scale(0.5)
	port := &model.Port{Field: box,
		At: box.Center().Add(geom.Pt(float64(direction.X*half.X), float64(direction.Y*half.Y)))}
	if direction != (geom.Point{}) {
		port.Side = direction.Unit()
	}
	return port
}

// compass returns the direction of a compass point, with coordinates of -1, 0 or 1.
func compass(name string) (direction geom.Point, ok bool) {
	switch name {
	case "n", "ne", "nw":
		direction.Y = 1
	case "s", "se", "sw":
		direction.Y = -1
	case "e", "w", "c", "_":
	default:
		return direction, false
	}
	switch name[len(name)-1] {
	case 'e':
		direction.X = 1
	case 'w':
		direction.X = -1
	}
	return direction, true
}
