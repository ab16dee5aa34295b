package dotio

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/option"
)

// Placed returns the drawing that the document holds already, as gvlayout or
// Graphviz wrote it: nodes, routes, arrowheads and bounds. Every node must have a pos.
func (d *Document) Placed() (*model.Drawing, error) {
	g := d.Graph
	drawing := &model.Drawing{Pos: make([]model.Point, len(g.Nodes)), Shapes: g.Shapes(),
		Routes: make([]model.Path, len(g.Edges)), Tips: make([]model.Tips, len(g.Edges))}
	// Graphviz writes the sizes that it drew. Anywhere else they are only the least.
	exactSizes := g.Attrs.Get("bb") != "" && g.Attrs.Get("layout") != "nop2"
	if bb := parseCoordinates(g.Attrs.Get("bb")); len(bb) == 4 {
		drawing.Bounds = model.Box{Min: model.Point{X: bb[0], Y: bb[1]}, Max: model.Point{X: bb[2], Y: bb[3]}}
	}
	for v, node := range g.Nodes {
		pos, _ := node.Attrs.Find("pos")
		if pos.Value == "" {
			return nil, d.Locate(node.Origin.Errorf(
				"node %q has no pos; lay the graph out first", node.Name))
		}
		var ok bool
		if drawing.Pos[v], ok = parsePoint(pos.Value); !ok {
			return nil, d.Locate(pos.Origin.Errorf("node %q: pos=%q is not a point", node.Name, pos.Value))
		}
		if strings.Count(pos.Value, ",") > 1 {
			if drawing.Coordinates == nil {
				drawing.Coordinates = make([][]float64, len(g.Nodes))
			}
			drawing.Coordinates[v] = parseCoordinates(pos.Value)
		}
		size, ok := parsePoint(node.Attrs.Get("width") + "," + node.Attrs.Get("height"))
		if ok && exactSizes && size.X >= 0 && size.Y >= 0 {
			drawing.Shapes[v].Size = size.Scale(option.PointsPerInch)
		}
	}
	for e, edge := range g.Edges {
		pos, _ := edge.Attrs.Find("pos")
		if pos.Value != "" && !parseRoute(pos.Value, &drawing.Routes[e], &drawing.Tips[e]) {
			return nil, d.Locate(pos.Origin.Errorf("edge %s: pos is not a curve of 3k+1 points", g.EdgeName(e)))
		}
	}
	return drawing, nil
}

// parseCoordinates reads "x,y,...", which a ! may follow; nil if one is no number.
func parseCoordinates(text string) []float64 { return appendCoordinates(nil, text) }

func appendCoordinates(coordinates []float64, text string) []float64 {
	const farthest = 1e100 // so that products stay finite
	for rest, more := strings.TrimSuffix(strings.TrimSpace(text), "!"), true; more; {
		var word string
		word, rest, more = strings.Cut(rest, ",")
		number, err := strconv.ParseFloat(strings.TrimSpace(word), 64)
		if err != nil || !(math.Abs(number) < farthest) {
			return nil
		}
		coordinates = append(coordinates, number)
	}
	return coordinates
}

func parsePoint(text string) (model.Point, bool) {
	var room [2]float64
	if coordinates := appendCoordinates(room[:0], text); len(coordinates) >= 2 {
		return model.Point{X: coordinates[0], Y: coordinates[1]}, true
	}
	return model.Point{}, false
}

// parseRoute reads the first curve of an edge's pos; concentrate=true can give several.
func parseRoute(text string, route *model.Path, tips *model.Tips) bool {
	text, _, _ = strings.Cut(text, ";")
	*route = slices.Grow(*route, strings.Count(text, ","))
	for word := range strings.FieldsSeq(text) {
		p, ok := parsePoint(strings.TrimLeft(word, "se,"))
		switch {
		case !ok:
			return false
		case word[0] == 's':
			tips.TailArrow = new(p)
		case word[0] == 'e':
			tips.HeadArrow = new(p)
		default:
			*route = append(*route, p)
		}
	}
	return len(*route) >= 4 && len(*route)%3 == 1
}
