package blockplace

import (
	"cmp"
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/circleorder"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
)

// orderBlocks returns the blocks, each in the order with the fewest crossings found. An order
// that keeps clusters together, or follows the hints, is taken instead if it has only a few more.
func (input Input) orderBlocks(ctx context.Context) graphs.Blocks {
	const afterPrevious = 0.125 // of the effort: the previous order is likely to stay
	random, effort := option.Random(input.Graph, 0), input.Effort
	if hint.Has(input.Graph, model.Previous) {
		effort *= afterPrevious
	}
	blocks := circleorder.BestBlocks(ctx, input.Ordering, effort, random)
	if input.Places == nil && len(input.Graph.Clusters) == 0 {
		return blocks
	}
	local := make([]int, len(input.Graph.Nodes))
	for b, members := range blocks.Nodes {
		if len(members) < 3 || ctx.Err() != nil {
			continue
		}
		block := circleorder.Graph{Nodes: len(members), Edges: blocks.LocalEdges(b, input.Ordering.Edges, local)}
		order := graphs.Sequence(len(members))
		tolerated := circleorder.Crossings(order, block.Edges)
		tolerated += tolerated / 4
		prefer := func(other []int) {
			if circleorder.Crossings(other, block.Edges) <= tolerated {
				order = other
			}
		}
		if grouped := input.withGroups(block, members); grouped.Group != nil {
			prefer(circleorder.Best(ctx, grouped, effort*float64(len(members))/float64(len(local)), random))
		}
		if input.Places != nil {
			places := pick(input.Places, members)
			if signedArea(pick(places, order)) < 0 {
				slices.Reverse(order)
			}
			if hint.Has(input.Graph, model.Previous) {
				tolerated++
			}
			prefer(circleorder.Follow(ctx, block, places))
		}
		blocks.Nodes[b] = pick(members, order)
	}
	return blocks
}

// withGroups gives a block the innermost clusters of its members, if that constrains its order.
func (input Input) withGroups(block circleorder.Graph, members []int) circleorder.Graph {
	number, groups := map[int]int{}, make([]int, len(members))
	for i, v := range members {
		cluster := input.Graph.Nodes[v].Cluster
		if _, known := number[cluster]; !known {
			number[cluster] = len(number)
		}
		if groups[i] = number[cluster]; cluster == model.None {
			groups[i] = model.None
		}
	}
	if len(number) > 1 && len(members) > 3 {
		block.Group = groups
	}
	return block
}

func pick[T any](values []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = values[index]
	}
	return picked
}

// signedArea is positive for a polygon that runs counter-clockwise.
func signedArea(corners []model.Hint) (twice float64) {
	for i := 2; i < len(corners); i++ {
		twice += geom.Side(corners[0].At, corners[i-1].At, corners[i].At)
	}
	return twice
}

// orderHanging returns the blocks that hang from a place of their parent, counter-clockwise.
func (t *tree) orderHanging(parent *block, place int) []*block {
	v := parent.nodes[place]
	hanging := slices.Clone(t.hanging[v])
	if t.Places == nil {
		slices.SortStableFunc(hanging, func(a, b *block) int {
			return t.Graph.Nodes[a.nodes[1]].Cluster - t.Graph.Nodes[b.nodes[1]].Cluster
		})
		return interleave(hanging, parent)
	}
	if len(hanging) < 2 {
		return hanging
	}
	outward := t.Places[v].At.Sub(t.middleOf(parent.nodes)).Unit()
	for _, b := range hanging {
		way := t.middleOf(b.nodes[1:]).Sub(t.Places[v].At)
		b.bearing = geom.Pt(outward.Dot(way), outward.Cross(way)).Angle()
	}
	slices.SortStableFunc(hanging, func(a, b *block) int { return cmp.Compare(a.bearing, b.bearing) })
	return hanging
}

// middleOf returns the mean place of an even sample of nodes.
func (t *tree) middleOf(nodes []int) (middle geom.Point) {
	const sampleSize = 32
	count := min(sampleSize, len(nodes))
	for i := range count {
		middle = middle.Add(t.Places[nodes[i*len(nodes)/count]].At)
	}
	return middle.Scale(1 / float64(count))
}
