package planardraw

import (
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/page"
	"gvlayout/internal/parallel"
	"gvlayout/internal/planardraw/internal/relax"
)

const (
	// mostCandidates embeddings are tried, or as many as have candidatePoints in all.
	mostCandidates, candidatePoints = 8, 320
	// Where springs shape the drawing, the first usualCandidates embeddings nearly always hold the best.
	usualCandidates = 4
	// A graph that needs crossings is close to three-connected, which leaves less to choose.
	crossedCandidatePoints = 50
	// A small graph has few embeddings that differ much: one for every pointsPerCandidate.
	pointsPerCandidate = 4
	// Nodes that are wideNodes times as wide as high may stand a drawing upright, if
	// that brings its energy down to uprightEnergyShare.
	wideNodes, uprightEnergyShare = 3, 0.75
	// slightEnergy, in squared units a node, is a difference that cannot be seen.
	slightEnergy = 0.03
)

// bestCandidate draws each embedding and relaxes it roughly. It returns the one with least
// energy, or the one that fits the page best.
func (j *Job) bestCandidate() (candidate, error) {
	points, embeddings := j.plan.Nodes(), j.embeddings
	unplaced := newLayout(j.standard, j.plan)
	first := j.newCandidate(unplaced.at(make([]geom.Point, points)))
	sheet, paged := page.Of(j.graph)
	candidates := make([]candidate, len(embeddings))
	parallel.Each(len(candidates), func(i int) {
		if pos, err := embeddings[i].TutteDrawing(j.ctx, embeddings[i].Outer); err == nil {
			candidates[i] = first.with(unplaced.at(pos))
			candidates[i].relaxer.FitScale()
		}
	})
	if err := j.ctx.Err(); err != nil {
		return candidate{}, err
	}
	if !j.demanding && len(candidates) > 2 {
		// The stress of Tutte's drawing already tells the worse half.
		sortByCost(candidates, candidate.energy)
		candidates = candidates[:(len(candidates)+1)/2]
	}
	parallel.Each(len(candidates), func(i int) { j.run(candidates[i], j.steps(11)+min(points/8, 270), loose, soft) })
	if sortByCost(candidates, candidate.energy); !paged {
		candidates = candidates[:1]
	}
	parallel.Each(len(candidates), func(i int) {
		d := candidates[i]
		// Labels are wide, so the drawing is turned before they take their full room.
		if d.orient(); paged {
			d.turn(sheet.BestTurn(d.Pos, d.Shapes))
			d.Page = sheet.Size
		}
		d.relaxer.RotateBranches(soft)
		j.run(d, j.steps(13), soft, full)
	})
	if paged {
		sortByCost(candidates, func(d candidate) float64 { return d.pageCost(sheet) })
	}
	return candidates[0], j.ctx.Err()
}

// sortByCost asks for each cost once, and for none if there is no choice.
func sortByCost(candidates []candidate, cost func(candidate) float64) {
	if len(candidates) < 2 {
		return
	}
	costs := make([]float64, len(candidates))
	for i, d := range candidates {
		costs[i] = -cost(d)
	}
	unsorted := slices.Clone(candidates)
	for place, i := range graphs.Descending(costs) {
		candidates[place] = unsorted[i]
	}
}

// pageCost weighs how far a candidate must shrink to fit a page, and much less its energy.
func (d candidate) pageCost(sheet page.Page) float64 {
	return math.Sqrt(math.Sqrt(d.energy())) / min(1, sheet.Scale(d.Bounds().Size()))
}

// candidateCount returns how many embeddings to try.
func (j *Job) candidateCount() int {
	points, budget := j.plan.Nodes(), candidatePoints
	if j.plan.Crossings() > 0 {
		if budget /= 2; !j.demanding {
			budget = crossedCandidatePoints
		}
	}
	usual := min(mostCandidates, 1+budget/points, 1+points/pointsPerCandidate)
	if !j.demanding {
		usual = min(usual, usualCandidates)
	}
	return geom.Clamp(int(math.Round(j.effort()*float64(usual))), 1, 4*mostCandidates)
}

// bestOrientation stands a candidate upright if its nodes fit much better so, as a row of
// wide labels does when it becomes a column.
func (j *Job) bestOrientation(level candidate) candidate {
	var total geom.Point
	for _, shape := range level.Shapes {
		total = total.Add(shape.Size)
	}
	if len(level.Pos) > relax.MaxDense || total.X < wideNodes*total.Y || level.Page != (geom.Point{}) {
		return level
	}
	upright := level.with(level.at(slices.Clone(level.Pos)))
	upright.turn(geom.Pt(0, -1))
	j.run(upright, j.steps(16), soft, full)
	slight := float64(slightEnergy * float64(level.Nodes) * level.Unit * level.Unit)
	if upright.energy()+slight < uprightEnergyShare*level.energy() {
		return upright
	}
	return level
}
