package orthogonal

import (
	"gvlayout/engines/model"
	"gvlayout/internal/option"
)

// tagLink makes room for the labels of a link's outer lanes. Text reads best
// along a horizontal piece, and is found most easily near the middle.
func (d *draft) tagLink(w int) {
	k := d.skeleton
	lanes := k.links[w].lanes
	labels := tag{half: [2]vector{halfOf(k.graph.Edges[lanes[0].edge].Label)}}
	if len(lanes) > 1 {
		labels.half[1] = halfOf(k.graph.Edges[lanes[len(lanes)-1].edge].Label)
	}
	if labels.half == [2]vector{} {
		return
	}
	i := middlePiece(k.courses[w], func(part piece) bool { return part.toward.axis() == horizontal })
	if len(lanes) == 1 {
		labels.half = aboveOrRight(k.courses[w][i].toward, labels.half[0])
	}
	d.addTag(w, i, labels)
}

// aboveOrRight puts a single label on the hand of a wire where readers look for it.
func aboveOrRight(toward heading, label vector) [2]vector {
	if toward == east || toward == south {
		return [2]vector{{}, label}
	}
	return [2]vector{label, {}}
}

// tagBorder makes room for a cluster's label inside its top or bottom side.
func (d *draft) tagBorder(w int, cluster *model.Cluster) {
	if cluster.Label == (model.Point{}) {
		return
	}
	corner, toward := option.LabelCorner(cluster.Attrs), west
	if corner.Y < 0 {
		toward = east
	}
	label := tag{half: [2]vector{{}, halfOf(cluster.Label)}, pull: int(corner.X) * toward.sign()}
	d.addTag(w, middlePiece(d.skeleton.courses[w], func(part piece) bool { return part.toward == toward }), label)
}

// middlePiece returns the middle one of the preferred pieces that the wire has
// to itself, or of all of those if it prefers none.
func middlePiece(course []piece, preferred func(piece) bool) int {
	var own, best []int
	for i, part := range course {
		if part.shared {
			continue
		}
		if own = append(own, i); preferred(part) {
			best = append(best, i)
		}
	}
	if best == nil {
		best = own
	}
	return best[len(best)/2]
}

func (d *draft) addTag(w, i int, added tag) {
	d.skeleton.split(w, i)
	d.wires[w].tags = append(d.wires[w].tags, added)
	d.tagged[w] = append(d.tagged[w], d.skeleton.courses[w][i].to)
}
