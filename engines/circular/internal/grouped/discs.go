package grouped

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// What a superstructure costs, in crossings of two average links.
const (
	throughCost = 3.0  // a link through the middle of a foreign disc
	lengthCost  = 0.6  // a link that spans one typical diameter of open space
	overlapCost = 30.0 // two discs that overlap by a typical diameter, at the end of the search
	spreadCost  = 0.8  // a typical disc as far out as the edge of a perfect packing
	pageCost    = 0.5  // each typical disc's worth of page
)

// pageAspect is the width over the height that the whole drawing aims for, unless a page is asked for.
const pageAspect = 1.3

// The search's limits at effort 1.
const (
	movesPerDisc = 2000
	discWork     = 6e7
	mostDiscs    = 400 // with more, each would get too few moves
)

// discSearch anneals the places of discs, with each link drawn from centre to centre.
type discSearch struct {
	*superstructure
	schedule
	adjacency *graphs.Adjacency
	segments  []segment
	diameter  float64 // of a typical disc
	area      float64 // the sum of the squared radii
}

// search moves the discs for fewer crossings, fewer links through discs and a
// compact whole. It may spend a share of the work, and may leave small overlaps.
func (s *superstructure) search(ctx context.Context, effort, share float64, random *rand.Rand) {
	if effort == 0 || len(s.discs) < 2 || len(s.discs) > mostDiscs {
		return
	}
	d := discSearch{
		superstructure: s, adjacency: graphs.New(len(s.discs), s.edges), segments: make([]segment, len(s.edges)),
	}
	count := float64(len(s.discs))
	moves := movesPerDisc * count * min(2, count/12)
	d.schedule = schedule{
		hot: 1.5, cold: 0.02, mostMoves: effort * moves, mostWork: effort * share * discWork, random: random,
	}
	d.prepare()
	for d.next() && ctx.Err() == nil {
		d.visit()
	}
}

func (d *discSearch) prepare() {
	total := 0.0
	for _, weight := range d.weights {
		total += weight
	}
	for e, weight := range d.weights {
		d.segments[e].weight = weight * float64(len(d.weights)) / total
	}
	var middle geom.Point
	for _, disc := range d.discs {
		d.area += float64(disc.Radius * disc.Radius)
		middle = middle.Add(disc.Center.Scale(disc.Radius * disc.Radius))
	}
	d.diameter = 2 * math.Sqrt(d.area/float64(len(d.discs)))
	for i, disc := range d.discs {
		d.place(i, disc.Center.Sub(middle.Scale(1/d.area)))
	}
}

func (d *discSearch) place(i int, center geom.Point) {
	d.discs[i].Center = center
	for _, e := range d.adjacency.Incident(i) {
		d.segments[e].from, d.segments[e].to = d.discs[d.edges[e][0]].Center, d.discs[d.edges[e][1]].Center
	}
}

// visit tries a swap of one disc with another, or else several places for it: a nudge away, or beside a neighbour.
func (d *discSearch) visit() {
	const tries, swapShare, besideShare = 6, 0.4, 1.0 / 3
	i := d.random.IntN(len(d.discs))
	if d.random.Float64() < swapShare {
		d.trySwap(i, d.random.IntN(len(d.discs)))
	}
	cost, neighbors := d.cost(i, math.Inf(1)), d.adjacency.Neighbors(i)
	for range tries {
		from := d.discs[i].Center
		if d.random.Float64() < besideShare && len(neighbors) > 0 {
			beside := d.discs[neighbors[d.random.IntN(len(neighbors))]]
			distance := beside.Radius + float64(d.discs[i].Radius*(1+float64(d.random.Float64())))
			d.place(i, beside.Center.Add(d.direction().Scale(distance)))
		} else {
			d.place(i, from.Add(d.step(d.diameter)))
		}
		limit := cost + d.threshold()
		if after := d.cost(i, limit); after <= limit {
			cost = after
		} else {
			d.place(i, from)
		}
		d.moves++
	}
}

func (d *discSearch) trySwap(i, other int) {
	from, to := d.discs[i].Center, d.discs[other].Center
	if d.shift(i, to)+d.shift(other, from) > d.threshold() {
		d.place(other, to)
		d.place(i, from)
	}
}

// shift moves a disc and returns by how much the cost rose.
func (d *discSearch) shift(i int, to geom.Point) float64 {
	before := d.cost(i, math.Inf(1))
	d.place(i, to)
	return d.cost(i, math.Inf(1)) - before
}

// cost sums all the terms that depend on where a disc is. It may stop once they pass a limit.
func (d *discSearch) cost(i int, limit float64) float64 {
	disc, incident := d.discs[i], d.adjacency.Incident(i)
	d.work += float64((len(incident) + 1) * (len(d.segments) + 2*len(d.discs)))
	out := disc.Center
	if d.aspect > 0 {
		out = geom.Pt(out.X/math.Sqrt(d.aspect), out.Y*math.Sqrt(d.aspect))
	}
	cost := spreadCost * (2 * disc.Radius / d.diameter) * out.Dot(out) / d.area
	if d.fillsPage {
		cost += pageCost * d.pageArea() / (d.diameter * d.diameter)
	}
	// Overlaps are cheap at first, which lets discs squeeze past each other.
	stiffness := overlapCost * (0.1 + d.progress()) / d.diameter
	for j, other := range d.discs {
		apart, touching := disc.Center.Sub(other.Center), disc.Radius+other.Radius
		if j != i && apart.Dot(apart) < touching*touching {
			cost += float64(stiffness * (touching - apart.Len()))
		}
	}
	if cost > limit {
		return cost
	}
	for e := range d.segments {
		cost += d.through(e, i)
	}
	for _, e := range incident {
		if cost > limit {
			break
		}
		link := d.segments[e]
		span := d.discs[d.edges[e][0]].Gap(d.discs[d.edges[e][1]])
		cost += float64(link.weight * (link.crossed(d.segments) + lengthCost*max(0, span)/d.diameter))
		for j := range d.discs {
			cost += d.through(e, j)
		}
	}
	return cost
}

// pageArea is the area of the box around the discs, or more the farther it is from the wanted aspect.
func (d *discSearch) pageArea() float64 {
	box := geom.EmptyBox()
	for _, disc := range d.discs {
		box = box.Union(disc.Box())
	}
	if d.aspect > 0 {
		// The side that limits the scale counts most, and the page counts for more than when none is asked for.
		const urgency, slackShare = 3, 0.2
		sideways, upright := box.Size().X/d.aspect, box.Size().Y
		height := float64((1-slackShare)*max(sideways, upright)) + float64(slackShare*min(sideways, upright))
		return float64(urgency * d.aspect * height * height)
	}
	height := (box.Size().X/pageAspect + box.Size().Y) / 2
	return pageAspect * height * height
}

// through returns the cost of a link's passing through a disc that is not one of its ends.
func (d *discSearch) through(e, i int) float64 {
	link, disc := &d.segments[e], &d.discs[i]
	along, offset := link.to.Sub(link.from), disc.Center.Sub(link.from)
	squared, ahead, aside := along.Dot(along), along.Dot(offset), along.Cross(offset)
	if aside*aside >= disc.Radius*disc.Radius*squared || ahead <= 0 || ahead >= squared ||
		slices.Contains(d.edges[e][:], i) {
		return 0
	}
	return throughCost * link.weight * (disc.Radius - math.Abs(aside)/math.Sqrt(squared)) / (d.diameter / 2)
}
