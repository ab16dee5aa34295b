package layered

import (
	"gvlayout/internal/netsimplex"
)

// holdPrice is that of moving a node of the previous drawing: more than any edge pulls.
const holdPrice = 1 << 26

// holdAcross returns the terms that keep nodes at their previous x, from the variable origin.
func (g *grid) holdAcross(variable []int, origin int) (terms []netsimplex.Term) {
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
