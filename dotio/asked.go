package dotio

import (
	"maps"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/hint"
)

// takeAsked notes what a drawing's file had asked for already, for the choice between its engine and another.
func (d *Document) takeAsked(drawn *Document) {
	if drawn.stamp.engine == "" {
		return
	}
	g, before, asked := d.Graph, drawn.Graph, map[string]bool{}
	note := func(attrs model.Attrs) {
		for _, attr := range attrs {
			if attr.Value != "" && !asked[attr.Name] && isWord(attr.Name) {
				asked[attr.Name] = true
			}
		}
	}
	for v := range before.Nodes {
		note(before.Nodes[v].Attrs)
	}
	for e := range before.Edges {
		note(before.Edges[e].Attrs)
	}
	for _, subgraph := range before.Subgraphs {
		note(subgraph.Attrs)
	}
	// The graph's own settings count only with the same value.
	for _, attr := range g.Attrs {
		asked[attr.Name] = isWord(attr.Name) && attr.Value == before.Attrs.Get(attr.Name)
	}
	asked["splines"] = g.Attrs.Get("splines") == drawn.stamp.splines
	maps.DeleteFunc(asked, func(_ string, was bool) bool { return !was })
	g.Attrs = g.Attrs.With(hint.AskedBefore, strings.Join(slices.Sorted(maps.Keys(asked)), " "))
}
