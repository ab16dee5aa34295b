package circular

import (
	"context"
	"strconv"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
)

var searchEffort = model.Option{Name: "effort", Type: model.Number, Default: "1", Max: 1000,
	Help: "how long to search for an order with fewer crossings, as a multiple of the usual"}

const (
	// fullSearchNodes is about the size at which a component uses its whole budget.
	// Below it the search takes cubic time.
	fullSearchNodes = 120
	// mostFullSearches is how many such budgets one graph gets.
	mostFullSearches = 16
)

// shareEffort lowers the effort for a graph of so many components that their
// searches, each quick, would add up to minutes.
func shareEffort(_ context.Context, whole *model.Graph) error {
	component, count := graphs.New(len(whole.Nodes), whole.Pairs()).Components()
	searches := 0.0
	for _, members := range graphs.Group(component, count) {
		size := min(1, float64(len(members))/fullSearchNodes)
		searches += float64(size * size * size)
	}
	if searches > mostFullSearches {
		effort := searchEffort.Float(whole.Attrs) * mostFullSearches / searches
		whole.Attrs = whole.Attrs.With(searchEffort.Name, strconv.FormatFloat(effort, 'f', -1, 64))
	}
	return nil
}

// shortestShaft is how much of an edge should show beside its arrowheads, in points.
const shortestShaft = 8

// gapOnCircle returns mindist. Where the user has not set it, it is widened to
// hold the arrowheads of an edge between neighbours.
func gapOnCircle(g *model.Graph) float64 {
	gap := option.Points(option.MinDist, g.Attrs)
	if option.MinDist.IsSet(g.Attrs) {
		return gap
	}
	arrows := 0.0
	for e := range g.Edges {
		arrows = max(arrows, g.Edges[e].TailArrow+g.Edges[e].HeadArrow)
	}
	return max(gap, min(arrows+shortestShaft, 2*gap))
}
