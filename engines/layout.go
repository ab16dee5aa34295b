package engines

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/finish"
	"gvlayout/internal/hint"
	"gvlayout/internal/parallel"
)

// Layout draws a graph with the engine of a name. An empty name means the
// graph's layout attribute if that names one of ours, and else auto. The graph
// is not changed, and the same graph always gives the same drawing.
//
// A fault in the graph is returned as a *model.InputError. Once ctx is done,
// Layout stops and returns an error that wraps ctx.Err().
func Layout(ctx context.Context, g *model.Graph, name string) (*model.Drawing, error) {
	g, err := validated(g)
	if err != nil {
		return nil, err
	}
	if requested, ours := Requested(g); name == "" && ours {
		name = requested
	}
	if cmp.Or(name, Auto) == Auto {
		return layoutAuto(ctx, g)
	}
	engine, err := Find(name)
	if err != nil {
		return nil, err
	}
	return layoutWith(ctx, g, engine, askedOf(g), false)
}

// layoutWith runs an engine, which may be lenient about the values of its options,
// and warns of the wishes that it does not grant.
func layoutWith(
	ctx context.Context, g *model.Graph, engine model.Engine, asked []wish, lenient bool,
) (*model.Drawing, error) {
	drawing, err := run(ctx, engine, g, lenient)
	if err != nil {
		return nil, fmt.Errorf("engine %s: %w", engine.Name, err)
	}
	if isThick(engine, g) {
		asked = slices.DeleteFunc(slices.Clone(asked), func(w wish) bool { return w.name == wishWeight })
	}
	drawing.Warnings = slices.Concat(drawing.Warnings, ignoredWarning(engine, asked),
		widthWarnings(withDisplayOptions(engine, g), g), layerWarnings(g, drawing))
	return drawing, nil
}

func run(ctx context.Context, engine model.Engine, g *model.Graph, lenient bool) (drawing *model.Drawing, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			drawing, err = nil, fmt.Errorf("internal error, please report it with this input: %v", cause)
		}
	}()
	warnings, err := checkOptions(withDisplayOptions(engine, g), g, lenient)
	if err != nil {
		return nil, err
	}
	if engine.Recommended && !engine.Ordered {
		sorted := sortByName(g)
		if drawing, err = draw(ctx, engine, sorted.graph); err == nil {
			sorted.restore(drawing)
		}
	} else {
		drawing, err = draw(ctx, engine, g)
	}
	if err != nil {
		return nil, err
	}
	drawing.Warnings = append(warnings, drawing.Warnings...)
	return drawing, nil
}

// draw runs the steps of a layout.
func draw(ctx context.Context, engine model.Engine, g *model.Graph) (drawing *model.Drawing, err error) {
	g, warnings, err := withHints(engine, g)
	if err != nil {
		return nil, err
	}
	g, clusterNodes, err := prepare(ctx, engine, g)
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	clusters := g.Clusters
	g, clusterNumbers := withoutEmptyClusters(engine, withWidths(engine, g))
	parts := split(g, engine)
	if err := drawParts(ctx, engine, parts); err != nil {
		return nil, err
	}
	parts = joinCollidingParts(ctx, engine, g, parts)
	if drawing, err = assemble(ctx, engine, g, parts); err != nil {
		return nil, err
	}
	if err := shadePinnedParts(ctx, g, drawing, parts); err != nil {
		return nil, err
	}
	hideClusterNodes(drawing, clusterNodes)
	if engine.Finish != nil {
		engine.Finish(g, drawing)
		drawing.Bounds = finish.Bounds(g, drawing)
	}
	display(engine, g, drawing)
	restoreEmptyClusters(drawing, clusters, clusterNumbers)
	drawing.Engine, drawing.Warnings = engine.Name, append(warnings, drawing.Warnings...)
	return drawing, nil
}

// prepare returns the graph as the engine wants it, copied if it has to change.
func prepare(
	ctx context.Context, engine model.Engine, g *model.Graph,
) (prepared *model.Graph, clusterNodes []int, err error) {
	outlinesClusters := engine.Clusters >= model.BoxesClusters && len(g.Clusters) > 0
	if engine.Prepare == nil && !outlinesClusters {
		return g, nil, nil
	}
	prepared = new(*g)
	prepared.Nodes, prepared.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	prepared.Clusters, prepared.Subgraphs = slices.Clone(g.Clusters), slices.Clone(g.Subgraphs)
	if outlinesClusters {
		clusterNodes = findClusterNodes(prepared)
	}
	if engine.Prepare != nil {
		err = engine.Prepare(ctx, prepared)
	}
	return prepared, clusterNodes, err
}

func drawParts(ctx context.Context, engine model.Engine, parts []part) error {
	if err := checkSizes(engine, parts); err != nil {
		return err
	}
	failures := make([]error, len(parts))
	parallel.Each(len(parts), func(i int) { failures[i] = parts[i].draw(ctx, engine) })
	return cmp.Or(ctx.Err(), cmp.Or(failures...))
}

func checkSizes(engine model.Engine, parts []part) error {
	for _, p := range parts {
		count, limit, what := len(p.graph.Nodes), engine.MaxNodes, "nodes"
		if limit == 0 || count <= limit {
			count, limit, what = len(p.graph.Edges), engine.MaxEdges, "edges"
		}
		if limit != 0 && count > limit {
			return p.graph.Nodes[0].Origin.Errorf(
				"the component of node %q has %d %s, more than the limit of %d; use engine %s",
				p.graph.Nodes[0].Name, count, what, limit, engine.Instead)
		}
	}
	return nil
}

// draw runs the engine on the part, and then the shared steps.
func (p *part) draw(ctx context.Context, engine model.Engine) (err error) {
	if err := ctx.Err(); err != nil {
		return err
	}
	drawing, g := &model.Drawing{}, hint.Informative(p.graph)
	if len(g.Nodes) > 0 {
		view := newView(withTies(g, p.ties), engine)
		if err := ctx.Err(); err != nil {
			return err
		}
		if drawing, err = engine.Layout(ctx, view.graph); err != nil {
			return err
		}
		view.restore(drawing)
		dropTies(g, drawing)
		if finish.IsSound(g, drawing) {
			drawing = transform(g, drawing)
		}
	}
	if p.drawing, err = finish.Complete(ctx, g, drawing, engine.Clusters); err != nil {
		return err
	}
	// Wide edges are fitted to their nodes later, from routes that the previous drawing no longer shows.
	if ctx.Err() == nil && !isThick(engine, g) {
		finish.Restore(g, p.drawing)
	}
	return shadeClusters(ctx, g, p.drawing)
}
