package engines

import (
	"slices"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/page"
	"gvlayout/internal/weakpoints"
	"gvlayout/internal/widths"
)

// A wish is something that a file can ask of a layout, and that only some engines grant.
type wish struct {
	name string // the attribute, as an engine declares it
	// isAsked reports whether a graph asks for it, in a way that its author would miss.
	isAsked func(g *model.Graph) bool
	// isGranted, if set, names the engines that grant it without declaring it.
	isGranted func(engine model.Engine) bool
	// within, if set, is the wish that this one only qualifies. Where that is not granted, this has no meaning.
	within string
	// madeFor, if set, is the engine to advise when several grant it.
	madeFor string
}

// The wishes that have no option to take their name from.
const (
	wishClusters = "clusters"
	wishWeight   = "weight"
	wishPorts    = "port"
	wishOrtho    = "splines=ortho"
)

// wishes lists them in the order of the manual's table.
func wishes() []wish {
	isRecommended := func(engine model.Engine) bool { return engine.Recommended }
	scalesWidths := func(engine model.Engine) bool { return declares(engine, "unitwidth") }
	return []wish{
		{name: hint.Pin.Name, isAsked: func(g *model.Graph) bool { return countNodes(g, hint.IsPinned) > 0 }},
		{name: wishClusters, isAsked: hasClusters, isGranted: func(engine model.Engine) bool {
			return engine.Recommended || engine.Clusters >= model.BoxesClusters
		}},
		{name: "rankdir", isAsked: func(g *model.Graph) bool {
			return len(g.Edges) > 0 && g.Attrs.Get("rankdir") != ""
		},
			madeFor: "layered"},
		{name: "rank", isAsked: hasRanks},
		{name: "minlen", isAsked: onEdges("minlen", "1")},
		{name: "constraint", isAsked: onEdges("constraint", "true", "yes", "1"), within: "rankdir"},
		{name: "newrank", isAsked: onGraph("newrank", "false"), within: "rank"},
		{name: "clusterrank", isAsked: onGraph("clusterrank", "local")},
		{name: "TBbalance", isAsked: onGraph("TBbalance")},
		{name: "group", isAsked: func(g *model.Graph) bool { return g.Directed && onNodes("group")(g) }},
		{name: "ordering", isAsked: func(g *model.Graph) bool {
			return onGraph("ordering")(g) || onNodes("ordering")(g)
		}},
		{name: wishPorts, isAsked: hasPorts, isGranted: func(engine model.Engine) bool { return !engine.IgnoresPorts },
			madeFor: "ortho"},
		{name: wishOrtho, isAsked: func(g *model.Graph) bool {
			return strings.EqualFold(g.Attrs.Get("splines"), "ortho")
		},
			madeFor: "ortho"},
		{name: "concentrate", isAsked: func(g *model.Graph) bool { return option.IsTrue(g.Attrs, "concentrate") }},
		{name: "samehead", isAsked: onEdges("samehead")},
		{name: "sametail", isAsked: onEdges("sametail")},
		{name: wishWeight, isAsked: hasVariedWeights, isGranted: scalesWidths},
		{name: "len", isAsked: onEdges("len")},
		{name: "nodesep", isAsked: onGraph("nodesep", "0.25", ".25")},
		{name: "ranksep", isAsked: onGraph("ranksep", "0.5", ".5")},
		{name: "mindist", isAsked: onGraph("mindist")},
		{name: "sep", isAsked: onGraph("sep")},
		{name: "root", isAsked: func(g *model.Graph) bool { return option.RootNode(g) != model.None },
			madeFor: "radial"},
		{name: "start", isAsked: onGraph("start")},
		{name: "effort", isAsked: onGraph("effort", "1")},
		{name: "area", isAsked: func(g *model.Graph) bool { return isForPatchwork(g) && onNodes("area")(g) }},
		{name: "oneblock", isAsked: func(g *model.Graph) bool { return option.IsTrue(g.Attrs, "oneblock") },
			isGranted: func(engine model.Engine) bool { return engine.OnCircle }},
		{name: "dim", isAsked: onGraph("dim", "2")},
		{name: "K", isAsked: onGraph("K")},
		{name: "rotation", isAsked: onGraph("rotation", "0")},
		{name: "quantum", isAsked: onGraph("quantum", "0", "0.0")},
		{name: hint.Pos.Name, isAsked: hasSuggestions, isGranted: isRecommended},
		{name: hint.Latitude.Name, isAsked: hasGeography, isGranted: isRecommended},
		{name: page.Ratio.Name, isAsked: hasNumericRatio, isGranted: isRecommended},
		{name: widths.Thick.Name, isAsked: func(g *model.Graph) bool { return widths.Thick.Bool(g.Attrs) },
			isGranted: func(engine model.Engine) bool { return engine.Recommended || scalesWidths(engine) }},
		{name: weakpoints.Option.Name, isAsked: func(g *model.Graph) bool { return weakpoints.Option.Bool(g.Attrs) },
			isGranted: isRecommended},
	}
}

// declares reports whether an engine lists an attribute among its options, or as one that it honours.
func declares(engine model.Engine, name string) bool {
	return slices.Contains(engine.Honors, name) ||
		slices.ContainsFunc(engine.Options, func(o model.Option) bool { return o.Name == name })
}

func (w wish) isGrantedBy(engine model.Engine) bool {
	return declares(engine, w.name) || w.isGranted != nil && w.isGranted(engine)
}

// isAmong reports whether one of some attributes is the one that makes the wish.
func (w wish) isAmong(attrs []string) bool {
	name, _, _ := strings.Cut(w.name, "=")
	return slices.Contains(attrs, name)
}

// askedOf returns the wishes that a graph has.
func askedOf(g *model.Graph) []wish {
	return slices.DeleteFunc(wishes(), func(w wish) bool { return !w.isAsked(g) })
}

// ignoredBy returns those of the wishes that an engine does not grant.
func ignoredBy(engine model.Engine, asked []wish) []wish {
	return slices.DeleteFunc(slices.Clone(asked), func(w wish) bool {
		return w.isGrantedBy(engine) || w.within != "" && !declares(engine, w.within)
	})
}

// isSet reports whether an attribute has a value other than those that change nothing.
func isSet(attrs model.Attrs, name string, neutral []string) bool {
	value := attrs.Get(name)
	return value != "" && !slices.Contains(neutral, strings.ToLower(value))
}

func onGraph(name string, neutral ...string) func(*model.Graph) bool {
	return func(g *model.Graph) bool { return isSet(g.Attrs, name, neutral) }
}

func onNodes(name string, neutral ...string) func(*model.Graph) bool {
	return func(g *model.Graph) bool {
		return countNodes(g, func(node *model.Node) bool { return isSet(node.Attrs, name, neutral) }) > 0
	}
}

func onEdges(name string, neutral ...string) func(*model.Graph) bool {
	return func(g *model.Graph) bool {
		return countEdges(g, func(edge *model.Edge) bool { return isSet(edge.Attrs, name, neutral) }) > 0
	}
}

func countNodes(g *model.Graph, is func(*model.Node) bool) (count int) {
	for v := range g.Nodes {
		if is(&g.Nodes[v]) {
			count++
		}
	}
	return count
}

func countEdges(g *model.Graph, is func(*model.Edge) bool) (count int) {
	for e := range g.Edges {
		if is(&g.Edges[e]) {
			count++
		}
	}
	return count
}

func hasClusters(g *model.Graph) bool {
	return countNodes(g, func(node *model.Node) bool { return node.Cluster != model.None }) > 0
}

func hasRanks(g *model.Graph) bool {
	return slices.ContainsFunc(g.Subgraphs, func(s model.Subgraph) bool {
		rank := strings.ToLower(s.Attrs.Get("rank"))
		return rank == "same" && len(s.Nodes) > 1 ||
			slices.Contains([]string{"min", "max", "source", "sink"}, rank) && len(s.Nodes) > 0
	})
}

func portOf(end *model.End) *model.Port {
	if end == nil {
		return nil
	}
	return end.Port
}

func hasPorts(g *model.Graph) bool {
	return countEdges(g, func(e *model.Edge) bool { return portOf(e.TailEnd) != nil || portOf(e.HeadEnd) != nil }) > 0
}

func hasVariedWeights(g *model.Graph) bool {
	return countEdges(g, func(edge *model.Edge) bool { return edge.Weight != g.Edges[0].Weight }) > 0
}

func isForPatchwork(g *model.Graph) bool { return g.Attrs.Get("layout") == "patchwork" }

// hasSuggestions leaves out a finished drawing that is laid out again, since nobody wrote its positions.
func hasSuggestions(g *model.Graph) bool {
	if !hint.Enabled.Bool(g.Attrs) {
		return false
	}
	isPlaced := func(node *model.Node) bool { return node.Attrs.Get(hint.Pos.Name) != "" && !hint.IsPinned(node) }
	return g.Attrs.Get("bb") == "" && (hint.Has(g, model.Previous) || countNodes(g, isPlaced) > 1)
}

func hasGeography(g *model.Graph) bool {
	return hint.Geography.Bool(g.Attrs) && countNodes(g, hint.IsLocated) > 1
}

func hasNumericRatio(g *model.Graph) bool {
	_, err := strconv.ParseFloat(page.Ratio.Text(g.Attrs), 64)
	return err == nil
}
