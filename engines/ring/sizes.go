package ring

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/finish"
	"gvlayout/internal/geom"
)

const (
	// The lengths of links at rest, in points: see restLength.
	widthShare, leastWidth            = 1.12, 16
	bridgeExtra, meshExtra            = 18, 32
	junctionExtra, mostJunctionExtras = 18, 10
	hubShare, meshHubShare            = 0.12, 0.25
	// Nodes in a cluster keep this margin for its region, and this much more for each one round that.
	regionMargin, nestedMargin, mostNested = 6, 6, 5
	// borderExtra lengthens a link that leaves a cluster.
	borderExtra = 16

	// Links keep apart by some points, or a share of their usual length if that is more.
	linkClearance, clearanceShare = 12, 0.08
	// A pen of up to thinPen points needs no room of its own.
	thinPen = 4
)

// plainShapes stand in for the nodes while the network unfolds, so that no label decides its arrangement.
func plainShapes(count int) []model.Shape {
	shapes := make([]model.Shape, count)
	for v := range shapes {
		shapes[v] = model.Shape{Size: geom.Pt(72, 36), Round: true}
	}
	return shapes
}

// setSizes gives the nodes their room and the links their lengths, and returns the sum of those.
func (rx *relaxation) setSizes(shapes []model.Shape) (total float64) {
	rx.shapes = shapes
	for v, shape := range shapes {
		rx.Radii[v] = rx.radiiOf(shape, rx.regionRoom(v))
	}
	usual := 0.0
	for link, polyline := range rx.polylineOf {
		if polyline != model.None {
			length := rx.restLength(link)
			rx.Polylines[polyline].Length = length
			total, usual = total+length, usual+min(length, 2*rx.leastLength(link))
		}
	}
	rx.Unit = max(usual/float64(max(1, len(rx.Polylines))), leastWidth)
	rx.Clearance = max(linkClearance, clearanceShare*rx.Unit)
	return total
}

// radiiOf returns an ellipse round a shape, with half the gap and some more for the barrier to give.
func (rx *relaxation) radiiOf(shape model.Shape, extra float64) model.Point {
	const give = 1.1
	half := shape.Size.Scale(0.5)
	if !shape.Round {
		half = half.Scale(math.Sqrt2 / give)
	}
	margin := max(rx.gap, linkClearance)/2 + extra
	return geom.Pt(half.X+margin, half.Y+margin).Scale(give)
}

// regionRoom is the margin that the regions of a node's clusters take.
func (rx *relaxation) regionRoom(v int) (room float64) {
	g := rx.picture.network.Graph
	for c, level := g.Nodes[v].Cluster, 0; c != model.None && level < mostNested; level++ {
		if !isInvisible(g.Clusters[c].Attrs) {
			room = max(regionMargin, room+nestedMargin)
		}
		c = g.Clusters[c].Parent
	}
	return room
}

// leastLength leaves some of a link showing between its nodes: more than it is wide.
func (rx *relaxation) leastLength(link int) float64 {
	ends, width := rx.picture.network.Edges[link], 0.0
	for _, v := range ends {
		width += (2*rx.shapes[v].Size.X + rx.shapes[v].Size.Y) / 6
	}
	length := rx.gap + max(width*widthShare, leastWidth) + rx.pens[link].length
	if nodes := rx.picture.network.Graph.Nodes; nodes[ends[0]].Cluster != nodes[ends[1]].Cluster {
		if room := rx.regionRoom(ends[0]) + rx.regionRoom(ends[1]); room > 0 {
			length += room + borderExtra
		}
	}
	return length
}

// restLength is the least length for a ring by itself. Rings that press on each
// other get more, the more so between busy junctions. Links at a hub are long
// enough for their ends to stand round it.
func (rx *relaxation) restLength(link int) float64 {
	network, length := rx.shown, rx.leastLength(link)
	if !network.Has(link) {
		return length + bridgeExtra
	}
	tail, head := network.Degree(network.Edges[link][0]), network.Degree(network.Edges[link][1])
	switch block := network.Blocks.OfEdge[link]; len(network.Blocks.Edges[block]) {
	case 1:
		return max(length+bridgeExtra, length*hubShare*float64(max(tail, head)))
	case len(network.Blocks.Nodes[block]):
		return length
	default:
		const ordinaryDegree = 16
		extras := min(max(0, min(tail, head)-3), mostJunctionExtras)
		crowd := rx.crowd(link) - ordinaryDegree
		return max(length+meshExtra+float64(junctionExtra*float64(extras)), length*meshHubShare*float64(crowd))
	}
}

// A pen is the room that the edges of a link need.
type pen struct {
	drawn  float64 // the width of the wide ones side by side; zero if all are thin
	kept   float64 // the width to keep free, with lanes for thin parallel edges
	length float64 // what wide edges and their arrowheads add to the length
}

func (p *picture) pens() []pen {
	const lane, widestFan = 6, 200
	pens := make([]pen, len(p.network.Edges))
	for e, link := range p.network.LinkOf {
		if link == model.None {
			continue
		}
		edge, own := &p.network.Graph.Edges[e], &pens[link]
		if own.kept > 0 {
			own.kept += lane
		}
		if edge.Width > thinPen || own.drawn > 0 {
			if own.drawn > 0 {
				own.drawn += finish.ParallelGap
			}
			own.drawn += edge.Width
			own.length = max(own.length, edge.Width/2+edge.TailArrow+edge.HeadArrow)
		}
		own.kept = max(min(own.kept+max(1, edge.Width), widestFan), own.drawn)
	}
	return pens
}
