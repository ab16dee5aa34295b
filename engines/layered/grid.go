package layered

import (
	"cmp"
	"slices"

	"gvlayout/engines/layered/internal/ordering"
	"gvlayout/engines/model"
)

// Gaps, in points.
const (
	laneGap   = 7  // between edges that run side by side
	clearance = 10 // between an edge and a node that it passes
	labelGap  = 4  // between a label and its edge
)

// A grid is the rows with their geometry.
type grid struct {
	*diagram
	layers   *ordering.Layers
	vertices []vertex     // row by row, from left to right
	first    []int        // the first vertex of each row, and then their number
	vertexOf []int        // for each node
	ways     []way        // for each link
	ends     [][2][]endOf // what leaves each node by the upper and lower side of its row, from left to right
	bands    []band       // for each row
	boxes    []box        // for each cluster
	channels []channel    // above each row, if edges are right-angled
	fit      fit
}

// A vertex is a node, a passing edge or a cluster's border in one row.
type vertex struct {
	item    ordering.Item
	kind    vertexKind
	flanked [2]bool // a node has loops, lanes or its outside label on that side
	upright [2]bool // the edges on that side of a node run straight past their end labels
	held    bool    // its edge must pass here, and not take a shorter way
	row     int
	x       float64
	reach   [2]float64 // to the left and right
	rise    [2]float64 // above and below the middle of the row
}

type vertexKind int8

const (
	isNode vertexKind = iota
	isLane
	isLabel // a lane with its edge's label beside it
	isLeftBorder
	isRightBorder
)

// A way is a link's course through the grid.
type way struct {
	kind  wayKind
	chain []int // its vertices, both nodes included
	exits [2]exit
	label int     // the vertex of its label, or None
	over  int     // the side of the row that an arch is on
	level float64 // of an arch or a flat line, from the middle of the row; how far a loop reaches
}

type wayKind int8

const (
	descending wayKind = iota
	flatLine           // straight to a neighbour in the row
	arch               // above or below the row, to a node in it
	loop
)

// side returns the side of the row by which an end leaves.
func (w *way) side(end int) int {
	if w.kind == arch {
		return w.over
	}
	return 1 - end
}

// A band is the height that a row takes.
type band struct {
	y         float64
	rise      [2]float64 // above and below y, with arches and the margins of clusters
	content   [2]float64 // the same without the margins
	labels    bool       // the row was added for labels
	continued bool       // the row holds more of the rank above it
}

// edge returns the y of the upper or lower side.
func (b *band) edge(side int) float64 { return b.y + signed(side, b.rise[side]) }

func (g *grid) row(r int) []vertex { return g.vertices[g.first[r]:g.first[r+1]] }

func (g *grid) center(v int) point {
	at := &g.vertices[g.vertexOf[v]]
	return point{X: at.x, Y: g.bands[at.row].y}
}

// place returns the grid of some layers, with coordinates. Some rows may continue the rank of the one above.
func (d *diagram) place(layers *ordering.Layers, fit fit, continued []bool) (*grid, error) {
	g := &grid{diagram: d, layers: layers.Clone(), fit: fit, boxes: make([]box, len(d.Clusters))}
	g.listVertices(g.addLabelRows(continued))
	if d.ctx.Err() != nil {
		return nil, d.ctx.Err()
	}
	g.sortFlats()
	g.listEnds()
	if g.measure(g.guessSide) {
		if err := g.placeAcross(); err != nil {
			return nil, err
		}
		g.measure(g.nearerSide)
	}
	return g, g.settle()
}

// settle gives the measured vertices their coordinates.
func (g *grid) settle() error {
	if err := g.placeAcross(); err != nil {
		return err
	}
	g.placeAnchors()
	g.placeRows()
	return g.ctx.Err()
}

func (g *grid) listVertices(labelRow []int) {
	l := g.layers
	g.vertices, g.vertexOf, g.ways = make([]vertex, 0, l.Size()), make([]int, len(g.Nodes)), make([]way, len(g.links))
	for e := range g.ways {
		ends := &g.links[e].ends
		rows := l.Rank[ends[lower].node] - l.Rank[ends[upper].node] + 1
		g.ways[e] = way{label: model.None, chain: make([]int, max(2, rows))}
	}
	for r, row := range l.Rows {
		if g.first = append(g.first, len(g.vertices)); g.ctx.Err() != nil {
			return
		}
		for _, item := range row {
			at, index := vertex{item: item, row: r}, len(g.vertices)
			if e, isEdge := l.Edge(item); isEdge {
				at.kind, g.ways[e].chain[r-l.Rank[g.links[e].ends[upper].node]] = isLane, index
				if at.held = labelRow[e] == r; at.held && g.links[e].label != (point{}) {
					at.kind, g.ways[e].label = isLabel, index
				}
			} else if c, isLeft, isBorder := l.Border(item); !isBorder {
				g.vertexOf[item] = index
			} else {
				at.kind = g.boxes[c].addBorder(index, r, isLeft)
			}
			g.vertices = append(g.vertices, at)
		}
	}
	g.first = append(g.first, len(g.vertices))
	for e := range g.ways {
		chain, ends := g.ways[e].chain, &g.links[e].ends
		chain[0], chain[len(chain)-1] = g.vertexOf[ends[upper].node], g.vertexOf[ends[lower].node]
	}
}

// next returns the vertex that an end leads to.
func (g *grid) next(e endOf) int {
	chain := g.ways[e.link].chain
	if e.end == upper {
		return chain[1]
	}
	return chain[len(chain)-2]
}

func (g *grid) listEnds() {
	g.ends = make([][2][]endOf, len(g.Nodes))
	for e := range g.ways {
		for i, end := range g.links[e].ends {
			if w := &g.ways[e]; w.kind == descending || w.kind == arch {
				g.ends[end.node][w.side(i)] = append(g.ends[end.node][w.side(i)], endOf{e, i})
			}
		}
	}
	for v := 0; v < len(g.ends) && g.ctx.Err() == nil; v++ {
		// Arches come outermost, and the shortest of them first, so that they nest.
		key := func(e endOf) (group, place int) {
			next := g.next(e)
			if g.ways[e.link].kind == descending {
				return 0, next
			}
			return cmp.Compare(next, g.vertexOf[v]), -next
		}
		for _, ends := range g.ends[v] {
			slices.SortStableFunc(ends, func(a, b endOf) int {
				groupA, placeA := key(a)
				groupB, placeB := key(b)
				if groupA == groupB && placeA == placeB && groupA > 0 {
					return b.link - a.link
				}
				return cmp.Or(groupA-groupB, placeA-placeB)
			})
		}
	}
}
