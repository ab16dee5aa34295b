package orthogonal

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
)

var (
	errCramped  = errors.New("the hints leave no room")
	errNoFrames = errors.New("pins leave a cluster no rectangle of its own")
)

// caution says what is given up so that everything finds room.
type caution int

const (
	bold      caution = iota // new nodes push aside what is in their way
	wary                     // they keep clear of it, and the routes that covered something are made anew
	unrouting                // all routes are
)

// drawInPlace draws a graph with its nodes at their hints, and keeps the routes that its edges had.
// Without pins it fails with errCramped rather than let one thing cover another.
func drawInPlace(ctx context.Context, g *model.Graph, options Options) (*model.Drawing, error) {
	packed := packIsolated(g, options.rowGap())
	origin, sketched := g.Nodes[firmestNode(g)].Hint.At, packed.graph
	for care := bold; ; care++ {
		k := newSketch(sketched, options, origin)
		k.wary = care >= wary
		drawing, err := k.draw(ctx, origin)
		if err == nil {
			return packed.unpack(drawing), nil
		} else if !errors.Is(err, errCramped) || care == unrouting || k.loose {
			return nil, err
		}
		sketched = k.withoutRoutes(care+1 == unrouting)
	}
}

// withoutRoutes returns the graph without the previous routes that cover something, or without any.
func (k *sketch) withoutRoutes(all bool) *model.Graph {
	g := *k.graph
	g.Edges = slices.Clone(g.Edges)
	for e := 0; all && e < len(g.Edges); e++ {
		g.Edges[e].Hint = nil
	}
	for o := range k.covered {
		if o.wire != none && k.wires[o.wire].bundle != nil {
			for _, own := range k.wires[o.wire].bundle.lanes {
				g.Edges[own.edge].Hint = nil
			}
		}
	}
	return &g
}

// draw is one attempt of drawInPlace.
func (k *sketch) draw(ctx context.Context, origin geom.Point) (*model.Drawing, error) {
	// Reading. The nodes that have hints are there, and the routes that still fit them are wires.
	k.keepRoutes(origin)

	// Settling. Every cluster has a border, and no two bodies meet.
	if k.isSettled() {
		k.fillBoxes()
	} else if err := k.settle(ctx); err != nil {
		return nil, err
	}

	// A drawing to which nothing is added needs no room, however tight it is.
	if kept, err := k.keepWhole(ctx, origin); err != nil {
		return nil, err
	} else if kept {
		return k.drawingAt(origin, nil, true), nil
	}

	// Completion. New nodes are where they fit, and every bundle has a route if one could be found.
	if err := k.complete(ctx); err != nil {
		return nil, err
	}

	// Making room. Sides hold their wires, labels have boxes, and claims overlap only where pins force them to.
	sound, err := k.finish(ctx, origin)
	if err != nil {
		return nil, err
	}
	lost := k.unrouted()
	if !hint.Has(k.graph, model.Pinned) && (!sound || lost != nil) {
		return nil, errCramped
	}
	return k.drawingAt(origin, lost, sound), nil
}

// firmestNode returns the first node that has the strongest kind of hint.
func firmestNode(g *model.Graph) int {
	strongest := hint.Strongest(g)
	return slices.IndexFunc(g.Nodes, func(node model.Node) bool { return node.Hint.Kind == strongest })
}

// newSketch measures from an origin that is one of the hints, so that rounding leaves a previous drawing as it was.
func newSketch(g *model.Graph, options Options, origin geom.Point) *sketch {
	k := &sketch{graph: g, options: options, bundles: bundleEdges(g), nodes: make([]sketchNode, len(g.Nodes)),
		loose: !hint.Has(g, model.Previous), router: &router{}}
	const insertionWork = 100_000 // new nodes times all nodes; with more, hint.Positions must do
	inserts := !k.loose && (len(g.Nodes)-countHints(g))*len(g.Nodes) <= insertionWork
	k.boxes = nodeBoxesOf(g, g.Shapes(), options, nil)
	for v := range g.Nodes {
		node := &g.Nodes[v]
		k.nodes[v] = sketchNode{shape: node.Shape, firm: node.Hint.Kind,
			moved: hint.IsJustMoved(node), placed: !inserts || node.Hint.Kind >= model.Suggested}
	}
	k.seedNewParts()
	for v, at := range k.startingPlaces() {
		k.boxes[v].center = vectorOf(at.Sub(origin))
		k.nodes[v].anchor = k.boxes[v].center
	}
	for c := range g.Clusters {
		k.wires = append(k.wires, wire{clearance: borderClearance(&g.Clusters[c], options),
			segments: []segment{{toward: east}, {toward: north}, {toward: west}, {toward: south}}})
	}
	k.frames = k.previousFrames(origin)
	return k
}

// startingPlaces returns the hints, and looks for the other nodes' places unless insertNode will find all of those.
func (k *sketch) startingPlaces() []geom.Point {
	places := make([]geom.Point, len(k.nodes))
	for v, own := range k.nodes {
		if own.firm < model.Suggested && (own.placed || own.firm != model.NoHint) {
			return hint.Positions(k.graph)
		}
		places[v] = k.graph.Nodes[v].Hint.At
	}
	return places
}

// keepWhole reports whether the previous drawing shows the graph as it is, and if so puts back its labels.
func (k *sketch) keepWhole(ctx context.Context, origin geom.Point) (bool, error) {
	g := k.graph
	if len(g.Clusters) > 0 || len(g.Edges) == 0 || k.options.Concentrate || len(k.wires) < len(k.bundles) ||
		slices.ContainsFunc(g.Edges, needsOtherRoom) {
		return false, nil
	}
	for v, own := range k.nodes {
		node := &g.Nodes[v]
		if own.firm < model.Previous || own.anchor != vectorOf(node.Hint.At.Sub(origin)) ||
			k.hasGrown(v) || node.XLabel != (geom.Point{}) {
			return false, nil
		}
	}
	err := k.addLabels(ctx, origin)
	if err == nil && k.isSound() {
		return true, nil
	}
	for index := range k.wires {
		k.wires[index].labels = nil
	}
	return false, err
}

// needsOtherRoom reports whether an edge is new, or has changed in more than its colour and style.
func needsOtherRoom(edge model.Edge) bool {
	if edge.Hint == nil || edge.Width > snugPitch/2/point {
		return true
	}
	names := [...]string{"label", "headlabel", "taillabel", "fontsize", "fontname", "dir", "arrowhead", "arrowtail",
		"arrowsize"}
	changed := func(name string) bool { return edge.Attrs.Get(name) != edge.Hint.Attrs.Get(name) }
	return slices.ContainsFunc(names[:], changed)
}

// complete adds the nodes and the routes that the hints do not give.
func (k *sketch) complete(ctx context.Context) error {
	k.mostlyKept = 2*len(k.routable()) <= len(k.bundles)
	if err := k.align(ctx); err != nil {
		return err
	}
	if err := k.freeBodies(ctx); err != nil {
		return err
	}
	if err := k.routeAll(ctx); err != nil {
		return err
	}
	for _, v := range k.newNodes() {
		if err := k.insertNode(ctx, v); err != nil {
			return err
		}
	}
	return nil
}

// finish makes room for everything, and reports whether the sketch is then sound. At
// need, wires may slide along their nodes, and labels are placed anew.
func (k *sketch) finish(ctx context.Context, origin geom.Point) (bool, error) {
	const mostTries = 3
	if k.options.Concentrate {
		k.mergeTrunks()
	}
	if err := k.spreadCrowdedSides(ctx); err != nil {
		return false, err
	}
	if err := k.addLabels(ctx, origin); err != nil {
		return false, err
	}
	err := k.makeRoom(ctx, tighten)
	for try := 0; err == nil; try++ {
		if sound := k.isSound(); sound || try == mostTries {
			return sound, nil
		}
		if try > 0 {
			err = k.addLabels(ctx, origin)
		}
		err = cmp.Or(err, k.makeRoom(ctx, slideEnds))
	}
	return false, err
}

// drawingAt returns the drawing in the frame of the hints. Bundles without a route bend once.
func (k *sketch) drawingAt(origin geom.Point, lost []*bundle, sound bool) *model.Drawing {
	shapes := make([]model.Shape, len(k.nodes))
	for v := range shapes {
		shapes[v] = k.nodes[v].shape
	}
	d := k.drawing(k.graph, shapes)
	Shift(d, origin)
	for v, node := range k.graph.Nodes {
		if node.Hint.Kind == model.Pinned {
			d.Pos[v], d.Anchored = node.Hint.At, true
		}
	}
	edges := 0
	for _, l := range lost {
		for _, own := range l.lanes {
			tail, head := d.Pos[k.graph.Edges[own.edge].Tail], d.Pos[k.graph.Edges[own.edge].Head]
			if edges++; tail.X != head.X && tail.Y != head.Y {
				d.Routes[own.edge] = geom.Polyline(tail, geom.Pt(head.X, tail.Y), head)
			}
		}
	}
	if edges > 0 {
		d.Warnings = []string{fmt.Sprintf("%d edges found no way between the pinned nodes, and may pass through some",
			edges)}
	} else if !sound {
		d.Warnings = []string{"the pinned nodes leave too little room, so some nodes, edges or labels touch"}
	}
	return d
}

// Shift moves a drawing of this family.
func Shift(d *model.Drawing, by geom.Point) {
	move := func(points []geom.Point) {
		for i := range points {
			points[i] = points[i].Add(by)
		}
	}
	move(d.Pos)
	for e, route := range d.Routes {
		if move(route); d.Labels != nil && d.Labels[e] != nil {
			*d.Labels[e] = d.Labels[e].Add(by)
		}
	}
	for c, frame := range d.Frames {
		d.Frames[c].Box, d.Frames[c].Label = frame.Box.Shift(by), frame.Label.Add(by)
	}
	for i := range d.Marks {
		move(d.Marks[i].Path)
		d.Marks[i].At = d.Marks[i].At.Add(by)
	}
}
