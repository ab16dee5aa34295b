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
		Name:     "planar",
		Summary:  "a spring layout with no crossing on a planar graph and few on any other",
		Options:  planardraw.Options(),
		Layout:   layout,
		MaxNodes: planardraw.MaxNodes,
		Instead:  "force",
	}}
}

func layout(ctx context.Context, part *model.Graph) (*model.Drawing, error) {
	return planardraw.Draw(ctx, part, nil)
}
