package tree

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/stress"
)

// patchBudget bounds the nodes and segments that a patch looks at. Beyond it, nodes are only moved apart.
const patchBudget = 60_000_000

// A patcher changes a previous drawing as little as an edit allows. It needs no spanning tree.
type patcher struct {
	*model.Graph
	ctx       context.Context
	adjacency *graphs.Adjacency
	shapes    []model.Shape // the room that each node takes
	gap       float64
	budget    int

	pos    []model.Point
	placed []bool
	routes []model.Path    // of the previous drawing; nil if straight, or no longer of use
	lines  [][]model.Point // of those routes, once they have been needed

	hints    sketch
	tracksOf tracksFunc
	guide    *tracks // read from the hints on first use
	descends []bool  // the arrows that must point along the flow; nil if none must
	rerouted bool    // an old edge has lost its route
	warnings []string
}

// patch returns the previous drawing with an edit worked in, and whether that did more than add or remove edges.
func (p *patcher) patch() (_ *model.Drawing, disturbed bool, err error) {
	cramped := p.partOverlaps()
	waiting := p.waitingNodes()
	for _, v := range cramped {
		p.pushAside(v)
	}
	p.placeAll(waiting)
	if len(overlapping(p.pos, p.Shapes())) > 0 {
		if err := stress.Separate(p.ctx, p.pos, p.shapes, p.gap/2, nil); err != nil {
			return nil, false, err
		}
	}
	drawing, err := p.draw()
	return drawing, p.rerouted || len(cramped)+len(waiting) > 0, err
}

func newPatcher(ctx context.Context, g *model.Graph, hints sketch, tracksOf tracksFunc) *patcher {
	p := &patcher{Graph: g, ctx: ctx, adjacency: graphs.New(len(g.Nodes), g.Pairs()), shapes: paddedShapes(g),
		gap: max(1, option.Points(option.NodeSep, g.Attrs)), budget: patchBudget, tracksOf: tracksOf,
		hints: hints, pos: slices.Clone(hints.pos), placed: make([]bool, len(g.Nodes)),
		routes: make([]model.Path, len(g.Edges)), lines: make([][]model.Point, len(g.Edges))}
	for v := range g.Nodes {
		p.placed[v] = isKnown(g, v)
	}
	for e := range g.Edges {
		p.routes[e] = previousRoute(g, &g.Edges[e])
	}
	return p
}

func (p *patcher) tracks() *tracks {
	if p.guide == nil {
		p.guide = new(p.tracksOf(p.ctx, p.Graph, p.hints))
	}
	return p.guide
}

// line returns the corners of an edge's previous route; nil if it has none.
func (p *patcher) line(e int) []model.Point {
	const flatness = 1
	if p.lines[e] == nil && p.routes[e] != nil {
		p.lines[e] = p.routes[e].Flatten(flatness)
	}
	return p.lines[e]
}

func (p *patcher) affords() bool { return p.budget > 0 && p.ctx.Err() == nil }

// overlapping returns for each node that overlaps a later one, one such pair.
func overlapping(pos []model.Point, shapes []model.Shape) (pairs [][2]int) {
	boxes := geom.Boxes(pos, shapes)
	index := geom.NewIndex(boxes)
	for v, box := range boxes {
		for w := range index.Near(box) {
			if w > v && shapes[v].Overlaps(pos[v], shapes[w], pos[w]) {
				pairs = append(pairs, [2]int{v, w})
				break
			}
		}
	}
	return pairs
}

// partOverlaps moves aside each node that was put on another by hand, and returns the nodes that need more room.
func (p *patcher) partOverlaps() (cramped []int) {
	known := slices.DeleteFunc(graphs.Sequence(len(p.Nodes)), func(v int) bool { return !p.placed[v] })
	drawn := make([]model.Shape, len(known))
	for i, v := range known {
		drawn[i] = p.drawnShape(v)
	}
	for _, pair := range overlapping(geom.Pick(p.pos, known), drawn) {
		v, w := known[pair[0]], known[pair[1]]
		if !p.affords() || !p.drawnShape(v).Overlaps(p.pos[v], p.drawnShape(w), p.pos[w]) {
			continue
		}
		if p.strangeness(w) > p.strangeness(v) {
			v, w = w, v
		}
		p.stepAside(v)
		p.warnings = append(p.warnings,
			fmt.Sprintf("node %q would overlap %q, and is moved aside", p.Nodes[v].Name, p.Nodes[w].Name))
	}
	for _, v := range known {
		if p.needsMore(v) {
			cramped = append(cramped, v)
		}
	}
	// A node that has grown goes first, so that it is its neighbours that give way.
	slices.SortStableFunc(cramped, func(v, w int) int { return cmp.Compare(p.growth(w), p.growth(v)) })
	return cramped
}

// needsMore reports whether an edit may have given a node a greater size, another cluster or a wider edge.
// Margins that overlap for no such reason do so because the user has put a node there.
func (p *patcher) needsMore(v int) bool {
	return p.growth(v) > 0 || p.Nodes[v].Attrs.Get(hint.Regrouped) != "" ||
		slices.ContainsFunc(p.adjacency.Incident(v), func(e int) bool {
			edge, size := &p.Edges[e], p.Nodes[v].Shape.Size
			return edge.Width > min(size.X, size.Y) && (isNewEdge(p.Graph, e) || hasWidened(edge))
		})
}

func hasWidened(edge *model.Edge) bool {
	const rounding = 0.1
	if edge.Hint == nil {
		return false
	}
	before, _ := strconv.ParseFloat(edge.Hint.Attrs.Get("penwidth"), 64)
	return edge.Width > before+rounding
}

func (p *patcher) drawnShape(v int) model.Shape {
	shape := p.Nodes[v].Shape
	shape.Size = hint.DrawnSize(&p.Nodes[v])
	return shape
}

func (p *patcher) growth(v int) float64 {
	more := p.Nodes[v].Shape.Size.Sub(p.drawnShape(v).Size)
	return max(0, more.X, more.Y)
}

// strangeness guesses whether a node was moved by hand: it is then off the tracks, and has lost its routes.
func (p *patcher) strangeness(v int) (strangeness float64) {
	const longEdge = 10_000 // the lengths of edges only break a tie
	level, alone := p.tracks().level(p.pos[v]), 1.0
	for w, at := range p.pos {
		if w != v && isNear(p.tracks().level(at), level) {
			alone = 0
		}
	}
	p.budget -= len(p.pos)
	for i, e := range p.adjacency.Incident(v) {
		strangeness += p.pos[v].Dist(p.pos[p.adjacency.Neighbors(v)[i]]) / longEdge / float64(p.adjacency.Degree(v))
		if p.Edges[e].Hint == nil {
			strangeness++
		}
	}
	return strangeness + alone
}

// stepAside moves a node to the nearest free place.
func (p *patcher) stepAside(v int) {
	const step, directions = 6, 16
	for radius := float64(step); p.affords(); radius += step {
		for i := range directions {
			at, free := p.pos[v].Add(geom.Polar(radius, float64(i)*2*math.Pi/directions)), true
			for w := 0; w < len(p.pos) && free; w++ {
				free = w == v || !p.placed[w] || areApart(p.shapes[v], at, p.shapes[w], p.pos[w], p.gap/2)
			}
			if p.budget -= len(p.pos); free {
				p.pos[v] = at
				return
			}
		}
	}
}

// pushAside makes room round a node. Those that give way push others in turn.
func (p *patcher) pushAside(v int) {
	for queue, turns := []int{v}, 0; len(queue) > 0 && turns < 2*len(p.pos) && p.affords(); turns++ {
		for w := range p.pos {
			if w != v && w != queue[0] && p.placed[w] && p.giveWay(w, queue[0]) {
				queue = append(queue, w)
			}
		}
		queue, p.budget = queue[1:], p.budget-len(p.pos)
	}
}

// giveWay moves a node clear of another, along their track if they share one, and reports whether it had to.
func (p *patcher) giveWay(w, from int) (moved bool) {
	const mostSteps, tolerance = 32, 0.5
	if areApart(p.shapes[from], p.pos[from], p.shapes[w], p.pos[w], p.gap) {
		return false
	}
	needed, t := p.gap, p.tracks()
	if isKnown(p.Graph, w) && isKnown(p.Graph, from) { // they need no more than they had
		had, _ := stress.Clearance(p.Nodes[from].Hint.At, new(p.drawnShape(from)),
			p.Nodes[w].Hint.At, new(p.drawnShape(w)))
		needed = geom.Clamp(had, 1, needed)
	}
	for range mostSteps {
		gap, away := stress.Clearance(p.pos[from], &p.shapes[from], p.pos[w], &p.shapes[w])
		if gap > needed-tolerance {
			break
		}
		if moved = true; t.share(p.pos[w], p.pos[from]) {
			p.pos[w] = t.slideAway(p.pos[w], p.pos[from], needed-gap)
		} else {
			p.pos[w] = p.pos[w].Add(away.Scale(needed - gap))
		}
	}
	return moved
}
