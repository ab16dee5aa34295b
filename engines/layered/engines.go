// Package layered draws a graph in ranks, so that its edges flow one way. A file written for dot means the same here.
package layered

import (
	"gvlayout/engines/model"
	"gvlayout/internal/option"
)

var (
	rankDir = option.RankDir("direction in which the edges flow")
	rankSep = option.RankSep("0.5",
		"least gap between ranks, in inches; equally puts their middles at equal distances")
	nodeSep = model.Option{Name: "nodesep", Type: model.Number, Default: "0.25", Max: 1000, Lenient: true,
		Help: "least gap between the nodes of a rank, in inches"}
	newRank = model.Option{Name: "newrank", Type: model.Flag, Default: "false", Lenient: true,
		Help: "true ranks all nodes alike; false keeps each cluster in as few ranks as it can"}
	concentrate = model.Option{Name: "concentrate", Type: model.Flag, Default: "false", Lenient: true,
		Help: "joins edges that run side by side to or from one node"}
	fold = model.Option{Name: "fold", Type: model.Flag, Default: "true", Lenient: true,
		Help: "false never spreads a wide rank over several rows"}
	effort = option.Effort(100, "work spent on crossings, as a multiple of the usual; 0 only sweeps")
	minLen = model.Option{Name: "minlen", Type: model.Integer, Scope: model.OnEdge, Default: "1", Max: 1000,
		Lenient: true, Help: "least number of ranks from tail to head"}
	constraint = model.Option{Name: "constraint", Type: model.Flag, Scope: model.OnEdge, Default: "true", Lenient: true,
		Help: "false gives the edge no say in the ranks"}
)

// Engines returns the family's one engine.
func Engines() []model.Engine {
	return []model.Engine{{
		Name:    "layered",
		Summary: "ranks that edges flow through, as in dot, for dependencies, pipelines and flowcharts",
		Options: []model.Option{rankDir, rankSep, nodeSep, newRank, concentrate, fold, effort, option.Start, minLen,
			constraint},
		Honors: []string{"rank", "ordering", "group", "weight", "samehead", "sametail", "splines=ortho"},
		Layout: layout, Clusters: model.BoxesClusters, Multigraph: true, Recommended: true, Ordered: true,
		MaxNodes: 200_000, MaxEdges: 500_000, Instead: "force",
	}}
}
