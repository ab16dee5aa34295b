package layered

import (
	"math"

	"gvlayout/internal/option"
)

// placeRows gives each row its height and its y.
func (g *grid) placeRows() {
	rise, gaps := g.stackArches(), g.gaps(g.fit.flattest)
	for c := range g.boxes {
		g.boxes[c].extra = [2]float64{}
	}
	// Lengthening a cluster for its label lengthens those around it, which then may need nothing more.
	for round := 0; g.ctx.Err() == nil; round++ {
		g.measureBands(rise)
		g.stackBands(gaps)
		if !g.lengthenBoxes(round) {
			break
		}
	}
}

// measureBands sets how far each row reaches, with the margins of the clusters that begin or end in it.
func (g *grid) measureBands(rise [][2]float64) {
	for r := range g.bands {
		b := &g.bands[r]
		b.content = [2]float64{1, 1}
		stack := [][2]float64{b.content} // for the drawing and each cluster around the vertex
		for i := g.first[r]; i < g.first[r+1]; i++ {
			at, reach := &g.vertices[i], rise[i]
			for side := range b.content {
				b.content[side] = max(b.content[side], reach[side])
			}
			if at.kind == isLeftBorder {
				stack = append(stack, reach)
				continue
			}
			if at.kind == isRightBorder {
				c, _, _ := g.layers.Border(at.item)
				reach, stack = g.closeBox(c, r, stack[len(stack)-1]), stack[:len(stack)-1]
			}
			for side, top := 0, &stack[len(stack)-1]; side < 2; side++ {
				top[side] = max(top[side], reach[side])
			}
		}
		// An edge that runs nearly level must not graze the nodes.
		b.rise = [2]float64{stack[0][upper] + g.padding(r, upper), stack[0][lower] + g.padding(r, lower)}
	}
}

// padding returns the room on one side of a row for the widest edge that leaves by it.
func (g *grid) padding(r, side int) float64 {
	widest := 1.0
	for _, at := range g.row(r) {
		if e, isEdge := g.layers.Edge(at.item); isEdge {
			widest = max(widest, g.links[e].width)
		} else if at.kind == isNode {
			for _, end := range g.ends[at.item][side] {
				widest = max(widest, g.links[end.link].width)
			}
		}
	}
	return min(3, float64(g.rankSep/8)) + float64((widest-1)/2)
}

// gaps returns for each row the least room above it that its edges need.
func (g *grid) gaps(flattest float64) []float64 {
	// An edge that runs far sideways is given a slope that can be followed, within reason.
	// One between two ports has two turns to make.
	const wireRun, mostGap = 4, 144
	gaps := make([]float64, len(g.bands))
	for e := range g.ways {
		w, l := &g.ways[e], &g.links[e]
		for i := 1; w.kind == descending && !l.invisible && i < len(w.chain); i++ {
			need, r := 0.0, g.vertices[w.chain[i]].row
			if i == 1 {
				need += g.roomInGap(e, upper)
			}
			if i == len(w.chain)-1 {
				need += g.roomInGap(e, lower)
			}
			gaps[r] = max(gaps[r], need, l.width)
			if g.style != option.OrthoEdges {
				run := math.Abs(g.laneX(e, i) - g.laneX(e, i-1))
				if len(w.chain) == 2 && w.exits[upper].kind != free && w.exits[lower].kind != free {
					run *= wireRun
				}
				gaps[r] = max(gaps[r], min(run/flattest, mostGap))
			}
		}
	}
	if g.style == option.OrthoEdges {
		g.assignTracks(gaps)
	}
	return gaps
}

// room returns the length of an edge that an end's arrowhead and label take.
func (e *end) room() float64 {
	if e.label == (point{}) {
		return e.arrow
	}
	return e.arrow + e.label.Y + labelGap
}

// roomInGap returns how much of that an end needs outside its node's row.
func (g *grid) roomInGap(e, i int) float64 {
	end := &g.links[e].ends[i]
	if g.vertices[g.vertexOf[end.node]].upright[1-i] {
		return 0
	}
	return end.room()
}

// laneX returns where a link runs at a vertex of its chain.
func (g *grid) laneX(e, i int) float64 {
	w := &g.ways[e]
	switch x := g.vertices[w.chain[i]].x; i {
	case 0:
		return x + w.exits[upper].x
	case len(w.chain) - 1:
		return x + w.exits[lower].x
	default:
		return x
	}
}

// stackBands gives the rows their y.
func (g *grid) stackBands(gaps []float64) {
	distances := g.distances(g.rankSep, gaps)
	if g.memory != nil {
		least := distances
		if !rankSep.IsSet(g.Attrs) {
			least = g.distances(g.rankSep/2, g.gaps(math.Inf(1)))
		} else if !g.equally {
			least = g.distances(g.rankSep, g.gaps(math.Inf(1)))
		}
		g.holdRows(least, distances)
		return
	}
	for r := 1; r < len(g.bands); r++ {
		g.bands[r].y = g.bands[r-1].y + distances[r]
	}
}

// distances returns how far each row is below the one before, if ranks are a gap apart.
// A row of labels is halfway between two, and the rows of one rank are closer.
func (g *grid) distances(rankSep float64, gaps []float64) []float64 {
	distances := make([]float64, len(g.bands))
	for r := 1; r < len(g.bands); r++ {
		above, below, sep := &g.bands[r-1], &g.bands[r], rankSep
		if above.labels || below.labels || below.continued {
			sep /= 2
		}
		distances[r] = max(above.content[lower]+sep+below.content[upper],
			above.rise[lower]+max(gaps[r], min(sep/2, 1.5*clearance))+below.rise[upper])
	}
	if g.equally {
		g.equalize(distances)
	}
	return distances
}

// equalize raises the distances so that all ranks are equally far apart.
func (g *grid) equalize(distances []float64) {
	pitch := func(r int) float64 {
		if g.bands[r-1].labels {
			return distances[r] + distances[r-1]
		}
		return distances[r]
	}
	widest := 0.0
	for r := 1; r < len(distances); r++ {
		widest = max(widest, pitch(r))
	}
	for r := 1; r < len(distances); r++ {
		if !g.bands[r].labels {
			distances[r] += widest - pitch(r)
		}
	}
}
