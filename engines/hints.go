package engines

import (
	"gvlayout/engines/model"
	"gvlayout/internal/hint"
)

// withHints returns the graph with the hints that the engine can follow.
func withHints(engine model.Engine, g *model.Graph) (hinted *model.Graph, warnings []string, err error) {
	if !engine.Recommended {
		return hint.Without(g), nil, nil
	}
	g = hint.YieldToSpacing(g, func(name string) bool { return declares(engine, name) })
	return hint.Read(g, engine.Name, declares(engine, hint.Pin.Name))
}
