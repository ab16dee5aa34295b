package planardraw

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/clusterplanar"
	"gvlayout/internal/clustertree"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
	"gvlayout/internal/planarity"
)

// planClusters planarizes a connected graph whose clusters are connected, so that a closed border
// could be drawn round each. The borders themselves are left out.
func planClusters(ctx context.Context, g *model.Graph, drawnEdges int) (*planarity.Planarization, error) {
	const drawnCost = 3 // a crossing with a tie does not show
	nested := clusterplanar.NodesOf(g)
	nested.Edges = g.Pairs()
	nested.Costs = append(graphs.Filled(drawnEdges, drawnCost), graphs.Filled(len(g.Edges)-drawnEdges, 1)...)
	found, err := clusterplanar.Planarize(ctx, nested, option.Seed(g))
	if err != nil {
		return nil, err
	}
	return planarity.OfChains(found.Embedding, found.RealNodes, found.Chains), nil
}

// An enclosureTest finds the nodes that lie inside a cycle of a cluster not their own.
type enclosureTest struct {
	plan  *planarity.Planarization
	graph *model.Graph
	tree  *clustertree.Tree
	// cyclic has the clusters, as items of the tree, that can enclose anything.
	cyclic []int
	bridge []bool // by edge of the plan
	work   int
}

// keepingClusters returns up to count arrangements in which no cluster encloses a foreign node.
// If none of those given will do, the plan's own embedding does, with the right outer face.
func keepingClusters(
	ctx context.Context, g *model.Graph, plan *planarity.Planarization, given []planarity.Arrangement, count int,
) (kept []planarity.Arrangement) {
	const budget = 50_000_000
	t := newEnclosureTest(g, plan)
	try := func(a planarity.Arrangement) {
		if len(kept) < count && t.work < budget && ctx.Err() == nil && t.frees(a) {
			kept = append(kept, a)
		}
	}
	for _, a := range given {
		try(a)
	}
	faces := plan.Faces()
	largest := graphs.Descending(faces.Size)
	for k := 0; k < len(largest) && kept == nil && t.work < budget; k++ {
		try(planarity.Arrangement{Embedding: plan.Clone(), Outer: faces.First[largest[k]]})
	}
	if kept == nil {
		return []planarity.Arrangement{{Embedding: plan.Embedding, Outer: faces.First[largest[0]]}}
	}
	return kept
}

func newEnclosureTest(g *model.Graph, plan *planarity.Planarization) *enclosureTest {
	t := &enclosureTest{plan: plan, graph: g, tree: clustertree.Of(g), bridge: make([]bool, plan.Edges())}
	for c, size := range clusterSizes(g) {
		if size > 2 {
			t.cyclic = append(t.cyclic, t.tree.Item(c))
		}
	}
	faces := plan.Faces()
	for e := range t.bridge {
		t.bridge[e] = faces.Of[2*e] == faces.Of[2*e+1]
	}
	return t
}

// frees moves the branches that a cluster encloses to its outside, and reports whether then nothing is enclosed.
func (t *enclosureTest) frees(a planarity.Arrangement) bool {
	for range 3 {
		faces, clean := a.Faces(), true
		for _, cluster := range t.cyclic {
			outside := t.outside(a, faces, cluster)
			enclosed := false
			for d := range a.Darts() {
				if outside(d) || a.Head(d) >= t.plan.RealNodes || t.tree.Holds(cluster, a.Head(d)) {
					continue
				}
				if enclosed = true; t.bridge[d/2] && a.Tail(d) < t.plan.RealNodes && t.tree.Holds(cluster, a.Tail(d)) {
					corners := slices.Collect(a.Around(a.Tail(d)))
					if k := slices.IndexFunc(corners, outside); k >= 0 {
						a.MoveAfter(d, corners[k])
					}
				}
			}
			if enclosed {
				faces, clean = a.Faces(), false
			}
		}
		if clean {
			return true
		}
	}
	return false
}

// outside returns a test for the darts whose faces can be reached from the outer one
// without crossing an edge between two members of a cluster.
func (t *enclosureTest) outside(a planarity.Arrangement, faces planarity.Faces, cluster int) func(dart int) bool {
	joined := graphs.NewSets(faces.Len())
	for e, origin := range t.plan.Origin {
		if edge := &t.graph.Edges[origin]; !t.tree.Holds(cluster, edge.Tail) || !t.tree.Holds(cluster, edge.Head) {
			joined.Join(faces.Of[2*e], faces.Of[2*e+1])
		}
	}
	t.work += a.Darts()
	outer := joined.Find(faces.Of[a.Outer])
	return func(dart int) bool { return joined.Find(faces.Of[dart]) == outer }
}
