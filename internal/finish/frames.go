package finish

import (
	"context"
	"math"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

// frameClusters puts a box round each cluster, if the engine has left room for that and drawn none.
// Clusters that are left without frames get regions later.
func (s *finisher) frameClusters(use model.ClusterUse) {
	if s.Frames == nil && s.Regions == nil && len(s.graph.Clusters) > 0 &&
		(use == model.BoxesClusters || len(s.Pos) == 0) {
		s.boxClusters(use)
	}
	DropCollidingBoxes(s.ctx, s.graph, s.Drawing)
	s.forgetHiddenLabels()
}

// DropCollidingBoxes takes away all Frames, with a warning, if pins have left them no room.
func DropCollidingBoxes(ctx context.Context, g *model.Graph, d *model.Drawing) (dropped bool) {
	const warning = "the pins leave the frames of clusters no room, so clusters are shaded as regions"
	if !d.Anchored || option.Raw(g) || !newFinisher(ctx, g, d).boxesCollide() {
		return false
	}
	if d.Frames = nil; !slices.Contains(d.Warnings, warning) {
		d.Warnings = append(slices.Clip(d.Warnings), warning)
	}
	return true
}

// boxesCollide reports whether a cluster's box overlaps a node or a box that is neither in it nor round it.
func (s *finisher) boxesCollide() bool {
	const unseen = 1 // points
	g, boxes := s.graph, make([]model.Box, len(s.Frames))
	isBox := func(c int) bool {
		return s.Frames[c] != (model.Frame{}) && !s.Frames[c].Round &&
			!strings.Contains(g.Clusters[c].Attrs.Get("style"), "invis")
	}
	for c, frame := range s.Frames {
		boxes[c] = frame.Box
	}
	frames := geom.NewIndex(boxes)
	for c := 0; c < len(boxes) && !s.cancelled(); c++ {
		if !isBox(c) {
			continue
		}
		inner := model.Shape{Size: boxes[c].Size()}.Grow(-unseen)
		for v := range s.nodes().Near(boxes[c]) {
			if !g.Within(g.Nodes[v].Cluster, c) && s.shape(v).Overlaps(s.Pos[v], inner, boxes[c].Center()) {
				return true
			}
		}
		for other := range frames.Near(boxes[c].Grow(-unseen)) {
			if other < c && isBox(other) && !g.Within(c, other) {
				return true
			}
		}
	}
	return false
}

func (s *finisher) boxClusters(use model.ClusterUse) {
	clusters := s.graph.Clusters
	s.Frames = make([]model.Frame, len(clusters))
	contents := slices.Repeat([]model.Box{geom.EmptyBox()}, len(clusters))
	for v, node := range s.graph.Nodes {
		if node.Cluster != model.None {
			contents[node.Cluster] = contents[node.Cluster].Union(s.box(v))
		}
	}
	for c, cluster := range slices.Backward(clusters) {
		if len(s.Pos) == 0 && contents[c].Empty() {
			contents[c] = s.emptyPlace(c)
		}
		if contents[c].Empty() {
			continue
		}
		s.Frames[c] = frameAround(contents[c], cluster)
		if len(s.Pos) == 0 && use == model.CirclesClusters && len(clusters) == 1 {
			diameter := s.Frames[c].Box.Size().Len()
			s.Frames[c] = model.Frame{Box: geom.BoxAt(model.Point{}, geom.Pt(diameter, diameter)), Round: true}
		}
		if cluster.Parent != model.None {
			contents[cluster.Parent] = contents[cluster.Parent].Union(s.Frames[c].Box)
		}
	}
}

// emptyPlace returns a place for a cluster in a part without nodes: left of the frames made so far.
func (s *finisher) emptyPlace(c int) model.Box {
	const side = 18
	left, clearance := 0.0, 0.0
	for _, frame := range s.Frames[c+1:] {
		left = min(left, frame.Box.Min.X)
	}
	for ; c != model.None; c = s.graph.Clusters[c].Parent {
		clearance += side + s.graph.Clusters[c].Margin + s.graph.Clusters[c].Label.X
	}
	return geom.BoxAt(geom.Pt(left-clearance, 0), geom.Pt(side, side))
}

// frameAround returns the box with a cluster's margin and label around its contents.
func frameAround(contents model.Box, cluster model.Cluster) model.Frame {
	box := contents.Grow(cluster.Margin)
	lacking := float64(math.Max(0, cluster.Label.X-contents.Size().X) / 2)
	box.Min.X, box.Max.X = box.Min.X-lacking, box.Max.X+lacking
	frame := model.Frame{Box: box, Label: box.Center()}
	corner, rise := option.LabelCorner(cluster.Attrs), float64((cluster.Margin+cluster.Label.Y)/2)
	if corner.Y < 0 {
		frame.Box.Min.Y -= cluster.Label.Y
		frame.Label.Y = frame.Box.Min.Y + rise
	} else {
		frame.Box.Max.Y += cluster.Label.Y
		frame.Label.Y = frame.Box.Max.Y - rise
	}
	frame.Label.X += float64(corner.X * ((box.Size().X-cluster.Label.X)/2 - cluster.Margin))
	return frame
}

// slideClusterLabels moves the label of a box sideways to where the fewest
// edges run through it, unless the user said where it goes.
func (s *finisher) slideClusterLabels() {
	var edgeLines *edgeIndex
	for c, frame := range s.Frames {
		cluster := s.graph.Clusters[c]
		play := (frame.Box.Size().X-cluster.Label.X)/2 - cluster.Margin
		if frame.Round || play <= 0 || cluster.Label == (model.Point{}) || cluster.Attrs.Get("labeljust") != "" {
			continue
		}
		if s.cancelled() {
			return
		}
		if edgeLines == nil {
			edgeLines = s.indexEdges()
		}
		fewest := edgeLines.through(geom.BoxAt(frame.Label, cluster.Label))
		for _, share := range []float64{-1, 1, -0.5, 0.5} {
			label := geom.BoxAt(geom.Pt(frame.Box.Center().X+float64(share*play), frame.Label.Y), cluster.Label)
			if edges := edgeLines.through(label); edges < fewest && s.covered(label) == 0 {
				s.Frames[c].Label, fewest = label.Center(), edges
			}
		}
	}
}
