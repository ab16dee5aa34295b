package ring

import (
	"cmp"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/engines/ring/internal/rounding"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/insertion"
	"gvlayout/internal/option"
	"gvlayout/internal/ringcover"
)

const (
	// mostCurved bounds the links of rings at one node that may bend.
	mostCurved = 40
	// initialScale is how much larger than at rest the drawing starts, to have room to unfold.
	initialScale = 1.5

	ringTension, bridgeTension, chordTension = 1, 0.7, 0.02
	hiddenTension, tieWeight                 = 0.3, 0.1
	arcBending, stiffBending                 = 0.2, 3
)

// A relaxation is the energy model of a network. Its first points are the nodes, and each
// embedded link is a polyline.
type relaxation struct {
	rounding.Model
	picture    *picture
	plane      *planeNetwork
	shown      *ringcover.Network // less the hidden links
	onCycles   []int              // of each node: its links that are no bridges
	shapes     []model.Shape      // of each node, as far as the model knows yet
	pens       []pen              // of each link
	crowded    bool               // the first phase did not unfold the network
	faultless  bool               // the curves have been checked as they are now
	revised    bool               // it started from a previous drawing, or from pins
	gap        float64            // between nodes
	wanted     float64            // the sum of the lengths at rest
	polylineOf []int              // of each link; None if it is not embedded
	blocked    []bool             // of each link: its curve runs through a node in spite of all
}

// emptyRelaxation has the nodes, without sizes.
func emptyRelaxation(pic *picture, plane *planeNetwork, initial []model.Point) *relaxation {
	g := pic.network.Graph
	rx := &relaxation{
		picture: pic, plane: plane, gap: option.Points(option.MinDist, g.Attrs), pens: pic.pens(),
		shown: pic.network.Without(plane.hidden), onCycles: make([]int, len(g.Nodes)),
		polylineOf: graphs.Filled(len(plane.hidden), model.None), blocked: make([]bool, len(plane.hidden)),
	}
	for v := range g.Nodes {
		rx.AddPoint(initial[v], model.Point{})
		for _, link := range plane.network.Incident(v) {
			if plane.network.OnCycle(link) {
				rx.onCycles[v]++
			}
		}
	}
	return rx
}

func newRelaxation(pic *picture, plane *planeNetwork, initial []model.Point) *relaxation {
	rx := emptyRelaxation(pic, plane, initial)
	drawn := rx.addPolylines(initial)
	rx.wanted = rx.setSizes(plainShapes(pic.network.Len()))
	rx.enlarge(initialScale * rx.wanted / drawn)
	rx.addCycles()
	rx.addStars()
	rx.addBearings()
	return rx
}

// addPolylines makes a polyline of each embedded link, and returns their length. Other
// hidden links only draw their ends together.
func (rx *relaxation) addPolylines(initial []model.Point) (drawn float64) {
	network := rx.picture.network
	pointOf := append(graphs.Sequence(network.Len()), graphs.Filled(len(initial)-network.Len(), model.None)...)
	for link, ends := range network.Edges {
		points := rx.plane.nodesAlong(link)
		if points == nil {
			if rx.plane.hidden[link] {
				rx.Ties = append(rx.Ties, rounding.Tie{From: ends[0], To: ends[1], Weight: tieWeight})
			}
			continue
		}
		for i, v := range points {
			if pointOf[v] == model.None {
				pointOf[v] = rx.AddPoint(initial[v], model.Point{})
			}
			points[i] = pointOf[v]
		}
		rx.addPolyline(link, points)
		drawn += geom.Length(rx.Line(points))
	}
	return drawn
}

// addLines makes a polyline of each line from which the embedding was traced.
func (rx *relaxation) addLines() {
	for link, ends := range rx.picture.network.Edges {
		if line := rx.plane.lines[link]; rx.plane.network.Has(link) {
			points := []int{ends[0]}
			for _, at := range line[1 : len(line)-1] {
				points = append(points, rx.AddPoint(at.Add(insertion.Nudge(len(rx.Pos))), model.Point{}))
			}
			rx.addPolyline(link, append(points, ends[1]))
		}
	}
}

// addPolyline leaves the length to the caller.
func (rx *relaxation) addPolyline(link int, points []int) {
	polyline := rounding.Polyline{
		Points: points, Tension: bridgeTension, Bending: stiffBending, Width: rx.pens[link].kept,
		Bundle: rx.picture.network.Bundle[link] > 1,
	}
	if rx.plane.hidden[link] {
		polyline.Tension, polyline.Curved = hiddenTension, true
	} else if rx.plane.network.OnCycle(link) || !rx.plane.network.Has(link) {
		polyline.Tension, polyline.Curved = ringTension, true
	}
	if rx.picture.edges == option.LineEdges {
		polyline.Curved = false
	}
	// The links at a crowded hub are too close together to bend, and so long that they would crush the nodes.
	if crowd := rx.crowd(link); crowd > mostCurved && polyline.Tension == ringTension {
		share := mostCurved / float64(crowd)
		polyline.Curved, polyline.Tension = false, share*share/4
	}
	rx.polylineOf[link], rx.Polylines = len(rx.Polylines), append(rx.Polylines, polyline)
}

// crowd counts the links of rings at the busier end of a link.
func (rx *relaxation) crowd(link int) int {
	ends := rx.picture.network.Edges[link]
	return max(rx.onCycles[ends[0]], rx.onCycles[ends[1]])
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
