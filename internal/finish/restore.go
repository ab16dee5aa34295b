package finish

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/hint"
)

// Restore gives a finished drawing the very geometry of the previous one, if only paint has changed.
// Engines and shared steps start from rounded figures the second time, and might choose otherwise.
func Restore(g *model.Graph, d *model.Drawing) {
	if !hint.IsAlike(g) || len(g.Nodes) == 0 || !keepsSizes(g, d) {
		return
	}
	shift := hint.Return(g, d.Pos).Scale(-1)
	if hasMoved(g, d, shift) && !canMoveBack(g, d) {
		return
	}
	for v := range g.Nodes {
		at := g.Nodes[v].Hint.At.Add(shift)
		if v < len(d.XLabels) && d.XLabels[v] != nil {
			d.XLabels[v] = new(d.XLabels[v].Add(at.Sub(d.Pos[v])))
		}
		d.Pos[v] = at
	}
	for c, frame := range d.Frames {
		if drawn, known := drawnBox(&g.Clusters[c]); known && frame != (model.Frame{}) && !frame.Round {
			d.Frames[c] = model.Frame{Box: drawn.Box.Shift(shift), Label: drawn.Label.Add(shift)}
		}
	}
	for e := range g.Edges {
		if tips := slot(&d.Tips, e, len(g.Edges)); g.Edges[e].Hint != nil && !isPainted(*tips) {
			restoreEdge(d, e, &g.Edges[e], shift)
		}
	}
	d.Bounds = Bounds(g, d)
}

func keepsSizes(g *model.Graph, d *model.Drawing) bool {
	for v := range g.Nodes {
		size := g.Nodes[v].Shape.Size
		if d.Shapes != nil {
			size = d.Shapes[v].Size
		}
		if size.Dist(hint.DrawnSize(&g.Nodes[v])) > 1 {
			return false
		}
	}
	return true
}

func hasMoved(g *model.Graph, d *model.Drawing, shift model.Point) bool {
	const rounding = 0.5
	for v, at := range d.Pos {
		if at.Dist(g.Nodes[v].Hint.At.Add(shift)) > rounding {
			return true
		}
	}
	return false
}

// canMoveBack reports whether the previous drawing tells the place of all that the engine has drawn round the nodes.
func canMoveBack(g *model.Graph, d *model.Drawing) bool {
	for c, frame := range d.Frames {
		if _, known := drawnBox(&g.Clusters[c]); frame != (model.Frame{}) && (frame.Round || !known) {
			return false
		}
	}
	return len(d.Marks) == 0 && d.Regions == nil && !slices.ContainsFunc(d.Tips, isPainted)
}

func isPainted(tips model.Tips) bool { return tips.TailPainted || tips.HeadPainted }

// drawnBox returns a cluster's previous frame, unless that was painted, which leaves Graphviz only a dot.
func drawnBox(cluster *model.Cluster) (model.Frame, bool) {
	frame, noted := hint.DrawnFrame(cluster)
	return frame, noted && frame.Box.Area() > 1
}

func restoreEdge(d *model.Drawing, e int, edge *model.Edge, shift model.Point) {
	placed := func(now *model.Point, attr string) *model.Point {
		if at, drawn := hint.DrawnPoint(edge, attr); drawn && now != nil {
			return new(at.Add(shift))
		}
		return now
	}
	tips := &d.Tips[e]
	tips.TailLabel, tips.HeadLabel = placed(tips.TailLabel, "tail_lp"), placed(tips.HeadLabel, "head_lp")
	if tips.XLabel = placed(tips.XLabel, "xlp"); len(d.Labels) > 0 {
		attr := "lp"
		if edge.Attrs.Get("label") == "" {
			attr = "xlp" // a lone xlabel takes the label's place
		}
		d.Labels[e] = placed(d.Labels[e], attr)
	}
	route := edge.Hint.Route
	*slot(&d.Routes, e, len(d.Tips)), tips.TailArrow, tips.HeadArrow = nil, nil, nil
	if route == nil {
		return
	}
	for _, p := range route {
		d.Routes[e] = append(d.Routes[e], p.Add(shift))
	}
	whole, last := hint.WholeRoute(edge), len(route)-1
	if whole[0] != route[0] {
		tips.TailArrow = new(whole[0].Add(shift))
	}
	if whole[last] != route[last] {
		tips.HeadArrow = new(whole[last].Add(shift))
	}
}
