package engines

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"gvlayout/engines/model"
	"gvlayout/internal/option"
)

var packOption = model.Option{Name: "pack", Default: "9",
	Takes: "a whole number from 0 to 65535; true and false keep the default",
	Help:  "margin around each component, in points"}

var (
	packMode = model.Option{Name: "packmode", Default: "graph", Takes: "graph, node, clust, or array as in array_ut3",
		Help: "array puts the components in a grid, with Graphviz's flags; the others pack their boxes"}
	sortValue = model.Option{Name: "sortv", Type: model.Integer, Scope: model.OnNode, Default: "0", Max: math.MaxInt32,
		Lenient: true, Help: "with packmode=array_u, the component with the least value comes first"}
)

// SharedOptions returns the options that hold for every engine.
func SharedOptions() []model.Option {
	return append([]model.Option{option.GroupBy, option.Graphviz, option.Splines, packOption}, displayOptions()...)
}

// componentMargin reads pack, which in Graphviz may also be true or false.
func componentMargin(g *model.Graph) float64 {
	margin, err := strconv.ParseUint(packOption.Text(g.Attrs), 10, 16)
	if err != nil {
		return componentMargin(&model.Graph{})
	}
	return float64(margin)
}

// checkOptions returns an error that names the object and the attribute at
// fault. Where the option or the caller is lenient, it warns and the default holds.
func checkOptions(engine model.Engine, g *model.Graph, lenient bool) (warnings []string, err error) {
	for _, declared := range engine.Options {
		if err := checkOption(declared, g); err != nil && (lenient || declared.Lenient) {
			warnings = append(warnings, err.Error()+"; it is ignored")
		} else if err != nil {
			return nil, err
		}
	}
	return append(warnings, rootWarnings(engine, g)...), nil
}

func checkOption(declared model.Option, g *model.Graph) error {
	switch declared.Scope {
	case model.OnNode:
		for v := range g.Nodes {
			if err := declared.Check(g.Nodes[v].Attrs); err != nil {
				return fmt.Errorf("node %q: %w", g.Nodes[v].Name, err)
			}
		}
	case model.OnEdge:
		for e := range g.Edges {
			if err := declared.Check(g.Edges[e].Attrs); err != nil {
				return fmt.Errorf("edge %s: %w", g.EdgeName(e), err)
			}
		}
	default:
		return declared.Check(g.Attrs)
	}
	return nil
}

// rootWarnings points out a root that names no node, which would else be ignored in silence.
func rootWarnings(engine model.Engine, g *model.Graph) []string {
	name := option.Root.Text(g.Attrs)
	isRoot := func(o model.Option) bool { return o.Name == option.Root.Name }
	if name == "" || !slices.ContainsFunc(engine.Options, isRoot) ||
		slices.ContainsFunc(g.Nodes, func(node model.Node) bool { return node.Name == name }) {
		return nil
	}
	return []string{fmt.Sprintf("root=%q names no node", name)}
}
