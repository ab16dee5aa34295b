package engines

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/pack"
	"gvlayout/internal/page"
)

var (
	packOption = model.Option{Name: "pack", Default: "9",
		Takes: "a whole number from 0 to 65535; true and false keep the default",
		Help:  "margin around each component, in points"}
	packMode = model.Option{Name: "packmode", Default: "graph", Takes: "graph, node, clust, or array as in array_ut3",
		Help: "array puts the components in a grid, with Graphviz's flags; the others pack their boxes"}
	sortValue = model.Option{Name: "sortv", Type: model.Integer, Scope: model.OnNode, Default: "0", Max: math.MaxInt32,
		Lenient: true, Help: "with packmode=array_u, the component with the least value comes first"}
)

// SharedOptions returns the options that no engine has to declare. Hints, the
// page and the ways of showing data work with the recommended engines, and the rest with all.
func SharedOptions() []model.Option {
	return slices.Concat([]model.Option{
		option.GroupBy, option.Graphviz, option.Splines, packOption, packMode, sortValue, scaleOption, normalizeOption,
		page.Size, page.Ratio, hint.Enabled, hint.Pos, hint.InputScale, hint.Geography, hint.Latitude, hint.Longitude,
	}, displayOptions())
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
	shared := slices.DeleteFunc(SharedOptions(), func(o model.Option) bool { return declares(engine, o.Name) })
	for i, declared := range slices.Concat(engine.Options, shared) {
		if err := checkOption(declared, g); err != nil && (lenient || declared.Lenient || i >= len(engine.Options)) {
			warnings = append(warnings, err.Error()+"; it is ignored")
		} else if err != nil {
			return nil, err
		}
	}
	return slices.Concat(warnings, formWarnings(g), rootWarnings(engine, g), slipWarnings(g)), nil
}

func checkOption(declared model.Option, g *model.Graph) error {
	switch {
	case declared.Type == model.Text && declared.Scope != model.OnGraph:
		return nil
	case declared.Scope == model.OnNode:
		for v := range g.Nodes {
			if err := declared.Check(g.Nodes[v].Attrs); err != nil {
				return fmt.Errorf("node %q: %w", g.Nodes[v].Name, err)
			}
		}
	case declared.Scope == model.OnEdge:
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

// formWarnings points out the options whose values have a form of their own, and are not in it.
func formWarnings(g *model.Graph) (warnings []string) {
	isFlag := func(text string) bool {
		return model.Option{Name: "flag", Type: model.Flag}.Check(model.Attrs{{Name: "flag", Value: text}}) == nil
	}
	for _, form := range []struct {
		model.Option
		isSound func(text string) bool
	}{
		{option.Sep, func(text string) bool { _, ok := option.ParseSep(text); return ok }},
		{packOption, func(text string) bool {
			_, err := strconv.ParseUint(text, 10, 16)
			_, notNumber := strconv.Atoi(text)
			return err == nil || notNumber != nil && isFlag(text)
		}},
		{packMode, func(text string) bool {
			_, isArray := pack.ParseArray(text)
			return isArray || slices.Contains([]string{"graph", "node", "clust", "cluster"}, text)
		}},
		{scaleOption, func(text string) bool { _, ok := parseScale(text); return ok }},
		{normalizeOption, func(text string) bool { _, ok := parseAngle(g.Attrs); return ok || isFlag(text) }},
		{page.Size, func(text string) bool { _, ok := page.ParseSize(text); return ok }},
		{page.Ratio, page.IsRatio},
		{option.Splines, func(text string) bool {
			return option.Edges(g) != option.AnyEdges || isFlag(text) ||
				slices.Contains([]string{"spline", "compound"}, strings.ToLower(text))
		}},
	} {
		if value := g.Attrs.Get(form.Name); value != "" && !form.isSound(value) {
			warnings = append(warnings, fmt.Sprintf("%s=%q is not %s; it is ignored", form.Name, value, form.Values()))
		}
	}
	return warnings
}

// rootWarnings points out a root that names no node, which would else be ignored in silence.
func rootWarnings(engine model.Engine, g *model.Graph) []string {
	name := option.Root.Text(g.Attrs)
	if name == "" || !declares(engine, option.Root.Name) ||
		slices.ContainsFunc(g.Nodes, func(node model.Node) bool { return node.Name == name }) {
		return nil
	}
	return []string{fmt.Sprintf("root=%q names no node", name)}
}
