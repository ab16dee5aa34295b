package floorplan

import (
	"slices"

	"gvlayout/internal/graphs"
	"gvlayout/internal/planarity"
)

// crossovers returns few edges, none of them the frame's, that include one of
// every separating triangle.
//
// Unless nested triangles share an edge this is an edge cover in the dual, where
// each triangle is a vertex, and a maximum matching gives the minimum. A triangle
// with others inside gets a vertex only if it costs an edge of its own: if some
// smallest cover of the inner ones can use one of its edges, it is broken for
// free. That overlooks the case in which two of its edges together save an inner
// one, which no matching can express, and which reduceByExactSearch looks for.
func crossovers(m *planarity.Embedding) (edges []int) {
	triangles := separatingTriangles(m)
	if len(triangles) == 0 {
		return nil
	}
	c := cover{
		triangles: triangles,
		matching:  newMatching(len(triangles)),
		behind:    make([][3]int, len(triangles)),
		vertex:    graphs.Filled(m.Darts(), none),
		chosen:    make([]bool, m.Edges()),
	}
	c.matchOutward()
	for t := range slices.Backward(triangles) {
		if !c.keepMatchedEdges(t) {
			c.chosen[c.spareEdge(t)] = true
		}
	}
	reduceByExactSearch(triangles, c.chosen)
	for e, chosen := range c.chosen {
		if chosen {
			edges = append(edges, e)
		}
	}
	return edges
}

type cover struct {
	triangles []triangle
	matching  *matching
	vertex    []int    // for each dart, the outermost triangle on its left that has a vertex
	behind    [][3]int // what vertex said of each triangle's darts when its turn ended
	chosen    []bool   // by edge
}

// matchOutward gives triangles their vertices, the innermost first. An edge
// joins the matching's graph once all the triangles that have it are done.
func (c *cover) matchOutward() {
	waiting := make([]int, len(c.chosen))
	for _, triangle := range c.triangles {
		for _, d := range triangle.darts {
			waiting[d/2]++
		}
	}
	for t, triangle := range c.triangles {
		free := slices.ContainsFunc(triangle.darts[:], func(d int) bool {
			return c.vertex[d] != none && c.matching.expose(c.vertex[d])
		})
		for i, d := range triangle.darts {
			if !free && d/2 >= FrameSize {
				c.vertex[d] = t
			}
			c.behind[t][i] = c.vertex[d]
			if waiting[d/2]--; waiting[d/2] == 0 && c.vertex[d] != none && c.vertex[d^1] != none {
				c.matching.join(c.vertex[d], c.vertex[d^1])
			}
		}
	}
}

// keepMatchedEdges takes a triangle's edges out of the matching's graph, and reports whether it is broken.
func (c *cover) keepMatchedEdges(t int) (broken bool) {
	for _, d := range c.triangles[t].darts {
		if v, w := c.vertex[d], c.vertex[d^1]; v != none && w != none && c.matching.removeEdge(v, w) {
			c.chosen[d/2] = true
		}
		broken = broken || c.chosen[d/2]
	}
	return broken
}

// spareEdge returns an edge of the triangle that covers a vertex which the matching can do without.
func (c *cover) spareEdge(t int) (edge int) {
	for i, d := range c.triangles[t].darts {
		if v := c.behind[t][i]; v != none && c.matching.expose(v) {
			c.matching.vertices[v].removed = true
			return d / 2
		}
		edge = max(edge, d/2) // if a search gave up, any edge but the frame's will do
	}
	return edge
}
