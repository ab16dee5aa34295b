package greedyroute

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/graphs"
)

func treeEdges(nodes int, parent func(v int) int) (edges [][2]int) {
	for v := 1; v < nodes; v++ {
		edges = append(edges, [2]int{parent(v), v})
	}
	return edges
}

// anyConnected returns a bushy, deep or hub-ridden tree, with some more edges.
func anyConnected(t *rapid.T, most int) (nodes int, edges [][2]int, random *rand.Rand) {
	random, nodes = generate.Seeded(rapid.Uint64().Draw(t, "seed")), rapid.IntRange(2, most).Draw(t, "nodes")
	parents := []func(v int) int{random.IntN, func(v int) int { return max(0, v-1-random.IntN(3)) },
		func(v int) int { return random.IntN(min(v, 2)) }}
	edges = treeEdges(nodes, parents[random.IntN(len(parents))])
	return nodes, append(edges, generate.ErdosRenyi(nodes, random.IntN(2)*random.IntN(nodes), random)...), random
}

func embedded(t rapid.TB, nodes int, edges [][2]int, trees int) *Network {
	space, err := Hyperbolic(context.Background(), model.NewGraph(nodes, edges), graphs.Sequence(nodes), trees)
	if err != nil {
		t.Fatal(err)
	}
	return NewNetwork(edges, space)
}

func checkArrival(t rapid.TB, n *Network, source, target int) {
	for method := range Methods {
		walk := n.Route(method, source, target, Thesis().Within(&n.space).MaxHops[method])
		if walk[len(walk)-1] != target {
			t.Fatalf("%v from %d to %d ends at %d", method, source, target, walk[len(walk)-1])
		}
		for i := 1; i < len(walk); i++ {
			if _, found := slices.BinarySearch(n.neighbors[walk[i-1]], walk[i]); !found {
				t.Fatalf("%v jumps from %d to %d", method, walk[i-1], walk[i])
			}
		}
	}
}

func TestEveryMessageArrivesInTheHyperbolicPlane(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, edges, random := anyConnected(t, 60)
		network := embedded(t, nodes, edges, 1+random.IntN(3))
		for pair := range nodes * nodes {
			checkArrival(t, network, pair/nodes, pair%nodes)
		}
	})
}

func TestMessagesArriveAtAnyDepthAndDegree(t *testing.T) {
	const nodes = 30_000
	for name, parent := range map[string]func(v int) int{
		"path":  func(v int) int { return v - 1 },
		"star":  func(int) int { return 0 },
		"comb":  func(v int) int { return (v - 1) / 3 * 3 },
		"broom": func(v int) int { return min(v-1, nodes/2) },
	} {
		network, random := embedded(t, nodes, treeEdges(nodes, parent), 1), generate.Seeded(1)
		checkArrival(t, network, 0, nodes-1)
		checkArrival(t, network, nodes-2, nodes-1)
		for range 4 {
			checkArrival(t, network, random.IntN(nodes), random.IntN(nodes))
		}
		if bits := network.space.Bits; bits < 15 || bits > 80 {
			t.Errorf("a %s needs addresses of %d bits", name, bits)
		}
	}
}

// exactDistance works out ln(2 cosh d) on the hyperboloid, with as many bits as that takes.
func exactDistance(plane Plane, a, b Point) float64 {
	precision := uint(2*plane.baseBits()*(a.circle+b.circle) + 200)
	number := func(x float64) *big.Float { return new(big.Float).SetPrec(precision).SetFloat64(x) }
	scaled := func(x float64, bits int) *big.Float { return number(0).SetMantExp(number(x), bits) }
	angle := number(0)
	for sign, point := range []Point{a, b} {
		for _, d := range point.angle {
			angle.Add(angle, scaled(float64(d.value)*float64(1-2*sign), -plane.digitBits-plane.baseBits()*int(d.place)))
		}
	}
	square := angle.Mul(angle, number(2*math.Pi)).Mul(angle, angle)
	cosine, term := number(1), number(1)
	for k := 2.0; k < 80; k += 2 {
		cosine.Add(cosine, term.Mul(term, square).Quo(term, number(-k*(k-1))))
	}
	half := func(p Point, sign float64) *big.Float { // cosh or sinh of the radius
		return number(0).Add(scaled(0.5, p.circle*plane.baseBits()), scaled(sign/2, -p.circle*plane.baseBits()))
	}
	cosh := number(0).Mul(half(a, 1), half(b, 1))
	cosh.Sub(cosh, cosine.Mul(cosine, half(a, -1)).Mul(cosine, half(b, -1)))
	exponent := cosh.MantExp(cosh)
	mantissa, _ := cosh.Float64()
	return math.Log(2*mantissa) + float64(exponent)*math.Ln2
}

func TestDistanceIsThatOfTheHyperbolicPlane(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, edges, random := anyConnected(t, 400)
		space := embedded(t, nodes, edges, 1).space
		for range 10 {
			a, b := space.points[0][random.IntN(nodes)], space.points[0][random.IntN(nodes)]
			if got, want := space.plane.Distance(a, b), exactDistance(space.plane, a, b); !(math.Abs(got-want) < 1e-9) {
				t.Fatalf("%v and %v are %v apart, want %v", a, b, got, want)
			}
		}
	})
}

func TestDirectoriesAgreeWithAPlainSearch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, edges, random := anyConnected(t, 90)
		n, skip := embedded(t, nodes, edges, 1+random.IntN(3)), []int{random.IntN(nodes), random.IntN(nodes)}
		for target := range nodes {
			want := math.Inf(1)
			for _, w := range n.neighbors[0] {
				if !slices.Contains(skip, w) {
					want = min(want, n.space.distance(w, target))
				}
			}
			if got := n.closer(0, target, candidate{0, math.Inf(1)}, skip); got.distance != want {
				t.Fatalf("closest to %d is %v, want %v", target, got, want)
			}
		}
	})
}

func TestFailedNodesAreGone(t *testing.T) {
	edges := generate.Grid(10, 10)
	left, connected, failed := Fail(100, edges, graphs.Sequence(100), 0.2, 1)
	reached := graphs.New(100, left).BreadthFirst(connected[0]).Order
	if failed != 20 || len(connected) > 80 || len(connected) < 60 || len(reached) != len(connected) {
		t.Errorf("%d failed, and %d of the %d left are connected", failed, len(reached), len(connected))
	}
}
