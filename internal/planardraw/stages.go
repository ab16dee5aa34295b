package planardraw

import (
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/planardraw/internal/relax"
)

const (
	// Beyond quickPoints, phases take more steps, up to mostSlowing times as many.
	quickPoints, mostSlowing = 90, 3.2
	// mostRoomy is the most points of a scene that counts as roomy.
	mostRoomy = 180
	// flipsPerDart is the length of the search for an embedding.
	flipsPerDart = 2
	// Only the largest outerFaces faces are tried outside: the edges of a small one must curve round all the rest.
	outerFaces = 3
	// A step may look at leastWork pairs and workPerPoint more for each point, up to
	// mostWork. A crowded or large scene needs more, and so gets fewer steps.
	leastWork, workPerPoint, mostWork = 40_000, 90, 350_000
	// A scene with more than crowdedPairs close pairs a point is spread out.
	crowdedPairs = 45
	// lengthenShare is how much of its overstretch a segment keeps when it is lengthened.
	lengthenShare = 0.55
	// A drawing may try bends if it takes wastefulArea times the room of its nodes,
	// and keeps them if they bring its area down to bentAreaShare.
	wastefulArea, bentAreaShare = 5, 0.72
	// mostBent is the most points of a drawing that tries bends.
	mostBent = 2500
	// mostGrowth bounds how fast nodes grow, since a narrow angle may yet open.
	mostGrowth = 1.3
	// A drawing that must be enlarged by more than tolerableCrowding is relaxed
	// again, up to usualRetries times.
	tolerableCrowding, usualRetries = 1.1, 3
	// Beyond severeCrowding it is first enlarged, and up to mostRetries times.
	severeCrowding, severeEnlargement, mostRetries = 2, 1.3, 8
)

// The weights rise from stage to stage. At first nodes are small and soft, so
// that they slip through narrow places.
var (
	loose = relax.Weights{Size: 0.4, Contact: 1, Straight: 0.1, Angle: 0.2}
	soft  = relax.Weights{Size: 0.8, Contact: 3, Straight: 1, Angle: 1}
	full  = relax.Weights{Size: 1, Contact: 8, Straight: 3, Angle: 2}
	roomy = relax.Weights{Size: 1, Contact: 8, Spacing: 3.5, Straight: 4, Angle: 3}
	firm  = relax.Weights{Size: 1, Contact: 25, Spacing: 3.5, Straight: 15, Angle: 4}
	hard  = relax.Weights{Size: 1, Contact: 80, Spacing: 3.5, Straight: 25, Angle: 5}
)

// candidate is a layout with what relaxes it.
type candidate struct {
	*layout
	relaxer *relax.Relaxer
}

func (j *Job) newCandidate(s *layout) candidate { return candidate{s, relax.New(j.ctx, &s.Scene)} }

// with returns a candidate for a layout that has the same lengths.
func (d candidate) with(s *layout) candidate { return candidate{s, d.relaxer.For(&s.Scene)} }

func (d candidate) energy() float64 { return d.relaxer.Energy() }

func (j *Job) run(d candidate, steps int, from, to relax.Weights) {
	if j.ctx.Err() != nil {
		return
	}
	if !isHeld(j.graph) || d.Anchors == nil {
		d.relaxer.Spread(max(leastWork, crowdedPairs*len(d.Pos)))
	}
	j.runInPlace(d, steps, from, to)
}

// runInPlace is run for a layout that must keep its scale.
func (j *Job) runInPlace(d candidate, steps int, from, to relax.Weights) {
	work := min(mostWork, leastWork+workPerPoint*len(d.Pos))
	// The only error is the context's, which Drawing reports.
	_ = d.relaxer.Run(relax.Phase{Steps: steps, From: from, To: to, Work: steps * work})
}

// steps returns the length of a phase that takes some steps in a small scene. A large one settles more slowly.
func (j *Job) steps(usual int) int {
	factor := geom.Clamp(float64(j.plan.Nodes())/quickPoints, 1, mostSlowing)
	if j.demanding {
		factor = mostSlowing
	}
	return int(float64(usual) * factor * geom.Clamp(math.Sqrt(j.effort()), 0.7, 3))
}

// separated returns a layout in which nothing touches. Edges that cannot be straight
// curve evenly, and long ones curve too if that saves much room.
func (j *Job) separated(d candidate) *layout {
	if j.ctx.Err() != nil {
		return d.layout
	}
	plain := j.removeContacts(d.with(d.subdivided(d.isCurved)), firm)
	if plain.Bounds().Area() < wastefulArea*plain.nodeArea() || len(d.Pos) > mostBent || j.ctx.Err() != nil {
		return plain
	}
	bent := d.subdivided(d.curvedOrLong())
	if bent.Bends == plain.Bends {
		return plain
	}
	trial := d.with(bent)
	j.run(trial, 60, full, roomy)
	if bent = j.removeContacts(trial, roomy); bent.Bounds().Area() < bentAreaShare*plain.Bounds().Area() {
		return bent
	}
	return plain
}

// removeContacts makes the outlines firm and returns a copy with what contact is left
// scaled away. If that takes much scaling it gives way and tries again.
func (j *Job) removeContacts(d candidate, from relax.Weights) *layout {
	best, to := d.layout, hard
	for try := 0; j.ctx.Err() == nil; try++ {
		j.fitNodes(d, mostGrowth)
		j.run(d, max(j.steps(21), 60*min(try, 1)), from, to)
		if j.ctx.Err() != nil {
			break
		}
		clean, crowding := j.cleared(d)
		if try == 0 || clean.Bounds().Area() < best.Bounds().Area() {
			best = clean
		}
		if crowding < tolerableCrowding || try >= usualRetries && crowding < severeCrowding || try == mostRetries {
			break
		}
		if crowding > severeCrowding {
			// Contacts spread a large scene only slowly, from the inside out.
			d.Scale(severeEnlargement)
		}
		d.relaxer.LengthenStretched(lengthenShare)
		from, to.Contact = to, 2*hard.Contact
	}
	return best
}

// cleared returns a copy of a candidate with its nodes as large as they need, scaled
// until nothing touches, and the factor.
func (j *Job) cleared(d candidate) (*layout, float64) {
	relaxed := slices.Clone(d.Shapes)
	j.fitNodes(d, math.Inf(1))
	clean := d.at(slices.Clone(d.Pos))
	copy(d.Shapes, relaxed)
	return clean, clean.ScaleApart(j.ctx, leastGap)
}

// fitNodes gives each node the size that its edges need, but grows it by no more than a factor.
func (j *Job) fitNodes(d candidate, growth float64) {
	if !j.wide {
		return
	}
	for v := 0; v < len(j.graph.Nodes) && j.ctx.Err() == nil; v++ {
		needed := grownForEdges(j.graph.Nodes[v].Shape, d.relaxer.Spokes(v)).Size
		most := d.Shapes[v].Size.Add(geom.Pt(1, 1)).Scale(growth)
		d.Shapes[v].Size = geom.Pt(min(needed.X, most.X), min(needed.Y, most.Y))
	}
}

// nodeArea returns the area of the nodes' boxes with the gaps around them.
func (s *layout) nodeArea() (area float64) {
	for _, node := range s.graph.Nodes {
		area += float64((node.Shape.Size.X + s.NodeGap) * (node.Shape.Size.Y + s.NodeGap))
	}
	return area
}
