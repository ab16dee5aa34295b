package force

import (
	"context"
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/page"
)

const (
	squeezeRounds = 14
	squeezeStep   = 0.06 // the share that a side loses in a round; it gains half that if the page has room there
	// mostSetbacks is how many rounds in a row may end with new faults before the squeezing stops.
	mostSetbacks = 3
	// dearCrossing is what a crossing costs meanwhile, so that the page is not bought with any.
	dearCrossing = 4
)

// underPressure lets chains buckle and spurs curl to stay on the page.
var underPressure = anchoring{stiffness: 0.3, reach: 1.2, sweeps: 4}

// fitPage turns a finished placement and squeezes it toward the page, step by step. It
// returns the step that fits at the largest scale without a crossing more, and with edges that still show.
func (s *placement) fitPage(ctx context.Context, sheet page.Page) (*placement, error) {
	size := s.bounds().Size()
	if sheet.Scale(size) >= 1 && (!page.Ratio.IsSet(s.Attrs) || s.shareOfWhole() < 1) {
		return s, nil
	}
	// A small drawing takes the shape of the page, and keeps its own area.
	sheet.Size = sheet.Size.Scale(min(1, math.Sqrt(size.X*size.Y/(sheet.Size.X*sheet.Size.Y))))
	best, current := s, s.placedAt(s.pos)
	current.turnToward(sheet)
	if s.exact || !s.affordsAnnealing() {
		if err := current.removeOverlaps(ctx, false); err != nil || current.scaleOn(sheet) < s.scaleOn(sheet) {
			return s, err
		}
		return current, nil
	}
	allowed, setbacks := s.faults(ctx), 0
	allowed.stunted += len(s.Edges) / 8
	allowed.detours += 1 + len(s.Edges)/16
	for round := 0; round < squeezeRounds && setbacks < mostSetbacks && best.scaleOn(sheet) < 1; round++ {
		step := squeezeStep
		if round == 0 || setbacks > 0 {
			step = 0
		}
		if err := current.squeeze(ctx, sheet, step, round); err != nil {
			return nil, err
		}
		if setbacks++; current.faults(ctx).within(allowed) {
			if setbacks = 0; current.scaleOn(sheet) > best.scaleOn(sheet) {
				best, current = current, current.placedAt(current.pos)
			}
		}
	}
	return best, ctx.Err()
}

func (s *placement) bounds() geom.Box { return geom.BoundsOfShapes(s.pos, s.shapes) }

func (s *placement) scaleOn(sheet page.Page) float64 { return sheet.Scale(s.bounds().Size()) }

// turnToward gives the placement the turn that suits the page, unless its arrows follow rankdir.
// The room that wide nodes have sideways stays sideways.
func (s *placement) turnToward(sheet page.Page) {
	if _, clear := s.flow(s.pos); clear {
		return
	}
	shapes := s.Shapes()
	for v := range shapes {
		shapes[v].Size.X /= s.stretch
	}
	s.scale(geom.Pt(1/s.stretch, 1))
	sheet.Size.X /= s.stretch
	turn := sheet.BestTurn(s.pos[:len(shapes)], shapes)
	for item, at := range s.pos {
		s.pos[item] = at.Turn(turn)
	}
	s.scale(geom.Pt(s.stretch, 1))
}

// squeeze shrinks the side that limits the scale, lets the other grow into the page, and mends what that breaks.
func (s *placement) squeeze(ctx context.Context, sheet page.Page, step float64, round int) error {
	s.fitAllBoxes()
	size := s.bounds().Size()
	room := sheet.Size.Scale((1 - step) / sheet.Scale(size))
	growth := (2 + step) / 2
	s.scale(geom.Pt(min(room.X/size.X, growth), min(room.Y/size.Y, growth)))
	s.fitAllBoxes()
	center := s.bounds().Center()
	if err := s.removeOverlaps(ctx, false); err != nil {
		return err
	}
	ev := newEvaluator(s, nil)
	ev.page, ev.crossingCost, ev.round = geom.BoxAt(center, room.Scale(1-step)), dearCrossing, round
	return ev.settle(ctx, graphs.Sequence(s.tree.Root), underPressure)
}

// faults are what squeezing may not add to.
type faults struct {
	crossings   int // of the edges as they will be drawn
	through     int // edges that no detour takes off a node
	detours     int
	wideDetours int // of parallel edges, whose fans may then cross, and of wide pens
	stunted     int // edges that are too short to show well
}

func (f faults) within(allowed faults) bool {
	return f.crossings <= allowed.crossings && f.through <= allowed.through && f.detours <= allowed.detours &&
		f.wideDetours <= allowed.wideDetours && f.stunted <= allowed.stunted
}

func (s *placement) faults(ctx context.Context) (found faults) {
	const flatness, stuntedShare, widestPlain = 1, 0.3, 4
	routes, blocked := s.routes(ctx)
	var pieces []segment
	var boxes []geom.Box
	for e := range s.Edges {
		straight := s.segment(e)
		line := []geom.Point{straight.from, straight.to}
		if routes != nil && routes[e] != nil {
			line = routes[e].Flatten(flatness)
			found.detours++
			found.wideDetours += oneIf(s.Edges[e].Width > widestPlain)
		}
		for i := 1; i < len(line); i++ {
			pieces = append(pieces, segment{from: line[i-1], to: line[i]})
			boxes = append(boxes, geom.Bounds(line[i-1], line[i]))
		}
		found.stunted += oneIf(s.lack(&straight, straight.to.Sub(straight.from).Unit()) > stuntedShare)
	}
	index := geom.NewIndex(boxes)
	for i := 0; i < len(pieces) && ctx.Err() == nil; i++ {
		for j := range index.Near(boxes[i]) {
			found.crossings += oneIf(j < i) & pieces[i].crosses(pieces[j].from, pieces[j].to)
		}
	}
	found.through = blocked
	return found
}
