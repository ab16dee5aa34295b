package hint

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// An axis is latitude or longitude.
type axis struct {
	names       []string
	hemispheres string // the positive one, then the negative
	low, high   float64
}

var (
	latitude  = axis{[]string{"latitude", Latitude.Name}, "NS", -90, 90}
	longitude = axis{[]string{"longitude", Longitude.Name, "lng", "long"}, "EW", -180, 360}
)

// find returns the attribute that gives this coordinate; its value is empty if there is none.
func (a axis) find(attrs model.Attrs) model.Attr {
	for _, attr := range slices.Backward(attrs) {
		if slices.ContainsFunc(a.names, func(name string) bool { return strings.EqualFold(name, attr.Name) }) {
			return attr
		}
	}
	return model.Attr{}
}

// degrees reads forms such as -4.9, 4.9W, "4.9° W" and, as spreadsheets save it, "-4,9".
func (a axis) degrees(text string) (float64, bool) {
	text, sign := strings.ToUpper(strings.TrimSpace(text)), 1.0
	if rest, found := strings.CutSuffix(text, a.hemispheres[1:]); found {
		text, sign = rest, -1
	} else {
		text = strings.TrimSuffix(text, a.hemispheres[:1])
	}
	number, err := strconv.ParseFloat(strings.Replace(strings.TrimRight(text, "° "), ",", ".", 1), 64)
	number *= sign
	return number, err == nil && a.low <= number && number <= a.high
}

// IsLocated reports whether a node has a latitude and a longitude, sound or not.
func IsLocated(node *model.Node) bool {
	return latitude.find(node.Attrs).Value != "" && longitude.find(node.Attrs).Value != ""
}

// Location returns a node's longitude and latitude in degrees, if it has sound ones.
func Location(node *model.Node) (geom.Point, bool) {
	place := locate(node, &faultList{})
	return place.At, place.Kind != model.NoHint
}

// locate returns a node's longitude and latitude as a hint, if it has sound ones.
func locate(node *model.Node, faults *faultList) model.Hint {
	axes := [2]axis{longitude, latitude}
	attrs, degrees := [2]model.Attr{longitude.find(node.Attrs), latitude.find(node.Attrs)}, [2]float64{}
	for i, attr := range attrs {
		if attr.Value == "" {
			continue
		}
		var ok bool
		if degrees[i], ok = axes[i].degrees(attr.Value); !ok {
			faults.add(fmt.Sprintf("node %q: %s=%q is not a %s from %g to %g",
				node.Name, attr.Name, attr.Value, axes[i].names[0], axes[i].low, axes[i].high))
			return model.Hint{}
		}
	}
	for i, attr := range attrs {
		if attr.Value != "" && attrs[1-i].Value == "" {
			faults.add(fmt.Sprintf("node %q has a %s but no %s", node.Name, axes[i].names[0], axes[1-i].names[0]))
		}
	}
	if attrs[0].Value == "" || attrs[1].Value == "" {
		return model.Hint{}
	}
	return model.Hint{At: geom.Pt(math.Mod(degrees[0]+360, 360), degrees[1]), Kind: model.Geographic}
}

// addGeography gives each node that has no hint yet its place on the map.
func addGeography(g *model.Graph, hints []model.Hint, faults *faultList) {
	places := make([]model.Hint, len(g.Nodes))
	for v := range g.Nodes {
		places[v] = locate(&g.Nodes[v], faults)
	}
	project(places, leftEdge(g, places))
	normalize(g, places)
	fit := fitMap(places, hints)
	for v, place := range places {
		if place.Kind != model.NoHint && hints[v].Kind == model.NoHint {
			hints[v] = model.Hint{At: fit(place.At), Kind: model.Geographic}
		}
	}
}

// leftEdge returns the longitude at which the map starts. The globe is cut where
// the fewest links pass, and of such places in the widest gap between nodes.
func leftEdge(g *model.Graph, places []model.Hint) float64 {
	var meridians []float64
	for _, place := range places {
		if place.Kind != model.NoHint {
			meridians = append(meridians, place.At.X)
		}
	}
	slices.Sort(meridians)
	if meridians = slices.Compact(meridians); len(meridians) == 0 {
		return 0
	}
	// Gap i lies west of meridian i. Only differences between the counts matter.
	change := make([]int, len(meridians)+1)
	for e := range g.Edges {
		a, b := places[g.Edges[e].Tail], places[g.Edges[e].Head]
		if a.Kind == model.NoHint || b.Kind == model.NoHint {
			continue
		}
		west, _ := slices.BinarySearch(meridians, min(a.At.X, b.At.X))
		east, _ := slices.BinarySearch(meridians, max(a.At.X, b.At.X))
		passes := 1
		if meridians[east]-meridians[west] > 180 {
			passes = -1 // it goes the other way round, through every other gap
		}
		change[west+1] += passes
		change[east+1] -= passes
	}
	best, fewest, widest := 0, 0, meridians[0]+360-meridians[len(meridians)-1]
	for i, links := 1, 0; i < len(meridians); i++ {
		links += change[i]
		if width := meridians[i] - meridians[i-1]; links < fewest || links == fewest && width > widest {
			best, fewest, widest = i, links, width
		}
	}
	return meridians[best]
}

// project turns degrees into Mercator's map, on which a link keeps its compass direction.
func project(places []model.Hint, left float64) {
	const radians, nearestPole = math.Pi / 180, 85
	for v, place := range places {
		if place.Kind != model.NoHint {
			sin := portable.Sin(geom.Clamp(place.At.Y, -nearestPole, nearestPole) * radians)
			east := math.Mod(place.At.X-left+360, 360)
			places[v].At = geom.Pt(float64(east*radians), portable.Log((1+sin)/(1-sin))/2)
		}
	}
}

// fitMap returns the way from the map to the frame of the firmer hints. A place
// keeps its direction from the nearest node that has both, at the scale of all those.
func fitMap(places, hints []model.Hint) func(geom.Point) geom.Point {
	const mostAnchors = 2000
	var onMap, onPage []geom.Point
	for v, place := range places {
		if place.Kind != model.NoHint && hints[v].Kind != model.NoHint && len(onMap) < mostAnchors {
			onMap, onPage = append(onMap, place.At), append(onPage, hints[v].At)
		}
	}
	if len(onMap) == 0 {
		return func(p geom.Point) geom.Point { return p }
	}
	scale := 1.0
	if from, to := geom.Bounds(onMap...).Size().Len(), geom.Bounds(onPage...).Size().Len(); from > 1 && to > 1 {
		scale = to / from
	}
	return func(p geom.Point) geom.Point {
		nearest := 0
		for i, anchor := range onMap {
			if anchor.Dist(p) < onMap[nearest].Dist(p) {
				nearest = i
			}
		}
		return onPage[nearest].Add(p.Sub(onMap[nearest]).Scale(scale))
	}
}
