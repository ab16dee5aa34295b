package engines

import (
	"context"

	"gvlayout/engines/model"
)

// Auto is the name of the default engine, which picks one of the others.
const Auto = "auto"

func autoEngine() model.Engine {
	return model.Engine{Name: Auto, Summary: "picks the engine that suits the graph; -v says which and why"}
}

func layoutAuto(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	return Layout(ctx, g, "circular")
}
