package grouped

import (
	"context"
	"slices"

	"gvlayout/engines/circular/internal/mend"
	"gvlayout/engines/model"
	"gvlayout/internal/edgeroute"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
)

// reroute finishes a drawing after an edit. Edges go round the loose nodes, and keep previous routes
// that cross less. Those near the edit are bent if that saves crossings, which moves no node.
func (n *discTree) reroute(ctx context.Context, drawing *model.Drawing) {
	if drawing.Routes == nil || len(n.ends) > mostAroundNodes && len(n.loose) == 0 {
		return
	}
	router := n.newMendingRouter(drawing)
	if len(n.loose) > 0 {
		router.Unblock(ctx)
	}
	isNearEdit := n.nearEdit()
	hasEdit := slices.Contains(isNearEdit, true)
	var bendable []int
	for e := 0; e < len(n.ends) && ctx.Err() == nil; e++ {
		if !n.mayBend(e) {
			continue
		}
		router.Restore(e)
		drawn := n.graph.Edges[e].Hint
		_, holds := mend.PreviousRoute(n.graph, e, drawing.Pos)
		if drawn == nil || !holds && (hasEdit || drawn.Route != nil) || isNearEdit[e] {
			bendable = append(bendable, e)
		}
	}
	// New edges go first, so that the old ones stay if they can.
	slices.SortStableFunc(bendable, func(e, f int) int {
		return oneIf(n.graph.Edges[e].Hint != nil) - oneIf(n.graph.Edges[f].Hint != nil)
	})
	for _, e := range bendable {
		if ctx.Err() == nil && router.Crosses(e) {
			router.Bend(e)
		}
	}
}

// settledEdges marks those that were straight between the same places, far from the edit. They need seek no other way.
func (n *discTree) settledEdges() []bool {
	if !n.keepsTracks || n.graph.Attrs.Get(hint.Unedited) == "" || n.graph.Attrs.Get(hint.DrawnBy) != "groups" {
		return make([]bool, len(n.ends))
	}
	isSettled, pos := n.nearEdit(), geom.Pick(n.pos, n.itemOf)
	for e, isNear := range isSettled {
		route, holds := mend.PreviousRoute(n.graph, e, pos)
		isSettled[e] = !isNear && holds && route == nil
	}
	return isSettled
}

// nearEdit marks the edges at each ring that has gained or lost an edge, and at the rings linked to those.
func (n *discTree) nearEdit() []bool {
	ringOf := func(id int) int {
		if parent := n.items[id].parent; n.items[id].kind == leaf && n.items[parent].kind == ring {
			return parent
		}
		return id
	}
	isEdited, isBeside, isNear := make([]bool, len(n.items)), make([]bool, len(n.items)), make([]bool, len(n.ends))
	for id := range n.items {
		isEdited[ringOf(id)] = isEdited[ringOf(id)] || n.isRelinked(id)
	}
	for _, ends := range n.ends {
		if tail, head := ringOf(ends[0]), ringOf(ends[1]); isEdited[tail] || isEdited[head] {
			isBeside[tail], isBeside[head] = true, true
		}
	}
	for e, ends := range n.ends {
		isNear[e] = isBeside[ringOf(ends[0])] || isBeside[ringOf(ends[1])]
	}
	return isNear
}

// mayBend reports whether an edge may go anywhere: its ends are plain, and no cluster of the user's holds both.
func (n *discTree) mayBend(e int) bool {
	edge := &n.graph.Edges[e]
	if edge.TailEnd != nil || edge.HeadEnd != nil {
		return false
	}
	for c := n.graph.Nodes[edge.Tail].Cluster; c != model.None; c = n.graph.Clusters[c].Parent {
		if n.graph.Within(n.graph.Nodes[edge.Head].Cluster, c) && n.graph.Clusters[c].Attrs.Get(IsCommunity) == "" {
			return false
		}
	}
	return true
}

// newMendingRouter returns a router for which labels and foreign circles are obstacles too.
func (n *discTree) newMendingRouter(drawing *model.Drawing) *mend.Router {
	var obstacles []edgeroute.Obstacle
	var owner []int // of an outline; None for a label
	for id := 1; id < len(n.items); id++ {
		if n.items[id].kind != leaf {
			obstacles, owner = append(obstacles, edgeroute.Disc(n.disc(id))), append(owner, id)
		}
		if size := n.labelSize(id); size != (geom.Point{}) {
			label := edgeroute.Obstacle{Center: n.pos[id].Add(n.items[id].label), Shape: geom.Shape{Size: size}}
			obstacles, owner = append(obstacles, label), append(owner, model.None)
		}
	}
	return mend.NewRouter(n.graph, drawing, obstacles, func(e, obstacle int) bool {
		group := owner[obstacle]
		return group != model.None && slices.ContainsFunc(n.ends[e][:], func(id int) bool {
			return n.holds(group, id) || n.holds(id, group) || n.meets(id, n.pos[id], group, 0)
		})
	})
}
