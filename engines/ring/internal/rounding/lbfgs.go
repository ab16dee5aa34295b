package rounding

import (
	"context"
	"math"
	"slices"

	"gvlayout/internal/geom"
)

const (
	// A phase gets all its steps while they weigh no more than fullEffort contacts
	// each, where a point weighs as much as pointEffort, and listing a contact listEffort.
	// Beyond that it gets fewer.
	fullEffort, pointEffort, listEffort = 50_000, 6, 2

	memory       = 6   // steps from which the curvature is estimated
	longestStep  = 1.0 // in units
	mostHalvings = 8   // of a step that does not lower the energy
	checkEvery   = 10  // steps between looks at the progress
)

// Minimize moves the points downhill until they rest or the phase's steps are used up.
//
// It is L-BFGS, preconditioned by each point's stiffness. gonum's has no way to shorten
// the step of single points, which is what keeps the drawing plane.
func (m *Model) Minimize(ctx context.Context, phase Phase) error {
	if len(m.Fixed) == len(m.Pos) && !slices.Contains(m.Fixed, false) {
		return ctx.Err()
	}
	s, err := newLBFGS(ctx, newEnergy(m, phase))
	if err != nil {
		return err
	}
	earlier, work := s.value, 0
	for step := 1; step <= phase.Steps && work+listEffort*s.contacts.listed < phase.Steps*fullEffort; step++ {
		work += len(s.contacts.pairs)/8 + len(s.contacts.active) + pointEffort*len(m.Pos)
		moved, err := s.lineSearch(ctx)
		if err != nil {
			return err
		}
		if !moved {
			if len(s.history) == 0 {
				break
			}
			s.history = s.history[:0]
		}
		if step%checkEvery == 0 {
			if earlier-s.value < phase.Tolerance*checkEvery*float64(len(m.Pos))*m.Unit*m.Unit {
				break
			}
			earlier = s.value
		}
	}
	m.Crowding, m.sparePairs = 0, s.contacts.pairs
	for _, i := range s.contacts.active {
		if s.contacts.pairs[i].share < 1 {
			m.Crowding++
		}
	}
	return nil
}

// lbfgs is the state of the minimization between steps.
type lbfgs struct {
	*energy
	value                      float64
	current                    []geom.Point // the gradient at Pos
	step, trial, trialGradient []geom.Point
	history                    []correctionPair // oldest first
}

// A correctionPair is a step taken and how the gradient changed over it.
type correctionPair struct {
	step, change []geom.Point
	curvature    float64 // their product
}

func newLBFGS(ctx context.Context, e *energy) (*lbfgs, error) {
	field := func() []geom.Point { return make([]geom.Point, len(e.Pos)) }
	s := &lbfgs{
		energy: e, current: field(), step: field(), trial: field(), trialGradient: field(),
		history: make([]correctionPair, 0, memory),
	}
	if err := s.updateContacts(ctx, s.step); err != nil {
		return nil, err
	}
	s.contacts.activate(s.step)
	s.value = s.evaluate(s.Pos, s.current)
	return s, nil
}

// lineSearch takes one step, and reports whether it found one that leads down.
func (s *lbfgs) lineSearch(ctx context.Context) (bool, error) {
	const sufficient = 1e-4 // Armijo's condition
	s.setDirection()
	if err := s.updateContacts(ctx, s.step); err != nil {
		return false, err
	}
	s.contacts.activate(s.step)
	s.limitStep(s.step)
	promised := geom.DotAll(s.step, s.current)
	for halvings := 0; promised < 0 && halvings <= mostHalvings; halvings++ {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		copy(s.trial, s.Pos)
		addScaled(s.trial, s.step, 1)
		if value := s.evaluate(s.trial, s.trialGradient); value <= s.value+float64(sufficient*promised) {
			s.storePair()
			s.contacts.advance(s.step)
			copy(s.Pos, s.trial)
			s.value, s.current, s.trialGradient = value, s.trialGradient, s.current
			return true, nil
		}
		scale(s.step, 0.5)
		promised /= 2
	}
	return false, nil
}

// setDirection sets the step by the two-loop recursion.
func (s *lbfgs) setDirection() {
	var shares [memory]float64
	clear(s.step)
	addScaled(s.step, s.current, -1)
	for i, past := range slices.Backward(s.history) {
		shares[i] = geom.DotAll(past.step, s.step) / past.curvature
		addScaled(s.step, past.change, -shares[i])
	}
	scaling := s.scaling()
	for point := range s.step {
		s.step[point] = s.step[point].Scale(scaling / s.stiffness[point])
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

// scaling returns the factor on the initial inverse Hessian, estimated from the latest pair.
func (s *lbfgs) scaling() float64 {
	if len(s.history) == 0 {
		return 0.5
	}
	latest, total := s.history[len(s.history)-1], 0.0
	for point, change := range latest.change {
		total += change.Dot(change) / s.stiffness[point]
	}
	return latest.curvature / total
}

// storePair remembers the step just taken, if the energy curved upward along it.
func (s *lbfgs) storePair() {
	curvature := geom.DotAll(s.step, s.trialGradient) - geom.DotAll(s.step, s.current)
	if !(curvature > 0) {
		return
	}
	if len(s.history) == memory {
		oldest := s.history[0]
		copy(s.history, s.history[1:])
		s.history[memory-1] = oldest
	} else {
		s.history = s.history[:len(s.history)+1]
	}
	latest := &s.history[len(s.history)-1]
	latest.step = append(latest.step[:0], s.step...)
	latest.change = append(latest.change[:0], s.trialGradient...)
	addScaled(latest.change, s.current, -1)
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
