package ring

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/ringcover"
)

// cover completes the declared rings, core first: with a backbone of heavy links
// if none is declared, then with faces, and last with short cycles for the links that cross.
func (p *planeNetwork) cover(
	ctx context.Context, declared []ringcover.Ring, initial []model.Point,
) ([]ringcover.Ring, error) {
	planar := p.network.Without(p.crossingLinks())
	candidates := slices.Concat(declared, p.innerFaces(planar, initial))
	if backbone, ok := planar.Backbone(); ok && len(declared) == 0 {
		candidates = slices.Insert(candidates, 0, backbone)
	}
	candidates, err := p.network.Outward(ctx, candidates)
	if err != nil {
		return nil, err
	}
	return p.network.Complete(ctx, candidates[:len(declared)], candidates[len(declared):])
}

// crossings lists the pairs of links that cross.
func (p *planeNetwork) crossings() (pairs [][2]int) {
	for v := p.RealNodes; v < p.Nodes(); v++ {
		if a, b := p.linkAt(p.First(v)), p.linkAt(p.Next(p.First(v))); min(a, b) != model.None &&
			!p.hidden[a] && !p.hidden[b] {
			pairs = append(pairs, [2]int{a, b})
		}
	}
	return pairs
}

// crossingLinks marks a link of every crossing, so that the rest are planar: one
// that is not declared, or else the one that crosses more.
func (p *planeNetwork) crossingLinks() []bool {
	over, crossed := make([]bool, len(p.pieces)), make([]int, len(p.pieces))
	pairs := p.crossings()
	for _, pair := range pairs {
		crossed[pair[0]]++
		crossed[pair[1]]++
	}
	for _, pair := range pairs {
		a, b := pair[0], pair[1]
		if p.declared[a] && !p.declared[b] || p.declared[a] == p.declared[b] && crossed[b] > crossed[a] {
			a, b = b, a
		}
		over[a] = over[a] || !over[b]
	}
	return over
}

// innerFaces returns the bounded faces of every block of a part without crossings. Each is a cycle.
func (p *planeNetwork) innerFaces(planar *ringcover.Network, initial []model.Point) (faces []ringcover.Ring) {
	walked := make([]bool, p.Darts())
	for start := range p.Darts() {
		link := p.linkAt(start)
		if walked[start] || p.Tail(start) >= planar.Len() || link == model.None || !planar.OnCycle(link) {
			continue
		}
		var face ringcover.Ring
		var corners []model.Point
		for dart := start; !walked[dart]; {
			walked[dart], link = true, p.linkAt(dart)
			face.Nodes, face.Links = append(face.Nodes, p.Tail(dart)), append(face.Links, link)
			nodes, back := p.nodesAlong(link), p.backward(link)
			line := p.line(link, initial)
			if nodes[0] != p.Tail(dart) {
				slices.Reverse(line)
				back = p.Chains[p.pieces[link][0]][0]
			}
			corners = append(corners, line[1:]...)
			dart = p.turnLeft(back, planar)
		}
		if signedArea(corners) > 0 {
			faces = append(faces, face)
		}
	}
	return faces
}

// line returns a copy of the corners of a link in the first drawing.
func (p *planeNetwork) line(link int, initial []model.Point) []model.Point {
	if p.lines != nil {
		return slices.Clone(p.lines[link])
	}
	return geom.Pick(initial, p.nodesAlong(link))
}

// backward returns the dart by which a link leaves its second end.
func (p *planeNetwork) backward(link int) int {
	chain := p.Chains[p.pieces[link][len(p.pieces[link])-1]]
	return chain[len(chain)-1] ^ 1
}

// turnLeft returns the next dart clockwise that is in the same block.
func (p *planeNetwork) turnLeft(dart int, planar *ringcover.Network) int {
	block := planar.Blocks.OfEdge[p.linkAt(dart)]
	for {
		if dart = p.Prev(dart); p.linkAt(dart) != model.None && planar.Blocks.OfEdge[p.linkAt(dart)] == block {
			return dart
		}
	}
}
