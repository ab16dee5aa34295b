package ringcover_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/dotio"
	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/graphs"
	"gvlayout/internal/ringcover"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

func parse(t *testing.T, body string) *model.Graph {
	t.Helper()
	documents, err := dotio.Read("test", strings.NewReader("graph {"+body+"}"), dotio.Defaults{})
	if err != nil {
		t.Fatal(err)
	}
	return documents[0].Graph
}

// spell writes rings as "title:abc", with the names of their nodes in order.
func spell(g *model.Graph, cover ...ringcover.Ring) string {
	var words []string
	for _, ring := range cover {
		word := ring.Title + ":"
		for _, v := range ring.Nodes {
			word += g.Nodes[v].Name
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func TestDeclarations(t *testing.T) {
	for body, want := range map[string]string{
		`subgraph ring_x { a -- c; b -- d; c -- b; d -- a }`:                     "x:acbd",
		`a -- b -- c -- d -- a; subgraph RingEast { a; c; b; d }`:                "East:abcd",
		`subgraph ring2 { a -- c; a -- b -- c -- d -- a }`:                       "ring 2:abcd",
		`subgraph cluster_x { a -- b -- c -- a } subgraph cluster_y { d -- e }`:  "x:abc",
		`subgraph cluster_mesh { a -- b -- c -- d -- a -- c }`:                   "",
		`subgraph ringtones { a -- b } subgraph RINGERS { c -- d }`:              "",
		`subgraph ringa { a -- b -- c -- a }`:                                    "ringa:abc",
		`a -- b [ring="x, y"]; b -- c -- a [ring=x]; b -- d -- a [ring=y]`:       "x:abc y:abd",
		`a -- b [ring="x y"]; b -- c -- a [ring=x]; b -- d -- a [ring=y]`:        "x:abc y:abd",
		`a -- b -- c -- a [ring="metro north"]`:                                  "metro north:abc",
		`subgraph ring_x { a -- b } b -- c -- a [ring=x]`:                        "x:abc",
		`subgraph cluster_x { subgraph ring_x { a -- b -- c -- a; a -- a } }`:    "x:abc",
		`subgraph ring_pair { a -- b; a -- b } subgraph ring_empty { label=no }`: "",
	} {
		g := parse(t, body)
		if declared, err := ringcover.NewNetwork(g).Declared(); err != nil || spell(g, declared...) != want {
			t.Errorf("%s: got %q, %v; want %q", body, spell(g, declared...), err, want)
		}
	}
}

func TestABrokenRingSaysWhere(t *testing.T) {
	for body, want := range map[string]string{
		`subgraph ring_x { a -- b -- c -- d }`: `ring "ring_x" is not a cycle: ` +
			`it breaks off at "a", "d"`,
		`subgraph ring_x { a -- b -- c -- a; d } d -- e`:         `it breaks off at "d"`,
		`a -- b -- c [ring=x]; c -- a`:                           `ring "x" is not a cycle: it breaks off at "a", "c"`,
		`a -- b -- c -- d -- a -- c [ring=x]`:                    `it branches at "a", "c"`,
		`subgraph ring1 { a -- b -- c -- a -- d -- e -- a }`:     `it would pass twice through "a"`,
		`subgraph ring1 { a -- b -- c -- a; d -- e -- f -- d }`:  `nothing in it joins "a" to "d"`,
		`subgraph ring1 { a -- {x y z}; b -- {x y z}; a -- b; }`: `it branches at "a", "b"`,
	} {
		if err := ringcover.Check(parse(t, body)); err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", body, err, want)
		}
	}
}

func TestDeclares(t *testing.T) {
	for body, want := range map[string]bool{
		`a -- b -- c -- a`:                        false,
		`subgraph ringtones { a -- b -- c }`:      false,
		`subgraph ring_x { a -- b }`:              true,
		`a -- b [ring=x]`:                         true,
		`subgraph cluster_x { a -- b -- c -- a }`: true,
		`subgraph cluster_x { a -- b -- c -- a } subgraph cluster_y { d -- e -- f }`: false,
	} {
		if got := ringcover.Declares(parse(t, body)); got != want {
			t.Errorf("%s: got %v", body, got)
		}
	}
}

func TestFoundRingsPreferHeavyLinks(t *testing.T) {
	g := parse(t, `a -- b [weight=9]; a -- x -- b; a -- y -- b [weight=5]`)
	network := ringcover.NewNetwork(g)
	cover, _ := network.Complete(t.Context(), nil, nil)
	if backbone, ok := network.Backbone(); spell(g, cover[0]) != ":bya" || !ok || slices.Contains(backbone.Nodes, 2) {
		t.Errorf("the cover is %s and the backbone %s", spell(g, cover...), spell(g, backbone))
	}
	if _, ok := ringcover.NewNetwork(parse(t, `a -- b -- c -- d -- a -- c`)).Backbone(); ok {
		t.Error("equal weights give a backbone")
	}
}

func TestFoundRingsAreCyclesThatCoverAllButTheBridges(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes := rapid.IntRange(1, 20).Draw(t, "nodes")
		edges := generate.ErdosRenyi(nodes, rapid.IntRange(0, 2*nodes).Draw(t, "edges"), testenv.Random(t))
		network := ringcover.NewNetwork(model.NewGraph(nodes, edges))
		cover, _ := network.Complete(t.Context(), nil, nil)
		covered := make([]bool, len(edges))
		cover, _ = network.Outward(t.Context(), cover)
		for _, ring := range cover {
			for i, link := range ring.Links {
				if covered[link] = true; network.Across(link, ring.Nodes[i]) != ring.Nodes[(i+1)%len(ring.Nodes)] {
					t.Fatalf("%v is no cycle", ring)
				}
			}
		}
		_, pieces := network.Components()
		for link := range edges {
			_, without := graphs.New(nodes, slices.Delete(slices.Clone(edges), link, link+1)).Components()
			if covered[link] != (without == pieces) {
				t.Fatalf("link %v: covered is %v", edges[link], covered[link])
			}
		}
		if len(cover) > len(edges)-nodes+pieces {
			t.Fatalf("%d rings are more than a cycle basis", len(cover))
		}
	})
}

func TestTreeCoverFindsTheRingsThatWereGenerated(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes := rapid.IntRange(3, 60).Draw(t, "nodes")
		edges, made := generate.RingCover(nodes, rapid.IntRange(0, 9).Draw(t, "largest"), testenv.Random(t))
		cover, err := ringcover.NewNetwork(model.NewGraph(nodes, edges)).TreeCover(nil)
		if err != nil || len(cover) != len(made) {
			t.Fatalf("%d rings, want %d: %v", len(cover), len(made), err)
		}
		for _, ring := range cover {
			if !slices.ContainsFunc(made, func(nodes []int) bool { return slices.Equal(nodes, ring.Nodes) }) {
				t.Fatalf("%v is not among %v", ring.Nodes, made)
			}
		}
	})
}
