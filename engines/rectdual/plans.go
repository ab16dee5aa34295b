package rectdual

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/engines/rectdual/internal/floorplan"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

// pageAspect is the width over the height that the whole plan aims for.
const pageAspect = 1.4

// planFloors goes down the cluster tree, since a floor's edges must leave on
// the sides that its parent's plan gives them. Until then a cluster's size is a
// guess, so floors that hold clusters are improved again on the way back up.
func (b *building) planFloors(ctx context.Context) error {
	sizes, random := b.guessClusterRooms(), option.Random(b.graph, 0)
	for i := range b.floors {
		b.roomCount += len(b.floors[i].rooms)
	}
	for cluster := model.None; cluster < len(sizes); cluster++ {
		if f := b.floorOf(cluster); len(f.rooms) > floorplan.FrameSize {
			b.dualize(cluster)
			if err := f.plan.Improve(ctx, b.goal(cluster, sizes, false), random); err != nil {
				return err
			}
		}
	}
	for cluster := len(sizes) - 1; cluster >= model.None && len(sizes) > 0; cluster-- {
		f := b.floorOf(cluster)
		if f.plan == nil {
			continue
		}
		goal := b.goal(cluster, sizes, true)
		if slices.ContainsFunc(f.rooms, func(r room) bool { return r.kind == clusterRoom }) {
			if err := f.plan.Improve(ctx, goal, random); err != nil {
				return err
			}
		}
		if cluster != model.None {
			sizes[cluster] = b.clusterRoom(cluster, f.plan.Size(goal.Needs))
		}
	}
	return nil
}

// guessClusterRooms takes each cluster for a square with some slack.
func (b *building) guessClusterRooms() []floorplan.Size {
	const slack = 1.5
	sizes := make([]floorplan.Size, len(b.graph.Clusters))
	for cluster := range slices.Backward(sizes) {
		area := 0.0
		for _, r := range b.floorOf(cluster).rooms {
			size := b.leastSize(r, sizes)
			area += float64(size[0] * size[1])
		}
		if len(b.floorOf(cluster).rooms) > floorplan.FrameSize+1 {
			area *= slack
		}
		side := int(min(math.Sqrt(area), geom.LargestExtent))
		sizes[cluster] = b.clusterRoom(cluster, floorplan.Size{side, side})
	}
	return sizes
}

func (b *building) leastSize(r room, clusterRooms []floorplan.Size) floorplan.Size {
	switch r.kind {
	case nodeRoom:
		size, rim := b.boxes[r.index].size, 2*max(b.gap, stubLength-textMargin)
		return floorplan.Size{size[0] + rim, size[1] + rim}
	case clusterRoom:
		return clusterRooms[r.index]
	case passageRoom, crossingRoom:
		return floorplan.Size{2 * laneClearance, 2 * laneClearance}
	default:
		return floorplan.Size{}
	}
}

// dualize gives a floor its first plan.
func (b *building) dualize(cluster int) {
	f := b.floorOf(cluster)
	if len(f.gates) > 0 {
		f.openGates(b.floorOf(b.graph.Clusters[cluster].Parent))
	}
	f.plan = floorplan.New(floorplan.Framed(f.pieces, f.rotations), b.manner != tiled)
	for v := len(f.rooms); v < f.plan.Nodes(); v++ {
		kind := passageRoom
		if v >= f.plan.FirstFiller {
			kind = emptyRoom
		}
		f.rooms = append(f.rooms, room{kind, model.None})
	}
}

// openGates joins each edge that leaves the floor to the side of the frame on
// which it leaves the cluster's room on the parent's floor.
func (f *floor) openGates(parent *floor) {
	inner := make(map[int]int, len(f.gates))
	for _, g := range f.gates {
		inner[g.outer] = g.inner
	}
	for side := range floorplan.Side(floorplan.FrameSize) {
		plan := parent.plan
		for d := plan.FirstOnSide(f.outerRoom, side); plan.Side[d] == side; d = plan.Next(d) {
			for _, outer := range alongDart(plan.Carried(d/2), d) {
				f.pieces[inner[outer]/2][inner[outer]%2] = int(side)
				f.rotations[side] = append(f.rotations[side], inner[outer])
			}
		}
		slices.Reverse(f.rotations[side])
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
func (b *building) appendLanes(lanes []int, f *floor, contact int) []int {
	for _, piece := range f.plan.Carried(contact) {
		bundle, start := b.bundles[f.bundleOf[piece/2]], len(lanes)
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

// goal says what a floor's rooms and contacts need. Once the floors inside are
// settled, edges must keep leaving their clusters on the same sides.
func (b *building) goal(cluster int, clusterRooms []floorplan.Size, settled bool) floorplan.Goal {
	f := b.floorOf(cluster)
	goal := floorplan.Goal{Needs: b.needs(f, clusterRooms), Aspect: pageAspect, Pinned: make([]bool, f.plan.Edges()), Settled: settled,
		Effort: planEffort.Float(b.graph.Attrs), Share: float64(len(f.rooms)) / float64(b.roomCount),
		MayTurn: len(f.gates) == 0 && !settled}
	if cluster != model.None {
		goal.Aspect = 1
	}
	var ways []int
	for v, r := range f.rooms {
		if r.kind == nodeRoom || r.kind == emptyRoom {
			continue
		}
		ways = ways[:0]
		for d := range f.plan.Around(v) {
			if f.plan.Carries(d / 2) {
				ways = append(ways, d)
				goal.Pinned[d/2] = goal.Pinned[d/2] || r.kind == clusterRoom && settled || b.manner != tiled && v >= f.plan.FirstPassage
			}
		}
		for i := 0; r.kind != clusterRoom && i < len(ways)/2; i++ {
			goal.Passes = append(goal.Passes, [2]int{ways[i], ways[i+len(ways)/2]})
		}
	}
	return goal
}

func (b *building) needs(f *floor, clusterRooms []floorplan.Size) floorplan.Needs {
	needs := floorplan.Needs{Rooms: make([]floorplan.Size, len(f.rooms)), Walls: make([]floorplan.Size, f.plan.Edges())}
	for v, r := range f.rooms {
		needs.Rooms[v] = b.leastSize(r, clusterRooms)
	}
	var lanes []int
	for contact := range needs.Walls {
		lanes = b.appendLanes(lanes[:0], f, contact)
		for _, lane := range lanes {
			var label floorplan.Size
			if from := 2*contact + lane%2; f.rooms[f.plan.Tail(from)].kind == nodeRoom {
				if label = b.labelRoom(lane / 2); label != (floorplan.Size{}) {
					if needs.Strips == nil {
						needs.Strips = make([]floorplan.Size, f.plan.Darts())
					}
					needs.Strips[from] = floorplan.Size{max(needs.Strips[from][0], label[0]), max(needs.Strips[from][1], label[1])}
				}
			}
			for axis := range label {
				needs.Walls[contact][axis] += 2*b.clearance(lane/2) + label[axis]
			}
		}
	}
	return needs
}
