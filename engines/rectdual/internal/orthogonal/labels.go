package orthogonal

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/option"
)

// addEdgeLabels makes room for the labels of a bundle's outer lanes. Text reads best
// along a horizontal piece, and is found most easily near the middle.
func (d *layoutBuilder) addEdgeLabels(w int) {
	nf := &d.normalForm
	lanes := nf.bundles[w].lanes
	room := labelBox{half: [2]vector{halfOf(nf.graph.Edges[lanes[0].edge].Label)}}
	if len(lanes) > 1 {
		room.half[1] = halfOf(nf.graph.Edges[lanes[len(lanes)-1].edge].Label)
	}
	if room.half == [2]vector{} {
		return
	}
	from, to := nf.shownPieces(w)
	i := from + middlePiece(nf.wirePieces[w][from:to],
		func(part piece) bool { return part.toward.axis() == horizontal })
	if len(lanes) == 1 {
		room.half = aboveOrRight(nf.wirePieces[w][i].toward, room.half[0])
	}
	d.addLabel(w, i, room)
}

// shownPieces returns the range of a bundle's pieces that lie outside the clusters at which it is cut off.
func (nf *normalForm) shownPieces(w int) (from, to int) {
	pieces := nf.wirePieces[w]
	to = len(pieces)
	for _, c := range nf.bundles[w].cutAt(nf.graph) {
		i := slices.IndexFunc(pieces, func(part piece) bool {
			return slices.ContainsFunc(nf.Borders[c], func(d int) bool { return nf.Tail(d) == part.from })
		})
		leaves := nf.graph.Within(nf.graph.Nodes[nf.bundles[w].ends[0].node].Cluster, c)
		if leaves && from < i && i < to {
			from = i
		} else if !leaves && from < i && i < to {
			to = i
		}
	}
	return from, to
}

// cutAt returns the clusters at whose frames lhead and ltail stop the edges of a bundle.
func (l *bundle) cutAt(g *model.Graph) (clusters []int) {
	for _, own := range [2]lane{l.lanes[0], l.lanes[len(l.lanes)-1]} {
		for _, end := range [2]*model.End{g.Edges[own.edge].TailEnd, g.Edges[own.edge].HeadEnd} {
			if end != nil && end.Cluster != model.None && end.Cluster < len(g.Clusters) {
				clusters = append(clusters, end.Cluster)
			}
		}
	}
	return clusters
}

// aboveOrRight puts a single label on the side of a wire where readers look for it.
func aboveOrRight(toward heading, label vector) [2]vector {
	if toward == east || toward == south {
		return [2]vector{{}, label}
	}
	return [2]vector{label, {}}
}

// addClusterLabel makes room for a cluster's label inside its top or bottom side.
func (d *layoutBuilder) addClusterLabel(w int, cluster *model.Cluster) {
	if cluster.Label == (model.Point{}) {
		return
	}
	corner, toward := option.LabelCorner(cluster.Attrs), west
	if corner.Y < 0 {
		toward = east
	}
	label := labelBox{half: [2]vector{{}, halfOf(cluster.Label)}, pull: int(corner.X) * toward.sign()}
	middle := middlePiece(d.normalForm.wirePieces[w], func(part piece) bool { return part.toward == toward })
	d.addLabel(w, middle, label)
}

// middlePiece returns the middle one of the preferred pieces that the wire has
// to itself, or of all of those if it prefers none.
func middlePiece(pieces []piece, preferred func(piece) bool) int {
	var own, best []int
	for i, part := range pieces {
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

func (d *layoutBuilder) addLabel(w, i int, added labelBox) {
	d.normalForm.split(w, i)
	d.wires[w].labels = append(d.wires[w].labels, added)
	d.labelVertices[w] = append(d.labelVertices[w], d.normalForm.wirePieces[w][i].to)
}
