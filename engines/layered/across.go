package layered

import (
	"math"

	"gvlayout/engines/layered/internal/ordering"
	"gvlayout/internal/netsimplex"
)

// A spacing keeps one vertex at least a distance left of another in its row.
type spacing struct {
	from, to int
	distance float64
}

// resolution is the number of steps to a point in which the simplex method works.
const resolution = 100

func steps(length float64) int { return int(math.Round(length * resolution)) }

// placeAcross gives each vertex its x, so that edges are as near to vertical as they can be, and long ones
// most of all (Gansner, Koutsofios, North and Vo).
//
// Many placements are equally good: a parent may stand anywhere between its two children. So the problem is solved
// twice, with a slight lean to either side. The mean of the two is as good, and is centred.
func (g *grid) placeAcross() error {
	const mostVertices = 5000 // for the simplex method
	spacings := g.spacings()
	if g.memory != nil {
		g.startAsBefore(spacings)
	} else if g.alignBlocks(spacings); len(g.vertices) > mostVertices {
		return g.ctx.Err()
	}
	variable, count := g.variables()
	values, origin := make([]int, count+3), variable[0]
	var held []netsimplex.Term
	if g.memory != nil {
		origin = count + 2
		held = g.holdAcross(variable, origin)
	}
	for i := range g.vertices {
		values[variable[i]], g.vertices[i].x = steps(g.vertices[i].x), 0
	}
	terms := make([]netsimplex.Term, 0, len(spacings)+len(g.vertices)+len(g.ways)+2*len(g.bands)+len(held)+1)
	for lean := range 2 {
		terms = append(g.appendTerms(terms[:0], variable, count, spacings, lean), held...)
		if err := netsimplex.Minimize(g.ctx, values, terms); err != nil {
			return err
		}
		for i := range g.vertices {
			g.vertices[i].x += float64(values[variable[i]]-values[origin]) / (2 * resolution)
		}
	}
	return nil
}

// variables numbers the vertices so that all those of one border have one number.
func (g *grid) variables() (variable []int, count int) {
	variable = make([]int, len(g.vertices))
	for i, at := range g.vertices {
		if c, _, isBorder := g.layers.Border(at.item); isBorder && at.row != g.boxes[c].rows[upper] {
			variable[i] = variable[g.boxes[c].borders[at.kind-isLeftBorder]]
		} else {
			variable[i] = count
			count++
		}
	}
	return variable, count
}

// spacings lists what keeps neighbours apart, clusters wide enough for their labels, and flat edges long enough.
func (g *grid) spacings() []spacing {
	list := make([]spacing, 0, len(g.vertices))
	add := func(from, to int, gap float64) {
		list = append(list, spacing{from, to, g.vertices[from].reach[right] + gap + g.vertices[to].reach[left]})
	}
	for i := 1; i < len(g.vertices); i++ {
		if a, b := &g.vertices[i-1], &g.vertices[i]; a.row == b.row {
			add(i-1, i, g.gapBetween(a, b))
		}
	}
	for c := range g.boxes {
		list = append(list, spacing{g.boxes[c].borders[left], g.boxes[c].borders[right], g.leastWidth(c)})
		if g.boxes[c].reserved && !g.sideways() {
			list = g.clearCorner(list, c)
		}
	}
	for e, w := range g.ways {
		if (w.kind == flatLine || w.kind == arch) && w.chain[0] != w.chain[1] {
			add(min(w.chain[0], w.chain[1]), max(w.chain[0], w.chain[1]), g.flatRoom(e))
		}
	}
	// Edges between two nodes must not bring those closer than nodesep.
	last := -1
	for i, at := range g.vertices {
		if at.kind != isNode {
			continue
		}
		if last >= 0 && last < i-1 && g.vertices[last].row == at.row && g.nodeSep > 2*clearance {
			add(last, i, g.nodeSep)
		}
		last = i
	}
	return list
}

// gapBetween returns the room between two neighbours in a row.
func (g *grid) gapBetween(a, b *vertex) float64 {
	switch {
	case a.kind == isLeftBorder:
		return g.inset(a, left)
	case b.kind == isRightBorder:
		return g.inset(b, right)
	case a.kind == isNode && b.kind == isNode:
		return g.nodeSep
	case a.kind == isLane && b.kind == isLane && g.runTogether(a.item, b.item):
		return -a.reach[right] - b.reach[left]
	case a.kind == isLane && b.kind == isLane:
		return g.fit.lane
	case a.kind == isLane || b.kind == isLane || a.kind == isLabel || b.kind == isLabel:
		return min(g.fit.clearance, max(g.nodeSep, clearance))
	default:
		return max(clearance, float64(0.7*g.nodeSep))
	}
}

// runTogether reports whether concentrate joins two edges where they are neighbours.
func (g *grid) runTogether(a, b ordering.Item) bool {
	if !g.concentrate {
		return false
	}
	e, _ := g.layers.Edge(a)
	f, _ := g.layers.Edge(b)
	first, second := &g.links[e], &g.links[f]
	sharesUpper := first.ends[upper].node == second.ends[upper].node
	sharesLower := first.ends[lower].node == second.ends[lower].node
	return sharesUpper && sharesLower || first.reversed == second.reversed && (sharesUpper || sharesLower)
}

// weightPrice is that of a weight of 1; that of the lean is 1.
const weightPrice = 64

// appendTerms prices the variables. The two after count are the sides of the drawing.
func (g *grid) appendTerms(
	terms []netsimplex.Term, variable []int, count int, spacings []spacing, lean int,
) []netsimplex.Term {
	for _, s := range spacings {
		terms = append(terms, netsimplex.AtLeast(variable[s.from], variable[s.to], steps(s.distance)))
	}
	for e := range g.ways {
		terms = g.appendPulls(terms, e, variable, lean)
	}
	for _, b := range g.boxes {
		// The lean also centres what a wide label leaves room for.
		from, to := variable[b.borders[left]], variable[b.borders[right]]
		inner := variable[b.borders[lean]+1-2*lean]
		terms = append(terms, netsimplex.Near(from, to, 0, 2*weightPrice),
			netsimplex.Near(variable[b.borders[lean]], inner, 0, 1))
	}
	terms = append(terms, netsimplex.Near(count, count+1, 0, 4+weightPrice*g.fit.squeeze))
	for v, ends := range g.ends {
		if len(ends[upper])+len(ends[lower]) == 0 { // and a node without edges, such as a title
			terms = append(terms, netsimplex.Near(count+lean, variable[g.vertexOf[v]], 0, 1))
		}
	}
	for r := range g.bands {
		if row := g.row(r); len(row) > 0 {
			terms = append(terms, netsimplex.AtLeast(count, variable[g.first[r]], steps(row[0].reach[left])),
				netsimplex.AtLeast(variable[g.first[r+1]-1], count+1, steps(row[len(row)-1].reach[right])))
		}
	}
	return terms
}

// appendPulls appends the terms that straighten a link. Its inner pieces count most.
func (g *grid) appendPulls(terms []netsimplex.Term, e int, variable []int, lean int) []netsimplex.Term {
	w, l := &g.ways[e], &g.links[e]
	weight := weightPrice * l.weight
	if l.grouped {
		weight = 16 * max(weight, weightPrice)
	}
	if w.kind != descending {
		return append(terms, netsimplex.Near(variable[w.chain[0]], variable[w.chain[1]], 0, weight))
	}
	upperIsBusier := len(g.ends[l.ends[upper].node][lower]) >= len(g.ends[l.ends[lower].node][upper])
	for i := 1; i < len(w.chain); i++ {
		isFirst, isLast := i == 1, i == len(w.chain)-1
		price, ideal, tilt := 2*weight+2, 0.0, 1-2*lean
		switch {
		case isFirst && isLast:
			price = weight + 2
		case !isFirst && !isLast:
			price, tilt = 8*weight+8, 0
		case isFirst == upperIsBusier:
			price -= weight / 8 // edges fan out at the busier end, and run straight at the other
		}
		if isFirst {
			ideal += w.exits[upper].offset()
		}
		if isLast {
			ideal -= w.exits[lower].offset()
		}
		terms = append(terms, netsimplex.Term{From: variable[w.chain[i-1]], To: variable[w.chain[i]],
			Ideal: steps(ideal), Under: price + tilt, Over: price - tilt})
	}
	return terms
}

// offset is where an end would be best met, from the middle of its node.
func (x exit) offset() float64 {
	if x.kind == free {
		return 0
	}
	return x.x
}
