package finish

import (
	"cmp"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/nodesize"
)

// Shift moves a drawing that Complete returned.
func Shift(d *model.Drawing, offset model.Point) {
	*d = *moved(d, func(p model.Point) model.Point { return p.Add(offset) })
}

// scaled returns a copy with all distances multiplied, while nodes keep their size.
func scaled(g *model.Graph, d *model.Drawing, factor float64) *model.Drawing {
	return Transformed(g, d, func(p model.Point) model.Point { return p.Scale(factor) })
}

// Transformed returns a copy of an engine's drawing under a linear map. Nodes keep their size, and stay upright.
func Transformed(g *model.Graph, d *model.Drawing, linear func(model.Point) model.Point) *model.Drawing {
	larger := moved(d, linear)
	for e, route := range larger.Routes {
		if route != nil {
			// The ends keep their places on the nodes.
			tail, head, last := g.Edges[e].Tail, g.Edges[e].Head, len(route)-1
			route[0] = larger.Pos[tail].Add(d.Routes[e][0].Sub(d.Pos[tail]))
			route[last] = larger.Pos[head].Add(d.Routes[e][last].Sub(d.Pos[head]))
		}
	}
	return larger
}

// moved returns a copy with every place moved. Engines may use one path or
// point twice, so nothing is changed in place.
func moved(d *model.Drawing, move func(model.Point) model.Point) *model.Drawing {
	path := func(route model.Path) model.Path { return mapped(route, move) }
	box := func(b model.Box) model.Box { return model.Box{Min: move(b.Min), Max: move(b.Max)} }
	place := func(p *model.Point) *model.Point {
		if p == nil {
			return nil
		}
		return new(move(*p))
	}
	copied := *d
	copied.Pos, copied.Routes, copied.Bounds = mapped(d.Pos, move), mapped(d.Routes, path), box(d.Bounds)
	copied.Labels, copied.XLabels = mapped(d.Labels, place), mapped(d.XLabels, place)
	copied.Tips = mapped(d.Tips, func(t model.Tips) model.Tips {
		return model.Tips{TailArrow: place(t.TailArrow), HeadArrow: place(t.HeadArrow), TailLabel: place(t.TailLabel),
			HeadLabel: place(t.HeadLabel), XLabel: place(t.XLabel)}
	})
	copied.Frames = mapped(d.Frames, func(frame model.Frame) model.Frame {
		if frame != (model.Frame{}) {
			frame.Box, frame.Label = box(frame.Box), move(frame.Label)
		}
		return frame
	})
	copied.Regions = mapped(d.Regions, func(pieces []model.Region) []model.Region {
		return mapped(pieces, func(r model.Region) model.Region {
			return model.Region{Outline: path(r.Outline), Holes: mapped(r.Holes, path), Label: place(r.Label)}
		})
	})
	copied.Marks = mapped(d.Marks, func(mark model.Mark) model.Mark {
		mark.Path, mark.At = path(mark.Path), move(mark.At)
		return mark
	})
	return &copied
}

func mapped[T any](items []T, change func(T) T) []T {
	changed := slices.Clone(items)
	for i := range changed {
		changed[i] = change(changed[i])
	}
	return changed
}

// Bounds returns the box around everything in a drawing.
func Bounds(g *model.Graph, d *model.Drawing) model.Box {
	s, bounds := &finisher{graph: g, Drawing: d}, geom.EmptyBox()
	add := func(center *model.Point, size model.Point) {
		if center != nil {
			bounds = bounds.Union(geom.BoxAt(*center, size))
		}
	}
	for v := range g.Nodes {
		bounds = bounds.Union(s.box(v))
	}
	for v, place := range d.XLabels {
		add(place, g.Nodes[v].XLabel)
	}
	for e, route := range d.Routes {
		// A curve stays among its control points, so most need no flattening.
		if reach := g.Edges[e].Width / 2; route != nil && bounds.Union(geom.Bounds(route...).Grow(reach)) != bounds {
			bounds = bounds.Union(geom.Bounds(s.line(e)...).Grow(reach))
		}
	}
	for e, place := range d.Labels {
		add(place, g.Edges[e].Label)
	}
	for e, tips := range d.Tips {
		add(tips.XLabel, g.Edges[e].XLabel)
		add(tips.TailLabel, endOrPlain(g.Edges[e].TailEnd).Label)
		add(tips.HeadLabel, endOrPlain(g.Edges[e].HeadEnd).Label)
	}
	for c, frame := range d.Frames {
		if frame != (model.Frame{}) {
			bounds = bounds.Union(frame.Box)
		}
		if frame != (model.Frame{}) && g.Clusters[c].Label != (model.Point{}) {
			add(&frame.Label, g.Clusters[c].Label)
		}
	}
	for c, pieces := range d.Regions {
		for _, piece := range pieces {
			bounds = bounds.Union(geom.Bounds(piece.Outline.Flatten(flatness)...))
			add(piece.Label, g.Clusters[c].Label)
		}
	}
	for _, mark := range d.Marks {
		if len(mark.Path) > 0 {
			bounds = bounds.Union(geom.Bounds(mark.Path.Flatten(flatness)...).Grow(mark.Width / 2))
		}
		if mark.Text != "" {
			bounds = bounds.Union(textBox(mark))
		}
	}
	if bounds.Empty() {
		return model.Box{}
	}
	return bounds
}

func textBox(mark model.Mark) model.Box {
	return geom.BoxAt(mark.At, nodesize.Text(mark.Text, mark.FontName, cmp.Or(mark.FontSize, 14)))
}
