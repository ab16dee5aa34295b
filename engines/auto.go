package engines

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"gvlayout/engines/model"
)

// Auto is the name of the default engine, which picks one of the others.
const Auto = "auto"

func autoEngine() model.Engine {
	return model.Engine{Name: Auto, Summary: "picks the engine that suits the graph; -v says which and why"}
}

// The size budget: beyond it only the engines that scale are picked.
const (
	maxNodesToPlanarize = 1500
	maxNodesInCircles   = 5000
)

// layoutAuto falls back on force, which takes any graph, if its choice refuses
// this one. It is lenient, since the file may have been written for another program.
func layoutAuto(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	t, err := traitsOf(ctx, g)
	if err != nil {
		return nil, err
	}
	name, reason := choose(t)
	drawing, err := layoutWith(ctx, g, name, true)
	if refusal := new(model.InputError); errors.As(err, &refusal) && name != "ring" && name != "force" {
		reason = fmt.Sprintf("%s, but %s refused: %s", reason, name, refusal.Cause)
		drawing, err = layoutWith(ctx, g, "force", true)
	}
	if err != nil {
		return nil, err
	}
	drawing.Reason = reason
	if asked := g.Attrs.Get("layout"); asked != "" && !strings.HasPrefix(asked, "nop") {
		_, isGraphviz := counterpart(asked)
		if _, err := Find(asked); err != nil && !isGraphviz {
			drawing.Warnings = append(drawing.Warnings, "layout: "+err.Error())
		}
	}
	return drawing, nil
}

func fitsRing(t traits) bool {
	ring, _ := Find("ring")
	return t.nodes <= ring.MaxNodes && t.edges <= ring.MaxEdges
}

// choose returns an engine and why. The first rule that fits decides.
func choose(t traits) (engine, reason string) {
	switch {
	case t.pinned || t.lengths:
		return "force", "nodes are pinned, or edges have a len"
	case t.rings && !fitsRing(t):
		return "ring-out", "the graph declares rings, and is too large for ring"
	case t.rings:
		return "ring", "the graph declares rings"
	case t.clustered && (t.diagram || t.directed) && t.nearlyPlanar:
		return "ortho", "the graph is a diagram with clusters, and few edges need to cross"
	case t.clustered && (t.diagram || t.directed || t.nodes > maxNodesInCircles):
		return "force", "the graph has clusters that suit boxes"
	case t.clustered:
		return "groups", "the network has clusters"
	case t.variedWeights && t.nearlyPlanar && !t.directed:
		return "thick", "the links differ in weight, and few need to cross"
	case t.ports && t.sparse && !t.forest:
		return "ortho", "edges end at ports"
	case t.forest && t.bushy && !t.sideways && t.diagram && t.planar:
		return "planar", "the graph is a bushy tree of large nodes"
	case t.forest && t.bushy && !t.sideways:
		return "bubble", "the graph is a tree with many leaves"
	case t.forest && (t.directed || t.sideways || t.nodes > maxNodesToPlanarize):
		return "tree", "the graph is a tree"
	case t.hierarchy && !t.bushy && t.nodes <= maxNodesToPlanarize:
		return "tree", "the graph is a hierarchy with few extra edges"
	case t.sparse && (t.directed && t.sideways || t.diagram && !t.nearlyPlanar):
		return "ortho", "the graph is a diagram that flows sideways, or has large nodes and many crossings"
	case t.planar:
		return "planar", "the graph is planar"
	case t.nearlyPlanar:
		return "planar", "the graph is sparse enough to be nearly planar"
	}
	return "force", "the graph is too dense or too large to draw with few crossings"
}
