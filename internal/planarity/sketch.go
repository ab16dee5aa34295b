package planarity

import (
	"context"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// A Sketch is a drawing of a multigraph from which to take an embedding. Nodes may
// coincide, and edges may cover each other or run through nodes.
type Sketch struct {
	Pos   []geom.Point
	Edges [][2]int
	// Bends, if not nil, has the corners of each edge between its tail and its head.
	Bends [][]geom.Point
	// Free, if not nil, marks the edges that the drawing lacks or does not insist on.
	// In a connected graph each leaves its line if another way crosses fewer edges.
	Free []bool
}

// A Traced is the planarization of a Sketch.
type Traced struct {
	*Planarization
	// Outer is a dart of the outer face, or None if there is no edge. Of several
	// components, it is that of the one that encloses most.
	Outer int
	// At has the place of each node and crossing. On a rerouted edge it is only a guess.
	At []geom.Point
	// Rerouted marks the free edges that left their line.
	Rerouted []bool
}

// Trace returns the embedding, crossings and outer face that a sketch shows. Ties, such as
// a node on an edge, are broken as a tiny shift of every point would. It fails with
// ErrTooManyCrossings or the context's error.
func Trace(ctx context.Context, sketch Sketch) (*Traced, error) {
	o, err := newOverlay(ctx, sketch)
	if err != nil {
		return nil, err
	}
	c := &core{nodes: len(sketch.Pos), edges: sketch.Edges, costs: graphs.Filled(len(sketch.Edges), 1)}
	r := &inserter{planRep: newPlanRep(c, o.Embedding, o.origin), ctx: ctx, random: rand.New(rand.NewPCG(0, 0))}
	r.crossings = o.Nodes() - c.nodes
	r.cost = r.crossings
	drawn, renamed := ofChains(&r.Embedding, c.nodes, r.chains())
	t := &Traced{Planarization: drawn, Outer: None, Rerouted: make([]bool, len(c.edges))}
	if len(c.edges) > 0 {
		t.Outer = renamed[o.outer()]
	}
	t.At = append(slices.Clone(sketch.Pos), o.at[c.nodes:]...)
	if r.rerouteFree(sketch.Free, t.Rerouted) {
		t.adopt(r.planRep)
	}
	return t, ctx.Err()
}

// rerouteFree draws anew each free edge that then crosses less, and reports whether there was any.
func (r *inserter) rerouteFree(free, rerouted []bool) (changed bool) {
	const passes, budget = 3, 40_000_000
	if r.crossings == 0 || !slices.Contains(free, true) {
		return false
	}
	adjacency := graphs.New(r.core.nodes, r.core.edges)
	if _, count := adjacency.Components(); count > 1 {
		return false
	}
	blocks := adjacency.Blocks()
	var before planRep
	for range passes {
		crossed, atStart := r.crossingCounts(), r.crossings
		for _, e := range graphs.Descending(crossed) {
			// Without a bridge the drawing would fall apart, and its faces with it.
			onCycle := blocks.OfEdge[e] >= 0 && len(blocks.Edges[blocks.OfEdge[e]]) > 1
			if !free[e] || crossed[e] == 0 || !onCycle || r.steps > budget || r.ctx.Err() != nil {
				continue
			}
			before.copyFrom(r.planRep)
			r.steps += r.Edges()
			if r.reroute(e); r.crossings < before.crossings {
				rerouted[e], changed = true, true
			} else {
				r.copyFrom(&before)
			}
		}
		if r.crossings == atStart {
			break
		}
	}
	return changed
}

// crossingCounts returns how often each edge of the core is crossed.
func (s *planRep) crossingCounts() (counts []int) {
	for _, chain := range s.chains() {
		counts = append(counts, len(chain)-1)
	}
	return counts
}

// adopt takes over a planarization in which edges were rerouted. The outer face is the one with
// most of the former's corners, and crossings keep their places where both edges kept their lines.
func (t *Traced) adopt(s *planRep) {
	old := *t
	t.Planarization = OfChains(&s.Embedding, s.core.nodes, s.chains())
	faces := t.Faces()
	votes := make([]int, faces.Len())
	for d := range old.Boundary(old.Outer) {
		if e := old.Origin[d/2]; old.Tail(d) < old.RealNodes && !t.Rerouted[e] {
			leaving := 2 * e
			if d&1 == 1 {
				leaving = t.Chains[e][len(t.Chains[e])-1] ^ 1
			}
			votes[faces.Of[leaving]] += t.Darts()
		}
	}
	for face, size := range faces.Size {
		votes[face] += size
	}
	t.Outer = faces.First[slices.Index(votes, slices.Max(votes))]

	placeOf := map[graphs.Pair]geom.Point{}
	for v := old.RealNodes; v < old.Nodes(); v++ {
		placeOf[graphs.PairOf(old.crossingEdges(v))] = old.At[v]
	}
	t.At = slices.Clone(old.At[:t.RealNodes])
	for v := t.RealNodes; v < t.Nodes(); v++ {
		e, f := t.crossingEdges(v)
		at, known := placeOf[graphs.PairOf(e, f)]
		if !known || t.Rerouted[e] || t.Rerouted[f] {
			if t.Rerouted[e] {
				e = f
			}
			at = t.placeAlong(e, v)
		}
		t.At = append(t.At, at)
	}
}

// crossingEdges returns the two given edges that meet at a crossing.
func (p *Planarization) crossingEdges(v int) (e, f int) {
	return p.Origin[p.First(v)/2], p.Origin[p.Next(p.First(v))/2]
}

// placeAlong returns where a crossing would be if an edge were straight and evenly crossed.
func (t *Traced) placeAlong(e, crossing int) geom.Point {
	chain := t.Chains[e]
	k := slices.IndexFunc(chain, func(d int) bool { return t.Head(d) == crossing })
	return t.At[t.Tail(chain[0])].Lerp(t.At[t.Head(chain[len(chain)-1])], float64(k+1)/float64(len(chain)))
}
