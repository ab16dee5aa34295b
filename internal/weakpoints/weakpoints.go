// Package weakpoints marks the links and nodes whose loss splits a network: its bridges and cut nodes.
package weakpoints

import (
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
)

// Option turns the marks on.
var Option = model.Option{Name: "weakpoints", Type: model.Flag, Default: "false",
	Help: "mark the links and the nodes whose loss splits the network"}

const (
	weakColor, weakFill, weakPenWidth = "#cc3311", "#fde5de", "1.6"
	// widestDashed is in points. Graphviz's dashes do not grow with the pen, so a wider edge would be a comb.
	widestDashed = 4
)

// Mark gives the bridges the class weak-link and the cut nodes weak-node. If they are to
// show, it also makes them red, wherever the user has not styled them. Invisible edges
// are no links. Marking a drawing again changes nothing.
func Mark(g *model.Graph, drawing *model.Drawing, show bool) {
	var links [][2]int
	var edgeOf []int
	for e, edge := range g.Edges {
		if !strings.Contains(edge.Attrs.Get("style"), "invis") {
			links, edgeOf = append(links, [2]int{edge.Tail, edge.Head}), append(edgeOf, e)
		}
	}
	blocks := graphs.New(len(g.Nodes), links).Blocks()
	for _, block := range blocks.Edges {
		if len(block) > 1 {
			continue
		}
		e := edgeOf[block[0]]
		s := styleOf(g.Edges[e].Attrs, &drawing.EdgeAttrs, e, len(g.Edges))
		if s.mark("weak-link", show); show && g.Edges[e].Width <= widestDashed {
			s.suggest("style", "dashed")
		}
	}
	for v, cut := range blocks.Cut {
		if !cut {
			continue
		}
		s := styleOf(g.Nodes[v].Attrs, &drawing.NodeAttrs, v, len(g.Nodes))
		if s.mark("weak-node", show); show && g.Attrs.Get("bgcolor") == "" {
			s.fill()
		}
	}
}

// A style is the attributes that the user gave an object, and those to be written over them.
type style struct {
	given model.Attrs
	added *model.Attrs
}

func styleOf(given model.Attrs, added *[]model.Attrs, i, count int) style {
	if *added == nil {
		*added = make([]model.Attrs, count)
	}
	return style{given, &(*added)[i]}
}

func (s style) set(name, value string) { *s.added = option.Replace(*s.added, name, value) }

func (s style) suggest(name, value string) {
	if s.given.Get(name) == "" {
		s.set(name, value)
	}
}

func (s style) mark(class string, show bool) {
	if classes := strings.Fields(slices.Concat(s.given, *s.added).Get("class")); !slices.Contains(classes, class) {
		s.set("class", strings.Join(append(classes, class), " "))
	}
	if show {
		s.suggest("color", weakColor)
		s.suggest("penwidth", weakPenWidth)
	}
}

// fill fills a node that the user has left unfilled, with a label in the default colour.
func (s style) fill() {
	given := s.given.Get("style")
	if s.given.Get("fillcolor") == "" && s.given.Get("fontcolor") == "" && (given == "" || given == "rounded") {
		s.set("style", strings.TrimPrefix(given+",filled", ","))
		s.set("fillcolor", weakFill)
	}
}
