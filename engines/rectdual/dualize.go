package rectdual

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/engines/rectdual/internal/floorplan"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/page"
)

// pageAspect is the width over the height that the whole plan aims for without a page.
const pageAspect = 1.4

// findDuals searches for a tiling with typical sizes, so that a longer label does not lead
// to another arrangement. The true sizes steer only the end of the search.
func (b *builder) findDuals(ctx context.Context) error {
	if b.mode != tiled {
		return b.searchDuals(ctx)
	}
	own := b.boxes
	b.boxes = typicalBoxes(own)
	err := b.searchDuals(ctx)
	b.boxes = own
	sizes, random := b.guessClusterRooms(), option.Random(b.graph, 1)
	for cluster := len(sizes) - 1; cluster >= model.None && err == nil; cluster-- {
		if sub := b.subplanOf(cluster); sub.plan != nil {
			goal := b.goal(cluster, sizes, true)
			goal.MayTurn = len(sizes) == 0
			if err = sub.plan.Refine(ctx, goal, random); cluster != model.None {
				sizes[cluster] = b.clusterRoom(cluster, sub.plan.Size(goal.Needs))
			}
		}
	}
	return err
}

// searchDuals goes down the cluster tree, since a subplan's edges must leave on
// the sides that its parent's plan gives them. Until then a cluster's size is a
// guess, so subplans that hold clusters are improved again on the way back up.
func (b *builder) searchDuals(ctx context.Context) error {
	sizes, random := b.guessClusterRooms(), option.Random(b.graph, 0)
	for i := range b.subplans {
		b.roomCount += len(b.subplans[i].rooms)
	}
	for cluster := model.None; cluster < len(sizes); cluster++ {
		if sub := b.subplanOf(cluster); len(sub.rooms) > floorplan.FrameSize {
			b.dualize(cluster)
			if err := sub.plan.Improve(ctx, b.goal(cluster, sizes, false), random); err != nil {
				return err
			}
		}
	}
	for cluster := len(sizes) - 1; cluster >= model.None && len(sizes) > 0; cluster-- {
		sub := b.subplanOf(cluster)
		if sub.plan == nil {
			continue
		}
		goal := b.goal(cluster, sizes, true)
		if slices.ContainsFunc(sub.rooms, func(r room) bool { return r.kind == clusterRoom }) {
			if err := sub.plan.Improve(ctx, goal, random); err != nil {
				return err
			}
		}
		if cluster != model.None {
			sizes[cluster] = b.clusterRoom(cluster, sub.plan.Size(goal.Needs))
		}
	}
	return nil
}

// guessClusterRooms takes each cluster for a square with some slack.
func (b *builder) guessClusterRooms() []floorplan.Size {
	const slack = 1.5
	sizes := make([]floorplan.Size, len(b.graph.Clusters))
	for cluster := range slices.Backward(sizes) {
		area := 0.0
		for _, r := range b.subplanOf(cluster).rooms {
			size := b.leastSize(r, sizes)
			area += float64(size[0] * size[1])
		}
		if len(b.subplanOf(cluster).rooms) > floorplan.FrameSize+1 {
			area *= slack
		}
		side := int(min(math.Sqrt(area), geom.LargestExtent))
		sizes[cluster] = b.clusterRoom(cluster, floorplan.Size{side, side})
	}
	return sizes
}

func (b *builder) leastSize(r room, clusterRooms []floorplan.Size) floorplan.Size {
	switch r.kind {
	case nodeRoom:
		size, rim := b.boxes[r.index].size, 2*max(b.gap, stubLength-textMargin)
		return floorplan.Size{size[0] + rim, size[1] + rim}
	case clusterRoom:
		return clusterRooms[r.index]
	case crossoverRoom, crossingRoom:
		return floorplan.Size{2 * laneClearance, 2 * laneClearance}
	default:
		return floorplan.Size{}
	}
}

// dualize gives a subplan its first plan.
func (b *builder) dualize(cluster int) {
	sub := b.subplanOf(cluster)
	if len(sub.borderCrossings) > 0 {
		sub.joinToFrame(b.subplanOf(b.graph.Clusters[cluster].Parent))
	}
	sub.plan = floorplan.New(floorplan.Framed(sub.pieces, sub.rotations), b.mode != tiled, sub.outerDart)
	for v := len(sub.rooms); v < sub.plan.Nodes(); v++ {
		kind := crossoverRoom
		if v >= sub.plan.FirstFiller {
			kind = emptyRoom
		}
		sub.rooms = append(sub.rooms, room{kind, model.None})
	}
}

// joinToFrame joins each edge that leaves the subplan to the side of the frame on
// which it leaves the cluster's room in the parent's subplan.
func (sub *subplan) joinToFrame(parent *subplan) {
	inner := make(map[int]int, len(sub.borderCrossings))
	for _, g := range sub.borderCrossings {
		inner[g.outer] = g.inner
	}
	for side := range floorplan.Side(floorplan.FrameSize) {
		plan := parent.plan
		for d := plan.FirstOnSide(sub.outerRoom, side); plan.Side[d] == side; d = plan.Next(d) {
			for _, outer := range alongDart(plan.Carried(d/2), d) {
				sub.pieces[inner[outer]/2][inner[outer]%2] = int(side)
				sub.rotations[side] = append(sub.rotations[side], inner[outer])
			}
		}
		slices.Reverse(sub.rotations[side])
	}
}

// alongDart takes darts that run along an edge's even dart, from right to
// left, and returns them as seen along a dart of that edge.
func alongDart(darts []int, d int) []int {
	if d%2 == 0 {
		return darts
	}
	turned := make([]int, len(darts))
	for i, dart := range darts {
		turned[len(darts)-1-i] = dart ^ 1
	}
	return turned
}

// appendLanes appends the edges along the even dart of a contact, from right to
// left: 2e if edge e runs the same way, and 2e+1 if it runs against it.
func (b *builder) appendLanes(lanes []int, sub *subplan, contact int) []int {
	for _, piece := range sub.plan.Carried(contact) {
		bundle, start := b.bundles[sub.bundleOf[piece/2]], len(lanes)
		leader := &b.graph.Edges[bundle[0]]
		for _, e := range bundle {
			if b.graph.Edges[e].Tail == leader.Tail {
				lanes = append(lanes, 2*e)
			} else {
				lanes = append(lanes, 2*e+1)
			}
		}
		if leader.Tail == leader.Head {
			lanes = append(lanes, alongDart(lanes[start:], 1)...)
		}
		copy(lanes[start:], alongDart(lanes[start:], piece))
	}
	return lanes
}

// goal says what a subplan's rooms and contacts need. Once the subplans inside are
// planned, edges must keep leaving their clusters on the same sides.
func (b *builder) goal(cluster int, clusterRooms []floorplan.Size, noRestart bool) floorplan.Goal {
	sub := b.subplanOf(cluster)
	goal := floorplan.Goal{Needs: b.needs(sub, clusterRooms), Aspect: pageAspect, Bearings: b.bearings(sub),
		Pinned: make([]bool, sub.plan.Edges()), NoRestart: noRestart, Rough: b.mode == tiled,
		Effort: planEffort.Float(b.graph.Attrs), Share: float64(len(sub.rooms)) / float64(b.roomCount),
		MayTurn: len(sub.borderCrossings) == 0 && !noRestart}
	if cluster != model.None {
		goal.Aspect = 1
	} else if sheet, asked := page.Of(b.graph); asked && b.mode == tiled {
		goal.Aspect, goal.Fit = sheet.Aspect(), true
	}
	var ways []int
	for v, r := range sub.rooms {
		if r.kind == nodeRoom || r.kind == emptyRoom {
			continue
		}
		ways = ways[:0]
		for d := range sub.plan.Around(v) {
			if sub.plan.Carries(d / 2) {
				ways = append(ways, d)
				goal.Pinned[d/2] = goal.Pinned[d/2] || r.kind == clusterRoom && noRestart ||
					b.mode != tiled && v >= sub.plan.FirstCrossover
			}
		}
		for i := 0; r.kind != clusterRoom && i < len(ways)/2; i++ {
			goal.Passes = append(goal.Passes, [2]int{ways[i], ways[i+len(ways)/2]})
		}
	}
	return goal
}

func (b *builder) needs(sub *subplan, clusterRooms []floorplan.Size) floorplan.Needs {
	needs := floorplan.Needs{Rooms: make([]floorplan.Size, len(sub.rooms)),
		Walls: make([]floorplan.Size, sub.plan.Edges())}
	for v, r := range sub.rooms {
		needs.Rooms[v] = b.leastSize(r, clusterRooms)
	}
	var lanes []int
	for contact := range needs.Walls {
		lanes = b.appendLanes(lanes[:0], sub, contact)
		for _, lane := range lanes {
			var label floorplan.Size
			if from := 2*contact + lane%2; sub.rooms[sub.plan.Tail(from)].kind == nodeRoom {
				if label = b.labelRoom(lane / 2); label != (floorplan.Size{}) {
					if needs.LabelDepths == nil {
						needs.LabelDepths = make([]floorplan.Size, sub.plan.Darts())
					}
					needs.LabelDepths[from] = floorplan.Size{max(needs.LabelDepths[from][0], label[0]),
						max(needs.LabelDepths[from][1], label[1])}
				}
			}
			for axis := range label {
				needs.Walls[contact][axis] += 2*b.clearance(lane/2) + label[axis]
			}
		}
	}
	return needs
}
