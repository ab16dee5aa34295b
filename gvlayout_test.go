package gvlayout

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/awalterschulze/gographviz"

	"gvlayout/engines/model"
)

func fromText(t *testing.T, text string) *Result {
	t.Helper()
	results, err := LayoutDOT(t.Context(), strings.NewReader(text), Options{Engine: "force"})
	if err != nil {
		t.Fatal(err)
	}
	return results[0]
}

// facts lists what a result's graph says, whatever the order of its statements.
func facts(r *Result) string {
	g := r.Graph
	values := func(attrs model.Attrs) map[string]string {
		byName := map[string]string{}
		for _, attr := range attrs {
			byName[attr.Name] = fmt.Sprint(attr.Value, attr.HTML)
		}
		return byName
	}
	lines := []string{fmt.Sprint(g.Name, g.Directed, values(g.Attrs))}
	for _, node := range g.Nodes {
		lines = append(lines, fmt.Sprint(node.Name, node.Shape.Size, node.Cluster, values(node.Attrs)))
	}
	for e, edge := range g.Edges {
		lines = append(lines, fmt.Sprint(g.EdgeName(e), values(edge.Attrs)))
	}
	for _, s := range g.Subgraphs {
		lines = append(lines, fmt.Sprint(s.Name, s.Within, len(s.Nodes), values(s.Attrs)))
		for _, e := range s.Edges {
			lines = append(lines, s.Name+" has "+g.EdgeName(e))
		}
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

func TestGographvizAgreesWithTheText(t *testing.T) {
	for _, text := range []string{
		`digraph G { a [shape=record, label="<p>x|<q r>y"]; a:p:n -> b:sw; b -> a:"q r" [color=red] }`,
		`graph { subgraph ring_a { a -- c -- b -- d -- a } d -- e; a -- b; c -- d }`,
		`graph { subgraph ring_a { a -- b -- c -- a } subgraph ring_b { b -- d -- e -- b } }`,
		`strict digraph { subgraph cluster_a { label=A; a -> b; subgraph cluster_b { c -> d } b -> c } d -> e }`,
		`digraph { a -> { b c }; { d -> e } -> a; { rank=same; b; e } }`,
	} {
		var outputs [2]bytes.Buffer
		for i := range outputs {
			parsed, err := gographviz.Read([]byte(text))
			if err != nil {
				t.Fatal(err)
			}
			result, err := LayoutGographviz(t.Context(), parsed, Options{Engine: "force"})
			if err != nil {
				t.Fatal(err)
			}
			if got, want := facts(result), facts(fromText(t, text)); got != want {
				t.Errorf("got\n%s\nwant\n%s", got, want)
			}
			if err := result.WriteDOT(&outputs[i]); err != nil {
				t.Fatal(err)
			}
		}
		if outputs[0].String() != outputs[1].String() {
			t.Errorf("%s gives other bytes the second time", text)
		}
	}
}

func TestGographvizBuiltInCode(t *testing.T) {
	g := gographviz.NewGraph()
	err := errors.Join(g.AddNode("", "a", nil), g.AddNode("", "b", nil), g.AddPortEdge("a", "n", "b", "", false, nil))
	if err != nil {
		t.Fatal(err)
	}
	result, err := LayoutGographviz(t.Context(), g, Options{})
	if err != nil || result.Graph.Edges[0].Attrs.Get("tailport") != "n" {
		t.Errorf("%v, %+v", err, result)
	}
	g.Edges.Edges[0].Dst = "c"
	if _, err := LayoutGographviz(t.Context(), g, Options{}); fmt.Sprint(err) != "c is not a node or a subgraph" {
		t.Errorf("got %v", err)
	}
}

func TestEveryEdgeHasARouteBetweenItsOutlines(t *testing.T) {
	r := fromText(t, `graph { a [shape=box]; c [shape=diamond]; a -- b -- c -- a; b -- c; c -- c }`)
	for e, edge := range r.Graph.Edges {
		route := r.Route(e)
		for i, v := range []int{edge.Tail, edge.Head} {
			shape, end := r.Graph.Nodes[v].Shape, route[i*(len(route)-1)].Sub(r.Drawing.Pos[v])
			if !shape.Grow(0.5).Contains(end) || shape.Grow(-0.5).Contains(end) {
				t.Errorf("%s ends at %v from the centre of node %d", r.Graph.EdgeName(e), end, v)
			}
		}
	}
	if v, found := r.Node("z"); found || v != model.None {
		t.Errorf("z is node %d", v)
	}
	if routes := fromText(t, "graph { a -- b }").Drawing.Routes; len(routes) != 1 {
		t.Errorf("one edge has the routes %v", routes)
	}
}

// countdown is a context that is cancelled after it has been asked so many times.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

// The shared steps leave their work half done when cancelled, which must never show.
func TestCancellingAtAnyStepWritesNothing(t *testing.T) {
	const text = `digraph { subgraph cluster_a { label=A; a -> b [label=x] } a:n -> b; a -> b; a -> a
		c [xlabel=y]; c -> d [headlabel=z]; c -> d; e }`
	for steps := int64(0); ; steps += 1 + steps/50 {
		ctx := &countdown{Context: t.Context()}
		ctx.left.Store(steps)
		var output bytes.Buffer
		err := Filter(ctx, &output, strings.NewReader(text), Options{Engine: "tree"})
		if ctx.left.Load() >= 0 && err == nil {
			return
		}
		if !errors.Is(err, context.Canceled) || output.Len() > 0 {
			t.Fatalf("cancelled after %d steps: got %v and %d bytes", steps, err, output.Len())
		}
	}
}
