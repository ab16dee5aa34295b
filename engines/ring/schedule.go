package ring

import (
	"context"

	"gvlayout/engines/model"
	"gvlayout/engines/ring/internal/rounding"
	"gvlayout/internal/geom"
)

// These weights are the same in every phase.
const roundness, evenness, gravity, steering, pressure = 0.35, 0.15, 0.03, 0.6, 0.25

// tolerance is the gain at which a phase ends. A tenth of it gives no better figures. Where links
// cross, rings cannot be quite round anyway, so it grows with the crossings per node, up to a bound.
const tolerance, loosening, mostLoosening = 5e-5, 200, 20

// mostCrowding is how many contacts a point may have on average, when the network has unfolded.
const mostCrowding = 4

// unfolding is the first phase, which is enough to judge an embedding by.
var unfolding = rounding.Phase{Steps: 400, NodeScale: 0.3, Barrier: 3}

// minimize takes the initial drawing to the finished shape. Nodes start small and all alike, so that
// the network can unfold, and the rings are held ever more firmly to their circles.
func (rx *relaxation) minimize(ctx context.Context) error {
	phases := []struct {
		prepare     func(context.Context) error
		ifNecessary bool
		rounding.Phase
	}{
		{prepare: rx.begin, Phase: unfolding},
		{prepare: rx.allowBends, Phase: rounding.Phase{Steps: 300, NodeScale: 0.7, Barrier: 5, Circularity: 0.5}},
		{prepare: rx.addDetails, Phase: rounding.Phase{Steps: 250, NodeScale: 1, Barrier: 20, Circularity: 5}},
		{prepare: rx.refine, Phase: rounding.Phase{Steps: 120, NodeScale: 1, Barrier: 50, Circularity: 20}},
		{prepare: rx.holdPins, Phase: rounding.Phase{Steps: 200, NodeScale: 1, Barrier: 100, Circularity: 60}},
		{prepare: rx.refine, ifNecessary: true, Phase: rounding.Phase{
			Steps: 150, NodeScale: 1.1, Barrier: 1000, Circularity: 60,
		}},
	}
	for i, phase := range phases {
		if phase.ifNecessary {
			if clean, err := rx.isClean(ctx); err != nil {
				return err
			} else if clean {
				break
			}
		}
		if err := phase.prepare(ctx); err != nil {
			return err
		}
		if i > 0 && rx.Anchors == nil {
			phase.Gravity, phase.Pressure = gravity, pressure
		}
		if err := rx.run(ctx, phase.Phase); err != nil {
			return err
		}
		if i == 0 {
			if err := rx.finishUnfolding(ctx); err != nil {
				return err
			}
		}
	}
	rx.returnToHints()
	return nil
}

// finishUnfolding goes on with a network that is still crowded, since later phases cannot open it.
func (rx *relaxation) finishUnfolding(ctx context.Context) error {
	const mostRounds, mostPoints, roomy = 6, 1000, 1
	for round := 0; round < mostRounds && len(rx.Pos) <= mostPoints && rx.Crowding > roomy*len(rx.Pos); round++ {
		before := rx.Crowding
		rx.crowded = true
		if err := rx.run(ctx, unfolding); err != nil {
			return err
		} else if rx.Crowding >= before {
			break
		}
	}
	if rx.Crowding > mostCrowding*len(rx.Pos) {
		return errCrowded
	}
	return nil
}

// run minimizes for one phase, as long as the effort allows.
func (rx *relaxation) run(ctx context.Context, phase rounding.Phase) error {
	const leastEffort = 0.25 // less would only leave the work to enlarging
	share := max(effort.Float(rx.picture.network.Graph.Attrs), leastEffort)
	if rx.crowded {
		share = max(share, 1) // a preview would leave crossings
	}
	loose := min(1+loosening*float64(rx.plane.Crossings())/float64(len(rx.shapes)), mostLoosening)
	phase.Roundness, phase.Evenness, phase.Steering = roundness, evenness, steering
	phase.Steps, phase.Tolerance = int(float64(phase.Steps)*share), tolerance*loose/(share*share)
	return rx.Minimize(ctx, phase)
}

func (rx *relaxation) begin(ctx context.Context) error {
	rx.orient()
	return ctx.Err()
}

// allowBends lets the links curve, now that it shows which rings can be round.
func (rx *relaxation) allowBends(ctx context.Context) error {
	rx.orient()
	rx.addArcs()
	return rx.refine(ctx)
}

// refine adds bends where a curve needs them.
func (rx *relaxation) refine(ctx context.Context) error {
	rx.Refine()
	return ctx.Err()
}

// addDetails adds what needs the rings to be open already: true sizes, pins, chords and labels.
func (rx *relaxation) addDetails(ctx context.Context) error {
	if rx.Aspect == 0 {
		rx.orient()
	}
	rx.vary()
	rx.enlarge(rx.setSizes(rx.picture.network.Graph.Shapes()) / rx.wanted)
	rx.anchorPins()
	if err := rx.addChords(ctx); err != nil {
		return err
	}
	rx.Refine()
	return rx.addLabels(ctx)
}

func (rx *relaxation) holdPins(ctx context.Context) error {
	rx.fixPins()
	return rx.refine(ctx)
}

// addChords makes a polyline of each unembedded link whose straight line crosses nothing.
func (rx *relaxation) addChords(ctx context.Context) error {
	const mostTried = 500
	tried := 0
	for link, ends := range rx.picture.network.Edges {
		if !rx.isUnembedded(link) || rx.plane.hidden[link] || tried == mostTried {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if tried++; rx.isClear(ends[0], ends[1]) {
			rx.addPolyline(link, ends[:])
			polyline := &rx.Polylines[rx.polylineOf[link]]
			polyline.Length, polyline.Tension = rx.restLength(link), chordTension
		}
	}
	return nil
}

// isClear reports whether the line between two points keeps off all other points and polylines.
func (rx *relaxation) isClear(from, to int) bool {
	const leastGap = 0.01
	a, b := rx.Pos[from], rx.Pos[to]
	for _, polyline := range rx.Polylines {
		for i, point := range polyline.Points {
			if point != from && point != to && geom.Nearest(a, b, rx.Pos[point]).Dist(rx.Pos[point]) < leastGap ||
				i > 0 && geom.SegmentsCross(a, b, rx.Pos[polyline.Points[i-1]], rx.Pos[point]) {
				return false
			}
		}
	}
	return true
}

// addLabels gives each label a point in the emptiest spot of its ring, which then makes room for it.
func (rx *relaxation) addLabels(ctx context.Context) error {
	for r, label := range rx.picture.labels {
		if err := ctx.Err(); err != nil {
			return err
		}
		if label.lines != nil {
			spot := rx.emptiestSpot(rx.Line(rx.Walk(rx.Cycles[r].Darts)))
			rx.Cycles[r].Center = rx.AddPoint(spot, rx.radiiOf(model.Shape{Size: label.size, Round: true}, 0))
		}
	}
	return nil
}

// emptiestSpot returns the point of a grid over a polygon that is inside it and farthest from all polylines.
func (rx *relaxation) emptiestSpot(outline []model.Point) model.Point {
	const cells = 11
	box := geom.Bounds(outline...)
	var segments [][2]model.Point
	for _, polyline := range rx.Polylines {
		for i, point := range polyline.Points[1:] {
			if from := rx.Pos[polyline.Points[i]]; box.Meets(geom.Bounds(from, rx.Pos[point])) {
				segments = append(segments, [2]model.Point{from, rx.Pos[point]})
			}
		}
	}
	for _, cycle := range rx.Cycles {
		if cycle.Center != model.None && box.Contains(rx.Pos[cycle.Center]) {
			segments = append(segments, [2]model.Point{rx.Pos[cycle.Center], rx.Pos[cycle.Center]})
		}
	}
	var best model.Point
	bestInside, bestGap := false, 0.0
	for i := range cells * cells {
		column, row := float64(i%cells)+0.5, float64(i/cells)+0.5
		spot := box.Min.Add(geom.Pt(box.Size().X*column, box.Size().Y*row).Scale(1.0 / cells))
		inside, gap := geom.InPolygon(outline, spot), box.Size().Len()
		for _, segment := range segments {
			gap = min(gap, geom.Nearest(segment[0], segment[1], spot).Dist(spot))
		}
		if gap > 0 && inside && !bestInside || inside == bestInside && gap > bestGap {
			best, bestInside, bestGap = spot, inside, gap
		}
	}
	return best
}
