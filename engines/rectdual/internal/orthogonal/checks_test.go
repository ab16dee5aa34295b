package orthogonal

import (
	"slices"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// stretches returns the straight parts of a route, as boxes of no width.
func stretches(route model.Path) (parts []model.Box) {
	for i := 0; i+3 < len(route); i += 3 {
		parts = append(parts, geom.Bounds(route[i], route[i+3]))
	}
	return parts
}

func nodeBoxes(d *model.Drawing) (boxes []model.Box) {
	for v, center := range d.Pos {
		boxes = append(boxes, geom.BoxAt(center, d.Shapes[v].Size))
	}
	return boxes
}

func checkGeometry(t rapid.TB, g *model.Graph, d *model.Drawing, gap float64) {
	t.Helper()
	boxes := nodeBoxes(d)
	for v, box := range boxes {
		if slices.ContainsFunc(boxes[:v], box.Grow(gap-0.01).Meets) {
			t.Fatalf("node %d is too near another", v)
		}
	}
	for e, route := range d.Routes {
		parts := stretches(route)
		for i, part := range parts {
			if size := part.Size(); (size.X == 0) == (size.Y == 0) {
				t.Fatalf("edge %d has a stretch of size %v", e, size)
			}
			for v, box := range boxes {
				own := i == 0 && v == g.Edges[e].Tail || i == len(parts)-1 && v == g.Edges[e].Head
				if own != box.Grow(0.2).Meets(part) {
					t.Fatalf("stretch %d of edge %d, %v, meets node %d, %v: %v", i, e, part, v, box, !own)
				}
			}
		}
	}
}

// meetings counts the crossings outside nodes, and fails if two edges share a track there.
func meetings(t rapid.TB, d *model.Drawing) (count int) {
	t.Helper()
	boxes := nodeBoxes(d)
	for e, route := range d.Routes {
		for f, other := range d.Routes[:e] {
			for _, a := range stretches(route) {
				for _, b := range stretches(other) {
					common := geom.Bounds(geom.Pt(max(a.Min.X, b.Min.X), max(a.Min.Y, b.Min.Y)),
						geom.Pt(min(a.Max.X, b.Max.X), min(a.Max.Y, b.Max.Y)))
					if !a.Meets(b) || slices.ContainsFunc(boxes, func(box model.Box) bool {
						return holds(box.Grow(0.2), common)
					}) {
						continue
					}
					if count++; common.Min != common.Max {
						t.Fatalf("edges %d and %d share %v", e, f, common)
					}
				}
			}
		}
	}
	return count
}

func holds(outer, inner model.Box) bool {
	return outer.Contains(inner.Min) && outer.Contains(inner.Max)
}

func checkLabels(t rapid.TB, g *model.Graph, d *model.Drawing) {
	t.Helper()
	taken := nodeBoxes(d)
	for _, route := range d.Routes {
		taken = append(taken, stretches(route)...)
	}
	place := func(label model.Box) {
		if slices.ContainsFunc(taken, label.Grow(-0.01).Meets) {
			t.Fatalf("the label at %v is covered", label)
		}
		taken = append(taken, label)
	}
	for e, edge := range g.Edges {
		if isLabelled(g, e) {
			label := geom.BoxAt(*d.Labels[e], edge.Label)
			if place(label); !slices.ContainsFunc(stretches(d.Routes[e]), label.Grow(4).Meets) {
				t.Fatalf("the label of edge %d is not beside it", e)
			}
		}
	}
	for c, cluster := range g.Clusters {
		if label := geom.BoxAt(d.Frames[c].Label, cluster.Label); cluster.Label != (model.Point{}) {
			if place(label); !holds(d.Frames[c].Box, label) {
				t.Fatalf("the label of cluster %d sticks out", c)
			}
		}
	}
}

func checkFrames(t rapid.TB, g *model.Graph, d *model.Drawing) {
	t.Helper()
	fits := func(box model.Box, home, c int) bool {
		if g.Within(home, c) {
			return holds(d.Frames[c].Box.Grow(-g.Clusters[c].Margin), box)
		}
		return !d.Frames[c].Box.Meets(box)
	}
	for c := range g.Clusters {
		for v, box := range nodeBoxes(d) {
			if !fits(box, g.Nodes[v].Cluster, c) {
				t.Fatalf("node %d is on the wrong side of frame %d", v, c)
			}
		}
		for later := c + 1; later < len(g.Clusters); later++ {
			if !fits(d.Frames[later].Box, later, c) {
				t.Fatalf("frame %d is on the wrong side of frame %d", later, c)
			}
		}
	}
}

func checkPorts(t rapid.TB, g *model.Graph, d *model.Drawing) {
	t.Helper()
	check := func(e, v int, end *model.End, route model.Path) {
		if end == nil || portRangesOf(g.Nodes[v].Shape, end.Port) == nil {
			return
		}
		const crowding = 4 // other edges on the side may push one this far
		if start := route[0].Sub(d.Pos[v]); !end.Port.Field.Grow(crowding).Contains(start) &&
			d.Shapes[v].Size == g.Nodes[v].Shape.Size {
			t.Fatalf("edge %d starts at %v, outside %v", e, start, end.Port.Field)
		}
		if side := end.Port.Side; side != (model.Point{}) && route[3].Sub(route[0]).Unit() != side {
			t.Fatalf("edge %d does not leave toward %v", e, side)
		}
	}
	for e, edge := range g.Edges {
		check(e, edge.Tail, edge.TailEnd, d.Routes[e])
		check(e, edge.Head, edge.HeadEnd, d.Routes[e].Reversed())
	}
}
