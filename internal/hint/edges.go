package hint

import (
	"slices"
	"strings"

	"gvlayout/engines/model"
)

// Reach returns how far from its node an edge may end and still be attached: an
// arrowhead may be painted apart from the route, and a size may be estimated.
func Reach(edge *model.Edge) float64 {
	const slack = 4
	return slack + max(edge.TailArrow, edge.HeadArrow) + float64(2*edge.Width)
}

// Reversed returns the hint for the same edge written the other way round.
func Reversed(drawn *model.EdgeHint) *model.EdgeHint {
	if drawn == nil {
		return nil
	}
	reversed := &model.EdgeHint{Attrs: ReversedAttrs(drawn.Attrs)}
	if drawn.Route != nil {
		reversed.Route = drawn.Route.Reversed()
	}
	return reversed
}

// ReversedAttrs returns the attributes that make an undirected edge look the
// same when its ends change places. Applied twice, it changes nothing.
func ReversedAttrs(attrs model.Attrs) model.Attrs {
	reversed, copied := attrs, false
	for i, attr := range attrs {
		if other := reversedAttr(attr); other != attr {
			if !copied {
				reversed, copied = slices.Clone(attrs), true
			}
			reversed[i] = other
		}
	}
	return reversed
}

func reversedAttr(attr model.Attr) model.Attr {
	switch attr.Name {
	case "dir":
		attr.Value = swapped(attr.Value, "forward", "back")
	case "color":
		if strings.Contains(attr.Value, ":") {
			colors := strings.Split(attr.Value, ":")
			slices.Reverse(colors)
			attr.Value = strings.Join(colors, ":")
		}
	default:
		attr.Name = swapped(attr.Name, "head", "tail")
	}
	return attr
}

// swapped replaces one word by the other, whichever the text has.
func swapped(text, one, other string) string {
	if strings.Contains(text, one) {
		return strings.Replace(text, one, other, 1)
	}
	return strings.Replace(text, other, one, 1)
}

// DrawnLabel returns where an edge's label was in the previous drawing, if it had one.
func DrawnLabel(edge *model.Edge) (model.Point, bool) { return DrawnPoint(edge, "lp") }

// DrawnPoint returns an attribute that an edge had in the previous drawing, if that is a point on the page.
func DrawnPoint(edge *model.Edge, attr string) (model.Point, bool) {
	at, ok := parsePoint(edge.Hint.Attrs.Get(attr))
	return at, ok && at.Len() <= Farthest
}

// WholeRoute returns an edge's previous route, continued to the tips of its arrowheads.
func WholeRoute(edge *model.Edge) model.Path {
	route := slices.Clone(edge.Hint.Route)
	for word := range strings.FieldsSeq(edge.Hint.Attrs.Get("pos")) {
		tip, ok := parsePoint(strings.TrimLeft(word, "se,"))
		if !ok || word[0] != 's' && word[0] != 'e' {
			break
		}
		// The edge may have been written the other way round, so the letter does not tell the end.
		if last := len(route) - 1; tip.Dist(route[0]) < tip.Dist(route[last]) {
			route[0] = tip
		} else {
			route[last] = tip
		}
	}
	return route
}
