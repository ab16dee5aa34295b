package tree

import (
	"context"
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// tracks are the rows or circles on which a previous drawing has its nodes. The zero tracks are none.
type tracks struct {
	axes               // of rows
	flow   float64     // 1 if arrows point down the rows, -1 if up, and 0 if they have no say
	upward []bool      // the nodes whose branches grow up the rows
	round  bool        // they are circles
	center model.Point // of those
}

type tracksFunc func(context.Context, *model.Graph, sketch) tracks

func rowTracks(ctx context.Context, g *model.Graph, hints sketch) tracks {
	read := hints.bestReading(ctx, g, graphs.New(len(g.Nodes), g.Pairs()))
	t := tracks{axes: read.axes, upward: make([]bool, len(g.Nodes))}
	for v, above := range read.above {
		t.upward[read.tree.node[v]] = above
	}
	if g.Directed && read.tree.inward {
		t.flow = -1
	} else if g.Directed {
		t.flow = 1
	}
	return t
}

func circleTracks(_ context.Context, _ *model.Graph, hints sketch) tracks {
	if center := hints.centerOfCircles(hints.middleNode()); center != model.None {
		return tracks{round: true, center: hints.pos[center]}
	}
	return tracks{}
}

func noTracks(context.Context, *model.Graph, sketch) tracks { return tracks{} }

func (t *tracks) areRows() bool { return t.down != model.Point{} }

func (t *tracks) exist() bool { return t.round || t.areRows() }

// level says which track a place is on: how far down its row is, or the radius of its circle.
func (t *tracks) level(at model.Point) float64 {
	if t.round {
		return at.Dist(t.center)
	}
	return at.Dot(t.down)
}

func (t *tracks) share(a, b model.Point) bool { return t.exist() && isNear(t.level(a), t.level(b)) }

// slide goes from a place straight to the track at a level, and then some way along that.
func (t *tracks) slide(at model.Point, level, along float64) model.Point {
	if t.round {
		return t.center.Add(geom.Polar(level, at.Sub(t.center).Angle()+along/max(level, 1)))
	}
	return t.point(at.Dot(t.across)+along, level)
}

// slideAway moves a place along its track, away from another.
func (t *tracks) slideAway(at, from model.Point, distance float64) model.Point {
	ahead := t.slide(at, t.level(at), 1).Sub(at)
	return t.slide(at, t.level(at), math.Copysign(distance, ahead.Dot(at.Sub(from))))
}
