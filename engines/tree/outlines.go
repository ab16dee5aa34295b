package tree

import (
	"context"
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// An outline is the convex hull of a subtree, seen from its root with the parent due west. It does the
// job of Grivet's circle, but a long and narrow subtree gets a long and narrow one.
type outline struct {
	corners []model.Point
	nearest float64 // the shortest edge from the parent that keeps the outline clear of it
	girth   float64 // how fast the edge grows if the siblings do not fit

	length    float64 // of the edge from the parent
	low, high float64 // the wedge that the outline then takes, from that edge
}

// stretch sets the length of the edge, and returns the angle of the wedge.
func (o *outline) stretch(by float64) float64 {
	o.length = o.nearest + float64(by*o.girth)
	low, high := 0.0, 0.0
	for _, corner := range o.corners {
		slope := corner.Y / (corner.X + o.length)
		low, high = min(low, slope), max(high, slope)
	}
	o.low, o.high = portable.Atan2(low, 1), portable.Atan2(high, 1)
	return o.high - o.low
}

// nestOutlines gives each subtree a wedge of its own round the parent, from the leaves up, and returns the positions.
// Edges turn from the edge above as nearly as they can by the wanted angles; without those, long branches by curl.
func (s *scene) nestOutlines(ctx context.Context, shapes []model.Shape, wanted []float64, curl float64) []model.Point {
	const sides = 12
	var disc [sides]model.Point
	for i := range disc {
		disc[i] = geom.Polar(1/portable.Cos(math.Pi/sides), float64(i)*2*math.Pi/sides)
	}
	outlines, size := make([]outline, s.size()), s.subtreeSizes()
	lengths, heading := make([]float64, s.size()), make([]model.Point, s.size())
	var points []model.Point
	for v := s.size() - 1; v >= 0 && ctx.Err() == nil; v-- {
		first, end := s.children(v)
		family, widest := outlines[first:end], s.width(v)
		for child := first; child < end; child++ {
			widest = max(widest, s.width(child))
		}
		margin := float64((s.gap + widest) / 2)
		radius := shapes[v].Radius() + margin
		points = points[:0]
		for _, corner := range disc {
			points = append(points, corner.Scale(radius))
		}
		free := 2 * math.Pi
		if v > 0 {
			free -= 2 * portable.Asin(margin/radius)
		}
		for i := range family {
			box := geom.Bounds(family[i].corners...)
			family[i].nearest = radius + max(0, s.shownLength(first+i)-s.gap) - box.Min.X
			family[i].girth = math.Sqrt(box.Size().Y)
		}
		spare := fitWedges(family, free)
		angles := fanOut(family, size[first:end], spare, v == 0, curl)
		if wanted != nil {
			copy(angles, wanted[first:end])
		}
		keepWithin(family, angles, free, v == 0)
		for i := range family {
			lengths[first+i], heading[first+i] = family[i].length, geom.Polar(1, angles[i])
			for _, corner := range family[i].corners {
				points = append(points, corner.Add(geom.Pt(family[i].length, 0)).Turn(heading[first+i]))
			}
			family[i].corners = nil
		}
		outlines[v].corners = append([]model.Point(nil), geom.Hull(points)...)
	}
	return placeFromRoot(s.hierarchy, lengths, heading)
}

// fitWedges lengthens the edges until the wedges fit into an angle, and returns what is left of it.
func fitWedges(family []outline, free float64) float64 {
	const halvings, mostDoublings = 6, 200
	spare := func(stretch float64) float64 {
		left := free
		for i := range family {
			left -= family[i].stretch(stretch)
		}
		return left
	}
	if left := spare(0); left >= 0 {
		return left
	}
	short, long := 0.0, 2.0
	for i := 0; i < mostDoublings && spare(long) < 0; i++ {
		short, long = long, 2*long
	}
	for range halvings {
		if middle := (short + long) / 2; spare(middle) >= 0 {
			long = middle
		} else {
			short = middle
		}
	}
	return spare(long)
}

// fanOut returns headings with equal gaps between the wedges, and the large subtrees straight ahead but for the curl.
func fanOut(family []outline, size []int, spare float64, allRound bool, curl float64) []float64 {
	const widestGap = math.Pi / 16
	angles, gap := make([]float64, len(family)), spare/float64(len(family))
	if !allRound {
		gap = min(gap, widestGap)
	}
	var moment, total float64
	for i := range family {
		if i > 0 {
			angles[i] = angles[i-1] + family[i-1].high + gap - family[i].low
		}
		weight := float64(size[i] * size[i])
		moment, total = moment+float64(weight*angles[i]), total+weight
	}
	for i := range angles {
		angles[i] += curl - moment/total
	}
	return angles
}

// keepWithin moves headings until the wedges are apart, and within the free angle round straight ahead.
func keepWithin(family []outline, angles []float64, free float64, allRound bool) {
	if len(family) == 0 {
		return
	}
	apart, last := make([]float64, len(family)), len(family)-1
	for i := range family {
		apart[i] = family[i].high - family[(i+1)%len(family)].low
	}
	if allRound {
		spreadRound(angles, apart)
		return
	}
	packed := spreadOut(angles, apart)
	low, high := -free/2-family[0].low, free/2-family[last].high-packed[last]
	for i := range angles {
		angles[i] = packed[i] + geom.Clamp(angles[i]-packed[i], low, high)
	}
}
