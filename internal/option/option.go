// Package option declares the options that several families share, under
// Graphviz's names and in its units.
package option

import (
	"hash/fnv"
	"math/rand/v2"
	"strconv"
	"strings"

	"gvlayout/engines/model"
)

// PointsPerInch converts Graphviz's inches to the model's points.
const PointsPerInch = 72

// The shared options. An engine lists those that it honours.
var (
	Start = model.Option{Name: "start", Default: "1", Takes: "a whole number, or any word",
		Help: "seed of the random choices; another value gives another drawing"}
	Overlap = model.Option{Name: "overlap", Default: "false",
		Takes: "true or false; Graphviz's other values mean false",
		Help:  "true keeps the algorithm's raw geometry, in which nodes may overlap"}
	Root = model.Option{Name: "root", Takes: "a node's name",
		Help: "name of the node to build the drawing around; root=true on a node does the same"}
	Sep = model.Option{Name: "sep", Default: "+4", Takes: "a number from 0 up, with or without +",
		Help: "margin kept around each node: +N points, or a fraction of a default node's size"}
	GroupBy = model.Option{Name: "groupby", Takes: "an attribute's name",
		Help: "node attribute whose values become clusters, such as country"}
	NodeSep = model.Option{Name: "nodesep", Type: model.Number, Default: "0.25", Max: 1000,
		Help: "least gap between neighbouring nodes, in inches"}
	MinDist = model.Option{Name: "mindist", Type: model.Number, Default: "0.25", Max: 1000,
		Help: "least gap between nodes on a circle, in inches"}
)

// Seed returns the number that start stands for. Any text will do, since
// Graphviz has forms such as "random7".
func Seed(g *model.Graph) uint64 {
	text := Start.Text(g.Attrs)
	if seed, err := strconv.ParseUint(strings.TrimPrefix(text, "random"), 10, 64); err == nil {
		return seed
	}
	hash := fnv.New64a()
	hash.Write([]byte(text))
	return hash.Sum64()
}

// Random returns a generator seeded by start. Concurrent tasks each take their own stream.
func Random(g *model.Graph, stream int) *rand.Rand {
	return rand.New(rand.NewPCG(Seed(g), uint64(stream)))
}

// Raw reports whether overlap=true. Graphviz's other values all name ways to remove overlap.
func Raw(g *model.Graph) bool { return IsTrue(g.Attrs, Overlap.Name) }

// IsTrue reports whether an attribute has one of Graphviz's spellings of true.
func IsTrue(attrs model.Attrs, name string) bool {
	return attrs.Get(name) != "" && model.Option{Name: name, Type: model.Flag}.Bool(attrs)
}

// RootNode returns the node that the graph's root names, else the first with root=true, else None.
func RootNode(g *model.Graph) int {
	name, marked := Root.Text(g.Attrs), model.None
	for v := range g.Nodes {
		if name != "" && g.Nodes[v].Name == name {
			return v
		}
		if marked == model.None && IsTrue(g.Nodes[v].Attrs, Root.Name) {
			marked = v
		}
	}
	return marked
}

// Margin returns the room that sep keeps around each node, in points.
func Margin(g *model.Graph) float64 {
	margin, ok := ParseSep(Sep.Text(g.Attrs))
	if !ok {
		margin, _ = ParseSep(Sep.Default)
	}
	return margin
}

// ParseSep returns the margin that a value of sep stands for, in points, and whether it is sound.
func ParseSep(text string) (float64, bool) {
	const halfDefaultHeight = 18
	text, _, _ = strings.Cut(strings.TrimSpace(text), ",")
	margin, err := strconv.ParseFloat(text, 64)
	if !strings.HasPrefix(text, "+") {
		margin *= halfDefaultHeight
	}
	return min(margin, 1000*PointsPerInch), err == nil && margin >= 0
}

// Points returns the value of an option in inches, converted to points.
func Points(inches model.Option, attrs model.Attrs) float64 {
	return float64(inches.Float(attrs) * PointsPerInch)
}

// ParsePair reads "X,Y", or one number for both, and reports whether each lies within the bounds.
func ParsePair(text string, least, most float64) (model.Point, bool) {
	first, second, found := strings.Cut(text, ",")
	if !found {
		second = first
	}
	x, errX := strconv.ParseFloat(strings.TrimSpace(first), 64)
	y, errY := strconv.ParseFloat(strings.TrimSpace(second), 64)
	return model.Point{X: x, Y: y}, errX == nil && errY == nil && least <= min(x, y) && max(x, y) <= most
}
