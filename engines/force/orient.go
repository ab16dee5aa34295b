package force

import (
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

var flowDirection = option.RankDir("the way to turn a directed graph whose edges mostly agree on a direction")

// orient turns a level layout of the network, which stress leaves free to turn,
// and widens it for wide nodes.
func (p *problem) orient(pos []geom.Point) {
	if p.network.Pinned != nil {
		return
	}
	turn := geom.Pt(1, 0)
	if flow, clear := p.flow(pos); clear {
		turn = p.wantedFlow().Turn(geom.Pt(flow.X, -flow.Y))
	} else if p.stretch > 1.25 {
		// With the long axis upright, widening gives a page and not a strip.
		turn = geom.Pt(0, -1)
	}
	for item, at := range pos {
		pos[item] = at.Turn(turn)
		pos[item].X *= p.stretch
	}
}

// flow returns the mean direction of the arrows, and whether they agree enough for it to show.
func (p *problem) flow(pos []geom.Point) (direction geom.Point, clear bool) {
	const agreement = 0.2
	if !p.Directed {
		return geom.Point{}, false
	}
	for e := range p.Edges {
		direction = direction.Add(pos[p.Edges[e].Head].Sub(pos[p.Edges[e].Tail]).Unit())
	}
	return direction.Unit(), direction.Len() > agreement*float64(len(p.Edges))
}

func (p *problem) wantedFlow() geom.Point {
	switch flowDirection.Text(p.Attrs) {
	case "LR":
		return geom.Pt(1, 0)
	case "RL":
		return geom.Pt(-1, 0)
	case "BT":
		return geom.Pt(0, 1)
	default:
		return geom.Pt(0, -1)
	}
}
