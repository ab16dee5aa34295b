package layered

import (
	"cmp"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

// A box is a cluster's rectangle in the grid.
type box struct {
	seen    bool
	rows    [2]int     // the first and last
	borders [2]int     // the left and right vertex in the first row
	rise    [2]float64 // above the middle of the first row, and below that of the last
	extra   [2]float64 // of that, what only the label needs
	// reserved says that edges left the label no room, so it has a corner that they keep out of.
	reserved bool
	corner   int // left or right; upper or lower if the flow is sideways
}

func (b *box) addBorder(index, row int, isLeft bool) vertexKind {
	if !b.seen {
		b.seen, b.rows[upper] = true, row
	}
	side := right
	if b.rows[lower] = row; isLeft {
		side = left
	}
	if row == b.rows[upper] {
		b.borders[side] = index
	}
	return isLeftBorder + vertexKind(side)
}

// labelEdge returns the side of a cluster that its label is on: upper or lower,
// or left or right if the flow is sideways.
func (d *diagram) labelEdge(c int) int {
	if outward := d.turn(geom.Pt(0, option.LabelCorner(d.Clusters[c].Attrs).Y)); outward.X+outward.Y < 0 {
		return 0
	}
	return 1
}

// reserve gives a cluster's label the corner that lies in a direction of the drawing.
func (g *grid) reserve(c int, x float64) {
	g.boxes[c].reserved = true
	if outward := g.turn(geom.Pt(x, 0)); outward.X+outward.Y > 0 {
		g.boxes[c].corner = 1
	}
}

// inset returns the room between a border and what is inside it.
func (g *grid) inset(border *vertex, side int) float64 {
	c, _, _ := g.layers.Border(border.item)
	return max(g.Clusters[c].Margin, 2) + g.labelStrip(c, side)
}

// labelStrip returns the width that a cluster's label takes inside one of its borders.
func (g *grid) labelStrip(c, side int) float64 {
	if g.sideways() && side == g.labelEdge(c) {
		return g.Clusters[c].Label.Y
	}
	return 0
}

// clearCorner appends the spacing that keeps the edges through a cluster's top or bottom out of its label's corner.
func (g *grid) clearCorner(list []spacing, c int) []spacing {
	b, side := &g.boxes[c], g.labelEdge(c)
	border, step := g.first[b.rows[side]], 1-2*b.corner
	for g.vertices[border].item != g.vertices[b.borders[b.corner]].item {
		border++
	}
	for i := border + step; g.vertices[i].item != g.vertices[b.borders[1-b.corner]].item; i += step {
		at, reach := &g.vertices[i], g.vertices[i].reach[b.corner]
		if at.kind >= isLeftBorder || at.kind == isNode && len(g.ends[at.item][side]) == 0 {
			continue
		} else if at.kind == isNode {
			reach = g.endsReach(int(at.item), side)
		}
		distance := g.Clusters[c].Margin + g.Clusters[c].Label.X + labelGap + 2 + reach
		return append(list, spacing{min(border, i), max(border, i), distance})
	}
	return list
}

func (g *grid) leastWidth(c int) float64 {
	const least = 18
	return max(least, g.turnSize(g.Clusters[c].Label).X+g.Clusters[c].Margin+g.Clusters[c].Margin)
}

// closeBox takes how far a cluster's contents rise from a row, and returns how far the cluster does.
func (g *grid) closeBox(c, row int, rise [2]float64) [2]float64 {
	b, cluster := &g.boxes[c], &g.Clusters[c]
	for side := range rise {
		if row != b.rows[side] {
			continue
		}
		if rise[side] += max(cluster.Margin, 2) + b.extra[side]; !g.sideways() && side == g.labelEdge(c) {
			rise[side] += cluster.Label.Y
		}
		b.rise[side] = rise[side]
	}
	return rise
}

// lengthenBoxes makes clusters as long as labels that run with the flow, the deepest first.
// It reports whether any grew.
func (g *grid) lengthenBoxes(round int) bool {
	const patience = 8 // rounds that take one depth each
	if !g.sideways() || round > patience {
		return false
	}
	lacking, deepest := make([]float64, len(g.boxes)), 0
	for c := range g.boxes {
		length, b := g.bounds(c).Size().Y, &g.boxes[c]
		if side := b.corner; b.reserved && b.rows[upper] != b.rows[lower] {
			// Edges cross the side only between rows, so the label must lie along one.
			length = b.rise[side] + g.bands[b.rows[side]].rise[1-side]
		}
		lacking[c] = g.Clusters[c].Label.X + g.Clusters[c].Margin + g.Clusters[c].Margin - length
		if lacking[c] > 0.01 {
			deepest = max(deepest, g.tree.Depth[g.tree.Item(c)])
		}
	}
	for c := range g.boxes {
		if b := &g.boxes[c]; lacking[c] <= 0.01 || round < patience && g.tree.Depth[g.tree.Item(c)] < deepest {
			continue
		} else if b.reserved {
			b.extra[b.corner] += lacking[c]
		} else {
			b.extra = [2]float64{b.extra[upper] + lacking[c]/2, b.extra[lower] + lacking[c]/2}
		}
	}
	return deepest > 0
}

func (g *grid) bounds(c int) model.Box {
	b := &g.boxes[c]
	return model.Box{Min: geom.Pt(g.vertices[b.borders[left]].x, g.bands[b.rows[upper]].y-b.rise[upper]),
		Max: geom.Pt(g.vertices[b.borders[right]].x, g.bands[b.rows[lower]].y+b.rise[lower])}
}

// frames returns the outline of each cluster, with its label as near to where the author wants it as the routes allow.
// It reserves room for the labels that find none, and reports whether there were any.
func (g *grid) frames(routes []model.Path) (frames []model.Frame, crowded bool) {
	var pieces [][2]point
	var extents []model.Box
	hasLabel := func(c model.Cluster) bool { return c.Label != point{} }
	for e := 0; e < len(routes) && (e > 0 || slices.ContainsFunc(g.Clusters, hasLabel)) && g.ctx.Err() == nil; e++ {
		line := routes[e].Flatten(0.5)
		for i := 1; i < len(line) && !g.links[e].invisible; i++ {
			pieces = append(pieces, [2]point{line[i-1], line[i]})
			extents = append(extents, geom.Bounds(line[i-1], line[i]).Grow(g.links[e].width/2+labelGap))
		}
	}
	index := geom.NewIndex(extents)
	for c, cluster := range g.Clusters {
		bounds := g.bounds(c)
		bounds = geom.Bounds(g.turnBack(bounds.Min), g.turnBack(bounds.Max))
		corner, half := option.LabelCorner(cluster.Attrs), bounds.Size().Scale(0.5)
		play := max(0, half.X-cluster.Label.X/2-cluster.Margin)
		label := bounds.Center().Add(geom.Pt(0, float64(corner.Y*(half.Y-(cluster.Margin+cluster.Label.Y)/2))))
		var blocked [][2]float64 // for the label's centre, from the middle
		strip := geom.BoxAt(label, geom.Pt(bounds.Size().X, cluster.Label.Y))
		for i := range index.Near(strip) {
			if from, to, meets := crossing(pieces[i], strip); meets && hasLabel(cluster) {
				room := cluster.Label.X/2 + (extents[i].Size().X-math.Abs(pieces[i][0].X-pieces[i][1].X))/2
				blocked = append(blocked, [2]float64{from - label.X - room, to - label.X + room})
			}
		}
		offset, found := nearestFree(blocked, float64(corner.X*play), play)
		if !found && !g.boxes[c].reserved {
			// The label takes the corner that the edges are further from.
			from, to := math.Inf(1), math.Inf(-1)
			for _, b := range blocked {
				from, to = min(from, b[0]), max(to, b[1])
			}
			g.reserve(c, cmp.Or(corner.X, -from-to))
			crowded = true
		} else if !found {
			offset = g.turnBack(geom.Pt(1, 1).Scale(signed(g.boxes[c].corner, play))).X
		}
		frames = append(frames, model.Frame{Box: bounds, Label: label.Add(geom.Pt(offset, 0))})
	}
	return frames, crowded
}

// crossing returns the range of x in which a line piece is at the height of a strip.
func crossing(piece [2]point, strip model.Box) (from, to float64, meets bool) {
	a, b := piece[0], piece[1]
	if max(a.Y, b.Y) < strip.Min.Y || min(a.Y, b.Y) > strip.Max.Y {
		return 0, 0, false
	}
	if from, to = a.X, b.X; a.Y != b.Y {
		x := func(y float64) float64 {
			return lerp(a.X, b.X, (geom.Clamp(y, strip.Min.Y, strip.Max.Y)-a.Y)/(b.Y-a.Y))
		}
		from, to = x(a.Y), x(b.Y)
	}
	return min(from, to), max(from, to), true
}

// nearestFree returns the value within play of zero that is nearest to a wish, and in none of some ranges.
func nearestFree(blocked [][2]float64, wish, play float64) (best float64, found bool) {
	slices.SortFunc(blocked, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	best, from := wish, -play
	for _, next := range append(blocked, [2]float64{play, play}) {
		if to := min(next[0], play); from <= to {
			if value := geom.Clamp(wish, from, to); !found || math.Abs(value-wish) < math.Abs(best-wish) {
				best, found = value, true
			}
		}
		from = max(from, next[1])
	}
	return best, found
}
