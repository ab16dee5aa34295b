package quality

import (
	"math"

	"gvlayout/internal/geom"
)

// Crossings yields two edges for each place where they cross. Edges that run on
// top of each other count once, and meetings at a common node do not count.
func (p *Picture) Crossings(yield func(e, f int) bool) {
	var pieces []piece
	for i, l := range p.links {
		for k := 1; k < len(l.line); k++ {
			pieces = append(pieces, piece{l.line[k-1], l.line[k], int32(i), k == len(l.line)-1})
		}
	}
	onTop := map[[2]int]bool{}
	search := partition{pieces: pieces, visit: func(a, b *piece, owns func(geom.Point) bool) bool {
		if a.link == b.link {
			return true
		}
		at, meeting := a.meets(b)
		if meeting == apart || !owns(at) || p.atCommonNode(&p.links[a.link], &p.links[b.link], at) {
			return true
		}
		pair := [2]int{p.links[a.link].edge, p.links[b.link].edge}
		if meeting == alongside {
			if onTop[pair] {
				return true
			}
			onTop[pair] = true
		}
		return yield(pair[0], pair[1])
	}}
	search.run()
}

// A piece is one segment of a link. Its far end belongs to the next piece, unless it is the last.
type piece struct {
	from, to geom.Point
	link     int32
	last     bool
}

type meeting int

const (
	apart meeting = iota
	across
	alongside
)

// meets returns a point that two pieces share.
func (a *piece) meets(b *piece) (geom.Point, meeting) {
	const tiny = 1e-9
	alongA, alongB, between := a.to.Sub(a.from), b.to.Sub(b.from), b.from.Sub(a.from)
	turn, squared := alongA.Cross(alongB), alongA.Dot(alongA)
	if turn*turn > tiny*tiny*squared*alongB.Dot(alongB) {
		onA, onB := between.Cross(alongB)/turn, between.Cross(alongA)/turn
		if onA < -tiny || onB < -tiny || !a.reaches(onA) || !b.reaches(onB) {
			return geom.Point{}, apart
		}
		return a.from.Lerp(a.to, onA), across
	}
	start, end := between.Dot(alongA)/squared, b.to.Sub(a.from).Dot(alongA)/squared
	start, end = max(0, min(start, end)), min(1, max(start, end))
	if end-start <= tiny || math.Abs(between.Cross(alongA.Unit())) > 1e-6 {
		return geom.Point{}, apart
	}
	return a.from.Lerp(a.to, (start+end)/2), alongside
}

func (a *piece) reaches(share float64) bool { return share < 1-1e-9 || a.last && share <= 1+1e-9 }

func (p *Picture) atCommonNode(a, b *link, at geom.Point) bool {
	const rim = 2
	for _, v := range [...]int{a.tail, a.head} {
		if (v == b.tail || v == b.head) && p.shapes[v].Grow(rim).Contains(at.Sub(p.pos[v])) {
			return true
		}
	}
	return false
}
