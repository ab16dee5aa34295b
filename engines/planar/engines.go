// Package planar draws a natural-looking picture with as few crossings as it can.
package planar

import (
	"context"

	"gvlayout/engines/model"
	"gvlayout/internal/planardraw"
)

// Engines returns the family's engines, the recommended ones first.
func Engines() []model.Engine {
	return []model.Engine{{
		Name:        "planar",
		Summary:     "a spring layout with no crossing on a planar graph and few on any other",
		Options:     planardraw.Options(),
		Layout:      layout,
		Honors:      []string{"pin"},
		Clusters:    model.GathersClusters,
		Recommended: true,
		MaxNodes:    planardraw.MaxNodes,
		Instead:     "force",
	}}
}

func layout(ctx context.Context, part *model.Graph) (*model.Drawing, error) {
	job := planardraw.NewJob(ctx, part)
	job.Follow()    // a previous drawing or a map, which leaves nothing for the other stages
	job.Planarize() // few crossings, which become points
	job.Embed()     // a few embeddings in which little is nested
	job.Place()     // Tutte's drawing of each, roughly relaxed; the best goes on
	job.Relax()     // less stress, and no new crossing
	job.Finish()    // nothing touches, and edges that cannot be straight curve
	return job.Drawing()
}
