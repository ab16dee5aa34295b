package dotio

import (
	"slices"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
)

// takeFrames notes in each cluster where the one of its name had its frame and its label in a drawing.
func (d *Document) takeFrames(drawn *Document) {
	if len(d.Graph.Clusters) == 0 {
		return
	}
	// Painted frames name no cluster, but come in their order. The bb of one is not its frame.
	painted, texts := drawn.paintedFrames(), map[string]string{}
	visible := slices.DeleteFunc(slices.Clone(drawn.Graph.Clusters),
		func(c model.Cluster) bool { return strings.Contains(c.Attrs.Get("style"), "invis") })
	for _, cluster := range drawn.Graph.Clusters {
		if bb := cluster.Attrs.Get("bb"); bb != "" {
			texts[cluster.Name] = bb + " " + cluster.Attrs.Get("lp")
		}
	}
	for c := 0; len(visible) == len(painted) && c < len(visible); c++ {
		texts[visible[c].Name] = boxText(painted[c]) + " " + visible[c].Attrs.Get("lp")
	}
	for c := range d.Graph.Clusters {
		if cluster := &d.Graph.Clusters[c]; texts[cluster.Name] != "" {
			cluster.Attrs = cluster.Attrs.With(hint.DrawnIn, texts[cluster.Name])
		}
	}
}

// paintedFrames returns the rectangular frames in our part of the background.
// They are the paths that start in the middle of their lower side.
func (d *Document) paintedFrames() (frames []model.Box) {
	const rounding = 0.02
	_, ours, _ := strings.Cut(d.Graph.Attrs.Get("_background"), ourBackground)
	words := strings.Fields(ours)
	for i := 0; i+1 < len(words); i++ {
		if words[i] != "b" && words[i] != "B" {
			continue
		}
		count, _ := strconv.Atoi(words[i+1])
		if count < 1 || count > (len(words)-i-2)/2 {
			continue
		}
		numbers, box := parseCoordinates(strings.Join(words[i+2:i+2+2*count], ",")), geom.EmptyBox()
		for j := 0; j+1 < len(numbers); j += 2 {
			box = box.Union(geom.Bounds(geom.Pt(numbers[j], numbers[j+1])))
		}
		if i += 2 * count; numbers != nil && box.Area() > 0 &&
			geom.Pt(numbers[0], numbers[1]).Dist(geom.Pt(box.Center().X, box.Min.Y)) < rounding {
			frames = append(frames, box)
		}
	}
	return frames
}
