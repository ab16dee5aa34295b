package dotio

import (
	"math"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/option"
)

// Placed returns the drawing that the document holds already, as gvlayout or
// Graphviz wrote it: nodes, routes and arrowheads. Every node must have a pos.
func (d *Document) Placed() (*model.Drawing, error) {
	g := d.Graph
	drawing := &model.Drawing{Pos: make([]model.Point, len(g.Nodes)), Shapes: g.Shapes(),
		Routes: make([]model.Path, len(g.Edges)), Tips: make([]model.Tips, len(g.Edges))}
	// Graphviz writes the sizes that it drew. Anywhere else they are only the least.
	exactSizes := g.Attrs.Get("bb") != "" && g.Attrs.Get("layout") != "nop2"
	for v, node := range g.Nodes {
		pos, _ := node.Attrs.Find("pos")
		if pos.Value == "" {
			return nil, d.Locate(node.Origin.Errorf("node %q has no pos; lay the graph out first, for instance with -K auto", node.Name))
		}
		var ok bool
		if drawing.Pos[v], ok = parsePoint(pos.Value); !ok {
			return nil, d.Locate(pos.Origin.Errorf("node %q: pos=%q is not a point", node.Name, pos.Value))
		}
		if size, ok := parsePoint(node.Attrs.Get("width") + "," + node.Attrs.Get("height")); ok && exactSizes && size.X >= 0 && size.Y >= 0 {
			drawing.Shapes[v].Size = size.Scale(option.PointsPerInch)
		}
	}
	for e, edge := range g.Edges {
		if pos, _ := edge.Attrs.Find("pos"); pos.Value != "" && !parseRoute(pos.Value, &drawing.Routes[e], &drawing.Tips[e]) {
			return nil, d.Locate(pos.Origin.Errorf("edge %s: pos is not a curve of 3k+1 points", g.EdgeName(e)))
		}
	}
	return drawing, nil
}

// parsePoint reads "x,y", which more coordinates and a ! may follow.
func parsePoint(text string) (model.Point, bool) {
	const farthest = 1e100 // so that products stay finite
	first, rest, _ := strings.Cut(strings.TrimSuffix(strings.TrimSpace(text), "!"), ",")
	second, _, _ := strings.Cut(rest, ",")
	x, errX := strconv.ParseFloat(strings.TrimSpace(first), 64)
	y, errY := strconv.ParseFloat(strings.TrimSpace(second), 64)
	return model.Point{X: x, Y: y}, errX == nil && errY == nil && math.Abs(x) < farthest && math.Abs(y) < farthest
}

// parseRoute reads the first curve of an edge's pos; concentrate=true can give several.
func parseRoute(text string, route *model.Path, tips *model.Tips) bool {
	text, _, _ = strings.Cut(text, ";")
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
