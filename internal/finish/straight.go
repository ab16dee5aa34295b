package finish

import (
	"gvlayout/engines/model"
)

// RouteAll gives a clipped route to each edge that Complete left to Graphviz, so that marks can follow it.
func RouteAll(g *model.Graph, d *model.Drawing) {
	s := &finisher{graph: g, Drawing: d}
	for e := range g.Edges {
		if s.isRouted(e) {
			continue
		}
		if s.setRoute(e, s.route(e)); g.Edges[e].TailArrow > 0 || g.Edges[e].HeadArrow > 0 {
			slot(&s.Tips, e, len(g.Edges))
		}
		s.clip(e)
	}
}
