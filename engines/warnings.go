package engines

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"gvlayout/engines/model"
	"gvlayout/internal/hint"
	"gvlayout/internal/spelling"
	"gvlayout/internal/widths"
)

// ignoredWarning returns one warning that names all that an engine ignores, and
// what would honour it; nothing if it ignores nothing.
func ignoredWarning(engine model.Engine, asked []wish) []string {
	ignored := ignoredBy(engine, asked)
	if len(ignored) == 0 {
		return nil
	}
	var advice []string
	for left := ignored; len(left) > 0; {
		var granted []wish
		better := bestFor(left, asked)
		for _, w := range left {
			if w.isGrantedBy(better) {
				granted = append(granted, w)
			}
		}
		if len(granted) == 0 {
			advice = append(advice, "no engine honours "+objectFor(left, ignored))
			break
		}
		if len(granted) == 1 && granted[0].name == wishWeight && engine.Recommended {
			advice = append(advice, widths.Thick.Name+"=true shows weight as width")
		} else {
			advice = append(advice, fmt.Sprintf("engine %s honours %s", better.Name, objectFor(granted, ignored)))
		}
		left = slices.DeleteFunc(slices.Clone(left), func(w wish) bool { return w.isGrantedBy(better) })
	}
	return []string{fmt.Sprintf("engine %s %s; %s", engine.Name, describeIgnored(engine, ignored),
		strings.Join(advice, ", and "))}
}

func describeIgnored(engine model.Engine, ignored []wish) string {
	const suggests = "takes pins as suggestions only"
	switch {
	case !engine.Recommended || ignored[0].name != hint.Pin.Name:
		return "ignores " + listOf(ignored)
	case len(ignored) == 1:
		return suggests
	}
	return suggests + ", and ignores " + listOf(ignored[1:])
}

// bestFor returns the engine that grants most of some wishes. Of equals, it is
// a recommended one, then one that grants most of all that is asked, then one made for them, then the most general.
func bestFor(some, asked []wish) model.Engine {
	general := []string{"ortho", "planar", "layered", "force"} // the later the more so
	merit := func(engine model.Engine) []int {
		counts := []int{0, 0, -len(ignoredBy(engine, asked)), 0, slices.Index(general, engine.Name)}
		for _, w := range some {
			if w.isGrantedBy(engine) {
				counts[0]++
			}
			if w.madeFor == engine.Name {
				counts[3]++
			}
		}
		if engine.Recommended {
			counts[1]++
		}
		return counts
	}
	return slices.MaxFunc(table(), func(a, b model.Engine) int { return slices.Compare(merit(a), merit(b)) })
}

// objectFor names some of the ignored wishes, by a pronoun if they are all.
func objectFor(some, all []wish) string {
	switch {
	case len(some) < len(all):
		return listOf(some)
	case len(some) == 1 && !slices.Contains([]string{hint.Pin.Name, wishPorts, hint.Pos.Name}, some[0].name):
		return "it"
	}
	return "them"
}

// noun is the wish as a message calls it.
func (w wish) noun() string {
	switch w.name {
	case hint.Pin.Name, wishPorts:
		return w.name + "s"
	case wishClusters:
		return "the grouping of clusters"
	case hint.Latitude.Name:
		return "geography"
	case hint.Pos.Name:
		return "given positions"
	}
	return w.name
}

func listOf(wishes []wish) string {
	nouns := make([]string, len(wishes))
	for i, w := range wishes {
		nouns[i] = w.noun()
	}
	if last := len(nouns) - 1; last > 0 {
		return strings.Join(nouns[:last], ", ") + " and " + nouns[last]
	}
	return nouns[0]
}

// widthWarnings points out the attributes of wide edges in a drawing that has none.
func widthWarnings(engine model.Engine, g *model.Graph) []string {
	var idle []wish
	for _, o := range widths.Options() {
		isSet := onGraph(o.Name, o.Default, "false")
		if o.Scope == model.OnEdge {
			isSet = onEdges(o.Name)
		}
		if !declares(engine, o.Name) && isSet(g) {
			idle = append(idle, wish{name: o.Name})
		}
	}
	if len(idle) == 0 {
		return nil
	}
	remedy := widths.Thick.Name + "=true"
	if !engine.Recommended {
		remedy = "engine thick"
	}
	return []string{fmt.Sprintf("%s will show only with %s", listOf(idle), remedy)}
}

// layerWarnings points out a cluster with a layer whose outline is in the background, which has no layers.
func layerWarnings(g *model.Graph, drawing *model.Drawing) []string {
	if g.Attrs.Get("layers") == "" {
		return nil
	}
	for c, cluster := range drawing.Clusters {
		isBoxed := drawing.Frames != nil && drawing.Frames[c] != (model.Frame{})
		isPainted := drawing.Regions != nil && len(drawing.Regions[c]) > 0 ||
			isBoxed && (drawing.Frames[c].Round || len(drawing.Marks) > 0)
		if isPainted && isSet(cluster.Attrs, "layer", []string{"all"}) &&
			!strings.Contains(cluster.Attrs.Get("style"), "invis") {
			return []string{fmt.Sprintf("the outline of cluster %q shows in every layer; "+
				"only a box keeps to its own, as in engine layered without wide edges", cluster.Name)}
		}
	}
	return nil
}

// slipWarnings points out attributes that are one slip of the keys from an option.
func slipWarnings(g *model.Graph) (warnings []string) {
	used := [...]map[string]bool{model.OnGraph: {}, model.OnNode: {}, model.OnEdge: {}}
	note := func(scope model.Scope, attrs model.Attrs) {
		for _, attr := range attrs {
			if !used[scope][attr.Name] {
				used[scope][attr.Name] = true
			}
		}
	}
	note(model.OnGraph, g.Attrs)
	for v := range g.Nodes {
		note(model.OnNode, g.Nodes[v].Attrs)
	}
	for e := range g.Edges {
		note(model.OnEdge, g.Edges[e].Attrs)
	}
	for scope, names := range used {
		for _, name := range slices.Sorted(maps.Keys(names)) {
			if meant := meantOption(name, model.Scope(scope), everyOption()); meant != "" && !names[meant] {
				warnings = append(warnings, fmt.Sprintf("%v attribute %q means nothing here; did you mean %q?",
					model.Scope(scope), name, meant))
			}
		}
	}
	return warnings
}

// everyOption returns the options of all engines, each once for each scope.
var everyOption = sync.OnceValue(func() []model.Option {
	options := slices.Concat(SharedOptions(), widths.Options())
	for _, engine := range table() {
		for _, o := range engine.Options {
			same := func(other model.Option) bool { return other.Name == o.Name && other.Scope == o.Scope }
			if !slices.ContainsFunc(options, same) {
				options = append(options, o)
			}
		}
	}
	return options
})

// meantOption returns the option that a name is one slip from, if any. Short
// names are left alone, since many words are one letter from those.
func meantOption(name string, scope model.Scope, options []model.Option) string {
	const shortest = 5
	// Graphviz's own attributes, and common words for data.
	innocent := []string{"height", "dimen", "state", "score", "stars", "group", "groups"}
	isKnown := func(o model.Option) bool { return o.Name == name }
	if slices.Contains(innocent, name) || slices.ContainsFunc(options, isKnown) {
		return ""
	}
	for _, o := range options {
		if o.Scope == scope && len(o.Name) >= shortest && spelling.IsOneSlip(name, o.Name) {
			return o.Name
		}
	}
	return ""
}
