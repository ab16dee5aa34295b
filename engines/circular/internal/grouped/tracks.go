package grouped

import (
	"context"
	"math"

	"gvlayout/internal/geom"
)

// turnGroups turns and flips each group, outer ones first, to where the springs
// of its outward edges have least energy. The paper tries one turn for each
// node; the best turn has a closed form, which is both exact and linear.
func (n *discTree) turnGroups(ctx context.Context) {
	const rounds = 3 // a group's best turn depends on its neighbours'
	for round := 0; round < rounds && ctx.Err() == nil; round++ {
		for id := range n.items {
			if len(n.items[id].children) < 2 || len(n.items[id].outward) == 0 {
				continue
			}
			// Turning by a unit vector lowers the energy by twice its product with the pull.
			var pull, flippedPull geom.Point
			for _, e := range n.items[id].outward {
				near, far := n.sides(id, e)
				own, other := n.pos[near].Sub(n.pos[id]).Scale(n.weight[e]), n.pos[far].Sub(n.pos[id])
				pull = pull.Add(other.Turn(geom.Pt(own.X, -own.Y)))
				flippedPull = flippedPull.Add(other.Turn(own))
			}
			if flippedPull.Len() > pull.Len() {
				n.turn(id, flippedPull.Unit(), true)
			} else {
				n.turn(id, pull.Unit(), false)
			}
		}
	}
}

// The constants of the circular-track forces, with springs of strength 1 for an average edge.
const (
	trackRounds = 60
	// anchorSpring ties a node to where it began, for each of its edges and one more.
	anchorSpring = 1.5
	// repulsionReach is how many places along the track a node's repulsion reaches.
	repulsionReach = 4
	// longestSlide bounds a move, in distances between neighbours. It is enough to jump over one.
	longestSlide = 1.5
)

// slideOnTracks lets springs, anchors and repulsion move each node along its
// ring's track (the paper's section 4), with moves that shrink to nothing.
func (n *discTree) slideOnTracks(ctx context.Context) {
	anchors, rings := append([]geom.Point(nil), n.pos...), n.all(ring)
	for round := 0; round < trackRounds && ctx.Err() == nil; round++ {
		for _, id := range rings {
			it := &n.items[id]
			if len(it.children) < 3 || len(it.outward) == 0 {
				continue
			}
			n.readTrack(id)
			spacing := 2 * math.Pi * it.track / float64(len(it.children))
			limit := longestSlide * spacing * (1 - float64(round)/trackRounds)
			for place, node := range it.children {
				force, stiffness := n.springForce(node, anchors[node])
				outward := n.pos[node].Sub(n.pos[id]).Unit()
				force = force.Add(n.repulsion(id, place, spacing))
				slide := min(max(force.Dot(outward.Perp())/stiffness/2, -limit), limit)
				n.pos[node] = n.pos[id].Add(outward.Turn(geom.Polar(it.track, slide/it.track)))
			}
		}
	}
}

// springForce returns the pull of a node's edges and its anchor, and their summed strength.
func (n *discTree) springForce(node int, anchor geom.Point) (force geom.Point, stiffness float64) {
	for _, e := range n.items[node].outward {
		_, far := n.sides(node, e)
		force = force.Add(n.pos[far].Sub(n.pos[node]).Scale(n.weight[e]))
		stiffness += n.weight[e]
	}
	anchoring := float64(anchorSpring * (stiffness + 1))
	return force.Add(anchor.Sub(n.pos[node]).Scale(anchoring)), stiffness + anchoring
}

// repulsion returns the push of the nearest nodes of a ring, from the potential
// of one over the squared distance. It matches a spring's pull at the usual spacing.
func (n *discTree) repulsion(id, place int, spacing float64) (force geom.Point) {
	children := n.items[id].children
	reach := min(repulsionReach, (len(children)-1)/2)
	for step := -reach; step <= reach; step++ {
		away := n.pos[children[place]].Sub(n.pos[children[(place+step+len(children))%len(children)]])
		if squared := away.Dot(away) / (spacing * spacing); squared > 0 {
			force = force.Add(away.Scale(1 / (squared * squared)))
		}
	}
	return force
}
