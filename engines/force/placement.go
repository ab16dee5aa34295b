package force

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

// placement is one placing of the items. A cluster's shape is its box.
type placement struct {
	*problem
	pos    []geom.Point
	shapes []geom.Shape
}

// placedAt returns a placement at a copy of the positions, with the boxes still to be fitted.
func (p *problem) placedAt(pos []geom.Point) *placement {
	shapes := append(p.Shapes(), make([]geom.Shape, len(p.Clusters))...)
	return &placement{problem: p, pos: slices.Clone(pos), shapes: shapes}
}

// scale multiplies each coordinate of every position by a factor of its own.
func (s *placement) scale(factors geom.Point) {
	for item, at := range s.pos {
		s.pos[item] = geom.Pt(float64(at.X*factors.X), float64(at.Y*factors.Y))
	}
}

func (s *placement) box(item int) geom.Box { return geom.BoxAt(s.pos[item], s.shapes[item].Size) }

// emptyClusterSize is the side of the room inside an empty cluster.
const emptyClusterSize = 18

// fitBox puts a cluster's box around what it holds, their loops and its label.
func (s *placement) fitBox(item int) {
	cluster, box := &s.Clusters[item-s.tree.Nodes], geom.EmptyBox()
	for _, child := range s.tree.Children(item) {
		box = box.Union(geom.BoxAt(s.pos[child], s.shapes[child].Size.Add(s.loops[child])))
	}
	rise := geom.Pt(0, s.corners[item-s.tree.Nodes].Y*cluster.Label.Y/2)
	if box.Empty() {
		box = geom.BoxAt(s.pos[item].Sub(rise), geom.Pt(emptyClusterSize, emptyClusterSize))
	}
	size := geom.Pt(max(box.Size().X, cluster.Label.X), box.Size().Y+cluster.Label.Y)
	s.pos[item], s.shapes[item] = box.Center().Add(rise), geom.Shape{Size: size}.Grow(cluster.Margin)
}

func (s *placement) fitAllBoxes() {
	for item := s.tree.Root - 1; item >= s.tree.Nodes; item-- {
		s.fitBox(item)
	}
}

// labelCorners returns for each cluster the signs of the way from its centre to its label.
func labelCorners(g *model.Graph) []geom.Point {
	corners := make([]geom.Point, len(g.Clusters))
	for c, cluster := range g.Clusters {
		corners[c] = option.LabelCorner(cluster.Attrs)
	}
	return corners
}

// clusterLabel returns the box of a cluster's label.
func (s *placement) clusterLabel(item int) geom.Box {
	cluster, corner := &s.Clusters[item-s.tree.Nodes], s.corners[item-s.tree.Nodes]
	play := s.shapes[item].Size.Sub(cluster.Label).Sub(geom.Pt(2*cluster.Margin, cluster.Margin)).Scale(0.5)
	return geom.BoxAt(s.pos[item].Add(geom.Pt(corner.X*play.X, corner.Y*play.Y)), cluster.Label)
}

func (s *placement) frames() []model.Frame {
	var frames []model.Frame
	for item := s.tree.Nodes; item < s.tree.Root; item++ {
		frames = append(frames, model.Frame{Box: s.box(item), Label: s.clusterLabel(item).Center()})
	}
	return frames
}

func (s *placement) nodeBoxes() []geom.Box {
	boxes := make([]geom.Box, s.tree.Nodes)
	for v := range boxes {
		boxes[v] = s.box(v)
	}
	return boxes
}
