package ring

import (
	"context"
	"errors"

	"gvlayout/engines/model"
	"gvlayout/internal/hint"
	"gvlayout/internal/insertion"
	"gvlayout/internal/ringcover"
)

// The largest part that the engine named ring takes.
const mostNodes, mostEdges = 5000, 20000

// drawAnyNetwork is the engine named ring. It draws the network in the plane,
// takes the faces for rings, and then rounds them without adding a crossing.
// If the hints give a drawing, it starts from that and changes only what it must.
func drawAnyNetwork(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	l := &layout{network: ringcover.NewNetwork(withClustersJoined(ctx, g))}
	stages := []func(context.Context) error{
		l.readDeclared, l.embed, l.drawStraight, l.findRings, l.round, l.fitCurves, l.routeUnembedded,
	}
	if isPlaced(g) {
		stages = []func(context.Context) error{
			l.readDeclared, l.retrace, l.findRings, l.settle, l.fitCurves, l.routeUnembedded,
		}
	}
	if len(l.network.Edges) == 0 { // a single node
		stages, l.picture = stages[:1], newPicture(l.network, nil)
		l.picture.pos[0] = g.Nodes[0].Hint.At
	}
	err := runStages(ctx, stages...)
	if errors.Is(err, errCrowded) {
		err = runStages(ctx, l.drawUnrounded, l.routeUnembedded)
	}
	if err != nil {
		return nil, err
	}
	drawing := l.picture.drawing()
	drawing.Routes, drawing.EdgeAttrs = drawing.Routes[:len(g.Edges)], drawing.EdgeAttrs[:len(g.Edges)]
	drawing.Anchored, drawing.Warnings = hint.Has(g, model.Pinned), l.warnings
	return drawing, nil
}

func runStages(ctx context.Context, stages ...func(context.Context) error) error {
	for _, stage := range stages {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := stage(ctx); err != nil {
			return err
		}
	}
	return nil
}

// A layout holds what the stages have found so far.
type layout struct {
	network    *ringcover.Network
	declared   []ringcover.Ring
	plane      *planeNetwork
	initial    []model.Point      // of each node of plane
	draft      *insertion.Drawing // nil unless the hints give the drawing
	picture    *picture
	relaxation *relaxation
	warnings   []string
}

// readDeclared finds the rings that the graph names. After it, each is a cycle with its nodes
// in order, and the core comes first.
func (l *layout) readDeclared(ctx context.Context) (err error) {
	if l.declared, err = l.network.Declared(); err == nil {
		l.declared, err = l.network.Outward(ctx, l.declared)
	}
	return err
}

// embed planarizes the network. After it, there is an embedding with an outer face, in which each
// crossing is a node. Chords of declared rings, and the surplus links of a mesh, are not in it.
func (l *layout) embed(ctx context.Context) (err error) {
	// One or two places say nothing about the order of links.
	g := l.network.Graph
	if nodes, _ := hinted(g, model.Geographic); len(nodes) > 2 && hasDirections(g) {
		return l.embedAsMap(ctx)
	}
	l.plane, err = embed(ctx, l.network, l.declared, searchWith(l.declared))
	return err
}

// retrace takes the embedding from the drawing that the hints give. After it, every node has a place
// and every link a line: the one that it had, or else one that crosses few others.
func (l *layout) retrace(ctx context.Context) (err error) {
	if l.draft, err = newDraft(ctx, l.network); err != nil {
		return err
	}
	l.initial = l.draft.Pos
	l.plane, err = embed(ctx, l.network, l.declared, traceWith(l.initial, l.draft.Lines, 0))
	return err
}

// drawStraight draws the embedding. After it, every node and crossing has a position,
// and straight lines between them do not cross. Nodes have no size yet.
func (l *layout) drawStraight(ctx context.Context) (err error) {
	l.initial, err = l.plane.TutteDrawing(ctx, l.plane.Outer)
	return err
}

// findRings completes the ring cover. After it, every link that lies on a cycle is on a ring.
func (l *layout) findRings(ctx context.Context) error {
	cover, err := l.plane.cover(ctx, l.declared, l.initial)
	if err != nil {
		return err
	}
	l.picture = newPicture(l.network, cover)
	return nil
}

// round minimizes the energy. After it, the embedded links are polylines with the same
// crossings as before, the rings are as round as they can be, and nodes and labels have room.
func (l *layout) round(ctx context.Context) error {
	l.relaxation = newRelaxation(l.picture, l.plane, l.initial)
	return l.relaxation.minimize(ctx)
}

// fitCurves smooths the polylines. After it, the nodes are in their final places and do not overlap.
func (l *layout) fitCurves(ctx context.Context) error { return l.relaxation.fitCurves(ctx) }

// routeUnembedded leads the remaining links around the nodes. After it, the geometry is complete.
func (l *layout) routeUnembedded(ctx context.Context) error {
	return l.picture.routeUnembedded(ctx, func(link int) bool {
		return l.relaxation.isUnembedded(link) && !l.plane.hidden[link] || l.relaxation.blocked[link]
	})
}
