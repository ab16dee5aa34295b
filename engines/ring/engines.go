// Package ring draws a survivable network as its rings.
//
// Three engines follow Tollis and Xia, "Drawing Telecommunication Networks"
// (1994), for rings that are joined in a tree at single nodes. The engine named
// ring draws any network.
package ring

import (
	"context"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/ringcover"
	"gvlayout/internal/weakpoints"
)

var (
	ringNames = model.Option{Name: ringcover.Attribute, Scope: model.OnEdge,
		Help: `the rings that an edge is on, such as "east" or "core,east"`}
	ringColors = model.Option{Name: "ringcolors", Type: model.Flag, Default: "true",
		Help: "give each ring a colour, unless its edges have one"}
	ringLabels = model.Option{Name: "ringlabels", Type: model.Flag, Default: "true",
		Help: "write each declared ring's label, or else its name, inside it"}
	ringFills = model.Option{Name: "ringfills", Type: model.Flag, Default: "true",
		Help: "fill each ring with a pale form of its colour; false by default where clusters are shaded"}
	effort     = option.Effort(10, "multiple of the usual search for few crossings and round rings")
	weakPoints = model.Option{Name: "weakpoints", Type: model.Flag, Default: "true",
		Help: "mark the links on no ring, and the nodes whose loss splits the network"}
)

// Engines returns the family's engines, the recommended ones first.
func Engines() []model.Engine {
	return []model.Engine{
		{
			Name: "ring", Summary: "a network as its rings, each in a colour, with its weak points marked",
			Options: optionsWith(option.Start, effort, hint.Pin), Multigraph: true,
			Recommended: true, Clusters: model.GathersClusters,
			Prepare: prepare, Finish: markWeakPoints, Layout: drawAnyNetwork,
			MaxNodes: mostNodes, MaxEdges: mostEdges, Instead: "blocks",
		},
		treeEngine("ring-out",
			"rings joined in a tree, each outside the others (OutDraw of Tollis and Xia)", outDraw),
		treeEngine("ring-in",
			"rings joined in a tree, each inside its parent (InsideDraw of Tollis and Xia)", insideDraw),
		treeEngine("ring-mixed",
			"rings joined in a tree: the longest chain in a row, the rest inside (MixDraw of Tollis and Xia)", mixDraw),
	}
}

func optionsWith(own ...model.Option) []model.Option {
	return append([]model.Option{ringNames, ringColors, ringFills, ringLabels, weakPoints, option.MinDist}, own...)
}

// prepare checks the declared rings in the whole graph, since one that falls into two components
// may look sound in each. A cluster that is a ring has an outline and a label already, so it is shaded
// only for what a ring cannot show. Beside those that are, filled rings could not be told from them.
func prepare(_ context.Context, whole *model.Graph) error {
	if len(whole.Clusters) == 0 {
		return ringcover.Check(whole)
	}
	declared, err := ringcover.NewNetwork(whole).Declared()
	isRing := map[string]bool{}
	for _, ring := range declared {
		isRing[ring.Name] = true
	}
	isShaded := func(c model.Cluster) bool {
		return !isInvisible(c.Attrs) && (!isRing[c.Name] || needsRegion(whole, c))
	}
	losesFills := whole.Attrs.Get(ringFills.Name) == "" && slices.ContainsFunc(whole.Clusters, isShaded)
	for c, cluster := range whole.Clusters {
		if isRing[cluster.Name] && !isShaded(cluster) && (!losesFills || ownFill(whole, cluster) == "") {
			whole.Clusters[c].Attrs = cluster.Attrs.With("style", "invis")
		}
	}
	if losesFills {
		whole.Attrs = whole.Attrs.With(ringFills.Name, "false")
	}
	return err
}

// needsRegion reports whether a cluster has a link, a gradient or the like, which a ring has no means to show.
func needsRegion(g *model.Graph, cluster model.Cluster) bool {
	isOwn := func(name string) bool {
		return !slices.Contains([]string{"", g.Attrs.Get(name)}, cluster.Attrs.Get(name))
	}
	label, _ := cluster.Attrs.Find("label")
	return label.HTML && isOwn("label") || strings.Contains(ownFill(g, cluster), ":") ||
		slices.ContainsFunc([]string{"URL", "href", "tooltip", "id", "class"}, isOwn)
}

// ownFill returns a cluster's fill, unless it only inherits it from the graph.
func ownFill(g *model.Graph, cluster model.Cluster) string {
	for _, name := range []string{"fillcolor", "bgcolor"} {
		if fill := cluster.Attrs.Get(name); fill != "" && fill != g.Attrs.Get(name) {
			return fill
		}
	}
	return ""
}

// markWeakPoints also takes the box off each cluster that does not show.
func markWeakPoints(whole *model.Graph, drawing *model.Drawing) {
	weakpoints.Mark(whole, drawing, weakPoints.Bool(whole.Attrs))
	for c := range drawing.Frames {
		if isInvisible(whole.Clusters[c].Attrs) {
			drawing.Frames[c] = model.Frame{}
		}
	}
}
