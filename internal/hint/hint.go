// Package hint gathers the places where a reader expects nodes: pins, the
// previous drawing, pos without a pin, and geography. Engines see them all as
// model.Hint, and never read those attributes themselves.
package hint

import (
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
)

// The options that give or steer hints.
var (
	Enabled = model.Option{Name: "hints", Type: model.Flag, Default: "true", Lenient: true,
		Help: "false starts afresh: it ignores the previous drawing and each pos that is not pinned"}
	Geography = model.Option{Name: "geography", Type: model.Flag, Default: "true", Lenient: true,
		Help: "false ignores the latitude and longitude of nodes"}
	InputScale = model.Option{Name: "inputscale", Type: model.Number, Default: "1", Max: 1e6,
		Help: "units of pos to the inch; 72 or 0 reads it in points"}
	Pos = model.Option{Name: "pos", Scope: model.OnNode, Takes: `"x,y" or "x,y!"`,
		Help: "suggests a place for the node, in inches; with ! it is a pin"}
	Pin = model.Option{Name: "pin", Type: model.Flag, Scope: model.OnNode, Default: "false",
		Help: "holds the node exactly at its pos"}
	Latitude = model.Option{Name: "lat", Scope: model.OnNode, Takes: "degrees from -90 to 90",
		Help: "the node's latitude; also spelt latitude, in any case"}
	Longitude = model.Option{Name: "lon", Scope: model.OnNode, Takes: "degrees from -180 to 360",
		Help: "the node's longitude; also spelt longitude, lng or long, in any case"}
)

// DrawnBy is the graph attribute in which reading notes the engine that made the
// previous drawing, if that is known. It is never written.
const DrawnBy = "_drawnby"

// DrawnTint is the cluster attribute in which reading notes the pen of its previous tint. It is never written.
const DrawnTint = "_drawntint"

// Relinked is the node attribute in which reading notes that the node has gained
// or lost an edge since the previous drawing. It is never written.
const Relinked = "_relinked"

// Together is the node attribute by which an engine's Prepare keeps the nodes
// that have one value in one part, because they were drawn as one. It is never written.
const Together = "_together"

// DrawnAs is the node attribute in which reading notes the size "W,H", in points, that the node
// had in the previous drawing, if that is not its own. It is never written.
const DrawnAs = "_drawnas"

// Alike is the graph attribute in which reading notes that nothing but paint has changed since the
// previous drawing. It is never written.
const Alike = "_alike"

// IsAlike reports whether a graph keeps to a previous drawing from which it differs only in paint.
func IsAlike(g *model.Graph) bool {
	return g.Attrs.Get(Alike) != "" &&
		!slices.ContainsFunc(g.Nodes, func(node model.Node) bool { return node.Hint.Kind < model.Previous })
}

// AskedBefore is the graph attribute in which reading lists, with spaces between, the attributes
// that the previous drawing had too. It is never written.
const AskedBefore = "_askedbefore"

// DrawnSize returns the size that a node had in the previous drawing.
func DrawnSize(node *model.Node) model.Point {
	if size, noted := parsePoint(node.Attrs.Get(DrawnAs)); noted {
		return size
	}
	return node.Shape.Size
}

// DrawnIn is the cluster attribute in which reading notes its previous bb and, after a space, its previous lp.
// It is never written.
const DrawnIn = "_drawnin"

// DrawnFrame returns a cluster's frame in the previous drawing, if it had one. The label's place is zero without one.
func DrawnFrame(cluster *model.Cluster) (frame model.Frame, noted bool) {
	bb, lp, _ := strings.Cut(cluster.Attrs.Get(DrawnIn), " ")
	fields := strings.SplitN(bb, ",", 3)
	low, hasLow := parsePoint(bb)
	high, hasHigh := parsePoint(fields[len(fields)-1])
	if at, placed := parsePoint(lp); placed && at.Len() < Farthest {
		frame.Label = at
	}
	frame.Box = model.Box{Min: low, Max: high}
	return frame, hasLow && hasHigh && low.Len()+high.Len() < Farthest && low.X < high.X && low.Y < high.Y
}

// usualLink is the length, in points, of the median link among hints that have no scale of their own.
const usualLink = 108

// Strongest returns the firmest kind of hint that any node has.
func Strongest(g *model.Graph) (kind model.HintKind) {
	for v := range g.Nodes {
		kind = max(kind, g.Nodes[v].Hint.Kind)
	}
	return kind
}

// Has reports whether any node has a hint of this kind.
func Has(g *model.Graph, kind model.HintKind) bool {
	for v := range g.Nodes {
		if g.Nodes[v].Hint.Kind == kind {
			return true
		}
	}
	return false
}

// Pinned says of each node whether it is pinned; nil if none is.
func Pinned(g *model.Graph) []bool {
	if !Has(g, model.Pinned) {
		return nil
	}
	pinned := make([]bool, len(g.Nodes))
	for v := range g.Nodes {
		pinned[v] = g.Nodes[v].Hint.Kind == model.Pinned
	}
	return pinned
}

// Without returns the graph with no hints, copied if it has any.
func Without(g *model.Graph) *model.Graph {
	if Strongest(g) == model.NoHint {
		return g
	}
	return withNodeHints(g, make([]model.Hint, len(g.Nodes)))
}

// withNodeHints returns a copy with other hints. An edge keeps its own only while those of its nodes stay.
func withNodeHints(g *model.Graph, hints []model.Hint) *model.Graph {
	hinted := new(*g)
	hinted.Nodes, hinted.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	for v := range hinted.Nodes {
		hinted.Nodes[v].Hint = hints[v]
	}
	stays := func(v int) bool {
		const rounding = 0.01 // of a pos as it is written
		return hints[v].Kind >= model.Previous && hints[v].At.Dist(g.Nodes[v].Hint.At) < rounding
	}
	for e := range hinted.Edges {
		if edge := &hinted.Edges[e]; !stays(edge.Tail) || !stays(edge.Head) {
			edge.Hint = nil
		}
	}
	return hinted
}

// medianLink returns the median length of the links whose nodes have hints at different places; 0 if there is none.
func medianLink(g *model.Graph, hints []model.Hint) float64 {
	var lengths []float64
	for e := range g.Edges {
		tail, head := hints[g.Edges[e].Tail], hints[g.Edges[e].Head]
		if tail.Kind != model.NoHint && head.Kind != model.NoHint && tail.At != head.At {
			lengths = append(lengths, tail.At.Dist(head.At))
		}
	}
	return graphs.Median(lengths)
}

func hintsOf(g *model.Graph) []model.Hint {
	hints := make([]model.Hint, len(g.Nodes))
	for v := range hints {
		hints[v] = g.Nodes[v].Hint
	}
	return hints
}
