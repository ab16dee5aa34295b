package force

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
)

// isNewMember reports whether a node was not in its cluster in the previous drawing, and may move.
func (p *problem) isNewMember(v int) bool {
	node := &p.Nodes[v]
	return node.Hint.Kind < model.Previous || node.Hint.Kind == model.Previous && node.Attrs.Get(hint.Regrouped) != ""
}

// joinClusters takes each new member of an old cluster to the other members. Otherwise the box
// would reach out for the node, and push aside all that lies between.
func (s *placement) joinClusters(ctx context.Context) {
	const most = 200
	boxes := graphs.Filled(len(s.Clusters), geom.EmptyBox())
	var joining []int
	for v, node := range s.Nodes {
		if node.Cluster != model.None && s.isNewMember(v) {
			joining = append(joining, v)
			continue
		}
		for c := node.Cluster; c != model.None; c = s.Clusters[c].Parent {
			boxes[c] = boxes[c].Union(s.box(v))
		}
	}
	for i := 0; i < min(len(joining), most) && ctx.Err() == nil; i++ {
		if v := joining[i]; !boxes[s.Nodes[v].Cluster].Empty() {
			s.pos[v] = s.placeNear(v, boxes[s.Nodes[v].Cluster])
		}
	}
}

// placeNear returns a free place for a node in or beside a box, which widens that little and is near to where it is.
func (s *placement) placeNear(v int, box geom.Box) geom.Point {
	const steps, growthPrice = 16, 2
	shape := geom.Shape{Size: s.shapes[v].Size.Add(s.loops[v])}
	window := geom.BoxAt(box.Center(), box.Size().Add(shape.Grow(neighborGap+s.gap).Size))
	near := slices.DeleteFunc(graphs.Sequence(len(s.Nodes)),
		func(w int) bool { return w == v || !window.Grow(shape.Radius()+neighborGap).Meets(s.box(w)) })
	best, least, roomy := s.pos[v], math.Inf(1), shape.Grow(neighborGap)
	try := func(at geom.Point) {
		grown := box.Union(geom.BoxAt(at, shape.Size)).Size().Sub(box.Size())
		cost := at.Dist(s.pos[v]) + float64(growthPrice*(grown.X+grown.Y))
		if cost < least &&
			!slices.ContainsFunc(near, func(w int) bool { return roomy.Overlaps(at, s.shapes[w], s.pos[w]) }) {
			best, least = at, cost
		}
	}
	if window.Contains(s.pos[v]) {
		try(s.pos[v])
	}
	for i := range (steps + 1) * (steps + 1) {
		x, y := float64(i%(steps+1))/steps, float64(i/(steps+1))/steps
		try(window.Min.Add(geom.Pt(float64(x*window.Size().X), float64(y*window.Size().Y))))
	}
	return best
}
