package dotio

import (
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/hint"
)

// takeAlike notes whether the graph takes up just the room that it did in an unedited drawing of ours.
// Its edges have their hints already.
func (d *Document) takeAlike(drawn *Document, now []int) {
	g, value := d.Graph, ""
	if drawn.stamp.intact && drawn.stamp.splines == g.Attrs.Get("splines") && areAlike(drawn.Graph, g, now) {
		value = "true"
	}
	g.Attrs = g.Attrs.With(hint.Alike, value)
}

func areAlike(before, g *model.Graph, now []int) bool {
	sameCluster := func(was, is model.Cluster) bool {
		return was.Name == is.Name && was.Parent == is.Parent && needSameRoom(was.Attrs, is.Attrs)
	}
	sameSubgraph := func(was, is model.Subgraph) bool {
		return needSameRoom(was.Attrs, is.Attrs) &&
			slices.EqualFunc(was.Nodes, is.Nodes, func(v, w int) bool { return now[v] == w })
	}
	if len(g.Nodes) != len(before.Nodes) || slices.Contains(now, model.None) || g.Directed != before.Directed ||
		!needSameRoom(before.Attrs, g.Attrs) || !slices.EqualFunc(before.Clusters, g.Clusters, sameCluster) ||
		!slices.EqualFunc(before.Subgraphs, g.Subgraphs, sameSubgraph) {
		return false
	}
	for v, w := range now {
		was, is := &before.Nodes[v], &g.Nodes[w]
		// A pin's pos is in other units than the drawing's, so it may have changed unseen.
		if is.Attrs.Get(hint.Relinked) != "" || was.Cluster != is.Cluster || hint.IsPinned(is) ||
			!needSameRoom(was.Attrs, is.Attrs) {
			return false
		}
	}
	return !slices.ContainsFunc(g.Edges, func(edge model.Edge) bool {
		return edge.Hint == nil || !needSameRoom(edge.Hint.Attrs, edge.Attrs)
	})
}

// needSameRoom reports whether an object differs from itself as drawn at most in paint, URLs and what a layout writes.
func needSameRoom(drawn, now model.Attrs) bool {
	before := undone(drawn)
	covers := func(attrs, others model.Attrs) bool {
		return !slices.ContainsFunc(attrs, func(attr model.Attr) bool {
			return attr.Value != others.Get(attr.Name) && takesRoom(attr)
		})
	}
	return covers(before, now) && covers(now, before)
}

func takesRoom(attr model.Attr) bool {
	switch attr.Name {
	case "color":
		return strings.Contains(attr.Value, ":") // stripes are wider
	case "style":
		return strings.Contains(attr.Value, "invis") || strings.Contains(attr.Value, "bold")
	case "width", "height": // finish.Restore compares the sizes
		return false
	case "id", "class", "comment", "inputscale":
		return false
	}
	hasSuffix := func(suffix string) bool { return strings.HasSuffix(attr.Name, suffix) }
	return !strings.HasPrefix(attr.Name, "_") && !new(geometry).drops(onGraph, attr.Name) &&
		!slices.ContainsFunc([]string{"color", "colorscheme", "tooltip", "URL", "href", "target"}, hasSuffix)
}
