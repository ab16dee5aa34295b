package ring

import (
	"context"
	"errors"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/planardraw"
)

// errCrowded says that the steps ran out before the network had unfolded.
var errCrowded = errors.New("the rings of a component are nested too deeply to be rounded, " +
	"so it is laid out as by engine planar")

// drawUnrounded stands in for round and fitCurves. After it, the nodes and the embedded
// links are where engine planar puts them, and the rings are the faces of that drawing.
func (l *layout) drawUnrounded(ctx context.Context) error {
	const flatness = 1
	simple, links := l.embeddedGraph()
	job := planardraw.NewJob(ctx, simple)
	job.Follow()
	job.Planarize()
	job.Embed()
	job.Place()
	job.Relax()
	job.Finish()
	drawing, err := job.Drawing()
	if err != nil {
		return err
	}
	routes, lines := make([]model.Path, len(l.network.Edges)), make([][]model.Point, len(l.network.Edges))
	for e, link := range links {
		lines[link] = geom.Pick(drawing.Pos, l.network.Edges[link][:])
		if drawing.Routes != nil && drawing.Routes[e] != nil {
			routes[link], lines[link] = drawing.Routes[e], drawing.Routes[e].Flatten(flatness)
		}
	}
	l.initial, l.plane.linkOf = drawing.Pos, nil
	if err := traceWith(l.initial, lines, 0)(ctx, l.plane); err != nil {
		return err
	}
	if err := l.findRings(ctx); err != nil {
		return err
	}
	rx := emptyRelaxation(l.picture, l.plane, l.initial)
	rx.addLines()
	rx.addCycles()
	err = rx.addLabels(ctx)
	rx.writeLabels()
	l.relaxation, l.picture.pos, l.picture.routes = rx, drawing.Pos, routes
	l.warnings = append(drawing.Warnings, errCrowded.Error())
	return err
}

// embeddedGraph returns the graph with one edge for each embedded link, and those links.
func (l *layout) embeddedGraph() (simple *model.Graph, links []int) {
	g, pens := l.network.Graph, l.picture.pens()
	simple = &model.Graph{Nodes: slices.Clone(g.Nodes), Attrs: g.Attrs}
	for v := range simple.Nodes {
		simple.Nodes[v].Cluster = model.None
	}
	for link, ends := range l.network.Edges {
		if l.plane.pieces[link] != nil {
			edge := model.Edge{Tail: ends[0], Head: ends[1], Weight: 1, Width: pens[link].kept}
			simple.Edges, links = append(simple.Edges, edge), append(links, link)
		}
	}
	return simple, links
}
