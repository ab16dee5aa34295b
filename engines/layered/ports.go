package layered

import (
	"cmp"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// An exit says how an edge leaves its node. Places are measured from the node's centre.
type exit struct {
	kind exitKind
	side int     // left or right, for one that passes beside its node
	at   point   // where it meets the node; inside it for a free end
	x    float64 // where it leaves the node's height behind
	back float64 // how far one that turns round runs the wrong way
}

type exitKind int

const (
	free   exitKind = iota // it aims at the node
	direct                 // its port faces the way that it goes
	beside                 // its port faces along the row
	round                  // its port faces away
)

// tableRim is how far borders and spacing keep the outer cells of a table inside it.
const tableRim = 12

// touches reports whether a field reaches a side of its node, along the x or y axis.
func touches(field model.Box, size, outward point) bool {
	return max(field.Min.Dot(outward), field.Max.Dot(outward)) >= math.Abs(size.Dot(outward))/2-tableRim
}

// middleOf returns the middle of a field's side.
func middleOf(field model.Box, outward point) point {
	return field.Center().Add(outward.Scale(math.Abs(field.Size().Dot(outward)) / 2))
}

// exitBy returns how an end leaves by the upper or lower side of its row.
// Given the choice, it passes on a preferred side.
func (d *diagram) exitBy(e end, side, preferred int) exit {
	const slanted = 0.1
	port, size, onward := e.port, d.size[e.node], geom.Pt(0, sign(side))
	switch {
	case port == nil:
		return exit{}
	case port.Side.Dot(onward) > slanted:
		return exit{kind: direct, at: port.At, x: port.At.X}
	case port.Side.X < -slanted:
		return exit{kind: beside, side: left, at: port.At}
	case port.Side.X > slanted:
		return exit{kind: beside, side: right, at: port.At}
	case port.Side != point{}:
		return exit{kind: round, side: preferred, at: port.At}
	}
	if !touches(port.Field, size, onward) {
		for _, side := range [...]int{preferred, 1 - preferred} {
			if outward := geom.Pt(sign(side), 0); touches(port.Field, size, outward) {
				return exit{kind: beside, side: side, at: middleOf(port.Field, outward)}
			}
		}
		if away := onward.Scale(-1); touches(port.Field, size, away) {
			return exit{kind: round, side: preferred, at: middleOf(port.Field, away)}
		}
	}
	at := middleOf(port.Field, onward)
	return exit{kind: direct, at: at, x: at.X}
}

// sortKey orders from left to right the exits that leave by one side of a row, so that they nest.
func (x exit) sortKey(side int, size point) float64 {
	switch x.kind {
	case beside:
		return signed(x.side, size.X+size.Y-signed(side, x.at.Y))
	case round:
		return signed(x.side, size.X+size.X+size.Y+size.Y-signed(x.side, x.at.X))
	default:
		return x.at.X
	}
}

// lead returns the corners from the port to where the edge leaves its node's height behind.
func (x exit) lead(side int, size point) []point {
	last := geom.Pt(x.x, signed(side, size.Y/2))
	switch x.kind {
	case direct:
		if math.Abs(x.at.Y-last.Y) < 1 {
			return []point{x.at}
		}
		return []point{x.at, last}
	case beside:
		return slices.Compact([]point{x.at, geom.Pt(x.x, x.at.Y), last})
	case round:
		y := -last.Y - signed(side, x.back)
		return []point{x.at, geom.Pt(x.at.X, y), geom.Pt(x.x, y), last}
	default:
		return []point{x.at}
	}
}

// An endOf names one end of a link.
type endOf struct{ link, end int }

// chooseExits decides how each end at a node leaves, and widens the node's vertex by the lanes that some need.
// It reports whether any had to pick a side, which is best done once there are coordinates.
func (g *grid) chooseExits(v int, preferred func(endOf) int) (picked bool) {
	var lanes []endOf
	for side, ends := range g.ends[v] {
		g.joinSame(ends, side)
		for _, e := range ends {
			end, way := g.links[e.link].ends[e.end], &g.ways[e.link]
			if end.port == nil {
				continue
			}
			way.exits[e.end] = g.exitBy(end, side, preferred(e))
			picked = picked || way.exits[e.end] != g.exitBy(end, side, 1-preferred(e))
			if way.exits[e.end].kind >= beside {
				lanes = append(lanes, e)
			}
		}
	}
	key := func(e endOf) float64 { return math.Abs(g.exit(e).sortKey(g.ways[e.link].side(e.end), g.size[v])) }
	slices.SortStableFunc(lanes, func(a, b endOf) int { return cmp.Compare(key(a), key(b)) })
	at, size := &g.vertices[g.vertexOf[v]], g.size[v]
	for _, e := range lanes {
		x, l := g.exit(e), &g.links[e.link]
		room := laneGap + l.ends[e.end].arrow + l.width/2
		if l.isLoop() && x.kind == beside && x.at == g.ways[e.link].exits[1-e.end].at {
			room += loopReach / 2 // a loop at one point must open wide enough to be seen
		}
		offset := max(size.X/2+room, at.reach[x.side]+laneGap+l.width/2)
		x.x, at.reach[x.side] = signed(x.side, offset), offset+l.width/2
		if far := 1 - g.ways[e.link].side(e.end); x.kind == round {
			x.back = max(room, at.rise[far]-size.Y/2+laneGap)
			at.rise[far] = size.Y/2 + x.back + l.width/2
		}
	}
	return picked
}

func (g *grid) exit(e endOf) *exit { return &g.ways[e.link].exits[e.end] }

// joinSame gives the ends with one samehead or sametail one point on the node's outline.
func (g *grid) joinSame(ends []endOf, side int) {
	var numbers map[string]int
	for _, e := range ends {
		if end := g.links[e.link].ends[e.end]; end.same != "" && end.port == nil && numbers[end.same] == 0 {
			if numbers == nil {
				numbers = map[string]int{}
			}
			numbers[end.same] = len(numbers) + 1
		}
	}
	for i := 0; numbers != nil && i < len(ends); i++ {
		if end := g.links[ends[i].link].ends[ends[i].end]; end.same != "" && end.port == nil {
			size := g.size[end.node]
			x := float64((float64(numbers[end.same])/float64(len(numbers)+1) - 0.5) * size.X)
			at := g.border(end.node, geom.Pt(x, signed(side, size.Y/2)))
			*g.exit(ends[i]) = exit{kind: direct, at: at, x: at.X}
		}
	}
}

// border returns where a ray from a node's centre leaves it.
func (d *diagram) border(v int, direction point) point {
	return d.turn(d.Nodes[v].Shape.Border(d.turnBack(direction)))
}
