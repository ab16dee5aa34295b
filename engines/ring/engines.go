// Package ring draws a survivable network as its rings.
//
// Three engines follow Tollis and Xia, "Drawing Telecommunication Networks"
// (1994), for rings that are joined in a tree at single nodes. The engine named
// ring draws any network.
package ring

import (
	"context"

	"gvlayout/engines/model"
	"gvlayout/internal/option"
	"gvlayout/internal/ringcover"
)

var (
	ringNames = model.Option{Name: ringcover.Attribute, Scope: model.OnEdge,
		Help: `the rings that an edge is on, such as "east" or "core,east"`}
	ringColors = model.Option{Name: "ringcolors", Type: model.Flag, Default: "true",
		Help: "give each ring a colour, unless its edges have one"}
	ringLabels = model.Option{Name: "ringlabels", Type: model.Flag, Default: "true",
		Help: "write each declared ring's label, or else its name, inside it"}
	weakPoints = model.Option{Name: "weakpoints", Type: model.Flag, Default: "true",
		Help: "mark the links on no ring, and the nodes whose loss splits the network"}
)

// Engines returns the family's engines, the recommended ones first.
func Engines() []model.Engine {
	return []model.Engine{
		{
			Name: "ring", Summary: "a network as its rings, each in a colour, with its weak points marked",
			Options: optionsWith(option.Start), Multigraph: true,
			Prepare: checkDeclared, Finish: unframeRings, Layout: drawAnyNetwork,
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
	return append([]model.Option{ringNames, ringColors, ringLabels, weakPoints, option.MinDist}, own...)
}

// checkDeclared looks at the whole graph, since a ring that falls into two
// components may look sound in each.
func checkDeclared(_ context.Context, whole *model.Graph) error {
	return ringcover.Check(whole)
}

// unframeRings takes the box off each cluster that is a ring, which has an outline and a label of its own.
func unframeRings(whole *model.Graph, drawing *model.Drawing) {
	if len(drawing.Frames) == 0 {
		return
	}
	declared, _ := ringcover.NewNetwork(whole).Declared() // checkDeclared has passed
	isRing := map[string]bool{}
	for _, ring := range declared {
		isRing[ring.Name] = true
	}
	for c, cluster := range whole.Clusters {
		if isRing[cluster.Name] {
			drawing.Frames[c] = model.Frame{}
		}
	}
}
