package edgeroute

import (
	"context"

	"gvlayout/internal/geom"
	"gvlayout/internal/parallel"
)

// curveStyle is one attempt at drawing a way.
type curveStyle struct {
	lane  float64 // the share of its lane offsets that it takes
	swing float64 // how far a corner may swing out for a wider curve, in clearances
}

// curveStyles go from the smoothest to the one that needs least room.
var curveStyles = [...]curveStyle{{1, 4}, {1, 1.8}, {1, 0.7}, {1, 0}, {0.5, 0}, {0.2, 0}}

// safeCut is how deep, in clearances, a curve may cut a corner without a check.
const safeCut = 0.3

// Draw returns a smooth path for each way, or nil for a straight one. It leaves the rest nil when its context ends.
func (r *Router) Draw(ctx context.Context, ways []Way) []geom.Path {
	offsets := r.lanes(ways)
	paths := make([]geom.Path, len(ways))
	parallel.Each(len(ways), func(w int) {
		if len(ways[w].vertices) > 2 && ctx.Err() == nil {
			paths[w] = r.bestCurve(ways[w], offsets[w])
		}
	})
	return paths
}

func (r *Router) bestCurve(way Way, offsets []float64) geom.Path {
	for _, style := range curveStyles {
		if path := r.curve(way, offsets, style); !r.touches(way.trip, path.Flatten(r.clearance/8)) {
			return path
		}
	}
	return r.curve(way, offsets, curveStyle{})
}

// curve rounds each corner with a parabola. A parabola cuts inside its corner,
// so the corner first swings out by as much, which keeps the curve in its lane.
func (r *Router) curve(way Way, offsets []float64, style curveStyle) geom.Path {
	inLane := way.Line()
	for i, corner := range way.vertices {
		inLane[i] = corner.at.Add(corner.outward.Scale(offsets[i] * style.lane))
	}
	if style.swing > 1 {
		inLane = mergeCorners(inLane, 2*style.swing*r.clearance)
	}
	last := len(inLane) - 1
	swung := append([]geom.Point(nil), inLane...)
	for i := 1; i < last; i++ {
		_, _, cut := rounding(inLane, i, style.swing*r.clearance)
		swung[i] = inLane[i].Sub(cut)
	}
	path := geom.Path{swung[0]}
	for i := 1; i < last; i++ {
		enter, leave, _ := rounding(swung, i, (style.swing+safeCut)*r.clearance)
		if enter.Dist(path[len(path)-1]) > r.clearance/8 {
			path = path.LineTo(enter)
		}
		path = path.QuadTo(swung[i], leave)
	}
	return path.LineTo(swung[last])
}

// mergeCorners makes one corner of two that turn the same way within a distance,
// so that they get one wide curve and not two tight ones.
func mergeCorners(line []geom.Point, within float64) []geom.Point {
	merged := line[:1:1]
	for i := 1; i < len(line); i++ {
		corner := line[i]
		if i+2 < len(line) && corner.Dist(line[i+1]) < within &&
			geom.Side(line[i-1], corner, line[i+1])*geom.Side(corner, line[i+1], line[i+2]) > 0 {
			corner = corner.Lerp(line[i+1], 0.5)
			i++
		}
		merged = append(merged, corner)
	}
	return merged
}

// rounding returns where the widest parabola that cuts a corner by at most a
// depth enters and leaves the line, and the step from the corner to the curve.
func rounding(line []geom.Point, corner int, depth float64) (enter, leave, cut geom.Point) {
	const lopsided = 3 // the most that one arm may exceed the other by
	at := line[corner]
	back, ahead := line[corner-1].Sub(at).Scale(0.5), line[corner+1].Sub(at).Scale(0.5)
	longest := lopsided * min(back.Len(), ahead.Len())
	back, ahead = back.Unit().Scale(min(back.Len(), longest)), ahead.Unit().Scale(min(ahead.Len(), longest))
	chord := ahead.Sub(back).Unit()
	cut = chord.Perp().Scale(chord.Cross(back) / 2)
	share := 1.0
	if cut.Len() > depth {
		share = depth / cut.Len()
	}
	return at.Add(back.Scale(share)), at.Add(ahead.Scale(share)), cut.Scale(share)
}
