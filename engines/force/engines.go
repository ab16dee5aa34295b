// Package force draws a graph so that distances on the page follow distances in the graph.
package force

import (
	"gvlayout/engines/model"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
)

// Engines returns the family's engines, the recommended ones first.
func Engines() []model.Engine {
	return []model.Engine{{
		Name:    "force",
		Summary: "any graph, fast: distances on the page follow the graph, with clusters in boxes",
		Options: []model.Option{
			option.Start, option.Overlap, option.Sep, stressRounds, flowDirection, edgeLength, searchEffort,
			hint.Pin,
		},
		Honors:      []string{"weight"},
		Recommended: true,
		Prepare:     prepareForce,
		Layout:      layoutForce,
		Clusters:    model.BoxesClusters,
	}, {
		Name:    "fr",
		Summary: "Fruchterman and Reingold's spring embedder, in two or more dimensions",
		Options: []model.Option{option.Start, option.Overlap, option.Sep, frRounds, dimensions},
		Layout:  layoutFR,
	}, {
		Name:    "random",
		Summary: "seeded uniform positions, as a baseline",
		Options: []model.Option{option.Start, option.Overlap, option.Sep},
		Layout:  layoutRandom,
	}}
}
