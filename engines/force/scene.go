package force

import (
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// scene is one placing of the items. A cluster's shape is its box.
type scene struct {
	*problem
	pos    []geom.Point
	shapes []geom.Shape
}

func newScene(p *problem, pos []geom.Point) *scene {
	if p.stretch > 1 {
		// The long axis goes upright, so that widening gives a page and not a strip.
		for item, at := range pos {
			pos[item] = geom.Pt(at.Y*p.stretch, -at.X)
		}
	}
	return &scene{problem: p, pos: pos, shapes: append(p.Shapes(), make([]geom.Shape, len(p.Clusters))...)}
}

func (s *scene) box(item int) geom.Box { return geom.BoxAt(s.pos[item], s.shapes[item].Size) }

// fitBox puts a cluster's box around what it holds, with the label above.
func (s *scene) fitBox(item int) {
	cluster, box := &s.Clusters[item-s.nest.nodes], geom.EmptyBox()
	for _, child := range s.nest.inside(item) {
		box = box.Union(s.box(child))
	}
	if box.Empty() {
		box = geom.Bounds(s.pos[item].Sub(geom.Pt(0, cluster.Label.Y/2)))
	}
	box.Max.Y += cluster.Label.Y
	size := box.Size()
	size.X = max(size.X, cluster.Label.X)
	s.pos[item], s.shapes[item] = box.Center(), geom.Shape{Size: size}.Grow(cluster.Margin)
}

func (s *scene) fitAllBoxes() {
	for item := s.nest.root - 1; item >= s.nest.nodes; item-- {
		s.fitBox(item)
	}
}

func (s *scene) frames() []model.Frame {
	var frames []model.Frame
	for c := range s.Clusters {
		box, cluster := s.box(s.nest.nodes+c), &s.Clusters[c]
		frames = append(frames, model.Frame{Box: box, Label: geom.Pt(box.Center().X, box.Max.Y-(cluster.Label.Y+cluster.Margin)/2)})
	}
	return frames
}
