package golden

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/option"
	"gvlayout/internal/planarity"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

// A class says whether a graph is one of those that a promise is for.
type class func(g *model.Graph) bool

// A promise is what an engine's page says beyond what holds for all. A nil class promises nothing.
type promise struct {
	noCrossing    class
	noneThrough   class // no edge runs through a node
	needsRingTree bool  // refuses all but rings joined in a tree at single nodes
	widensEdges   bool  // and their arrowheads
}

var promises = map[string]promise{
	"auto":          {},
	"circular":      {noCrossing: unclustered(simple(portless(isOuterplanar)))},
	"blocks":        {noCrossing: portless(isOuterplanar)},
	"groups":        {},
	"circular-st":   {noCrossing: unclustered(simple(portless(isOuterplanar)))},
	"circular-swap": {},
	"groups-st":     {},
	"ring":          {noCrossing: portless(isPlanar), noneThrough: narrow(portless(isPlanar))},
	"ring-out":      {noCrossing: portless(anyGraph), noneThrough: narrow(portless(anyGraph)), needsRingTree: true},
	"ring-in":       {noCrossing: portless(anyGraph), noneThrough: narrow(portless(anyGraph)), needsRingTree: true},
	"ring-mixed":    {noCrossing: portless(anyGraph), noneThrough: narrow(portless(anyGraph)), needsRingTree: true},
	"tree":          {noCrossing: portless(isForest), noneThrough: portless(isForest)},
	"bubble":        {noCrossing: portless(isForest), noneThrough: portless(isForest)},
	"radial":        {noCrossing: portless(isForest), noneThrough: portless(isForest)},
	"balloon":       {noCrossing: portless(isForest), noneThrough: portless(isForest)},
	"tidy":          {noCrossing: portless(isForest), noneThrough: portless(isForest)},
	"knuth":         {noCrossing: portless(isForest), noneThrough: portless(isForest)},
	"force":         {},
	"fr":            {},
	"random":        {},
	"planar":        {noCrossing: portless(isPlanar), noneThrough: portless(anyGraph)},
	"thick":         {noCrossing: portless(isPlanar), noneThrough: portless(anyGraph), widensEdges: true},
	"thick-grid":    {noCrossing: portless(isPlanar), noneThrough: portless(anyGraph), widensEdges: true},
	"rectdual":      {noCrossing: unclustered(portless(isPlanar)), noneThrough: portless(anyGraph)},
	"ortho":         {noCrossing: unclustered(portless(isPlanar)), noneThrough: anyGraph},
	"visibility":    {noCrossing: unclustered(portless(isPlanar)), noneThrough: portless(anyGraph)},
	"onebend":       {noCrossing: unclustered(portless(isPlanar)), noneThrough: portless(anyGraph)},
	"layered":       {noneThrough: anyGraph},
}

func TestEveryEngineStatesItsPromise(t *testing.T) {
	for _, engine := range engines.All() {
		if _, stated := promises[engine.Name]; !stated {
			t.Errorf("list %s in promises, with the graphs that it draws without crossings", engine.Name)
		}
	}
}

// portless leaves out graphs with ports, since one that faces away from its edge can force a fault.
func portless(within class) class {
	isPort := func(end *model.End) bool { return end != nil && end.Port != nil }
	hasPort := func(edge model.Edge) bool { return isPort(edge.TailEnd) || isPort(edge.HeadEnd) }
	return func(g *model.Graph) bool { return !slices.ContainsFunc(g.Edges, hasPort) && within(g) }
}

func unclustered(within class) class {
	return func(g *model.Graph) bool { return len(g.Clusters) == 0 && within(g) }
}

// simple leaves out graphs with loops or parallel edges, whose fans may cross a neighbouring chord.
func simple(within class) class {
	return func(g *model.Graph) bool { return len(links(g)) == len(g.Edges) && within(g) }
}

// narrow leaves out graphs with pens wider than the gap between the nodes of a ring, which makes no room for them.
func narrow(within class) class {
	isWide := func(edge model.Edge) bool { return edge.Width > 18 }
	return func(g *model.Graph) bool { return !slices.ContainsFunc(g.Edges, isWide) && within(g) }
}

func anyGraph(*model.Graph) bool { return true }

func isPlanar(g *model.Graph) bool { return planarity.IsPlanar(len(g.Nodes), links(g)) }

// isOuterplanar joins a new node to all others, which leaves just those graphs planar.
func isOuterplanar(g *model.Graph) bool {
	edges := links(g)
	for v := range g.Nodes {
		edges = append(edges, [2]int{v, len(g.Nodes)})
	}
	return planarity.IsPlanar(len(g.Nodes)+1, edges)
}

func isForest(g *model.Graph) bool { return everyLinkIsOnCycles(g, 0) }

// checkClarity wants no crossing, and no edge through a node, where the engine promises that.
func checkClarity(g *model.Graph, d *model.Drawing, picture *quality.Picture) error {
	promised := promises[d.Engine]
	if option.Raw(g) {
		return nil
	}
	if promised.noCrossing != nil && promised.noCrossing(g) {
		for e, f := range picture.Crossings {
			return fmt.Errorf("edges %s and %s cross", g.EdgeName(e), g.EdgeName(f))
		}
	}
	if promised.noneThrough != nil && promised.noneThrough(g) {
		for e, v := range picture.Through {
			if !isStandIn(d, v) {
				return fmt.Errorf("edge %s runs through node %q", g.EdgeName(e), g.Nodes[v].Name)
			}
		}
	}
	return nil
}

// promisedGraph returns a tree, a tree of rings, or an outerplanar or planar graph, with nodes of mixed sizes.
// Few random graphs are any of these.
func promisedGraph(nodes int, random *rand.Rand) []byte {
	rings, _ := generate.RingCover(nodes, 7, random)
	kinds := [][][2]int{generate.Tree(nodes, random), rings,
		generate.Outerplanar(nodes, random.Float64(), random), generate.Planar(nodes, random.Float64(), random)}
	g := model.NewGraph(nodes, generate.Shuffle(nodes, kinds[random.IntN(len(kinds))], random))
	for v := range g.Nodes {
		g.Nodes[v].Attrs = model.Attrs{
			{Name: "shape", Value: oneOf(random, "ellipse", "box")},
			{Name: "width", Value: oneOf(random, "0.3", "0.75", "0.75", "2")},
		}
	}
	return dotio.Marshal(g)
}

func TestPromisesHoldOnTheGraphsThatTheyAreFor(t *testing.T) {
	forEachEngine(t, func(t *testing.T, engine model.Engine) {
		if promised := promises[engine.Name]; promised.noCrossing == nil && promised.noneThrough == nil {
			return
		}
		rapid.Check(t, func(t *rapid.T) {
			text := promisedGraph(rapid.IntRange(3, 20).Draw(t, "nodes"), testenv.Random(t))
			if _, err := draw(engine, text); err != nil {
				t.Fatalf("%v\n%s", err, text)
			}
		})
	})
}
