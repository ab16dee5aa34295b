package quality

import (
	"math"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/page"
	"gvlayout/internal/portable"
)

// Detached returns the edges that do not reach one of their nodes, as after a pos was edited by hand.
func (p *Picture) Detached() (edges []int) {
	g := p.graph
	if option.IsTrue(g.Attrs, "concentrate") {
		return nil // such edges end where they join another
	}
	isCluster := map[string]bool{} // fdp's way to write an edge to one
	for _, cluster := range g.Clusters {
		isCluster[cluster.Name] = true
	}
	for _, l := range p.links {
		edge := g.Edges[l.edge]
		edge.Width = max(edge.Width, l.width)
		reaches := func(at geom.Point, v int, end *model.End) bool {
			return end != nil && end.Cluster != model.None || isCluster[g.Nodes[v].Name] ||
				geom.BoxAt(p.pos[v], p.shapes[v].Size).Grow(hint.Reach(&edge)).Contains(at)
		}
		if !reaches(l.line[0], l.tail, edge.TailEnd) || !reaches(l.line[len(l.line)-1], l.head, edge.HeadEnd) {
			edges = append(edges, l.edge)
		}
	}
	return edges
}

// Backward returns the directed edges whose head is no farther along rankdir than their tail.
func (p *Picture) Backward() (edges []int) {
	flow := option.Flow(strings.ToUpper(p.graph.Attrs.Get("rankdir")))
	for _, l := range p.links {
		attrs := p.graph.Edges[l.edge].Attrs
		binds := attrs.Get("constraint") == "" || option.IsTrue(attrs, "constraint")
		if p.graph.Directed && binds && p.pos[l.head].Sub(p.pos[l.tail]).Dot(flow) < 1 {
			edges = append(edges, l.edge)
		}
	}
	return edges
}

// Astray returns the edges that are drawn over 45 degrees off their compass
// direction, and whether any edge joins two places over a kilometre apart.
func (p *Picture) Astray() (edges []int, applies bool) {
	const kilometre = 0.01 // in degrees, roughly
	for _, l := range p.links {
		from, okFrom := hint.Location(&p.graph.Nodes[l.tail])
		to, okTo := hint.Location(&p.graph.Nodes[l.head])
		if !okFrom || !okTo {
			continue
		}
		east := float64((math.Mod(to.X-from.X+540, 360) - 180) * portable.Cos((from.Y+to.Y)*math.Pi/360))
		if truth := geom.Pt(east, to.Y-from.Y); truth.Len() > kilometre {
			drawn := p.pos[l.head].Sub(p.pos[l.tail])
			if applies = true; drawn.Dot(truth) < math.Abs(drawn.Cross(truth)) {
				edges = append(edges, l.edge)
			}
		}
	}
	return edges, applies
}

// Scale returns the factor, at most 1, that fits the picture on its page.
func (p *Picture) Scale() float64 {
	bounds := p.extent()
	if p.bounds != (geom.Box{}) {
		bounds = bounds.Union(p.bounds)
	}
	return min(1, page.Page{Size: p.Page}.Scale(bounds.Size()))
}

// FontSize returns the median size of the nodes' text, in points.
func (p *Picture) FontSize() float64 {
	const usual = 14
	var sizes []float64
	for v := range p.graph.Nodes {
		attrs := p.graph.Nodes[v].Attrs
		if label, found := attrs.Find("label"); found && label.Value == "" || attrs.Get("shape") == "point" {
			continue
		}
		size, err := strconv.ParseFloat(attrs.Get("fontsize"), 64)
		if err != nil || !(size > 0 && size < math.MaxFloat32) {
			size = usual
		}
		sizes = append(sizes, size)
	}
	if sizes == nil {
		return usual
	}
	return median(sizes)
}

// Moved returns the nodes that are over half a typical link from where they were
// Before, once the whole picture is shifted to match, and how many were there at all.
func (p *Picture) Moved() (nodes []int, known int) {
	before := p.Before
	var xs, ys, lengths []float64
	for v, was := range before {
		if was.Kind != model.NoHint {
			xs, ys = append(xs, p.pos[v].X-was.At.X), append(ys, p.pos[v].Y-was.At.Y)
		}
	}
	if xs == nil {
		return nil, 0
	}
	for _, l := range p.links {
		if tail, head := before[l.tail], before[l.head]; tail.Kind != model.NoHint && head.Kind != model.NoHint {
			lengths = append(lengths, tail.At.Dist(head.At))
		}
	}
	if lengths == nil {
		lengths = []float64{option.PointsPerInch}
	}
	shift, tolerance := geom.Pt(median(xs), median(ys)), median(lengths)/2
	for v, was := range before {
		if was.Kind != model.NoHint && p.pos[v].Dist(was.At.Add(shift)) > tolerance {
			nodes = append(nodes, v)
		}
	}
	return nodes, len(xs)
}
