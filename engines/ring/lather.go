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
	girthShare, leastGirth            = 1.12, 16
	spurExtra, meshExtra              = 18, 32
	junctionExtra, mostJunctionExtras = 18, 10
	hubShare                          = 0.12

	// Links keep apart by some points, or a share of their usual length if that is more.
	linkClearance, clearanceShare = 12, 0.08
	// sketchScale is how much larger than at rest the drawing starts, to have room to unfold.
	sketchScale = 1.5

	ringTension, spurTension, chordTension = 1, 0.7, 0.02
	arcBending, wallBending                = 0.2, 3
)

// A lather is a network as a foam. Its first beads are the nodes.
type lather struct {
	rounding.Foam
	plan     *picture
	plane    *planeNetwork
	gap      float64 // between nodes
	strandOf []int   // of each link; None for a loose one
}

func newLather(plan *picture, plane *planeNetwork, sketch []model.Point) *lather {
	g := plan.network.Graph
	l := &lather{
		plan: plan, plane: plane, gap: option.Points(option.MinDist, g.Attrs),
		strandOf: graphs.Filled(len(plan.network.Edges), model.None),
	}
	for v := range g.Nodes {
		l.AddBead(sketch[v], l.roomOf(g.Nodes[v].Shape))
	}
	l.addStrands(sketch)
	l.addCells()
	l.addFans()
	return l
}

// roomOf returns an ellipse round a shape, with half the gap and some more for the barrier to give.
func (l *lather) roomOf(shape model.Shape) model.Point {
	const give = 1.1
	half := shape.Size.Scale(0.5)
	if !shape.Round {
		half = half.Scale(math.Sqrt2 / give)
	}
	margin := float64(max(l.gap, linkClearance) / 2)
	return geom.Pt(half.X+margin, half.Y+margin).Scale(give)
}

// addStrands makes a strand of each embedded link, and scales the sketch to their lengths.
func (l *lather) addStrands(sketch []model.Point) {
	network := l.plane.network
	beadOf := append(graphs.Sequence(network.Len()), graphs.Filled(len(sketch)-network.Len(), model.None)...)
	var drawn, wanted, usual float64
	for link := range network.Edges {
		beads := l.plane.course(link)
		if beads == nil {
			continue
		}
		for i, v := range beads {
			if beadOf[v] == model.None {
				beadOf[v] = l.AddBead(sketch[v], model.Point{})
			}
			beads[i] = beadOf[v]
		}
		l.addStrand(link, beads)
		length := l.Strands[l.strandOf[link]].Length
		drawn, wanted, usual = drawn+geom.Length(l.Line(beads)), wanted+length, usual+min(length, 2*l.leastLength(link))
	}
	l.Unit = usual / float64(len(l.Strands))
	l.Clearance = max(linkClearance, clearanceShare*l.Unit)
	l.enlarge(sketchScale * wanted / drawn)
	l.widenBundles()
}

func (l *lather) addStrand(link int, beads []int) {
	strand := rounding.Strand{Beads: beads, Length: l.restLength(link), Tension: spurTension, Bending: wallBending}
	if l.plane.network.OnCycle(link) || !l.plane.network.Has(link) {
		strand.Tension, strand.Curved = ringTension, true
	}
	l.strandOf[link], l.Strands = len(l.Strands), append(l.Strands, strand)
}

// leastLength leaves some of a link showing between its nodes.
func (l *lather) leastLength(link int) float64 {
	girth := 0.0
	for _, v := range l.plan.network.Edges[link] {
		size := l.plan.network.Graph.Nodes[v].Shape.Size
		girth += (2*size.X + size.Y) / 6
	}
	return l.gap + max(girth*girthShare, leastGirth)
}

// restLength is the least length for a ring by itself. Rings that press on each
// other get more, the more so between busy junctions. Spurs at a hub are long
// enough for their ends to stand round it.
func (l *lather) restLength(link int) float64 {
	network, length := l.plan.network, l.leastLength(link)
	tail, head := network.Degree(network.Edges[link][0]), network.Degree(network.Edges[link][1])
	switch block := network.Blocks.OfEdge[link]; len(network.Blocks.Edges[block]) {
	case 1:
		return max(length+spurExtra, length*hubShare*float64(max(tail, head)))
	case len(network.Blocks.Nodes[block]):
		return length
	default:
		return length + meshExtra + float64(junctionExtra*float64(min(max(0, min(tail, head)-3), mostJunctionExtras)))
	}
}

// widenBundles keeps room beside a link for its parallel edges and for thick pens.
func (l *lather) widenBundles() {
	const lane, widest = 6, 200
	network := l.plan.network
	for e, link := range network.LinkOf {
		if link != model.None && !l.isLoose(link) {
			strand := &l.Strands[l.strandOf[link]]
			if strand.Width > 0 {
				strand.Width += lane
			}
			strand.Width = min(strand.Width+max(1, network.Graph.Edges[e].Width), widest)
		}
	}
}

func (l *lather) isLoose(link int) bool { return l.strandOf[link] == model.None }

func (l *lather) enlarge(factor float64) {
	for bead := range l.Pos {
		l.Pos[bead] = l.Pos[bead].Scale(factor)
	}
}

// dart returns the dart of the foam that leaves a node along a link.
func (l *lather) dart(link, from int) int {
	if l.plan.network.Edges[link][0] == from {
		return 2 * l.strandOf[link]
	}
	return 2*l.strandOf[link] + 1
}

func (l *lather) darts(ring ringcover.Ring, places []int) []int {
	darts := make([]int, len(places))
	for i, place := range places {
		darts[i] = l.dart(ring.Links[place], ring.Nodes[place])
	}
	return darts
}

// addFans evens out the corners between the blocks at each cut node. That
// straightens spurs and makes them stand out from their ring.
func (l *lather) addFans() {
	network := l.plane.network
	for v, cut := range network.Blocks.Cut {
		if !cut {
			continue
		}
		heading := func(link int) float64 {
			_, next := l.Leaving(l.dart(link, v))
			return l.Pos[next].Sub(l.Pos[v]).Angle()
		}
		links := slices.SortedFunc(slices.Values(network.Incident(v)), func(a, b int) int { return cmp.Compare(heading(a), heading(b)) })
		var fan rounding.Fan
		for i, link := range links {
			if next := links[(i+1)%len(links)]; network.Blocks.OfEdge[link] != network.Blocks.OfEdge[next] {
				fan = append(fan, [2]int{l.dart(link, v), l.dart(next, v)})
			}
		}
		l.Fans = append(l.Fans, fan)
	}
}
