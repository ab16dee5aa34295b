package planarity

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"gvlayout/internal/generate"
	"gvlayout/internal/graphs"
	"gvlayout/internal/testenv"
)

// readGraph6 decodes nauty's text for a graph of under 63 nodes.
func readGraph6(text string) (nodes int, edges [][2]int) {
	const offset, bitsPerByte = 63, 6
	nodes, bit := int(text[0]-offset), -1
	return nodes, edgesWhere(nodes, func(int, int) bool {
		bit++
		return (text[1+bit/bitsPerByte]-offset)>>(bitsPerByte-1-bit%bitsPerByte)&1 == 1
	})
}

func TestEmbedAgreesWithNautyOnAllSmallGraphs(t *testing.T) {
	random := generate.Seeded(1)
	for size, planarCount := range []int{1, 2, 4, 11, 33, 142, 822, 6966} {
		all, _ := testenv.Run(t, nil, "nauty-geng", "-q", fmt.Sprint(size+1))
		accepted, _ := testenv.Run(t, all, "nauty-planarg", "-q")
		planar := map[string]bool{}
		for text := range strings.FieldsSeq(string(accepted)) {
			planar[text] = true
		}
		if len(planar) != planarCount {
			t.Fatalf("nauty finds %d planar graphs of %d nodes, want %d", len(planar), size+1, planarCount)
		}
		for text := range strings.FieldsSeq(string(all)) {
			nodes, edges := readGraph6(text)
			m, ok := Embed(nodes, generate.Shuffle(nodes, edges, random))
			if ok != planar[text] {
				t.Fatalf("%s: planar is %v", text, ok)
			}
			if ok {
				checkEmbedding(t, m)
			}
		}
	}
}

// boyerMyrvold asks the program "planarity", which answers by its exit code.
func boyerMyrvold(t *testing.T, nodes int, edges [][2]int) bool {
	text, adjacency := fmt.Appendf(nil, "N=%d\n", nodes), graphs.New(nodes, edges)
	for v := range nodes {
		text = fmt.Appendf(text, "%d: %s -1\n", v, strings.Trim(fmt.Sprint(adjacency.Neighbors(v)), "[]"))
	}
	input := filepath.Join(t.TempDir(), "graph")
	if err := os.WriteFile(input, text, 0o600); err != nil {
		t.Fatal(err)
	}
	err := exec.Command(testenv.Tool(t, "planarity"), "-s", "-q", "-p", input, input+".out").Run()
	if exit := new(exec.ExitError); err != nil && (!errors.As(err, &exit) || exit.ExitCode() != 1) {
		t.Fatal(err)
	}
	return err == nil
}

func TestEmbedAgreesWithBoyerMyrvoldNearTheThreshold(t *testing.T) {
	answers := map[bool]int{}
	for seed := range uint64(100) {
		random := generate.Seeded(seed)
		nodes := 20 + random.IntN(200)
		edges := append(generate.Planar(nodes, 0.08, random), generate.ErdosRenyi(nodes, 2, random)...)
		edges, _ = graphs.Simplify(nodes, edges)
		want := boyerMyrvold(t, nodes, edges)
		if answers[want]++; IsPlanar(nodes, edges) != want {
			t.Errorf("seed %d: planar should be %v", seed, want)
		}
	}
	if min(answers[true], answers[false]) < 10 {
		t.Errorf("the sample is one-sided: %v", answers)
	}
}

func BenchmarkEmbedAndDraw(b *testing.B) {
	for _, nodes := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(nodes), func(b *testing.B) {
			edges := generate.Planar(nodes, 0.5, generate.Seeded(1))
			b.ReportAllocs()
			for b.Loop() {
				m, _ := Embed(nodes, edges)
				m.GridDrawing(m.Unfold())
			}
		})
	}
}
