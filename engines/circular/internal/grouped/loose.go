package grouped

import (
	"context"
	"slices"

	"gvlayout/engines/circular/internal/mend"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
)

// A loose node is one that the user has moved to where the rings and discs have no place for it.
// It is a child of no item. The others are laid out without it, and then it is put back.

// findLoose marks the nodes of the previous drawing that are off their track, outside their
// cluster or close to a sibling; nil if there is none.
func (n *discTree) findLoose() (isLoose []bool) {
	mark := func(id int) {
		if isLoose == nil {
			isLoose = make([]bool, len(n.graph.Nodes))
		}
		isLoose[n.items[id].node] = true
	}
	for id := range n.items {
		it := &n.items[id]
		if it.kind == leaf {
			continue
		}
		outline, isOutlined := n.drawnOutline(id)
		track, hasTrack := geom.Circle{}, false
		if it.kind == ring {
			track, hasTrack = n.drawnTrack(id)
		}
		isCrowded := n.crowdedChildren(id)
		for i, child := range it.children {
			if !n.staysInGroup(child) {
				continue
			}
			node := &n.graph.Nodes[n.items[child].node]
			if hasTrack && !mend.IsOn(track, node.Hint.At) ||
				!mend.HasGrown(node) && (isCrowded[i] || isOutlined && !isInside(outline, node.Shape, node.Hint.At)) {
				mark(child)
			}
		}
	}
	return isLoose
}

// crowdedChildren says of each child of a container whether its drawn disc, with its padding, meets another.
func (n *discTree) crowdedChildren(id int) []bool {
	children := n.items[id].children
	isCrowded := make([]bool, len(children))
	if n.items[id].kind != container {
		return isCrowded
	}
	discs, boxes := make([]geom.Circle, len(children)), make([]geom.Box, len(children))
	for i, child := range children {
		disc, isDrawn := n.drawnOutline(child)
		if n.hintOf(child) == model.Previous {
			it := &n.items[child]
			disc, isDrawn = geom.Circle{Center: n.graph.Nodes[it.node].Hint.At, Radius: it.radius}, true
		} else if !isDrawn && n.items[child].kind == ring {
			disc, isDrawn = n.drawnTrack(child)
			for _, member := range n.items[child].children[:min(1, len(n.items[child].children))] {
				disc.Radius += n.items[member].radius
			}
		}
		if isDrawn {
			discs[i] = geom.Circle{Center: disc.Center, Radius: disc.Radius + n.padding(child)}
		}
		boxes[i] = discs[i].Box()
	}
	index := geom.NewIndex(boxes)
	for i, disc := range discs {
		for j := range index.Near(boxes[i]) {
			if isCrowded[i] = j != i && discs[j].Radius > 0 && disc.Gap(discs[j]) < 0; isCrowded[i] {
				break
			}
		}
	}
	return isCrowded
}

func isInside(circle geom.Circle, shape geom.Shape, at geom.Point) bool {
	const rounding = 0.5 // points
	return at.Dist(circle.Center)+shape.Radius() <= circle.Radius || !slices.ContainsFunc(shape.Outline(at),
		func(p geom.Point) bool { return p.Dist(circle.Center) > circle.Radius+rounding })
}

// looseNode is the item of a loose node, and the group that it belongs to.
type looseNode struct{ id, home int }

// reserveOutlines makes each group with a loose node hold on to its previous outline.
func (n *discTree) reserveOutlines() {
	for _, loose := range n.loose {
		if outline, isOutlined := n.drawnOutline(loose.home); isOutlined {
			it := &n.items[loose.home]
			n.pos[loose.home] = outline.Center
			it.reserved.Radius = outline.Radius - n.graph.Clusters[it.cluster].Margin
		}
	}
}

// placeLoose puts each loose node where the user has it, or else at the nearest place that is free and in its cluster.
// A new node makes way for it. It returns the nodes that could not stay, and whether all found a place.
func (n *discTree) placeLoose(ctx context.Context) (displaced []int, succeeded bool) {
	// The shared steps would shift the drawing back, and the loose nodes with it.
	shift, isWaiting := hint.Return(n.graph, geom.Pick(n.pos, n.itemOf)), make([]bool, len(n.items))
	for _, id := range n.items[0].children {
		n.moveTo(id, n.pos[id].Add(shift))
	}
	for _, loose := range n.loose {
		isWaiting[loose.id] = true
	}
	queue := n.firmestFirst()
	newNodes := slices.DeleteFunc(n.all(leaf), func(id int) bool { return n.hintOf(id) == model.Previous })
	for i := 0; i < len(queue) && ctx.Err() == nil; i++ {
		id, home := queue[i].id, queue[i].home
		for _, other := range newNodes {
			if i < len(n.loose) && !isWaiting[other] && n.meets(id, n.pos[id], other, 0) {
				isWaiting[other], queue = true, append(queue, looseNode{other, n.items[other].parent})
			}
		}
		if !n.isFree(queue[i], n.pos[id], 0, isWaiting) {
			within := 2 * (n.pos[id].Dist(n.pos[home]) + n.items[home].radius + n.items[id].radius)
			at, found := mend.NearestFree(n.pos[id], within, func(at geom.Point) bool {
				return ctx.Err() != nil || n.isFree(queue[i], at, mend.Apart/2, isWaiting)
			})
			if !found {
				return nil, false
			}
			if n.pos[id] = at; i < len(n.loose) {
				displaced = append(displaced, n.items[id].node)
			}
		}
		isWaiting[id] = false
	}
	return displaced, true
}

// firmestFirst orders the loose nodes so that of two that overlap, the one that was moved comes later.
func (n *discTree) firmestFirst() (queue []looseNode) {
	homeOf := make(map[int]int, len(n.loose))
	for _, loose := range n.loose {
		homeOf[loose.id] = loose.home
	}
	for _, v := range slices.Backward(mend.YieldingOrder(n.graph, geom.Pick(n.pos, n.itemOf), nil)) {
		if home, isLoose := homeOf[n.itemOf[v]]; isLoose {
			queue = append(queue, looseNode{n.itemOf[v], home})
		}
	}
	return queue
}

// meets reports whether a node at a place comes within a gap of another item.
func (n *discTree) meets(id int, at geom.Point, other int, gap float64) bool {
	return at.Dist(n.pos[other]) < n.items[id].radius+n.items[other].radius+2*gap &&
		n.shape(id).Grow(gap).Overlaps(at, n.shape(other), n.pos[other])
}

// isFree reports whether a loose node may stand somewhere: a gap away from nodes and labels, inside
// its own clusters and outside the others. Communities are only tints, and do not hold it.
func (n *discTree) isFree(loose looseNode, at geom.Point, gap float64, isWaiting []bool) bool {
	shape := n.shape(loose.id)
	for other := 1; other < len(n.items); other++ {
		it := &n.items[other]
		switch {
		case it.kind == leaf:
			if !isWaiting[other] && n.meets(loose.id, at, other, gap) {
				return false
			}
		case it.cluster == model.None || n.isCommunity(other):
		case !n.holds(other, loose.home):
			if n.meets(loose.id, at, other, gap) {
				return false
			}
		case !isInside(geom.Circle{Center: n.pos[other], Radius: it.radius - gap/2}, shape, at):
			return false
		case n.labelSize(other) != geom.Point{} &&
			shape.Overlaps(at, geom.Shape{Size: n.labelSize(other)}, n.pos[other].Add(it.label)):
			return false
		}
	}
	return true
}

func (n *discTree) isCommunity(id int) bool {
	c := n.items[id].cluster
	return c != model.None && n.graph.Clusters[c].Attrs.Get(IsCommunity) != ""
}
