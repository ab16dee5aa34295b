package relax

import (
	"context"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/portable"
)

const (
	// damping is the share of its own Newton step that a point takes. All points
	// move at once, so the whole step would overshoot.
	damping = 0.6
	// momentum is the share of its speed that a point keeps from step to step.
	momentum = 0.85
	// springsPerPair is how many springs take the time of one close pair.
	springsPerPair = 5
	// coolingSteps is the number of steps over which a phase comes to rest.
	coolingSteps = 8
)

// Weights say how much each term of the energy counts, as a multiple of the spring of
// a segment. All but Spacing are positive.
type Weights struct {
	Size     float64 // the share of their outlines, widths and gaps that things claim
	Contact  float64 // against coming closer than that
	Spacing  float64 // against coming within the scene's ExtraGap of that
	Straight float64 // against turning at a joint
	Angle    float64 // against narrow angles between the segments of a point
}

// Phase is a run of steps, over which the weights change geometrically.
type Phase struct {
	Steps    int
	From, To Weights
	// Work, if not zero, is about how many pairs of things the phase may look at.
	// If they are used up faster than its steps, it skips steps.
	Work int
}

func (p Phase) at(step int) Weights {
	progress := min(1, float64(step)/float64(max(1, p.Steps-coolingSteps)))
	blend := func(from, to float64) float64 { return from * portable.Pow(to/from, progress) }
	return Weights{
		blend(p.From.Size, p.To.Size), blend(p.From.Contact, p.To.Contact),
		p.From.Spacing + float64(progress*(p.To.Spacing-p.From.Spacing)),
		blend(p.From.Straight, p.To.Straight), blend(p.From.Angle, p.To.Angle),
	}
}

// after returns the step that follows one, given the work done so far.
func (p Phase) after(step, work int) int {
	if p.Work == 0 {
		return step + 1
	}
	return max(step+1, int(float64(p.Steps)*float64(work)/float64(p.Work)))
}

// Relaxer moves the points of a scene. Between calls their positions and shapes
// may be changed, but not the segments. Once its context is done, its methods return
// early, and all but Run leave results that are not to be used.
type Relaxer struct {
	*Scene
	ctx       context.Context
	adjacency *graphs.Adjacency
	springs   springs
	wedges    []wedge
	near      *neighbors // only while a method needs them
	faces     faceSets
	reach     reach

	forces      []pointForce
	speed, move []geom.Point
	stride      []float64 // the length of each move, at most
	energy      float64   // of the last step, without the stress
	work        int       // pairs looked at since the phase began
}

// New prepares to relax a scene that has at least one segment.
func New(ctx context.Context, scene *Scene) *Relaxer {
	r := withoutSprings(ctx, scene)
	r.springs = newSprings(ctx, scene, r.adjacency)
	return r
}

// For is a quicker New for a scene whose paths are as long as in this one. It may have other bends.
func (r *Relaxer) For(scene *Scene) *Relaxer {
	other := withoutSprings(r.ctx, scene)
	other.springs = r.springs
	return other
}

func withoutSprings(ctx context.Context, scene *Scene) *Relaxer {
	r := &Relaxer{Scene: scene, ctx: ctx, adjacency: graphs.New(len(scene.Pos), scene.pairs())}
	r.forces = make([]pointForce, len(scene.Pos))
	r.speed = make([]geom.Point, len(scene.Pos))
	r.stride = make([]float64, len(scene.Pos))
	r.move = make([]geom.Point, len(scene.Pos))
	return r
}

// Run takes the steps of a phase: Nesterov's accelerated descent, with each
// point's force divided by its own stiffness. It fails only with the context's
// error, and the scene has the same crossings whenever it stops.
func (r *Relaxer) Run(phase Phase) error {
	defer r.borrowLists()()
	clear(r.speed)
	r.work = 0
	spokes := r.allSpokes()
	r.findWedges(spokes)
	r.findFaces(spokes)
	r.reach = reach{
		max(phase.From.Size, phase.To.Size), max(r.extraGap(phase.From), r.extraGap(phase.To)), r.maxDisplacement(),
	}
	defer func() { r.faces, r.reach = faceSets{}, reach{} }() // the scene may be changed before the next call
	r.findNeighbors()
	for step := 0; step < phase.Steps; step = phase.after(step, r.work) {
		if err := r.ctx.Err(); err != nil {
			return err
		}
		r.sumForces(phase.at(step))
		r.proposeMoves(momentum * min(1, float64(phase.Steps-1-step)/coolingSteps))
		r.limitMoves()
		r.applyMoves()
	}
	return nil
}

// Energy returns what the last step was minimising. Of two drawings of a scene
// after the same phase, the one with less is the better. It takes as long as a step.
func (r *Relaxer) Energy() float64 { return r.stress() + r.energy }

func (r *Relaxer) sumForces(weights Weights) {
	clear(r.forces)
	r.springs.pull(r.Pos, r.forces)
	r.energy = 0
	r.pullToAnchors()
	r.holdBearings()
	r.pressToPage()
	r.tightenBends()
	r.pushContacts(weights)
	r.clearSegments(weights)
	r.straightenJoints(weights.Straight)
	r.openWedges(weights.Angle)
	r.work += r.springs.count()/springsPerPair + r.near.pairs()
}

func (r *Relaxer) proposeMoves(kept float64) {
	for v := range r.forces {
		if r.isFixed(v) {
			r.move[v] = geom.Point{}
			continue
		}
		step := r.forces[v].newtonStep().Scale(damping)
		r.speed[v] = r.speed[v].Scale(kept).Add(step)
		r.move[v] = r.speed[v].Scale(kept).Add(step)
	}
}

// pointForce is the force on a point, and the symmetric matrix of how fast the force
// falls as the point gives way.
type pointForce struct {
	force      geom.Point
	xx, xy, yy float64
}

// addAlong adds a force along the gradient of the distance or angle that it acts on.
func (l *pointForce) addAlong(direction geom.Point, force, stiffness float64) {
	l.force = l.force.Add(direction.Scale(force))
	l.xx += float64(stiffness * direction.X * direction.X)
	l.xy += float64(stiffness * direction.X * direction.Y)
	l.yy += float64(stiffness * direction.Y * direction.Y)
}

// addSpring adds a spring of length zero to a place some way off.
func (l *pointForce) addSpring(way geom.Point, stiffness float64) {
	l.force = l.force.Add(way.Scale(stiffness))
	l.xx += stiffness
	l.yy += stiffness
}

// newtonStep returns the move that would cancel the force if no other point moved.
func (l *pointForce) newtonStep() geom.Point {
	// The padding keeps the determinant above its rounding error.
	padding := float64(1e-9 * (l.xx + l.yy))
	xx, yy := l.xx+padding, l.yy+padding
	move := geom.Pt(float64(yy*l.force.X)-float64(l.xy*l.force.Y), float64(xx*l.force.Y)-float64(l.xy*l.force.X))
	move = move.Scale(1 / (float64(xx*yy) - float64(l.xy*l.xy)))
	if !move.Finite() {
		return geom.Point{}
	}
	return move
}
