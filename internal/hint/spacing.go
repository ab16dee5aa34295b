package hint

import (
	"slices"
	"strings"

	"gvlayout/engines/model"
)

// Respaced is the graph attribute in which reading lists, with spaces between, the
// attributes for gaps that have changed since the previous drawing. It is never written.
const Respaced = "_respaced"

// YieldToSpacing makes suggestions of the previous places, in a copy, if a gap that the engine heeds has changed.
func YieldToSpacing(g *model.Graph, heeds func(name string) bool) *model.Graph {
	if !slices.ContainsFunc(strings.Fields(g.Attrs.Get(Respaced)), heeds) {
		return g
	}
	hints := hintsOf(g)
	for v := range hints {
		if hints[v].Kind == model.Previous {
			hints[v].Kind = model.Suggested
		}
	}
	return withNodeHints(g, hints)
}
