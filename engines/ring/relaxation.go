package ring

import (
	"cmp"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/engines/ring/internal/rounding"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
	"gvlayout/internal/ringcover"
)

const (
	// The lengths of links at rest, in points: see restLength.
	widthShare, leastWidth            = 1.12, 16
	bridgeExtra, meshExtra            = 18, 32
	junctionExtra, mostJunctionExtras = 18, 10
	hubShare                          = 0.12

	// Links keep apart by some points, or a share of their usual length if that is more.
	linkClearance, clearanceShare = 12, 0.08
	// initialScale is how much larger than at rest the drawing starts, to have room to unfold.
	initialScale = 1.5

	ringTension, bridgeTension, chordTension = 1, 0.7, 0.02
	arcBending, stiffBending                 = 0.2, 3
)

// A relaxation is the energy model of a network. Its first points are the nodes, and each
// embedded link is a polyline.
type relaxation struct {
	rounding.Model
	picture    *picture
	plane      *planeNetwork
	gap        float64 // between nodes
	polylineOf []int   // of each link; None if it is not embedded
}

func newRelaxation(pic *picture, plane *planeNetwork, initial []model.Point) *relaxation {
	g := pic.network.Graph
	rx := &relaxation{
		picture: pic, plane: plane, gap: option.Points(option.MinDist, g.Attrs),
		polylineOf: graphs.Filled(len(pic.network.Edges), model.None),
	}
	for v := range g.Nodes {
		rx.AddPoint(initial[v], rx.radiiOf(g.Nodes[v].Shape))
	}
	rx.addPolylines(initial)
	rx.addCycles()
	rx.addStars()
	return rx
}

// radiiOf returns an ellipse round a shape, with half the gap and some more for the barrier to give.
func (rx *relaxation) radiiOf(shape model.Shape) model.Point {
	const give = 1.1
	half := shape.Size.Scale(0.5)
	if !shape.Round {
		half = half.Scale(math.Sqrt2 / give)
	}
	margin := float64(max(rx.gap, linkClearance) / 2)
	return geom.Pt(half.X+margin, half.Y+margin).Scale(give)
}

// addPolylines makes a polyline of each embedded link, and scales the drawing to their lengths.
func (rx *relaxation) addPolylines(initial []model.Point) {
	network := rx.plane.network
	pointOf := append(graphs.Sequence(network.Len()), graphs.Filled(len(initial)-network.Len(), model.None)...)
	var drawn, wanted, usual float64
	for link := range network.Edges {
		points := rx.plane.nodesAlong(link)
		if points == nil {
			continue
		}
		for i, v := range points {
			if pointOf[v] == model.None {
				pointOf[v] = rx.AddPoint(initial[v], model.Point{})
			}
			points[i] = pointOf[v]
		}
		rx.addPolyline(link, points)
		length := rx.Polylines[rx.polylineOf[link]].Length
		drawn += geom.Length(rx.Line(points))
		wanted += length
		usual += min(length, 2*rx.leastLength(link))
	}
	rx.Unit = usual / float64(len(rx.Polylines))
	rx.Clearance = max(linkClearance, clearanceShare*rx.Unit)
	rx.enlarge(initialScale * wanted / drawn)
	rx.widenBundles()
}

func (rx *relaxation) addPolyline(link int, points []int) {
	polyline := rounding.Polyline{
		Points: points, Length: rx.restLength(link), Tension: bridgeTension, Bending: stiffBending,
	}
	if rx.plane.network.OnCycle(link) || !rx.plane.network.Has(link) {
		polyline.Tension, polyline.Curved = ringTension, true
	}
	rx.polylineOf[link], rx.Polylines = len(rx.Polylines), append(rx.Polylines, polyline)
}

// leastLength leaves some of a link showing between its nodes.
func (rx *relaxation) leastLength(link int) float64 {
	width := 0.0
	for _, v := range rx.picture.network.Edges[link] {
		size := rx.picture.network.Graph.Nodes[v].Shape.Size
		width += (2*size.X + size.Y) / 6
	}
	return rx.gap + max(width*widthShare, leastWidth)
}

// restLength is the least length for a ring by itself. Rings that press on each
// other get more, the more so between busy junctions. Bridges at a hub are long
// enough for their ends to stand round it.
func (rx *relaxation) restLength(link int) float64 {
	network, length := rx.picture.network, rx.leastLength(link)
	tail, head := network.Degree(network.Edges[link][0]), network.Degree(network.Edges[link][1])
	switch block := network.Blocks.OfEdge[link]; len(network.Blocks.Edges[block]) {
	case 1:
		return max(length+bridgeExtra, length*hubShare*float64(max(tail, head)))
	case len(network.Blocks.Nodes[block]):
		return length
	default:
		extras := min(max(0, min(tail, head)-3), mostJunctionExtras)
		return length + meshExtra + float64(junctionExtra*float64(extras))
	}
}

// widenBundles keeps room beside a link for its parallel edges and for thick pens.
func (rx *relaxation) widenBundles() {
	const lane, widest = 6, 200
	network := rx.picture.network
	for e, link := range network.LinkOf {
		if link != model.None && !rx.isUnembedded(link) {
			polyline := &rx.Polylines[rx.polylineOf[link]]
			if polyline.Width > 0 {
				polyline.Width += lane
			}
			polyline.Width = min(polyline.Width+max(1, network.Graph.Edges[e].Width), widest)
		}
	}
}

func (rx *relaxation) isUnembedded(link int) bool { return rx.polylineOf[link] == model.None }

func (rx *relaxation) enlarge(factor float64) {
	for point := range rx.Pos {
		rx.Pos[point] = rx.Pos[point].Scale(factor)
	}
}

// dart returns the dart of the energy model that leaves a node along a link.
func (rx *relaxation) dart(link, from int) int {
	if rx.picture.network.Edges[link][0] == from {
		return 2 * rx.polylineOf[link]
	}
	return 2*rx.polylineOf[link] + 1
}

func (rx *relaxation) darts(ring ringcover.Ring, places []int) []int {
	darts := make([]int, len(places))
	for i, place := range places {
		darts[i] = rx.dart(ring.Links[place], ring.Nodes[place])
	}
	return darts
}

// addStars evens out the angles between the blocks at each cut node. That
// straightens paths of bridges and makes them stand out from their ring.
func (rx *relaxation) addStars() {
	network := rx.plane.network
	for v, cut := range network.Blocks.Cut {
		if !cut {
			continue
		}
		heading := func(link int) float64 {
			_, next := rx.FirstSegment(rx.dart(link, v))
			return rx.Pos[next].Sub(rx.Pos[v]).Angle()
		}
		links := slices.Clone(network.Incident(v))
		slices.SortFunc(links, func(a, b int) int { return cmp.Compare(heading(a), heading(b)) })
		var star rounding.Star
		for i, link := range links {
			if next := links[(i+1)%len(links)]; network.Blocks.OfEdge[link] != network.Blocks.OfEdge[next] {
				star = append(star, [2]int{rx.dart(link, v), rx.dart(next, v)})
			}
		}
		rx.Stars = append(rx.Stars, star)
	}
}
