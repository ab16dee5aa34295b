package grouped

import (
	"context"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
)

// stallingGraph calls stall whenever its nodes are asked for.
type stallingGraph struct {
	*simple.UndirectedGraph
	stall func()
}

func (g stallingGraph) Nodes() graph.Nodes {
	g.stall()
	return g.UndirectedGraph.Nodes()
}

func TestCancellingDoesNotWaitForLouvain(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	network := stallingGraph{simple.NewUndirectedGraph(), func() {
		cancel()
		<-t.Context().Done() // until the test is over
	}}
	network.SetEdge(simple.Edge{F: simple.Node(0), T: simple.Node(1)})
	if found := modularize(ctx, network, 1); len(found) != 1 || found[0] != nil {
		t.Errorf("got %v from a search that has not ended", found)
	}
}
