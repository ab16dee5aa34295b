package quality

import (
	"slices"

	"gvlayout/internal/geom"
)

// HasWideEdges reports whether an edge is wide enough to cover another that it does not cross.
func (p *Picture) HasWideEdges() bool {
	return slices.ContainsFunc(p.links, func(l link) bool { return l.width > 2*slack })
}

// A band is one segment of a link, at its drawn width and with flat ends.
type band struct {
	link     int
	from, to geom.Point
	reach    float64
}

// corners are counterclockwise.
func (b band) corners() []geom.Point {
	side := b.to.Sub(b.from).Unit().Perp().Scale(b.reach)
	return []geom.Point{b.from.Sub(side), b.to.Sub(side), b.to.Add(side), b.from.Add(side)}
}

// Occlusions yields the pairs of edges that cover each other at their drawn width, except at a common node.
func (p *Picture) Occlusions(yield func(e, f int) bool) {
	var bands []band
	var boxes []geom.Box
	for i, l := range p.links {
		for k := 1; k < len(l.line); k++ {
			b := band{i, l.line[k-1], l.line[k], l.reach()}
			bands, boxes = append(bands, b), append(boxes, geom.Bounds(b.corners()...))
		}
	}
	index, lastPartner := geom.NewIndex(boxes), slices.Repeat([]int{-1}, len(p.links))
	for _, a := range bands {
		for i := range index.Along(a.from, a.to, a.reach) {
			b := bands[i]
			if b.link <= a.link || lastPartner[b.link] == a.link || !p.covers(a, b) {
				continue
			}
			if lastPartner[b.link] = a.link; !yield(p.links[a.link].edge, p.links[b.link].edge) {
				return
			}
		}
	}
}

func (p *Picture) covers(a, b band) bool {
	if geom.SegmentGap(a.from, a.to, b.from, b.to) > a.reach+b.reach {
		return false
	}
	return slices.ContainsFunc(intersection(a.corners(), b.corners()), func(at geom.Point) bool {
		return !p.atCommonNode(&p.links[a.link], &p.links[b.link], at)
	})
}

// intersection clips a polygon to a convex, counterclockwise one (Sutherland and Hodgman).
func intersection(polygon, convex []geom.Point) []geom.Point {
	for i, from := range convex {
		to := convex[(i+1)%len(convex)]
		var kept []geom.Point
		for k, here := range polygon {
			next := polygon[(k+1)%len(polygon)]
			sideHere, sideNext := geom.Side(from, to, here), geom.Side(from, to, next)
			if sideHere >= 0 {
				kept = append(kept, here)
			}
			if sideHere >= 0 != (sideNext >= 0) {
				kept = append(kept, here.Lerp(next, sideHere/(sideHere-sideNext)))
			}
		}
		polygon = kept
	}
	return polygon
}
