package option

import (
	"strings"

	"gvlayout/engines/model"
)

// RankDir declares rankdir, which each engine that honours it explains in its own words.
func RankDir(help string) model.Option {
	return model.Option{Name: "rankdir", Type: model.Choice, Default: "TB", Choices: []string{"TB", "LR", "BT", "RL"}, Help: help}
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
