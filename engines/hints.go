package engines

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/hint"
)

// honors reports whether an engine declares an attribute.
func honors(engine model.Engine, name string) bool {
	return slices.Contains(engine.Honors, name) ||
		slices.ContainsFunc(engine.Options, func(o model.Option) bool { return o.Name == name })
}

// withHints returns the graph with the hints that the engine can follow.
func withHints(engine model.Engine, g *model.Graph) (hinted *model.Graph, warnings []string, err error) {
	if !engine.Recommended {
		return hint.Without(g), nil, nil
	}
	return hint.Read(g, engine.Name, honors(engine, hint.Pin.Name))
}
