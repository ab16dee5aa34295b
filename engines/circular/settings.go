package circular

import (
	"context"
	"strconv"

	"gvlayout/engines/model"
	"gvlayout/internal/circleorder"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
	"gvlayout/internal/widths"
)

var searchEffort = option.Effort(1000,
	"how long to search for an order with fewer crossings, as a multiple of the usual")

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
	searches := 0.0
	for _, members := range componentsOf(whole) {
		size := min(1, float64(len(members))/fullSearchNodes)
		searches += float64(size * size * size)
	}
	limitEffort(whole, searches, mostFullSearches)
	return nil
}

func componentsOf(g *model.Graph) [][]int {
	return graphs.Group(graphs.New(len(g.Nodes), g.Pairs()).Components())
}

// limitEffort makes any number of searches together take no longer than most would.
func limitEffort(whole *model.Graph, searches, most float64) {
	if searches > most {
		effort := searchEffort.Float(whole.Attrs) * most / searches
		whole.Attrs = whole.Attrs.With(searchEffort.Name, strconv.FormatFloat(effort, 'f', -1, 64))
	}
}

// shortestShaft is how much of an edge should show beside its arrowheads, in points.
const shortestShaft = 8

// gapOnCircle returns mindist. Where the user has not set it, it is widened to
// hold the arrowheads of an edge between neighbours, and with thick=true
// to let that edge be as long as it is wide.
func gapOnCircle(g *model.Graph) float64 {
	gap := option.Points(option.MinDist, g.Attrs)
	if option.MinDist.IsSet(g.Attrs) {
		return gap
	}
	needed, isThick := 0.0, widths.Thick.Bool(g.Attrs)
	for e := range g.Edges {
		edge := &g.Edges[e]
		if arrows := edge.TailArrow + edge.HeadArrow; isThick {
			needed = max(needed, min(arrows+max(shortestShaft, edge.Width), 2*circleorder.WidestPen))
		} else {
			needed = max(needed, min(arrows+shortestShaft, 2*gap))
		}
	}
	return max(gap, needed)
}

// regionRim is the room that the region of a cluster takes beside its members, in points.
const regionRim = 10
