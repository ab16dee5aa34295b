package grouped

import (
	"context"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// refit gives the nodes the sizes that they have in another graph. It makes no
// choice: radii and distances change by a little when a size does.
func (n *discTree) refit(ctx context.Context, g *model.Graph) error {
	n.graph = g
	before := make([]geom.Circle, len(n.items))
	for id := 1; id < len(n.items); id++ {
		before[id] = geom.Circle{Center: n.pos[id], Radius: n.items[id].radius + n.padding(id)}
	}
	for id := len(n.items) - 1; id >= 0 && ctx.Err() == nil; id-- {
		switch it := &n.items[id]; it.kind {
		case leaf:
			it.radius = n.shape(id).Radius()
			continue
		case ring:
			n.respace(id)
		case container:
			had, discs := make([]geom.Circle, len(it.children)), n.childDiscs(id)
			for i, child := range it.children {
				had[i] = before[child]
			}
			repack(had, discs)
			if err := n.separate(ctx, id, discs); err != nil {
				return err
			}
		}
		n.enclose(id)
	}
	return ctx.Err()
}

// repack arranges discs as they were with other radii. It scales the whole by as much as they have grown, and
// then restores the gaps between neighbours, so that the disc that has grown most does not set the room for all.
func repack(had, discs []geom.Circle) {
	const rounds, firstPull, sweeps, slack = 60, 0.1, 3, 0.5
	var before, after float64
	for i := range discs {
		before, after = before+had[i].Radius, after+discs[i].Radius
	}
	for i := range discs {
		discs[i].Center = had[i].Center.Scale(after / before)
	}
	if len(discs) > mostDiscs {
		return
	}
	neighbors := nearPairs(had)
	for round := range rounds {
		strength := firstPull * (1 - float64(round)/rounds)
		for _, pair := range neighbors {
			a, b := &discs[pair[0]], &discs[pair[1]]
			wanted := had[pair[1]].Center.Sub(had[pair[0]].Center)
			wanted = wanted.Unit().Scale(a.Radius + b.Radius + max(0, had[pair[0]].Gap(had[pair[1]])))
			shift := b.Center.Sub(a.Center).Sub(wanted).Scale(strength)
			a.Center, b.Center = a.Center.Add(shift), b.Center.Sub(shift)
		}
		for range sweeps {
			for _, pair := range neighbors {
				a, b := &discs[pair[0]], &discs[pair[1]]
				shift := b.Center.Sub(a.Center).Unit().Scale(min(0, a.Gap(*b)-slack) / 2)
				a.Center, b.Center = a.Center.Add(shift), b.Center.Sub(shift)
			}
		}
	}
}

// nearPairs returns the discs that are closer than their two radii.
func nearPairs(discs []geom.Circle) (pairs [][2]int) {
	for i, disc := range discs {
		for j, other := range discs[:i] {
			if disc.Gap(other) < disc.Radius+other.Radius {
				pairs = append(pairs, [2]int{j, i})
			}
		}
	}
	return pairs
}
