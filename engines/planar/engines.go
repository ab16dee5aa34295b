// Package planar draws a natural-looking picture with as few crossings as it can.
package planar

import (
	"context"

	"gvlayout/engines/model"
	"gvlayout/internal/natural"
)

// Engines returns the family's engines, the recommended ones first.
func Engines() []model.Engine {
	return []model.Engine{{
		Name:     "planar",
		Summary:  "a spring layout with no crossing on a planar graph and few on any other",
		Options:  natural.Options(),
		Layout:   layout,
		MaxNodes: natural.MaxNodes,
		Instead:  "force",
	}}
}

func layout(ctx context.Context, part *model.Graph) (*model.Drawing, error) {
	return natural.Draw(ctx, part, nil)
}
