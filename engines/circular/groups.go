package circular

import (
	"context"
	"strconv"

	"gvlayout/engines/circular/internal/grouped"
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
	if places := placesOf(ctx, g); places != nil {
		return grouped.Hinted(ctx, g, places, searchEffort.Float(g.Attrs))
	}
	return grouped.Refined(ctx, g, searchEffort.Float(g.Attrs))
}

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
	var communities [][]int
	var err error
	if hint.Has(g, model.Previous) {
		communities = grouped.PreviousCommunities(ctx, g)
	}
	if communities == nil {
		communities, err = grouped.Communities(ctx, g)
	}
	for c, members := range communities {
		colors := communityColors[c%len(communityColors)]
		g.Clusters = append(g.Clusters, model.Cluster{
			Name: "cluster_community_" + strconv.Itoa(c+1), Parent: model.None, Margin: margin,
			Attrs: model.Attrs{
				{Name: "style", Value: "filled"}, {Name: "color", Value: colors[0]},
				{Name: "fillcolor", Value: colors[1]},
			},
		})
		for _, v := range members {
			g.Nodes[v].Cluster = c
		}
	}
	return err
}
