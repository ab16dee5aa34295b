package force

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/portable"
	"gvlayout/internal/stress"
)

// appraiser works out the part of a scene's cost that depends on a few chosen items.
type appraiser struct {
	*scene
	adjacency    *graphs.Adjacency
	unit         float64      // a typical edge length
	narrowing    float64      // undoes the stretch
	wanted       [][]float32  // distances between nodes; nil if there are too many
	home         []geom.Point // where stress put each item
	page         geom.Box     // that items should keep to; empty if they are free
	labelled     bool         // some edge has a label
	care         float64      // the weight, up to 1, of all that concerns the sizes of items
	crossingCost float64      // below 1 in a dense graph
	firmness     float64      // the weight of stress
	steps        int          // of work done
	drawn        []segment    // every edge, as of the last move that was kept
	boxes        []geom.Box   // every item, likewise

	moving     []int // the chosen items and all that they hold
	changing   []int // those, and then the clusters around them from the inside out
	isMoving   []bool
	own        []segment // the edges with an end that moves
	nearby     []segment // the other edges that a move may touch
	bystanders []int     // the other items that a move may touch
	sifted     []int     // room for gather
}

// segment is an edge as it is drawn.
type segment struct {
	edge, tail, head int
	from, to         geom.Point
	bounds           geom.Box
}

func newAppraiser(s *scene, distances [][]float32) *appraiser {
	a := &appraiser{scene: s, narrowing: 1 / s.stretch, crossingCost: 1, firmness: firmnessFor(len(s.Nodes)), adjacency: graphs.New(len(s.Nodes), s.Pairs()), home: slices.Clone(s.pos), isMoving: make([]bool, s.nest.root)}
	a.labelled = slices.ContainsFunc(s.Edges, func(e model.Edge) bool { return e.Label.X > 0 })
	lengths := make([]float64, len(s.network.Edges))
	for e, ends := range s.network.Edges {
		lengths[e] = s.pos[ends[0]].Dist(s.pos[ends[1]])
	}
	a.unit = max(visibleLength, quantile(lengths, 0.5))
	for _, row := range distances {
		a.wanted = append(a.wanted, slices.Clone(row))
	}
	if distances != nil && !s.exact {
		a.scaleWanted(a.drawnScale())
	}
	a.drawn, a.boxes = make([]segment, len(s.Edges)), make([]geom.Box, s.nest.root)
	a.sifted, a.bystanders = make([]int, len(s.Edges)), make([]int, s.nest.root)
	a.recordAll()
	a.page = s.thriftyPage()
	return a
}

func (a *appraiser) recordAll() {
	for e := range a.drawn {
		a.drawn[e] = a.segment(e)
	}
	for item := range a.boxes {
		a.boxes[item] = a.box(item)
	}
}

// record notes a move of the chosen items that has been appraised and is kept.
func (a *appraiser) record() {
	for i := range a.own {
		a.drawn[a.own[i].edge] = a.own[i]
	}
	for _, item := range a.changing {
		a.boxes[item] = a.box(item)
	}
}

// drawnScale returns the factor that fits the wanted distances to the room that has been made.
func (a *appraiser) drawnScale() float64 {
	// Room was made for the crowded middle; a little less draws the fringe in.
	const thrift, clusterThrift = 0.95, 0.8
	var sum, squares float64
	for v := range a.Nodes {
		for w := range v {
			ratio := a.unstretched(a.pos[v].Sub(a.pos[w])) / float64(a.wanted[v][w])
			sum, squares = sum+ratio, squares+float64(ratio*ratio)
		}
	}
	if sum == 0 {
		return 1
	}
	if len(a.Clusters) > 0 {
		// Parting boxes opens wide gaps, which the search should close and not copy.
		return portable.Pow(squares/sum, clusterThrift)
	}
	return portable.Pow(squares/sum, thrift)
}

func (a *appraiser) scaleWanted(factor float64) {
	for _, row := range a.wanted {
		for w := range row {
			row[w] *= float32(factor)
		}
	}
}

func (a *appraiser) unstretched(apart geom.Point) float64 {
	return geom.Pt(apart.X*a.narrowing, apart.Y).Len()
}

// choose prepares for moves of sibling items, and reports whether they are free to move.
func (a *appraiser) choose(items ...int) bool {
	for _, item := range a.moving {
		a.isMoving[item] = false
	}
	a.moving, a.own = a.moving[:0], a.own[:0]
	for _, item := range items {
		a.moving = a.nest.appendSubtree(a.moving, item)
	}
	if slices.ContainsFunc(a.moving, a.isPinned) {
		return false
	}
	for _, item := range a.moving {
		if a.nest.isNode(item) {
			for i, w := range a.adjacency.Neighbors(item) {
				if !a.isMoving[w] {
					a.own = append(a.own, a.drawn[a.adjacency.Incident(item)[i]])
				}
			}
		}
		a.isMoving[item] = true
	}
	a.changing = append(a.changing[:0], a.moving...)
	for cluster := a.nest.parent[items[0]]; cluster != a.nest.root; cluster = a.nest.parent[cluster] {
		a.changing = append(a.changing, cluster)
	}
	return true
}

func (a *appraiser) segment(e int) segment {
	tail, head := a.Edges[e].Tail, a.Edges[e].Head
	from, to := a.pos[tail], a.pos[head]
	span := geom.Pt(math.Abs(to.X-from.X), math.Abs(to.Y-from.Y))
	return segment{e, tail, head, from, to, geom.BoxAt(from.Lerp(to, 0.5), span)}
}

// gather finds what the chosen items may touch when they move by up to reach.
func (a *appraiser) gather(reach float64) {
	region := geom.EmptyBox()
	for _, item := range a.moving {
		region = region.Union(a.boxes[item])
	}
	region = region.Grow(reach + comfortableGap)
	for i := range a.own {
		region = region.Union(a.drawn[a.own[i].edge].bounds)
	}
	count, edges := 0, a.sifted
	for e := range a.drawn {
		edges[count] = e
		count += oneIf(meets(&a.drawn[e].bounds, &region))
	}
	a.nearby = a.nearby[:0]
	for _, e := range edges[:count] {
		if s := &a.drawn[e]; !a.isMoving[s.tail] && !a.isMoving[s.head] {
			a.nearby = append(a.nearby, *s)
		}
	}
	count, items := 0, a.bystanders[:len(a.boxes)]
	for item := range a.boxes {
		items[count] = item
		count += oneIf(meets(&a.boxes[item], &region)) & oneIf(!a.isMoving[item])
	}
	a.bystanders = items[:count]
	a.steps += len(a.Edges) + a.nest.root
}

// oneIf compiles to no branch, for tests that a processor cannot predict.
func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// meets is Box.Meets with one branch instead of four, which a processor cannot predict here.
func meets(a, b *geom.Box) bool {
	return math.Float64bits(a.Max.X-b.Min.X)|math.Float64bits(b.Max.X-a.Min.X)|
		math.Float64bits(a.Max.Y-b.Min.Y)|math.Float64bits(b.Max.Y-a.Min.Y) < 1<<63
}

// legal reports whether every changed item is clear of its siblings.
func (a *appraiser) legal() bool {
	for _, item := range a.changing {
		reach, others := a.box(item).Grow(a.gap), a.nest.inside(a.nest.parent[item])
		a.steps += len(others) / 2
		for _, other := range others {
			if (meets(&a.boxes[other], &reach) || a.isMoving[other]) && other != item && a.gapUpTo(a.gap, item, other) < a.gap-1e-6 {
				return false
			}
		}
	}
	return true
}

// gapUpTo returns the gap between two items, or enough if it is plainly more.
func (a *appraiser) gapUpTo(enough float64, item, other int) float64 {
	apart, sizes := a.pos[other].Sub(a.pos[item]), a.shapes[item].Size.Add(a.shapes[other].Size)
	if max(math.Abs(apart.X)-sizes.X/2, math.Abs(apart.Y)-sizes.Y/2) >= enough {
		return enough
	}
	gap, _ := stress.Clearance(a.pos[item], &a.shapes[item], a.pos[other], &a.shapes[other])
	return min(gap, enough)
}
