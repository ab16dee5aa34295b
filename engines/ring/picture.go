package ring

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/ringcover"
)

// A picture is the geometry that every engine of the family fills in.
type picture struct {
	network *ringcover.Network
	edges   option.EdgeStyle
	cover   []ringcover.Ring
	pos     []model.Point
	routes  []model.Path // of each link, from its first end; nil is straight
	labels  []ringLabel  // of each ring
}

func newPicture(network *ringcover.Network, cover []ringcover.Ring) *picture {
	pic := &picture{
		network: network, edges: option.Edges(network.Graph), cover: cover, pos: make([]model.Point, network.Len()),
		routes: make([]model.Path, len(network.Edges)), labels: make([]ringLabel, len(cover)),
	}
	if ringLabels.Bool(network.Graph.Attrs) {
		onRegion := map[string]bool{}
		for _, cluster := range network.Graph.Clusters {
			onRegion[cluster.Name] = !isInvisible(cluster.Attrs) && cluster.Label != model.Point{}
		}
		for r, ring := range cover {
			if !onRegion[ring.Name] {
				pic.labels[r] = labelOf(network.Graph, ring)
			}
		}
	}
	return pic
}

// setRoute gives a link a route that starts at one of its ends.
func (p *picture) setRoute(link, from int, route model.Path) {
	if p.network.Edges[link][0] != from {
		slices.Reverse(route)
	}
	p.routes[link] = route
}

// routeFrom returns a link's route from one of its ends; nil if it is straight.
func (p *picture) routeFrom(link, from int) model.Path {
	if p.routes[link] == nil || p.network.Edges[link][0] == from {
		return p.routes[link]
	}
	return p.routes[link].Reversed()
}

// outline returns the closed curve of a ring.
func (p *picture) outline(ring ringcover.Ring) model.Path {
	outline := model.Path{p.pos[ring.Nodes[0]]}
	for i, link := range ring.Links {
		if route := p.routeFrom(link, ring.Nodes[i]); route != nil && p.edges != option.LineEdges {
			outline = append(outline, route[1:]...)
		} else {
			outline = outline.LineTo(p.pos[p.network.Across(link, ring.Nodes[i])])
		}
	}
	return outline
}

// signedArea is positive for a polygon that runs counter-clockwise.
func signedArea(corners []model.Point) (area float64) {
	for i := 2; i < len(corners); i++ {
		area += geom.Side(corners[0], corners[i-1], corners[i]) / 2
	}
	return area
}

// dropOpenRings takes the rings with an invisible link out of the cover. To the reader they are chains.
func (p *picture) dropOpenRings() {
	visible, kept := visibleEdges(p.network), 0
	for r, ring := range p.cover {
		if !slices.ContainsFunc(ring.Links, func(link int) bool { return visible[link] == 0 }) {
			p.cover[kept], p.labels[kept] = ring, p.labels[r]
			kept++
		}
	}
	p.cover, p.labels = p.cover[:kept], p.labels[:kept]
}

// drawing hands the links' routes to the edges, and adds colours, labels and classes.
func (p *picture) drawing() *model.Drawing {
	g := p.network.Graph
	drawing := &model.Drawing{Pos: p.pos, Routes: make([]model.Path, len(g.Edges))}
	for e, link := range p.network.LinkOf {
		if link != model.None {
			drawing.Routes[e] = p.routeFrom(link, g.Edges[e].Tail)
		}
	}
	p.dropOpenRings()
	rings := p.ringStyles()
	drawing.NodeAttrs, drawing.EdgeAttrs, drawing.Marks = p.nodeStyles(), p.edgeStyles(rings), p.marks(rings)
	return drawing
}
