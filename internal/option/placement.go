package option

import (
	"cmp"
	"strings"

	"gvlayout/engines/model"
)

// RankDir declares rankdir, which each engine that honours it explains in its own words.
func RankDir(help string) model.Option {
	return model.Option{Name: "rankdir", Type: model.Choice, Default: "TB", Choices: []string{"TB", "LR", "BT", "RL"},
		Help: help, Lenient: true}
}

// LabelCorner returns the signs of the way from a cluster's centre to its label,
// as labeljust and labelloc ask: X is 0 for the middle, and Y is 1 for the top.
func LabelCorner(cluster model.Attrs) model.Point {
	corner := model.Point{Y: 1}
	if strings.HasPrefix(cluster.Get("labelloc"), "b") {
		corner.Y = -1
	}
	if justify := cluster.Get("labeljust"); strings.HasPrefix(justify, "l") {
		corner.X = -1
	} else if strings.HasPrefix(justify, "r") {
		corner.X = 1
	}
	return corner
}

// Effort declares effort, a multiple of the usual work, which each engine that
// honours it bounds and explains in its own words.
func Effort(most float64, help string) model.Option {
	return model.Option{Name: "effort", Type: model.Number, Default: "1", Max: most, Help: help, Lenient: true}
}

// Flow returns the unit direction that a value of rankdir stands for.
func Flow(rankDir string) model.Point {
	switch rankDir {
	case "LR":
		return model.Point{X: 1}
	case "RL":
		return model.Point{X: -1}
	case "BT":
		return model.Point{Y: 1}
	default:
		return model.Point{Y: -1}
	}
}

// FirstColor returns the first colour of an edge's list, without its share, or else black.
func FirstColor(edge model.Attrs) string {
	color := edge.Get("color")
	if end := strings.IndexAny(color, ":;"); end >= 0 {
		color = color[:end]
	}
	return cmp.Or(color, "black")
}
