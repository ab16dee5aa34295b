package grouped

import (
	"context"
	"slices"

	"gvlayout/engines/circular/internal/mend"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// seatNewGroups takes each group in a container that the previous drawing lacks to free room nearby,
// so that it need not push the rest aside. If it can, it keeps the group and its links off other edges.
func (n *discTree) seatNewGroups(ctx context.Context, id int) {
	const most, reach = 16, 3 // groups, and radii of the group
	children := n.items[id].children
	waiting := slices.DeleteFunc(slices.Clone(children), func(child int) bool { return !n.isNewGroup(child) })
	if len(waiting) > most || len(waiting) == len(children) {
		return
	}
	for i, group := range waiting {
		var taken []geom.Circle
		for k, disc := range n.childDiscs(id) {
			if !slices.Contains(waiting[i:], children[k]) {
				taken = append(taken, disc)
			}
		}
		for _, loose := range n.loose {
			taken = append(taken, geom.Circle{Center: n.pos[loose.id], Radius: n.items[loose.id].radius + n.gap/2})
		}
		radius := n.items[group].radius + n.padding(group)
		hasRoom := func(at geom.Point) bool {
			disc := geom.Circle{Center: at, Radius: radius}
			return ctx.Err() == nil && !slices.ContainsFunc(taken, func(c geom.Circle) bool { return disc.Gap(c) < 0 })
		}
		at, found := mend.NearestFree(n.pos[group], reach*radius,
			func(at geom.Point) bool { return hasRoom(at) && n.missesEdges(group, at) })
		if !found {
			at, _ = mend.NearestFree(n.pos[group], reach*radius, hasRoom)
		}
		n.moveTo(group, at)
	}
}

// isNewGroup reports whether an item is a cluster of which the previous drawing has neither outline nor member.
func (n *discTree) isNewGroup(id int) bool {
	if _, isOutlined := n.drawnOutline(id); isOutlined || n.items[id].cluster == model.None {
		return false
	}
	for inner := id; inner < n.items[id].end; inner++ {
		if n.staysInGroup(inner) {
			return false
		}
	}
	return !slices.ContainsFunc(n.loose, func(loose looseNode) bool { return n.holds(id, loose.home) })
}

// missesEdges reports whether a group at a place, and the lines from there to its neighbours, meet no other edge.
func (n *discTree) missesEdges(id int, at geom.Point) bool {
	shape := n.shape(id)
	for _, ends := range n.ends {
		if n.holds(id, ends[0]) || n.holds(id, ends[1]) {
			continue
		}
		from, to := n.pos[ends[0]], n.pos[ends[1]]
		if shape.MeetsSegment(at, from, to) || slices.ContainsFunc(n.items[id].outward, func(e int) bool {
			_, far := n.sides(id, e)
			return far != ends[0] && far != ends[1] && geom.SegmentsCross(at, n.pos[far], from, to)
		}) {
			return false
		}
	}
	return true
}
