package engines

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"gvlayout/engines/model"
	"gvlayout/internal/finish"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/pack"
	"gvlayout/internal/page"
)

// arrange moves the drawings of the parts into place. Those with hints go where
// the reader expects them, and the others are packed beside those.
func arrange(ctx context.Context, engine model.Engine, g *model.Graph, parts []part) error {
	var hinted, free []*part
	for i := range parts {
		if parts[i].drawing.Anchored || hint.Strongest(parts[i].graph) != model.NoHint {
			hinted = append(hinted, &parts[i])
		} else {
			free = append(free, &parts[i])
		}
	}
	taken := placeByHints(ctx, hinted, componentMargin(g))
	flows := engine.Ordered && declares(engine, "rankdir") && !packOption.IsSet(g.Attrs) && !packMode.IsSet(g.Attrs)
	const mostToFitIn = 60
	if _, isArray := pack.ParseArray(packMode.Text(g.Attrs)); hint.Has(g, model.Previous) && !flows && !isArray &&
		len(hinted) > 0 && len(parts) <= mostToFitIn {
		fitIn(g, free, hinted)
	} else {
		packBeside(ctx, g, free, taken, flows)
	}
	if hint.Strongest(g) < model.Previous && !taken.Empty() && !slices.ContainsFunc(hinted, isAnchored) {
		// No coordinate has to be kept, so the drawing starts at the origin like any other.
		for _, p := range parts {
			taken = taken.Union(p.drawing.Bounds)
		}
		for _, p := range parts {
			finish.Shift(p.drawing, taken.Min.Scale(-1))
		}
	}
	return ctx.Err()
}

func isAnchored(p *part) bool { return p.drawing.Anchored }

// fitIn puts new parts into the gaps between those of a previous drawing, so that edits do not make it ever wider.
func fitIn(g *model.Graph, parts, placed []*part) {
	margin, aspect := componentMargin(g), 0.0
	if sheet, paged := page.Asked(g.Attrs); paged {
		aspect = sheet.Aspect()
	}
	var boxes []geom.Box
	for _, p := range placed {
		boxes = append(boxes, p.drawing.Bounds.Grow(margin))
	}
	for _, p := range parts {
		box := p.drawing.Bounds.Grow(margin)
		offset := pack.Among(boxes, box.Size(), aspect).Sub(box.Min)
		finish.Shift(p.drawing, offset)
		boxes = append(boxes, box.Shift(offset))
	}
}

// packBeside packs parts at the origin, or else to the right of a box or below it.
// Those that flow stand in rows, in the order in which they are written.
func packBeside(ctx context.Context, g *model.Graph, parts []*part, taken geom.Box, flows bool) {
	sizes, margin := make([]model.Point, len(parts)), componentMargin(g)
	for i, p := range parts {
		sizes[i] = p.drawing.Bounds.Grow(margin).Size()
	}
	sheet, paged := page.Asked(g.Attrs)
	flow := option.Flow(option.RankDir("").Text(g.Attrs))
	var corners []model.Point
	if array, asked := pack.ParseArray(packMode.Text(g.Attrs)); asked {
		corners = array.Place(sizes, arrayKeys(array, parts))
	} else if flows {
		aspect := 1.0
		if paged {
			aspect = sheet.Aspect()
		}
		corners = pack.Rows(sizes, flow, rowGap(parts, flow), aspect, paged)
	} else if paged {
		corners = pack.OnPage(ctx, sizes, sheet.Aspect())
	} else {
		corners = pack.Rectangles(ctx, sizes)
	}
	if ctx.Err() != nil {
		return
	}
	var start model.Point
	if !taken.Empty() {
		block := geom.EmptyBox()
		for i, corner := range corners {
			block = block.Union(geom.Bounds(corner, corner.Add(sizes[i])))
		}
		start = geom.Pt(taken.Max.X+margin+margin, taken.Min.Y)
		below := geom.Pt(taken.Min.X, taken.Min.Y-block.Max.Y)
		if flows && flow.X == 0 && flow.Y <= 0 { // level with the others where the flow starts
			start.Y = taken.Max.Y + margin + margin - block.Max.Y
		} else if flows && flow.X < 0 {
			below.X = taken.Max.X + margin + margin - block.Max.X
		}
		scaleFrom := func(p model.Point) float64 { return sheet.Scale(taken.Union(block.Shift(p)).Size()) }
		if paged && scaleFrom(below) > scaleFrom(start) || !paged && flows && flow.X != 0 {
			start = below
		}
	}
	for i := 0; i < len(corners) && ctx.Err() == nil; i++ {
		finish.Shift(parts[i].drawing, start.Add(corners[i]).Sub(parts[i].drawing.Bounds.Min))
	}
}

// rowGap returns the room that keeps rows of flows from reading as one: the
// median room between the nodes of an edge, along the flow.
func rowGap(parts []*part, flow model.Point) float64 {
	const most = 72
	var gaps []float64
	for _, p := range parts {
		for _, edge := range p.graph.Edges {
			nodes := p.graph.Nodes[edge.Tail].Shape.Size.Add(p.graph.Nodes[edge.Head].Shape.Size)
			way := p.drawing.Pos[edge.Head].Sub(p.drawing.Pos[edge.Tail])
			if gap := math.Abs(way.Dot(flow)) - math.Abs(nodes.Dot(flow))/2; gap > 0 {
				gaps = append(gaps, gap)
			}
		}
	}
	if gaps == nil {
		return 0
	}
	slices.Sort(gaps)
	return min(most, gaps[len(gaps)/2])
}

// arrayKeys returns what packmode sorts the parts by: the least sortv in each, or where it is first written.
func arrayKeys(array pack.Array, parts []*part) []float64 {
	keys := make([]float64, len(parts))
	for i, p := range parts {
		least := math.Inf(1)
		consider := func(attrs model.Attrs, origin model.Origin) {
			if !array.ByUser {
				least = min(least, float64(origin))
			} else if value, err := strconv.Atoi(attrs.Get(sortValue.Name)); err == nil {
				least = min(least, float64(value))
			}
		}
		for _, node := range p.graph.Nodes {
			consider(node.Attrs, node.Origin)
		}
		for _, cluster := range p.graph.Clusters {
			consider(cluster.Attrs, cluster.Origin)
		}
		if !math.IsInf(least, 1) {
			keys[i] = least
		}
	}
	return keys
}

// placeByHints moves each part to its hints, and from there to the nearest free
// room. The firmest and largest go first. It returns the box around them all.
func placeByHints(ctx context.Context, parts []*part, margin float64) geom.Box {
	type ranked struct {
		*part
		kind model.HintKind
	}
	order := make([]ranked, len(parts))
	for i, p := range parts {
		if order[i] = (ranked{p, min(hint.Strongest(p.graph), model.Previous)}); p.drawing.Anchored {
			order[i].kind = model.Pinned
		}
	}
	slices.SortStableFunc(order, func(a, b ranked) int {
		return cmp.Or(cmp.Compare(b.kind, a.kind), len(b.graph.Nodes)-len(a.graph.Nodes))
	})
	var board pack.Board
	var landmarks hint.Landmarks
	for _, p := range order {
		if ctx.Err() != nil {
			break
		}
		var offset model.Point
		switch {
		case p.kind == model.Previous:
			offset = hint.Return(p.graph, p.drawing.Pos)
		case p.kind < model.Previous:
			offset = landmarks.Offset(p.graph, p.drawing.Pos)
		}
		if len(order) > 1 {
			footprint := pack.FootprintOf(p.graph, p.drawing)
			if p.kind == model.Previous {
				offset = board.NearestRoom(footprint, offset, 0, margin+margin)
			} else if p.kind < model.Previous {
				offset = board.NearestRoom(footprint, offset, margin+margin, margin+margin)
			}
			board.Add(footprint, offset)
		}
		if offset != (model.Point{}) {
			finish.Shift(p.drawing, offset)
		}
		landmarks.Add(p.graph, p.drawing.Pos)
	}
	taken := geom.EmptyBox()
	for _, p := range parts {
		taken = taken.Union(p.drawing.Bounds)
	}
	return taken
}
