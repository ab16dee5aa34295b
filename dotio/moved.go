package dotio

import (
	"cmp"
	"hash/crc32"
	"slices"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
)

// takeMoves notes in each node whether the user has moved it by hand, in a drawing or in one before that.
func (d *Document) takeMoves(drawn *Document, now []int) {
	moved, earlier := drawn.movedNodes(), strings.Split(drawn.stamp.moved, ",")
	slices.Sort(earlier)
	if drawn.stamp.intact {
		d.Graph.Attrs = d.Graph.Attrs.With(hint.Unedited, "true")
	}
	for v, w := range now {
		if w == model.None {
			continue
		}
		node := &d.Graph.Nodes[w]
		if moved != nil && moved[v] {
			node.Attrs = node.Attrs.With(hint.ByHand, hint.JustMoved)
		} else if drawn.stamp.moved == "" {
			continue
		} else if _, found := slices.BinarySearch(earlier, nameSum(drawn.Graph.Nodes[v].Name)); found {
			node.Attrs = node.Attrs.With(hint.ByHand, hint.MovedBefore)
		}
	}
}

// movedNodes says of each node of a drawing whether one of its routes ends
// elsewhere; nil if nobody has edited it. A straight edge has no route, and tells nothing.
func (d *Document) movedNodes() []bool {
	if d.stamp.intact || d.stamp.engine == "rectdual" { // its links end inside the rooms, and it goes by the walls
		return nil
	}
	g := d.Graph
	moved := make([]bool, len(g.Nodes))
	check := func(edge *model.Edge, v int, at model.Point, end *model.End, clip string) {
		isClipped := (end == nil || end.Cluster == model.None) && edge.Attrs.Get(clip) == ""
		moved[v] = moved[v] || isClipped && !d.meets(edge, &g.Nodes[v], at, end != nil && end.Port != nil)
	}
	for e := range g.Edges {
		edge, route, tips := &g.Edges[e], model.Path(nil), model.Tips{}
		if pos := edge.Attrs.Get("pos"); pos != "" && parseRoute(pos, &route, &tips) {
			check(edge, edge.Tail, *cmp.Or(tips.TailArrow, &route[0]), edge.TailEnd, "tailclip")
			check(edge, edge.Head, *cmp.Or(tips.HeadArrow, &route[len(route)-1]), edge.HeadEnd, "headclip")
		}
	}
	return moved
}

// meets reports whether an edge that ends at a point is attached to a node. Our own routes
// end on the outline, unless a new label has made the node wider than the file says.
func (d *Document) meets(edge *model.Edge, node *model.Node, at model.Point, atPort bool) bool {
	const tolerance = 0.5
	at = at.Sub(placeOf(node).At)
	if d.isPaintedWide(edge) {
		const widestPaint = 36
		return model.Shape{Size: node.Shape.Size}.Grow(hint.Reach(edge) + widestPaint).Contains(at)
	}
	inches, err := strconv.ParseFloat(node.Attrs.Get("width"), 64)
	hasGrown := err == nil && node.Shape.Size.X > float64(inches*option.PointsPerInch)+tolerance
	if atPort || hasGrown || d.stamp.engine == "" {
		return model.Shape{Size: node.Shape.Size}.Grow(hint.Reach(edge)).Contains(at)
	}
	return node.Shape.Grow(tolerance+edge.Width).Contains(at) && !node.Shape.Grow(-tolerance-node.Slack).Contains(at)
}

// isPaintedWide reports whether an edge shows its weight, so that paint may lie between its route and its nodes.
func (d *Document) isPaintedWide(edge *model.Edge) bool {
	return d.stamp.engine == "thick" || option.IsTrue(d.Graph.Attrs, "thick") ||
		edge.Attrs.Get("weight") != "" && strings.Contains(edge.Attrs.Get(undoAttr), "penwidth")
}

// movedList returns the nodes that the user has placed, as the stamp of a drawing by an engine has them.
func (d *Document) movedList(engine string) string {
	g := d.Graph
	if drawnBy := g.Attrs.Get(hint.DrawnBy); drawnBy != "" && drawnBy != engine || !hint.Enabled.Bool(g.Attrs) {
		return ""
	}
	var sums []string
	for v := range g.Nodes {
		if hint.IsPlacedByHand(&g.Nodes[v]) {
			sums = append(sums, nameSum(g.Nodes[v].Name))
		}
	}
	slices.Sort(sums)
	return strings.Join(sums, ",")
}

// nameSum stands for a node in a stamp, where a name might end the comment.
func nameSum(name string) string { return checksumText(crc32.ChecksumIEEE([]byte(name))) }
