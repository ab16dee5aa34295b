package force

import (
	"math"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

var (
	position = model.Option{Name: "pos", Scope: model.OnNode,
		Help: `"x,y!" holds the node at that place, in inches`}
	pin = model.Option{Name: "pin", Type: model.Flag, Scope: model.OnNode, Default: "false",
		Help: "holds the node at its pos"}
	inputScale = model.Option{Name: "inputscale", Type: model.Number, Default: "1", Max: 1e6,
		Help: "units of a pinned pos to the inch; 72 or 0 reads it in points"}
)

// farthestPin is in points. Graphviz cannot draw further out.
const farthestPin = 1e9

// readPins returns the places of the pinned nodes, in points, or nil if there are none.
func readPins(g *model.Graph) (places []geom.Point, pinned []bool, err error) {
	unit := 1.0
	if scale := inputScale.Float(g.Attrs); scale > 0 {
		unit = option.PointsPerInch / scale
	}
	for v := range g.Nodes {
		node := &g.Nodes[v]
		attr, _ := node.Attrs.Find(position.Name)
		text, held := strings.CutSuffix(strings.TrimSpace(attr.Value), "!")
		if attr.Value == "" || !held && !pin.Bool(node.Attrs) {
			continue
		}
		place, ok := parsePoint(text)
		if place = place.Scale(unit); !ok || !(math.Abs(place.X) <= farthestPin && math.Abs(place.Y) <= farthestPin) {
			return nil, nil, attr.Origin.Errorf(`node %q: pos=%q is not a place on the page such as "1.5,2!"`,
				node.Name, attr.Value)
		}
		if pinned == nil {
			places, pinned = make([]geom.Point, len(g.Nodes)), make([]bool, len(g.Nodes))
		}
		places[v], pinned[v] = place, true
	}
	return places, pinned, nil
}

// parsePoint reads "x,y", and ignores further coordinates.
func parsePoint(text string) (geom.Point, bool) {
	fields := strings.Split(text, ",")
	if len(fields) < 2 {
		return geom.Point{}, false
	}
	x, errX := strconv.ParseFloat(strings.TrimSpace(fields[0]), 64)
	y, errY := strconv.ParseFloat(strings.TrimSpace(fields[1]), 64)
	return geom.Pt(x, y), errX == nil && errY == nil
}
