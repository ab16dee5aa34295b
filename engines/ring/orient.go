package ring

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/engines/ring/internal/rounding"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/insertion"
	"gvlayout/internal/option"
	"gvlayout/internal/page"
	"gvlayout/internal/stress"
)

// orient turns the drawing: as the hints point, else to fit the page, else so that it is wider
// than high. Nodes do not turn with it, so this comes early.
func (rx *relaxation) orient() {
	g := rx.picture.network.Graph
	if len(rx.Bearings) > 0 {
		var sum model.Point
		for _, b := range rx.Bearings {
			drawn := rx.Pos[b.To].Sub(rx.Pos[b.From]).Unit()
			sum = sum.Add(geom.Pt(drawn.Dot(b.Heading), drawn.Cross(b.Heading)))
		}
		rx.move(stress.Centroid(rx.Pos), sum.Unit(), model.Point{})
		return
	}
	stress.Level(rx.Pos)
	// Between two crowded hubs the nodes stand in a column, since they are wider than high.
	if busiest := graphs.Descending(rx.onCycles); rx.onCycles[busiest[1]] > mostCurved {
		axis := rx.Pos[busiest[1]].Sub(rx.Pos[busiest[0]]).Unit()
		rx.move(model.Point{}, geom.Pt(axis.X, -axis.Y), model.Point{})
		return
	}
	if sheet, ok := page.Of(g); ok {
		rx.Aspect = sheet.Aspect()
		rx.move(model.Point{}, sheet.BestTurn(rx.Pos[:len(g.Nodes)], rx.shapes), model.Point{})
		rx.move(geom.Bounds(rx.Pos...).Center(), geom.Pt(1, 0), model.Point{})
	}
}

// vary turns and mirrors the drawing as start says, since many networks have only one good shape.
func (rx *relaxation) vary() {
	const widestTilt = math.Pi / 6
	g := rx.picture.network.Graph
	if !hasOwnStart(g) || len(rx.Bearings) > 0 {
		return
	}
	random := option.Random(g, 1)
	if random.IntN(2) == 0 {
		rx.Mirror()
	}
	angle := float64(math.Pi * float64(random.IntN(2)))
	if tilt := float64(widestTilt * (float64(2*float64(random.Float64())) - 1)); rx.Aspect == 0 {
		angle += tilt
	}
	rx.move(model.Point{}, geom.Polar(1, angle), model.Point{})
}

func hasOwnStart(g *model.Graph) bool { return option.Seed(g) != option.Seed(&model.Graph{}) }

// move turns the drawing about one point, and takes that to another.
func (rx *relaxation) move(from, turn, to model.Point) {
	for point, at := range rx.Pos {
		rx.Pos[point] = at.Sub(from).Turn(turn).Add(to)
	}
}

// addBearings asks each link between two hints to run as they do.
func (rx *relaxation) addBearings() {
	for link, ends := range rx.picture.network.Edges {
		heading := hint.Bearing(rx.picture.network.Graph, ends[0], ends[1])
		if rx.shown.Has(link) && heading != (model.Point{}) {
			rx.Bearings = append(rx.Bearings, rounding.Bearing{From: ends[0], To: ends[1], Heading: heading})
		}
	}
}

// hinted returns the nodes whose hints are at least so firm, and those hints.
func hinted(g *model.Graph, least model.HintKind) (nodes []int, places []model.Point) {
	for v := range g.Nodes {
		if g.Nodes[v].Hint.Kind >= least {
			nodes, places = append(nodes, v), append(places, g.Nodes[v].Hint.At)
		}
	}
	return nodes, places
}

// anchorPins lays the drawing over its pins as well as a rigid motion can, and draws the nodes to them.
func (rx *relaxation) anchorPins() {
	const weight = 30
	pinned, pins := hinted(rx.picture.network.Graph, model.Pinned)
	if pinned == nil {
		return
	}
	target := stress.Centroid(pins)
	bestTurn := func() (sum model.Point) {
		center := stress.Centroid(rx.Line(pinned))
		for i, v := range pinned {
			drawn, wanted := rx.Pos[v].Sub(center), pins[i].Sub(target)
			sum = sum.Add(geom.Pt(drawn.Dot(wanted), drawn.Cross(wanted)))
		}
		return sum
	}
	turn := geom.Pt(1, 0)
	if len(rx.Bearings) < len(pinned) && len(pinned) > 1 {
		direct := bestTurn()
		if rx.Mirror(); bestTurn().Len() <= 1.001*direct.Len() {
			rx.Mirror()
		}
		turn = bestTurn().Unit()
	}
	rx.move(stress.Centroid(rx.Line(pinned)), turn, target)
	for i, v := range pinned {
		rx.Anchors = append(rx.Anchors, rounding.Anchor{Point: v, At: pins[i], Weight: weight})
	}
}

// fixPins puts the pinned nodes in their places for good.
func (rx *relaxation) fixPins() {
	rx.Fixed = make([]bool, len(rx.shapes))
	for _, anchor := range rx.Anchors {
		rx.Pos[anchor.Point], rx.Fixed[anchor.Point] = anchor.At.Add(insertion.Nudge(anchor.Point)), true
	}
}

// returnToHints shifts a drawing without pins to where its hints are.
func (rx *relaxation) returnToHints() {
	if nodes, places := hinted(rx.picture.network.Graph, model.Geographic); nodes != nil && rx.Anchors == nil {
		rx.move(stress.Centroid(rx.Line(nodes)), geom.Pt(1, 0), stress.Centroid(places))
	}
}
