// Package planardraw draws a graph as a spring layout would, but with only the
// crossings of its planarization, and with every edge clear of the nodes. The
// engines planar and thick are built on it.
//
// Job has the stages. Each bounds its work, so the time is about quadratic up to
// a few hundred nodes and grows little beyond a few thousand.
package planardraw

import (
	"cmp"
	"context"
	"errors"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/planarity"
	"gvlayout/internal/widths"
)

const (
	// MaxNodes is the size of the largest graph that a Job is meant for.
	MaxNodes = 20_000
	// With spareCrossings more than one for every two edges, curves that dodge each
	// other are harder to follow than straight lines.
	spareCrossings = 1000
)

var effort = option.Effort(100, "how long to search for few crossings and a good embedding; 0.2 is a quick preview")

// Options returns the options that a Job honours.
func Options() []model.Option { return []model.Option{option.NodeSep, option.Start, effort} }

// A Job draws one connected simple graph. Its stages are Follow, Planarize, Embed, Place,
// Relax and Finish, in that order, and Drawing gives the result. A stage does nothing
// once the job has failed, or has been drawn by a simpler method.
type Job struct {
	ctx   context.Context
	graph *model.Graph
	wide  bool // edges are as wide as their weights, and nodes grow to hold them
	// scened is the graph with further nodes and edges, which keep room for clusters and are not drawn.
	scened *model.Graph
	// standard is that with nodes of one size, from which the arrangement is chosen.
	standard *model.Graph
	// demanding says that the present stage needs long phases.
	demanding bool

	plan       *planarity.Planarization
	embeddings []planarity.Arrangement
	best       candidate
	drawing    *model.Drawing
	err        error
}

// NewJob prepares to draw a graph. With thick=true, nodes grow until their edges no longer overlap where they leave.
func NewJob(ctx context.Context, g *model.Graph) *Job {
	wide := widths.Thick.Bool(g.Attrs)
	if wide {
		g = withRoomForEdges(g)
	}
	j := &Job{ctx: ctx, graph: g, scened: g, wide: wide}
	if len(g.Nodes) < 3 && hint.Strongest(g) == model.NoHint {
		j.drawing = inRow(g)
	}
	return j
}

func (j *Job) isOver() bool { return j.drawing != nil || j.err != nil || j.ctx.Err() != nil }

// Planarize makes the crossings nodes of a simple plane graph. No later stage adds
// one. A graph too far from planar gets a plain stress layout and a warning.
func (j *Job) Planarize() {
	if j.isOver() {
		return
	}
	g := j.graph
	if hasMembers(g) {
		j.scened = withLabelNodes(g)
		addTies(j.ctx, j.scened)
		j.plan, j.err = planClusters(j.ctx, j.scened, len(g.Edges))
	} else {
		options := planarity.Options{Seed: option.Seed(g), Effort: j.effort()}
		j.plan, j.err = planarity.Planarize(j.ctx, len(g.Nodes), g.Pairs(), options)
	}
	switch {
	case errors.Is(j.err, planarity.ErrTooManyCrossings),
		j.err == nil && j.plan.Crossings() > spareCrossings+len(g.Edges)/2:
		j.giveUp("the graph is too far from planar")
	case j.err == nil:
		j.plan.SplitRepeats()
	}
}

func (j *Job) effort() float64 {
	const least = 0.1 // less leaves so many crossings that drawing them takes longer
	return max(least, effort.Float(j.graph.Attrs))
}

// Embed finds a few embeddings of low nesting depth, each with its outer face.
func (j *Job) Embed() {
	if j.isOver() {
		return
	}
	if j.standard = withStandardNodes(j.scened, len(j.graph.Nodes)); j.wide {
		holdEdges(j.standard)
	}
	j.demanding = j.isDemanding(j.standard)
	count := j.candidateCount()
	wanted := planarity.Preferences{
		Cost: planarity.SideDepth, Flips: flipsPerDart, OuterFaces: outerFaces,
		Alternatives: count - 1, Balance: true, Spread: true, Random: option.Random(j.graph, 0),
	}
	if !hasMembers(j.graph) {
		j.embeddings, j.err = j.plan.Arrange(j.ctx, wanted)
		return
	}
	wanted.Alternatives += mostCandidates // some will put a node inside a cluster not its own
	if j.embeddings, j.err = j.plan.Arrange(j.ctx, wanted); j.err == nil {
		j.embeddings = keepingClusters(j.ctx, j.scened, j.plan, j.embeddings, count+1)
	}
}

// Place draws each embedding by Tutte's method, relaxes it roughly with nodes of a standard
// size, and keeps the best, turned the way that suits its nodes or the page.
func (j *Job) Place() {
	if j.isOver() {
		return
	}
	if j.best, j.err = j.bestCandidate(); j.err == nil {
		j.best = j.bestOrientation(j.best)
	}
}

// Relax lets tight cycles give way, trees find their faces and crossings straighten. Then the
// nodes take their true sizes, and a few hints turn the drawing and draw their nodes to them.
func (j *Job) Relax() {
	if j.isOver() {
		return
	}
	j.best.relaxer.LengthenStretched(lengthenShare)
	j.run(j.best, j.steps(10), roomy, roomy)
	j.best.relaxer.RotateBranches(soft)
	j.best, j.demanding = j.resized(j.best.layout), j.isDemanding(j.scened)
	if j.best.align(j.graph); j.best.Anchors != nil {
		j.run(j.best, 90, loose, full)
	}
	j.fitNodes(j.best, mostGrowth)
	j.run(j.best, j.steps(14), roomy, firm)
}

// Finish moves apart whatever still touches, and routes the edges that cannot be straight.
func (j *Job) Finish() {
	if j.isOver() {
		return
	}
	if isHeld(j.graph) {
		curved := j.best.with(j.best.subdivided(j.best.isCurved))
		j.run(curved, 60, firm, hard)
		j.settle(curved.layout)
		return
	}
	drawn := j.separated(j.best)
	if j.isOver() {
		return
	}
	if size := drawn.Bounds().Size(); !(max(size.X, size.Y) < geom.LargestExtent) {
		const cause = "a drawing without further crossings would be too large for Graphviz"
		j.giveUp(cause)
		return
	}
	j.settle(drawn)
}

// Drawing returns the result of the stages, or the first error.
func (j *Job) Drawing() (*model.Drawing, error) {
	if err := cmp.Or(j.err, j.ctx.Err()); err != nil {
		return nil, err
	}
	if j.wide && j.drawing.Shapes == nil {
		j.drawing.Shapes = j.graph.Shapes()
	}
	j.drawing.Snug = j.wide
	return j.drawing, nil
}

// inRow draws one node or two.
func inRow(g *model.Graph) *model.Drawing {
	pos := make([]geom.Point, len(g.Nodes))
	if len(pos) == 1 {
		return &model.Drawing{Pos: pos}
	}
	second, visible := 1, float64(visibleLength)
	for _, edge := range g.Edges {
		second, visible = edge.Head, max(visible, edge.TailArrow+edge.HeadArrow+edge.Label.X+slenderness*edge.Width)
	}
	if g.Nodes[0].Cluster != g.Nodes[1].Cluster {
		visible += groupGap
	}
	pos[second].X = (g.Nodes[0].Shape.Size.X+g.Nodes[1].Shape.Size.X)/2 + nodeGap(g) + visible
	return &model.Drawing{Pos: pos}
}
