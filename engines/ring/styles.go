package ring

import (
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/ringcover"
)

const (
	ringPenWidth, sharedPenWidth = "3", "2.2"
	bundleColor                  = "#555555"
)

// A style is the attributes to be added to those that the user gave an object.
type style struct{ given, added model.Attrs }

// suggest sets an attribute unless the user has.
func (s *style) suggest(name, value string) {
	if value != "" && s.given.Get(name) == "" {
		s.added = append(s.added, model.Attr{Name: name, Value: value})
	}
}

// addClasses keeps the user's classes, and does not repeat those of an earlier run.
func (s *style) addClasses(classes ...string) {
	all := strings.Fields(s.given.Get("class"))
	given := len(all)
	for _, class := range classes {
		if !slices.Contains(all[:given], class) {
			all = append(all, class)
		}
	}
	s.added = append(make(model.Attrs, 0, 4), model.Attr{Name: "class", Value: strings.Join(all, " ")})
}

// A traversal is a ring running along a link.
type traversal struct{ ring, from int }

// traversals lists the rings along each link.
func (p *picture) traversals() [][]traversal {
	traversals, first := make([][]traversal, len(p.network.Edges)), make([]traversal, len(p.network.Edges))
	for link := range traversals {
		traversals[link] = first[link : link : link+1] // most links need no more
	}
	for r, ring := range p.cover {
		for i, link := range ring.Links {
			traversals[link] = append(traversals[link], traversal{r, ring.Nodes[i]})
		}
	}
	return traversals
}

func (p *picture) edgeStyles(rings []ringStyle) []model.Attrs {
	g, traversals := p.network.Graph, p.traversals()
	plain := make([]model.Attrs, len(p.cover)) // shared by a ring's own edges that have no attributes
	styles, tags := make([]model.Attrs, len(g.Edges)), ringcover.Tags(g)
	visible, shown := visibleEdges(p.network), p.network
	if slices.Contains(visible, 0) {
		shown = shown.Without(hiddenLinks(shown, make([]bool, len(visible))))
	}
	for e, link := range p.network.LinkOf {
		s := style{given: g.Edges[e].Attrs}
		switch {
		case link == model.None || isInvisible(s.given):
		case len(traversals[link]) == 1 && len(s.given) == 0:
			r := traversals[link][0].ring
			if plain[r] == nil {
				s.asRingLink(g.Edges[e].Tail, traversals[link], rings)
				plain[r] = s.added
			}
			s.added = plain[r]
		case len(traversals[link]) > 1 && p.network.Bundle[link] > 1 && tags != nil:
			s.asRingLink(g.Edges[e].Tail, p.named(traversals[link], tags[e]), rings)
		case len(traversals[link]) > 0:
			s.asRingLink(g.Edges[e].Tail, traversals[link], rings)
		case shown.OnCycle(link):
			s.addClasses("chord")
			s.suggest("color", bundleColor)
		case visible[link] > 1:
			s.addClasses("doubled-link")
		}
		styles[e] = s.added
	}
	return styles
}

// named returns the traversals of the rings that one of several parallel edges names; all if it names none.
func (p *picture) named(traversals []traversal, tags []string) []traversal {
	own := slices.DeleteFunc(slices.Clone(traversals), func(at traversal) bool {
		return !slices.Contains(tags, p.cover[at.ring].Title) && !slices.Contains(tags, p.cover[at.ring].Name)
	})
	if len(own) == 0 {
		return traversals
	}
	return own
}

// asRingLink gives a link a stripe for each of its rings, on that ring's side of it.
func (s *style) asRingLink(tail int, traversals []traversal, rings []ringStyle) {
	const mostStripes = 3
	classes, stripes := append(make([]string, 0, 3), "ring"), make([]string, 0, mostStripes)
	for _, at := range traversals {
		ring := &rings[at.ring]
		classes = append(classes, ring.class)
		if ring.pen == "" || len(stripes) == mostStripes || ring.secondary && len(stripes) > 0 {
			continue
		}
		if onLeft := (at.from == tail) == (ring.area > 0); onLeft {
			stripes = append(stripes, ring.pen)
		} else {
			stripes = slices.Insert(stripes, 0, ring.pen)
		}
	}
	if len(traversals) > 1 {
		classes = append(classes, "shared-link")
	}
	s.addClasses(classes...)
	s.suggest("color", strings.Join(stripes, ":"))
	if len(stripes) == 1 {
		s.suggest("penwidth", ringPenWidth)
	} else if len(stripes) > 1 {
		s.suggest("penwidth", sharedPenWidth)
	}
}

// nodeStyles fills the nodes, or a ring's tint would end in the middle of them, and a region's show through.
func (p *picture) nodeStyles() []model.Attrs {
	g := p.network.Graph
	styles := make([]model.Attrs, len(g.Nodes))
	shaded := slices.ContainsFunc(g.Clusters, func(c model.Cluster) bool { return !isInvisible(c.Attrs) })
	if !p.isTinted() && (!shaded || !ringColors.Bool(g.Attrs)) || g.Attrs.Get("bgcolor") != "" {
		return styles
	}
	for v := range g.Nodes {
		if s := (style{given: g.Nodes[v].Attrs}); s.given.Get("shape") != "point" {
			s.fill("white")
			styles[v] = s.added
		}
	}
	return styles
}

// fill fills a node that the user has left unfilled, with a label in the default colour.
func (s *style) fill(color string) {
	given := s.given.Get("style")
	if s.given.Get("fillcolor") != "" || s.given.Get("fontcolor") != "" || given != "" && given != "rounded" {
		return
	}
	s.added = append(s.added, model.Attr{Name: "style", Value: strings.TrimPrefix(given+",filled", ",")},
		model.Attr{Name: "fillcolor", Value: color})
}
