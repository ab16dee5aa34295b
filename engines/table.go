// Package engines has the table of layout engines, and runs them with the steps that they all share.
package engines

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"gvlayout/engines/circular"
	"gvlayout/engines/force"
	"gvlayout/engines/layered"
	"gvlayout/engines/model"
	"gvlayout/engines/planar"
	"gvlayout/engines/rectdual"
	"gvlayout/engines/ring"
	"gvlayout/engines/thick"
	"gvlayout/engines/tree"
	"gvlayout/internal/spelling"
)

// All returns every engine, family by family, after auto.
func All() []model.Engine {
	return slices.Concat([]model.Engine{autoEngine()}, circular.Engines(), ring.Engines(), tree.Engines(),
		force.Engines(), planar.Engines(), thick.Engines(), rectdual.Engines(), layered.Engines())
}

// table is All for this package, which only reads it. Callers outside get their own copy.
var table = sync.OnceValue(All)

// engineNamed returns the table's engine of a name; the zero engine if there is none.
func engineNamed(name string) model.Engine {
	if i := slices.IndexFunc(table(), func(engine model.Engine) bool { return engine.Name == name }); i >= 0 {
		return table()[i]
	}
	return model.Engine{}
}

// Find returns the engine of a name. The error suggests the nearest name.
func Find(name string) (model.Engine, error) {
	if engine := engineNamed(name); engine.Name != "" {
		engine.Options, engine.Honors = slices.Clone(engine.Options), slices.Clone(engine.Honors)
		for i := range engine.Options {
			engine.Options[i].Choices = slices.Clone(engine.Options[i].Choices)
		}
		return engine, nil
	}
	typed := strings.ToLower(name)
	nearest, known := counterpart(typed)
	if !known {
		distance := func(engine model.Engine) int { return spelling.Slips(typed, engine.Name) }
		nearest = slices.MinFunc(table(), func(a, b model.Engine) int { return distance(a) - distance(b) }).Name
	}
	return model.Engine{}, fmt.Errorf("there is no engine %q; did you mean %q?", name, nearest)
}

// counterpart returns our engine that does the job of one of Graphviz's.
func counterpart(name string) (string, bool) {
	switch name {
	case "neato", "fdp", "sfdp":
		return "force", true
	case "circo":
		return "blocks", true
	case "twopi":
		return "radial", true
	case "dot":
		return "layered", true
	case "osage", "patchwork":
		return "rectdual", true
	}
	return "", false
}

// Requested returns the engine that the graph's layout attribute names, if it is one of ours.
func Requested(g *model.Graph) (name string, ours bool) {
	name = g.Attrs.Get("layout")
	return name, engineNamed(name).Name != ""
}
