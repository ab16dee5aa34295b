package floorplan

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/generate"
	"gvlayout/internal/graphs"
	"gvlayout/internal/planarity"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

// inFrame embeds a planar graph and puts it loose inside a frame.
func inFrame(nodes int, edges [][2]int) *planarity.Embedding {
	m, _ := planarity.Embed(nodes, edges)
	shifted, rotations := make([][2]int, FrameSize), make([][]int, FrameSize+nodes)
	for _, ends := range edges {
		shifted = append(shifted, [2]int{ends[0] + FrameSize, ends[1] + FrameSize})
	}
	for v := range nodes {
		for d := range m.Around(v) {
			rotations[FrameSize+v] = append(rotations[FrameSize+v], d+2*FrameSize)
		}
	}
	return Framed(shifted, rotations)
}

// stacked puts nodes into faces of a triangulation, which nests separating triangles that share edges.
func stacked(core, extra int, random *rand.Rand) (nodes int, edges [][2]int) {
	m, _ := planarity.Embed(core, generate.Planar(core, 1, random))
	for range extra {
		v, last := m.AddNode(), none
		for _, corner := range slices.Collect(m.Boundary(random.IntN(m.Darts()))) {
			last = m.AddEdge(v, last, m.Tail(corner), corner)
		}
	}
	return m.Nodes(), generate.Shuffle(m.Nodes(), m.EdgeList(), random)
}

// drawGraph returns a planar multigraph that may be disconnected.
func drawGraph(t *rapid.T, most int) (nodes int, edges [][2]int) {
	random := testenv.Random(t)
	nodes, edges = stacked(rapid.IntRange(3, most).Draw(t, "core"), rapid.IntRange(0, most).Draw(t, "extra"), random)
	keep := rapid.SampledFrom([]float64{1, 1, 0.9, 0.7, 0.4, 0.1}).Draw(t, "keep")
	return nodes, slices.DeleteFunc(edges, func([2]int) bool { return random.Float64() >= keep })
}

func checkRegular(t *rapid.T, p *Plan) {
	if p.Edges() != 3*p.Nodes()-7 || !p.IsPlanar() {
		t.Fatalf("%d nodes and %d edges are no triangulation of a frame", p.Nodes(), p.Edges())
	}
	if simple, _ := graphs.Simplify(p.Nodes(), p.EdgeList()); len(simple) < p.Edges() {
		t.Fatal("two rooms meet twice")
	}
	for v := FrameSize; v < p.Nodes(); v++ {
		corners := 0
		for d := range p.Around(v) {
			step := turns(p.Side[d], p.Side[p.Next(d)])
			if w := p.Head(d); step > 1 || p.Side[d^1] != p.Side[d].Opposite() ||
				w < FrameSize && p.Side[d] != Side(w) {
				t.Fatalf("dart %d of room %d is on the wrong side", d, v)
			}
			corners += step
		}
		if corners != 4 {
			t.Fatalf("room %d has %d corners", v, corners)
		}
	}
}

func TestPlansAreRegularAndStaySo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, edges := drawGraph(t, 25)
		edges = append(edges, edges[:rapid.IntRange(0, len(edges)/2).Draw(t, "repeats")]...)
		straight := rapid.Bool().Draw(t, "straight")
		p := New(inFrame(nodes, edges), straight, none)
		checkRegular(t, p)
		for v := p.FirstCrossover; straight && v < p.FirstFiller; v++ {
			if p.Degree(v) != 4 {
				t.Fatalf("crossover %d has %d neighbours", v, p.Degree(v))
			}
		}
		needs := Needs{Rooms: graphs.Filled(p.Nodes(), Size{54, 36}), Walls: graphs.Filled(p.Edges(), Size{12, 12})}
		goal := Goal{Needs: needs, Aspect: 1, Pinned: make([]bool, p.Edges()), Effort: 0.3, Share: 1, MayTurn: true}
		if err := p.Improve(context.Background(), goal, generate.Seeded(1)); err != nil {
			t.Fatal(err)
		}
		checkRegular(t, p)
	})
}

func TestSlidesKeepTheWalls(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, random := New(inFrame(drawGraph(t, 10)), false, none), generate.Seeded(1)
		for range 200 {
			if next, ok := p.propose(FrameSize+random.IntN(p.Edges()-FrameSize), random.Uint64()); ok {
				before, _ := p.Walls()
				slides := p.slides(next)
				p.apply(next)
				if after, _ := p.Walls(); slides != slices.Equal(before, after) {
					t.Fatalf("slides is %v for %v", slides, next)
				}
			}
		}
	})
}

// enclosingTriangles tries all triples of nodes, and returns as sets of edges
// the triangles with a node that cannot reach the frame round them.
func enclosingTriangles(m *planarity.Embedding) (triangles []uint64) {
	edges := m.EdgeList()
	faces := m.Faces()
	for a := range edges {
		for b := range a {
			for c := range b {
				ends := slices.Sorted(slices.Values(slices.Concat(edges[a][:], edges[b][:], edges[c][:])))
				if len(slices.Compact(ends)) != 3 {
					continue
				}
				regions := graphs.NewSets(faces.Len())
				for e := range edges {
					if e != a && e != b && e != c {
						regions.Join(faces.Of[2*e], faces.Of[2*e+1])
					}
				}
				for e := range edges {
					if e != a && e != b && e != c && regions.Find(faces.Of[2*e]) != regions.Find(faces.Of[1]) {
						triangles = append(triangles, 1<<a|1<<b|1<<c)
						break
					}
				}
			}
		}
	}
	return triangles
}

// canBreak reports whether so many more edges can meet every triangle.
func canBreak(triangles []uint64, chosen uint64, more int) bool {
	i := slices.IndexFunc(triangles, func(edges uint64) bool { return edges&chosen == 0 })
	if i < 0 || more <= 0 {
		return i < 0 && more == 0
	}
	for rest := triangles[i]; rest != 0; rest &= rest - 1 {
		if canBreak(triangles[i:], chosen|1<<bits.TrailingZeros64(rest), more-1) {
			return true
		}
	}
	return false
}

func TestCrossoversAreFewest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := bundleParallels(inFrame(drawGraph(t, 10)))
		p.connect(none)
		triangles, chosen := enclosingTriangles(p.Embedding), uint64(0)
		for _, e := range crossovers(p.Embedding) {
			chosen |= 1 << e
		}
		if !canBreak(triangles, chosen, 0) {
			t.Fatal("a separating triangle is left")
		}
		for fewer := range bits.OnesCount64(chosen) {
			if canBreak(triangles, 0, fewer) {
				t.Fatalf("%d crossovers where %d would do", bits.OnesCount64(chosen), fewer)
			}
		}
	})
}

func largestMatching(edges [][2]int, used uint) int {
	if len(edges) == 0 {
		return 0
	}
	best := largestMatching(edges[1:], used)
	if ends := uint(1)<<edges[0][0] | 1<<edges[0][1]; used&ends == 0 {
		best = max(best, 1+largestMatching(edges[1:], used|ends))
	}
	return best
}

func TestMatchingIsMaximum(t *testing.T) {
	for seed := range uint64(500) {
		const vertices = 14
		m, degree := newMatching(vertices), [vertices]int{}
		var edges [][2]int
		for _, ends := range generate.ErdosRenyi(vertices, 22, generate.Seeded(seed)) {
			if v, w := ends[0], ends[1]; degree[v] < 3 && degree[w] < 3 {
				degree[v], degree[w], edges = degree[v]+1, degree[w]+1, append(edges, ends)
				m.join(v, w)
			}
		}
		matched := slices.DeleteFunc(slices.Clone(edges), func(ends [2]int) bool {
			return m.vertices[ends[0]].mate != ends[1] || m.vertices[ends[1]].mate != ends[0]
		})
		if want := largestMatching(edges, 0); len(matched) != want {
			t.Fatalf("seed %d: %d edges matched, want %d", seed, len(matched), want)
		}
	}
}

func BenchmarkNew(b *testing.B) {
	const nodes = 100_000
	m := inFrame(nodes, generate.Planar(nodes, 0.8, generate.Seeded(1)))
	for b.Loop() {
		New(m.Clone(), false, none)
	}
}
