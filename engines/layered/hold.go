package layered

import (
	"slices"

	"gvlayout/internal/netsimplex"
)

// holdPrice is that of moving a node of the previous drawing: more than any edge pulls.
const holdPrice = 1 << 26

// startAsBefore puts nodes at their previous x, and the other vertices as near to the upper end
// of their edge as the row allows. From there the simplex method has little to do.
func (g *grid) startAsBefore(spacings []spacing) {
	for i := range g.vertices {
		at := &g.vertices[i]
		if e, isEdge := g.layers.Edge(at.item); isEdge {
			at.x = g.memory.at[g.links[e].ends[upper].node].X
		} else if at.kind == isNode {
			at.x = g.memory.at[at.item].X
		}
	}
	for _, s := range spacings {
		if to := &g.vertices[s.to]; to.kind != isNode {
			to.x = max(to.x, g.vertices[s.from].x+s.distance)
		}
	}
	for _, s := range slices.Backward(spacings) {
		if from := &g.vertices[s.from]; from.kind != isNode {
			from.x = min(from.x, g.vertices[s.to].x-s.distance)
		}
	}
}

// holdAcross returns the terms that keep nodes at their previous x, from the variable origin.
func (g *grid) holdAcross(variable []int, origin int) []netsimplex.Term {
	terms := make([]netsimplex.Term, 0, len(g.Nodes))
	for v, stays := range g.memory.stays {
		if price := g.priceOfMoving(v, holdPrice); g.memory.level[v] >= 0 {
			if !stays {
				price /= 4
			}
			terms = append(terms, netsimplex.Near(origin, variable[g.vertexOf[v]], steps(g.memory.at[v].X), price))
		}
	}
	return terms
}

// holdRows puts the rows as near to their previous y as the least distances allow. New rows keep the usual ones.
func (g *grid) holdRows(least, usual []float64) {
	origin := len(g.bands)
	values := make([]int, origin+1)
	var terms []netsimplex.Term
	for r := 1; r < origin; r++ {
		terms = append(terms, netsimplex.AtLeast(r-1, r, steps(least[r])),
			netsimplex.Term{From: r - 1, To: r, Ideal: steps(usual[r]), Under: 4, Over: 1})
	}
	for v, stays := range g.memory.stays {
		if level, r := g.memory.level[v], g.layers.Rank[v]; stays {
			terms = append(terms, netsimplex.Near(origin, r, steps(g.memory.y[level]), g.priceOfMoving(v, holdPrice)))
		}
	}
	if netsimplex.Minimize(g.ctx, values, terms) != nil {
		return
	}
	for r := range g.bands {
		g.bands[r].y = float64(values[r]-values[origin]) / resolution
	}
	for r := 1; r+1 < origin; r++ {
		if g.bands[r].labels {
			above, below := g.bands[r].y-g.bands[r-1].y-least[r], g.bands[r+1].y-g.bands[r].y-least[r+1]
			g.bands[r].y += (max(below, 0) - max(above, 0)) / 2
		}
	}
}
