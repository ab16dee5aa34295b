package engines

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/finish"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/widths"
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
	name, reason := keepOrChoose(t)
	if t.showsWeights() && !widths.Thick.IsSet(g.Attrs) && name != "thick" && name != "ring-out" {
		g, reason = withAttr(g, widths.Thick.Name, "true"), reason+"; its links differ in weight"
	}
	if t.foreign != "" && option.Raw(g) {
		// To Graphviz's engines that is the default, and no wish for our raw geometry.
		g = withAttr(g, option.Overlap.Name, "false")
	}
	drawing, err := layoutLeniently(ctx, g, name, t)
	if refusal := new(model.InputError); errors.As(err, &refusal) && name != "ring" && name != "force" {
		reason = fmt.Sprintf("%s, but %s refused: %s", reason, name, refusal.Cause)
		drawing, err = layoutLeniently(ctx, g, "force", t)
	}
	if err != nil {
		return nil, err
	}
	if drawing = avoidStrip(ctx, g, t, drawing); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	drawing.Reason = reason
	if asked := g.Attrs.Get("layout"); asked != "" && t.foreign == "" && !strings.HasPrefix(asked, "nop") {
		if _, err := Find(asked); err != nil {
			drawing.Warnings = append(drawing.Warnings, "layout: "+err.Error())
		}
	}
	return drawing, nil
}

func withAttr(g *model.Graph, name, value string) *model.Graph {
	changed := new(*g)
	changed.Attrs = g.Attrs.With(name, value)
	return changed
}

// layoutLeniently also holds a lone pin with any engine, since that only says where the drawing lies.
func layoutLeniently(ctx context.Context, g *model.Graph, name string, t traits) (*model.Drawing, error) {
	engine := engineNamed(name)
	v, at, lone := hint.LonePin(g)
	if !lone || declares(engine, hint.Pin.Name) {
		return layoutWith(ctx, g, engine, t.asked, true)
	}
	asked := slices.DeleteFunc(slices.Clone(t.asked), func(w wish) bool { return w.name == hint.Pin.Name })
	drawing, err := layoutWith(ctx, g, engine, asked, true)
	if err == nil {
		finish.Shift(drawing, at.Sub(drawing.Pos[v]))
		drawing.Anchored = true
	}
	return drawing, err
}

// keepOrChoose stays with the engine of the previous drawing, so that a small
// edit does not change the whole picture, unless the file newly asks for what that one cannot do.
func keepOrChoose(t traits) (engine, reason string) {
	engine, reason = choose(t)
	previous := engineNamed(t.drawnBy)
	if !previous.Recommended || previous.Name == engine || t.foreign != "" || t.rings {
		return engine, reason
	}
	chosen := engineNamed(engine)
	isReason := func(w wish) bool { return w.isGrantedBy(chosen) && !w.isAmong(t.askedBefore) }
	if slices.ContainsFunc(ignoredBy(previous, t.asked), isReason) {
		return engine, reason
	}
	return previous.Name, "it made the previous drawing"
}

// choose returns an engine and why. The first rule that fits decides.
func choose(t traits) (engine, reason string) {
	switch {
	case t.foreign != "":
		return counterpartFor(t), "the graph says layout=" + t.foreign
	case t.rings && !t.fits("ring"):
		return "ring-out", "the graph declares rings, and is too large for ring"
	case t.rings:
		return "ring", "the graph declares rings"
	case t.pinned && t.asks(wishOrtho):
		return "ortho", "nodes are pinned, and splines=ortho"
	case t.pinned:
		return "force", "nodes are pinned"
	case t.asks("rank"):
		return "layered", "the graph has ranks"
	case t.lengths && !t.asks(wishOrtho):
		return "force", "edges differ in len"
	case t.flows && t.rooted && t.grantedBy("tree") && !t.clustered && !t.asks(wishPorts):
		return "tree", "the graph is a tree that grows from its root"
	case t.flows:
		return "layered", "the direction of the edges is the point"
	case t.asks(wishOrtho):
		return "ortho", "the graph says splines=ortho"
	}
	return chooseForNetwork(t)
}

// chooseForNetwork is for a graph whose file does not say how it should look.
func chooseForNetwork(t traits) (engine, reason string) {
	switch {
	case t.mapped && t.sparse:
		return "planar", "the nodes have places on a map"
	case t.mapped:
		return "force", "the nodes have places on a map, and the links are dense"
	case t.clustered && (t.diagram || t.directed) && t.nearlyPlanar:
		return "ortho", "the graph is a diagram with clusters, and few edges need to cross"
	case t.clustered && (t.diagram || t.directed || t.nodes > maxNodesInCircles):
		return "force", "the graph has clusters that suit boxes"
	case t.clustered:
		return "groups", "the network has clusters"
	case t.variedWeights && t.nearlyPlanar && !t.directed:
		return "thick", "the links differ in weight, and few need to cross"
	case t.asks(wishPorts) && t.sparse && !t.forest:
		return "ortho", "edges end at ports"
	case t.forest && t.bushy && t.diagram && t.planar:
		return "planar", "the graph is a bushy tree of large nodes"
	case t.forest && t.bushy:
		return "bubble", "the graph is a tree with many leaves"
	case t.forest && t.nodes > maxNodesToPlanarize:
		return "tree", "the graph is a large tree"
	case t.sparse && t.diagram && !t.nearlyPlanar:
		return "ortho", "the graph has large nodes and many crossings"
	case t.planar:
		return "planar", "the graph is planar"
	case t.nearlyPlanar:
		return "planar", "the graph is sparse enough to be nearly planar"
	}
	return "force", "the graph is too dense or too large to draw with few crossings"
}

// counterpartFor returns our engine for a file that names one of Graphviz's.
func counterpartFor(t traits) string {
	engine, _ := counterpart(t.foreign)
	switch {
	case t.asks(wishOrtho) && !t.grants(engine, wishOrtho):
		return "ortho"
	case engine == "blocks" && t.asks("oneblock"):
		return "circular"
	}
	return engine
}
