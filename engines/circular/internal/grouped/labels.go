package grouped

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

const (
	labelPlaces  = 96 // round an outline
	paddingShare = 0.6
)

// moveLabelsOffEdges slides each cluster's label along its outline, from under straight
// edges to the nearest free place, if there is one and labelloc does not hold it.
func (n *discTree) moveLabelsOffEdges() {
	for id := range n.items {
		it, size := &n.items[id], n.labelSize(id)
		if size == (geom.Point{}) || n.graph.Clusters[it.cluster].Attrs.Get("labelloc") != "" {
			continue
		}
		if !n.isCrossed(id, geom.BoxAt(n.pos[id].Add(it.label), size)) || n.slideLabel(id) || it.parent != 0 {
			continue
		}
		// An outermost circle can grow into its padding without meeting another.
		radius := it.radius
		if it.radius += float64(paddingShare * n.padding(id)); !n.slideLabel(id) {
			it.radius = radius
		}
	}
}

// slideLabel moves a label to the first free place on the outline, and reports whether there is one.
func (n *discTree) slideLabel(id int) bool {
	for try := 1; try <= labelPlaces; try++ {
		steps := try / 2 * (1 - try%2*2) // to the left and the right in turn
		offset := n.alongOutline(id, geom.Polar(1, 2*math.Pi*float64(steps)/labelPlaces).Perp().Scale(n.labelSide(id)))
		label := geom.BoxAt(n.pos[id].Add(offset), n.labelSize(id))
		if !n.coversChild(id, label) && !n.isCrossed(id, label) {
			n.items[id].label = offset
			return true
		}
	}
	return false
}

// alongOutline returns the farthest that a cluster's label can be from its centre in a direction.
func (n *discTree) alongOutline(id int, direction geom.Point) geom.Point {
	radius := n.items[id].radius - min(labelGap, n.graph.Clusters[n.items[id].cluster].Margin)
	corner := n.labelSize(id).Scale(0.5)
	ahead := corner.Dot(geom.Pt(math.Abs(direction.X), math.Abs(direction.Y)))
	return direction.Scale(math.Sqrt(max(0, float64(ahead*ahead)+float64(radius*radius)-corner.Dot(corner))) - ahead)
}

func (n *discTree) coversChild(id int, label geom.Box) bool {
	return slices.ContainsFunc(n.items[id].children, func(child int) bool {
		return n.shape(child).Overlaps(n.pos[child], model.Shape{Size: label.Size()}.Grow(labelGap/2), label.Center())
	})
}

// isCrossed reports whether an edge that leaves a group, or joins two of its children, all but touches a box.
func (n *discTree) isCrossed(id int, box geom.Box) bool {
	box = box.Grow(labelGap * 0.75)
	crosses := func(e int) bool { return box.MeetsSegment(n.pos[n.ends[e][0]], n.pos[n.ends[e][1]]) }
	return slices.ContainsFunc(n.items[id].outward, crosses) || slices.ContainsFunc(n.items[id].links, crosses)
}
