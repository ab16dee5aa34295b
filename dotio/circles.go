package dotio

import (
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
)

// takeCircles notes the round outlines of a drawing, and the nodes that have changed their cluster since.
func (d *Document) takeCircles(drawn *Document, now []int) {
	g, before, outlines := d.Graph, drawn.Graph, drawn.circles()
	g.Attrs = g.Attrs.With(hint.DrawnCircles, hint.OutlinesText(outlines...))
	// Outlines name no cluster, but are painted in their order.
	visible := slices.DeleteFunc(slices.Clone(before.Clusters),
		func(c model.Cluster) bool { return strings.Contains(c.Attrs.Get("style"), "invis") })
	texts := map[string]string{}
	for c := 0; len(visible) == len(outlines) && c < len(visible); c++ {
		texts[visible[c].Name] = hint.OutlinesText(outlines[c])
	}
	for c := range g.Clusters {
		if cluster := &g.Clusters[c]; texts[cluster.Name] != "" || cluster.Attrs.Get(hint.DrawnCircles) != "" {
			cluster.Attrs = cluster.Attrs.With(hint.DrawnCircles, texts[cluster.Name])
		}
	}
	for v, w := range now {
		if w != model.None && clusterName(before, v) != clusterName(g, w) {
			g.Nodes[w].Attrs = g.Nodes[w].Attrs.With(hint.Regrouped, "true")
		}
	}
}

func clusterName(g *model.Graph, v int) string {
	if g.Nodes[v].Cluster == model.None {
		return ""
	}
	return g.Clusters[g.Nodes[v].Cluster].Name
}

// circles returns the round frames in our part of the background.
func (d *Document) circles() (outlines []hint.Outline) {
	_, ours, _ := strings.Cut(d.Graph.Attrs.Get("_background"), ourBackground)
	words, pen := strings.Fields(ours), ""
	for i := 0; i+4 < len(words); i++ {
		switch words[i] {
		case "c":
			pen = strings.TrimPrefix(words[i+2], "-")
		case "e", "E":
			center, hasCenter := parsePoint(words[i+1] + "," + words[i+2])
			radii, hasRadii := parsePoint(words[i+3] + "," + words[i+4])
			if hasCenter && hasRadii {
				circle := geom.Circle{Center: center, Radius: radii.X}
				outlines = append(outlines, hint.Outline{Circle: circle, Pen: pen})
			}
		}
	}
	return outlines
}
