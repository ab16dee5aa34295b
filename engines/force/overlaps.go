package force

import (
	"context"
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/stress"
)

// neighborGap is the gap that a typical item gets from its nearest neighbour.
const neighborGap = 22.0

// removeOverlaps parts the items in each cluster, innermost first, so that a finished
// cluster takes part in the next as one box. Afterwards no two items with the
// same parent overlap, unless both hold pins. With rescale, each cluster and the
// whole are first drawn together or apart until their items are neighborGap apart.
func (s *placement) removeOverlaps(ctx context.Context, rescale bool) error {
	held := make([]bool, s.tree.Root+1)
	copy(held, hint.Pinned(s.Graph))
	fitted := make([]geom.Point, s.tree.Root)
	for item := s.tree.Root - 1; item >= s.tree.Nodes; item-- {
		if err := s.separateChildren(ctx, item, held, rescale); err != nil {
			return err
		}
		s.fitBox(item)
		fitted[item] = s.pos[item]
	}
	if err := s.separateChildren(ctx, s.tree.Root, held, rescale); err != nil {
		return err
	}
	// What a cluster holds now follows it to where it was pushed.
	for item := s.tree.Nodes; item < s.tree.Root; item++ {
		for _, child := range s.tree.Children(item) {
			s.pos[child] = s.pos[child].Add(s.pos[item].Sub(fitted[item]))
		}
	}
	return nil
}

func (s *placement) separateChildren(ctx context.Context, parent int, held []bool, rescale bool) error {
	items := s.tree.Children(parent)
	pos, shapes, pinned := make([]geom.Point, len(items)), make([]geom.Shape, len(items)), make([]bool, len(items))
	for i, item := range items {
		pos[i], shapes[i], pinned[i] = s.pos[item], s.shapes[item], held[item]
		held[parent] = held[parent] || held[item]
	}
	if rescale && len(items) > 1 {
		s.resize(parent, pos, shapes)
	}
	err := stress.Separate(ctx, pos, shapes, s.gap, pinned)
	for i, item := range items {
		s.pos[item] = pos[i]
	}
	return err
}

// resize draws the items of a cluster or the root together or apart. Without
// clusters the edge lengths already suit the nodes, so nothing shrinks.
func (s *placement) resize(parent int, pos []geom.Point, shapes []geom.Shape) {
	const tightest = 0.3
	least := 1.0
	if len(s.Clusters) > 0 {
		least = tightest
	}
	factor, center := max(least, spacedScale(pos, shapes)), stress.Centroid(pos)
	for i := range pos {
		pos[i] = center.Lerp(pos[i], factor)
	}
	if parent != s.tree.Root {
		pullInOutliers(pos)
	}
}

// pullInOutliers draws the outermost items of a large cluster closer, since a few would otherwise
// set the size of its box.
func pullInOutliers(pos []geom.Point) {
	const fewItems, fringe, kept = 16, 0.1, 0.4
	if len(pos) < fewItems {
		return
	}
	xs, ys := make([]float64, len(pos)), make([]float64, len(pos))
	for i, at := range pos {
		xs[i], ys[i] = at.X, at.Y
	}
	low := geom.Pt(quantile(xs, fringe), quantile(ys, fringe))
	high := geom.Pt(quantile(xs, 1-fringe), quantile(ys, 1-fringe))
	for i, at := range pos {
		pos[i] = geom.Pt(max(low.X, min(high.X, at.X)), max(low.Y, min(high.Y, at.Y))).Lerp(at, kept)
	}
}

// targetPage returns the box around all but the outermost nodes. It is empty
// unless the nodes are many and wide, which is when a page cannot show their text.
func (s *placement) targetPage() geom.Box {
	const fewNodes, fringe = 30, 0.08
	// Boxes drift apart unless something holds them, so among clusters any widening counts.
	if len(s.Nodes) < fewNodes || !s.wide && (len(s.Clusters) == 0 || s.stretch == 1) {
		return geom.EmptyBox()
	}
	var lefts, rights, bottoms, tops []float64
	for _, box := range s.nodeBoxes() {
		lefts, rights = append(lefts, box.Min.X), append(rights, box.Max.X)
		bottoms, tops = append(bottoms, box.Min.Y), append(tops, box.Max.Y)
	}
	return geom.Box{
		Min: geom.Pt(quantile(lefts, fringe), quantile(bottoms, fringe)),
		Max: geom.Pt(quantile(rights, 1-fringe), quantile(tops, 1-fringe)),
	}
}

// spacedScale returns the scale at which many of the items are neighborGap apart.
func spacedScale(pos []geom.Point, shapes []geom.Shape) float64 {
	const sampleSize, clearShare = 200, 0.4
	needs := make([]float64, min(sampleSize, len(pos)))
	for i := range needs {
		v := i * len(pos) / len(needs)
		for w := range pos {
			apart, room := pos[w].Sub(pos[v]), shapes[v].Size.Lerp(shapes[w].Size, 0.5)
			if apart != (geom.Point{}) {
				needs[i] = max(needs[i],
					min((room.X+neighborGap)/math.Abs(apart.X), (room.Y+neighborGap)/math.Abs(apart.Y)))
			}
		}
	}
	// Even a star needs no more than this; beyond it, nodes have fallen on one spot.
	return min(quantile(needs, clearShare), 2*math.Sqrt(float64(len(pos))))
}
