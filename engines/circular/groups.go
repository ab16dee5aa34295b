package circular

import (
	"context"
	"strconv"

	"gvlayout/engines/circular/internal/grouped"
	"gvlayout/engines/circular/internal/mend"
	"gvlayout/engines/model"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
)

var groupsEngine = model.Engine{
	Name:        "groups",
	Summary:     "a circle for each cluster or community, with edges led around nodes and circles",
	Options:     []model.Option{option.MinDist, searchEffort, option.Start},
	Prepare:     prepareGroups,
	Layout:      layoutGroups,
	Clusters:    model.CirclesClusters,
	Honors:      []string{"weight"},
	Recommended: true,
}

var groupsSixTollisEngine = model.Engine{
	Name:     "groups-st",
	Summary:  "a circle for each cluster or community, by Six and Tollis's CIRCULARwithFORCES",
	Options:  []model.Option{option.MinDist, option.Overlap, option.Start},
	Prepare:  clusterByCommunity,
	Layout:   grouped.Published,
	Honors:   []string{"weight"},
	Clusters: model.CirclesClusters,
}

// prepareGroups finds communities if need be. The search is bounded for each
// component, so where there are very many it also makes them share the effort.
func prepareGroups(ctx context.Context, g *model.Graph) error {
	const leastSearched, mostAtFullEffort = 5, 50 // nodes in a component, and components
	searched := 0.0
	for _, nodes := range componentsOf(g) {
		if len(nodes) >= leastSearched {
			searched++
		}
	}
	limitEffort(g, searched, mostAtFullEffort)
	return clusterByCommunity(ctx, g)
}

func layoutGroups(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	places, effort := placesOf(ctx, g), searchEffort.Float(g.Attrs)
	if places == nil {
		return grouped.Refined(ctx, g, effort)
	}
	isOwn, isRegrouped := isDrawnBy(g, "groups"), g.Attrs.Get(newCommunities) != ""
	drawing, err := grouped.Hinted(ctx, g, places, effort, isOwn && !isRegrouped)
	if err == nil && isOwn && isRegrouped {
		drawing.Warnings = mend.Displaced(g, displaced(g, drawing),
			"the graph has changed too much to keep its communities")
	}
	return drawing, err
}

// newCommunities is the graph attribute that says that they are not those of a previous drawing. It is never written.
const newCommunities = "_newcommunities"

// communityColors are the outlines and the pale fills that found communities take in turn.
var communityColors = [...][2]string{
	{"#6f9bd1", "#e9f0f9"}, {"#e3a056", "#fcf1e3"}, {"#72b37e", "#e9f5eb"}, {"#d9807f", "#fbeaea"},
	{"#a48bcb", "#f1ecf8"}, {"#62b5b5", "#e5f5f5"}, {"#c4b04f", "#f9f6e0"}, {"#cf87b3", "#f9ebf3"},
}

// clusterByCommunity makes a cluster of each community, if the user has not grouped the graph.
func clusterByCommunity(ctx context.Context, g *model.Graph) error {
	const margin = 8 // points, as Graphviz has it
	if len(g.Clusters) > 0 {
		return nil
	}
	var communities []grouped.Community
	var err error
	isKept := false
	if hint.Has(g, model.Previous) {
		communities, isKept = grouped.PreviousCommunities(g)
	}
	if !isKept {
		g.Attrs = g.Attrs.With(newCommunities, "true")
		var found [][]int
		found, err = grouped.Communities(ctx, g)
		for _, members := range found {
			communities = append(communities, grouped.Community{Members: members})
		}
	}
	for c, community := range communities {
		colors := communityColors[c%len(communityColors)]
		for _, drawn := range communityColors {
			if drawn[0] == community.Outline.Pen {
				colors = drawn
			}
		}
		g.Clusters = append(g.Clusters, model.Cluster{
			Name: "cluster_community_" + strconv.Itoa(c+1), Parent: model.None, Margin: margin,
			Attrs: model.Attrs{
				{Name: "style", Value: "filled"}, {Name: "color", Value: colors[0]},
				{Name: "fillcolor", Value: colors[1]}, {Name: grouped.IsCommunity, Value: "true"},
				{Name: hint.DrawnCircles, Value: hint.OutlinesText(community.Outline)},
			},
		})
		for _, v := range community.Members {
			g.Nodes[v].Cluster = c
		}
	}
	return err
}
