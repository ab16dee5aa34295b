package thick

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/planardraw"
	"gvlayout/internal/widths"
)

func thickEngine() model.Engine {
	return model.Engine{
		Name:    "thick",
		Summary: "a compact drawing with edges as wide as their weight, which cover nothing",
		Options: slices.Concat(widths.Options(), planardraw.Options()),
		Prepare: askForWidths,
		Layout:  layoutThick,

		Honors:      []string{"pin"},
		Clusters:    model.GathersClusters,
		Recommended: true,
		MaxNodes:    planardraw.MaxNodes,
		Instead:     "thick-grid",
	}
}

// layoutThick runs the stages of planar, with nodes that grow until their edges
// no longer overlap where they leave them.
func layoutThick(ctx context.Context, part *model.Graph) (*model.Drawing, error) {
	job := planardraw.NewJob(ctx, part)
	job.Follow()    // a previous drawing or a map, which leaves nothing for the other stages
	job.Planarize() // few crossings, which become points
	job.Embed()     // a few embeddings in which little is nested
	job.Place()     // Tutte's drawing of each, roughly relaxed; the best goes on
	job.Relax()     // less stress, while nodes grow to hold their edges
	job.Finish()    // nothing touches, and edges that cannot be straight curve
	return job.Drawing()
}

// askForWidths turns on the shared steps that size and paint wide edges.
func askForWidths(_ context.Context, whole *model.Graph) error {
	whole.Attrs = whole.Attrs.With(widths.Thick.Name, "true")
	return nil
}
