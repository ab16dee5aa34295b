package region

import (
	"cmp"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
)

// What a label's place costs, in points of distance from a member.
const (
	nearStrokeCost = 8      // for each edge close by
	crampedCost    = 100    // the outline would have no room to pass round it
	strokeCost     = 1000   // for each edge through it
	coverCost      = 10_000 // it is on a node, other text or a foreign corridor
)

// The least room between a label and an edge or a member, and the room that is enough, in points.
const leastGap, ampleGap = 2, 8

// A spot is a candidate for a label's centre, beside a member.
type spot struct {
	center geom.Point
	member int
	cost   float64
}

// placeLabels gives a label to the largest piece of each cluster, and then to each other piece that has room for one.
func (s *shader) placeLabels() {
	const mostPieces = 50
	for _, level := range s.levels() {
		// A small cluster has the least choice.
		slices.SortStableFunc(level, func(a, b int) int { return len(s.members[a]) - len(s.members[b]) })
		for rank := range mostPieces {
			for _, cluster := range level {
				if rank < len(s.pieces[cluster]) && s.labelSize(cluster) != (geom.Point{}) && !s.spent() {
					s.placeLabel(cluster, s.pieces[cluster][rank], rank == 0)
				}
			}
		}
	}
}

func (s *shader) labelSize(cluster int) geom.Point {
	return s.graph.Clusters[s.tree.Cluster(cluster)].Label
}

func (s *shader) placeLabel(cluster int, piece []int, needed bool) {
	best := s.bestSpot(cluster, s.spots(cluster, piece))
	if best.cost >= strokeCost && !needed {
		return
	}
	s.labels[cluster] = append(s.labels[cluster], best.center)
	if best.cost < coverCost {
		// Corridors to both ends make the label a swelling of the region rather than a tab.
		size := s.labelSize(cluster)
		for _, side := range [...]float64{0, -1, 1} {
			end := best.center.Add(geom.Pt(side*max(size.X-size.Y, 0)/2, 0))
			s.addCorridor(cluster, []geom.Point{s.drawing.Pos[best.member], end}, min(size.X, size.Y)/2)
		}
		s.addLabel(cluster, best.center)
	}
}

func (s *shader) addLabel(cluster int, center geom.Point) {
	const rounding = 3
	size := s.labelSize(cluster)
	radius := min(rounding, size.X/2, size.Y/2)
	box := geom.BoxAt(center, size).Grow(-radius)
	s.features.add(feature{from: box.Min, to: box.Max, radius: radius, owner: cluster, solid: true, label: true})
}

// spots returns places round the members of a piece. Those cost least that are close to a
// member, and near the middle of the piece or the side that labelloc and labeljust ask for.
func (s *shader) spots(cluster int, piece []int) (spots []spot) {
	const directions, mostMembers, pull, sideways = 16, 24, 0.15, 6
	bounds, middle := geom.EmptyBox(), geom.Point{}
	for _, v := range piece {
		bounds, middle = bounds.Union(s.nodeBox(v)), middle.Add(s.drawing.Pos[v].Scale(1/float64(len(piece))))
	}
	attrs, size := s.graph.Clusters[s.tree.Cluster(cluster)].Attrs, s.labelSize(cluster)
	wanted, corner := middle.Add(geom.Pt(0, size.Y)), option.LabelCorner(attrs)
	if attrs.Get("labelloc") != "" || corner.X != 0 {
		half := bounds.Size().Scale(0.5).Add(geom.Pt(0, size.Y))
		wanted = bounds.Center().Add(geom.Pt(corner.X*half.X, corner.Y*half.Y))
	}
	piece = slices.Clone(piece)
	slices.SortStableFunc(piece, func(v, w int) int {
		return cmp.Compare(s.drawing.Pos[v].Dist(wanted), s.drawing.Pos[w].Dist(wanted))
	})
	for i := 0; i < len(piece); i += 1 + len(piece)/mostMembers {
		v := piece[i]
		touching := model.Shape{Size: s.nodeBox(v).Size().Add(size)}
		inner := s.margins[s.home[v]] - s.margins[cluster]
		for k := range directions {
			outward := geom.Polar(1, 2*math.Pi*float64(k)/directions)
			// Stretching spreads the spots evenly round a wide box.
			border := touching.Border(geom.Pt(outward.X*touching.Size.X, outward.Y*touching.Size.Y))
			for _, gap := range [...]float64{4, 9, 15, 24, 36, 54, 80, 115, 160} {
				center := s.drawing.Pos[v].Add(border).Add(outward.Scale(inner + gap))
				cost := gap + float64(pull*center.Dist(wanted)) + float64(sideways*math.Abs(outward.X))
				spots = append(spots, spot{center, v, min(cost, strokeCost/4)})
			}
		}
	}
	return spots
}

func (s *shader) bestSpot(cluster int, spots []spot) spot {
	const jutting = 0.35 // the cost of each point by which a corner juts out of the region
	var cheapest graphs.Heap[float64, spot]
	cheapest.Fill(len(spots), func(i int) (float64, spot) { return spots[i].cost, spots[i] })
	best := spot{center: spots[0].center, member: spots[0].member, cost: math.Inf(1)}
	for cheapest.Len() > 0 {
		_, candidate := cheapest.Pop()
		if candidate.cost >= best.cost || s.spent() {
			break
		}
		box := geom.BoxAt(candidate.center, s.labelSize(cluster))
		for _, corner := range box.Corners() {
			outside, _ := s.field(cluster, corner)
			candidate.cost += float64(jutting * max(outside, 0))
		}
		if candidate.cost += s.crowding(cluster, box); candidate.cost >= best.cost {
			continue
		}
		candidate.cost += float64(strokeCost * s.strokesThrough(box.Grow(leastGap)))
		if candidate.cost < best.cost {
			candidate.cost += float64(nearStrokeCost * s.strokesThrough(box.Grow(ampleGap)))
		}
		if candidate.cost < best.cost && (s.meetsText(box) ||
			s.clearance(cluster, s.drawing.Pos[candidate.member], candidate.center, leastClearance) < leastClearance) {
			candidate.cost += coverCost
		}
		if candidate.cost < best.cost {
			best = candidate
		}
	}
	return best
}

// crowding returns what it costs to have a label so near to features.
func (s *shader) crowding(cluster int, box geom.Box) (cost float64) {
	const ample = 2*labelMargin + siblingGap
	cells := box.Size().Scale(1 / s.features.reach)
	columns, rows := min(math.Ceil(cells.X), 32), min(math.Ceil(cells.Y), 32)
	for column := 0.0; column <= columns; column++ {
		for row := 0.0; row <= rows; row++ {
			p := box.Min.Add(geom.Pt(box.Size().X*column/max(columns, 1), box.Size().Y*row/max(rows, 1)))
			for _, i := range s.near(p) {
				f := &s.features.all[i]
				least, wanted := float64(leastGap), float64(ampleGap)
				switch {
				case s.isForeign(f, cluster):
					least, wanted = 3, ample
				case f.owner != cluster && s.tree.Holds(cluster, f.owner):
					wanted = leastGap + s.margins[f.owner] - s.margins[cluster]
				case !f.solid:
					continue
				}
				if distance := f.distanceToBox(box); distance < least && f.solid {
					return 2 * coverCost
				} else if distance < least && s.isForeign(f, cluster) {
					cost = coverCost
				} else if distance < wanted {
					cost = max(cost, crampedCost*(1-max(distance, 0)/wanted))
				}
			}
		}
	}
	return cost
}

// labelGivenRegions places the labels that an engine left out of its own regions, inside them if possible.
func (s *shader) labelGivenRegions() {
	for c, pieces := range s.drawing.Regions {
		cluster := s.tree.Item(c)
		for i, piece := range pieces {
			if piece.Label != nil || s.members[cluster] == nil || s.labelSize(cluster) == (geom.Point{}) || s.spent() {
				continue
			}
			outline := piece.Outline.Flatten(1)
			outside := func(p geom.Point) bool { return !geom.InPolygon(outline, p) }
			members := slices.DeleteFunc(slices.Clone(s.members[cluster]),
				func(v int) bool { return outside(s.drawing.Pos[v]) })
			if len(members) == 0 {
				members = s.members[cluster]
			}
			spots := s.spots(cluster, members)
			for k := range spots {
				if slices.ContainsFunc(geom.BoxAt(spots[k].center, s.labelSize(cluster)).Corners(), outside) {
					spots[k].cost += strokeCost / 2
				}
			}
			pieces[i].Label = new(s.bestSpot(cluster, spots).center)
			s.addLabel(cluster, *pieces[i].Label)
		}
	}
}
