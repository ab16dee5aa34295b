package orthogonal

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// drawing converts a layout to points, with a route for every lane.
func (s *layout) drawing(g *model.Graph, shapes []model.Shape) *model.Drawing {
	result := &model.Drawing{Pos: make([]model.Point, len(g.Nodes)), Shapes: shapes, Rigid: true,
		Marks:  s.junctionDots(g),
		Routes: make([]model.Path, len(g.Edges)), Labels: make([]*model.Point, len(g.Edges))}
	for v := range s.boxes {
		result.Pos[v] = s.boxes[v].center.inPoints()
	}
	for index := range s.wires {
		w := &s.wires[index]
		if w.bundle == nil {
			result.Frames = append(result.Frames, w.frame())
			continue
		}
		for _, own := range w.bundle.lanes {
			result.Routes[own.edge] = geom.Polyline(s.corners(w, own)...)
		}
		w.placeLabels(result)
	}
	return result
}

// corners returns a lane's path from inside its edge's tail to inside its head.
func (s *layout) corners(w *wire, own lane) []geom.Point {
	inside := func(end int) int {
		_, side := w.endSegment(end)
		return s.boxes[w.bundle.ends[end].node].center.step(side, w.slots[end].depth)[side.axis()]
	}
	corners := make([]geom.Point, 0, len(w.segments)+1)
	var at vector
	at[w.segments[0].toward.axis()] = inside(0)
	for _, r := range w.segments {
		at[r.toward.across()] = r.level
		at = at.step(r.toward.turned(left), own.offset)
		corners = append(corners, at.inPoints())
	}
	at[w.segments[len(w.segments)-1].toward.axis()] = inside(1)
	corners = append(corners, at.inPoints())
	if own.reversed {
		slices.Reverse(corners)
	}
	return corners
}

// labelCenter returns the centre of a label box's right (0) or left (1) label.
func (w *wire) labelCenter(t *labelBox, hand int) geom.Point {
	outward := w.segments[t.segment].toward.turned(2*hand - 1)
	return w.place(t).step(outward, w.spread()+labelGap+t.half[hand][outward.axis()]).inPoints()
}

func (w *wire) placeLabels(result *model.Drawing) {
	for i := range w.labels {
		t := &w.labels[i]
		for hand, half := range t.half {
			switch center := w.labelCenter(t, hand); {
			case half == vector{}:
			case t.text != "":
				result.Marks = append(result.Marks,
					model.Mark{Text: t.text, At: center, FontSize: trunkFontSize, Pen: trunkColor})
			default:
				result.Labels[w.bundle.lanes[hand*(len(w.bundle.lanes)-1)].edge] = &center
			}
		}
	}
}

func (w *wire) frame() model.Frame {
	var level [headings]int
	for _, r := range w.segments {
		level[r.toward] = r.level
	}
	frame := model.Frame{Box: geom.Bounds(vector{level[south], level[east]}.inPoints(),
		vector{level[north], level[west]}.inPoints())}
	if len(w.labels) > 0 {
		frame.Label = w.labelCenter(&w.labels[0], 1)
	}
	return frame
}
