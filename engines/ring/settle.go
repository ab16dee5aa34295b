package ring

import (
	"context"

	"gvlayout/engines/model"
	"gvlayout/engines/ring/internal/rounding"
	"gvlayout/internal/geom"
	"gvlayout/internal/stress"
)

// These weights are the same in every stage.
const roundness, evenness, gravity = 0.35, 0.15, 0.03

// settle takes the sketch to the finished shape. Nodes start small, so that the
// network can unfold, and the rings are held ever more firmly to their circles.
func (l *lather) settle(ctx context.Context) error {
	stages := []struct {
		prepare     func()
		ifNecessary bool
		rounding.Stage
	}{
		{l.level, false, rounding.Stage{Steps: 400, Swell: 0.3, Hardness: 3}},
		{l.bend, false, rounding.Stage{Steps: 300, Swell: 0.7, Hardness: 5, Exactness: 0.5, Gravity: gravity}},
		{l.furnish, false, rounding.Stage{Steps: 250, Swell: 1, Hardness: 20, Exactness: 5, Gravity: gravity}},
		{l.Refine, false, rounding.Stage{Steps: 120, Swell: 1, Hardness: 50, Exactness: 20, Gravity: gravity}},
		{l.Refine, false, rounding.Stage{Steps: 200, Swell: 1, Hardness: 100, Exactness: 60, Gravity: gravity}},
		{l.Refine, true, rounding.Stage{Steps: 150, Swell: 1.1, Hardness: 1000, Exactness: 60, Gravity: gravity}},
	}
	for _, stage := range stages {
		if stage.ifNecessary && l.isSound() {
			break
		}
		stage.prepare()
		stage.Roundness, stage.Evenness = roundness, evenness
		if err := l.Settle(ctx, stage.Stage); err != nil {
			return err
		}
	}
	return nil
}

// bend lets the links curve, now that it shows which rings can be round.
func (l *lather) bend() {
	l.addArcs()
	l.Refine()
}

// level turns the drawing so that it is wider than high. Nodes do not turn with it, so this comes early.
func (l *lather) level() { stress.Level(l.Pos) }

// furnish adds what needs the rings to be open already.
func (l *lather) furnish() {
	l.level()
	l.addChords()
	l.Refine()
	l.addLabels()
}

// addChords makes a strand of each loose link whose straight line crosses nothing.
func (l *lather) addChords() {
	const mostTried = 500
	tried := 0
	for link, ends := range l.plan.network.Edges {
		if !l.isLoose(link) || tried == mostTried {
			continue
		}
		if tried++; l.isClear(ends[0], ends[1]) {
			l.addStrand(link, ends[:])
			l.Strands[l.strandOf[link]].Tension = chordTension
		}
	}
}

// isClear reports whether the line between two beads keeps off all other beads and strands.
func (l *lather) isClear(from, to int) bool {
	const leastGap = 0.01
	a, b := l.Pos[from], l.Pos[to]
	for _, strand := range l.Strands {
		for i, bead := range strand.Beads {
			if bead != from && bead != to && geom.Nearest(a, b, l.Pos[bead]).Dist(l.Pos[bead]) < leastGap ||
				i > 0 && geom.SegmentsCross(a, b, l.Pos[strand.Beads[i-1]], l.Pos[bead]) {
				return false
			}
		}
	}
	return true
}

// addLabels gives each label a bead in the emptiest spot of its ring, which then makes room for it.
func (l *lather) addLabels() {
	for r, label := range l.plan.labels {
		if label.lines != nil {
			spot := l.emptiestSpot(l.Line(l.Walk(l.Cells[r].Darts)))
			l.Cells[r].Core = l.AddBead(spot, l.roomOf(model.Shape{Size: label.size, Round: true}))
		}
	}
}

// emptiestSpot returns the point of a grid over a polygon that is inside it and farthest from all strands.
func (l *lather) emptiestSpot(outline []model.Point) model.Point {
	const cells = 11
	box := geom.Bounds(outline...)
	var walls [][2]model.Point
	for _, strand := range l.Strands {
		for i, bead := range strand.Beads[1:] {
			if from := l.Pos[strand.Beads[i]]; box.Meets(geom.Bounds(from, l.Pos[bead])) {
				walls = append(walls, [2]model.Point{from, l.Pos[bead]})
			}
		}
	}
	for _, cell := range l.Cells {
		if cell.Core != model.None && box.Contains(l.Pos[cell.Core]) {
			walls = append(walls, [2]model.Point{l.Pos[cell.Core], l.Pos[cell.Core]})
		}
	}
	var best model.Point
	bestInside, bestGap := false, 0.0
	for i := range cells * cells {
		spot := box.Min.Add(geom.Pt(box.Size().X*(float64(i%cells)+0.5), box.Size().Y*(float64(i/cells)+0.5)).Scale(1.0 / cells))
		inside, gap := geom.InPolygon(outline, spot), box.Size().Len()
		for _, wall := range walls {
			gap = min(gap, geom.Nearest(wall[0], wall[1], spot).Dist(spot))
		}
		if gap > 0 && inside && !bestInside || inside == bestInside && gap > bestGap {
			best, bestInside, bestGap = spot, inside, gap
		}
	}
	return best
}
