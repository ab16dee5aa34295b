package rounding

import (
	"context"
	"math"
	"slices"

	"gvlayout/internal/geom"
)

const (
	// A stage gets all its steps while they weigh no more than fullEffort contacts
	// each, where a bead weighs as much as beadEffort. Beyond that it gets fewer.
	fullEffort, beadEffort = 40_000, 6

	remembered   = 6    // steps from which the curvature is estimated
	longestStep  = 1.0  // in units
	mostHalvings = 8    // of a step that does not lower the energy
	patience     = 10   // steps between looks at the progress
	leastGain    = 1e-6 // in square units per bead and step; less ends the stage
)

// Settle moves the beads downhill until they rest or the stage's steps are used up.
//
// It is L-BFGS, scaled by each bead's stiffness. gonum's has no way to shorten
// the step of single beads, which is what keeps the drawing plane.
func (f *Foam) Settle(ctx context.Context, stage Stage) error {
	s := newSettler(newEnergy(f, stage))
	earlier, effort := s.value, stage.Steps*fullEffort
	for step := 1; step <= stage.Steps && effort > 0; step++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		if effort -= len(s.contacts.pairs) + beadEffort*len(f.Pos); !s.descend() {
			if len(s.history) == 0 {
				break
			}
			s.history = s.history[:0]
		}
		if step%patience == 0 {
			if earlier-s.value < leastGain*patience*float64(len(f.Pos))*f.Unit*f.Unit {
				break
			}
			earlier = s.value
		}
	}
	return nil
}

type settler struct {
	*energy
	value                   float64
	gradient                []geom.Point
	step, trial, trialSlope []geom.Point
	history                 []lesson // oldest first
}

// A lesson is a step taken and how the slope changed over it.
type lesson struct {
	step, change []geom.Point
	curvature    float64 // their product
}

func newSettler(e *energy) *settler {
	field := func() []geom.Point { return make([]geom.Point, len(e.Pos)) }
	s := &settler{energy: e, gradient: field(), step: field(), trial: field(), trialSlope: field(), history: make([]lesson, 0, remembered)}
	s.cover(s.step)
	s.value = s.evaluate(s.Pos, s.gradient)
	return s
}

// descend takes one step, and reports whether it found one that leads down.
func (s *settler) descend() bool {
	const sufficient = 1e-4 // Armijo's condition
	s.aim()
	s.cover(s.step)
	s.restrain(s.step)
	promised := geom.DotAll(s.step, s.gradient)
	for halvings := 0; promised < 0 && halvings <= mostHalvings; halvings++ {
		copy(s.trial, s.Pos)
		addScaled(s.trial, s.step, 1)
		if value := s.evaluate(s.trial, s.trialSlope); value <= s.value+float64(sufficient*promised) {
			s.learn()
			copy(s.Pos, s.trial)
			s.value, s.gradient, s.trialSlope = value, s.trialSlope, s.gradient
			return true
		}
		scale(s.step, 0.5)
		promised /= 2
	}
	return false
}

// aim sets the step by the two-loop recursion.
func (s *settler) aim() {
	var shares [remembered]float64
	clear(s.step)
	addScaled(s.step, s.gradient, -1)
	for i, past := range slices.Backward(s.history) {
		shares[i] = geom.DotAll(past.step, s.step) / past.curvature
		addScaled(s.step, past.change, -shares[i])
	}
	boldness := s.boldness()
	for bead := range s.step {
		s.step[bead] = s.step[bead].Scale(boldness / s.stiffness[bead])
	}
	for i, past := range s.history {
		addScaled(s.step, past.step, shares[i]-geom.DotAll(past.change, s.step)/past.curvature)
	}
	longest := 0.0
	for _, move := range s.step {
		longest = max(longest, move.Dot(move))
	}
	if limit := longestStep * s.Unit; longest > limit*limit {
		scale(s.step, limit/math.Sqrt(longest))
	}
}

// boldness returns the factor by which the latest step found the stiffnesses too high.
func (s *settler) boldness() float64 {
	if len(s.history) == 0 {
		return 0.5
	}
	latest, total := s.history[len(s.history)-1], 0.0
	for bead, change := range latest.change {
		total += change.Dot(change) / s.stiffness[bead]
	}
	return latest.curvature / total
}

// learn remembers the step just taken, if the energy curved upward along it.
func (s *settler) learn() {
	curvature := geom.DotAll(s.step, s.trialSlope) - geom.DotAll(s.step, s.gradient)
	if !(curvature > 0) {
		return
	}
	if len(s.history) == remembered {
		oldest := s.history[0]
		copy(s.history, s.history[1:])
		s.history[remembered-1] = oldest
	} else {
		s.history = s.history[:len(s.history)+1]
	}
	latest := &s.history[len(s.history)-1]
	latest.step, latest.change = append(latest.step[:0], s.step...), append(latest.change[:0], s.trialSlope...)
	addScaled(latest.change, s.gradient, -1)
	latest.curvature = curvature
}

func addScaled(sum, field []geom.Point, factor float64) {
	for i := range sum {
		sum[i] = sum[i].Add(field[i].Scale(factor))
	}
}

func scale(field []geom.Point, factor float64) {
	for i := range field {
		field[i] = field[i].Scale(factor)
	}
}
