package orthogonal

import (
	"context"
	"math"
	"math/rand/v2"

	"gvlayout/engines/model"
	"gvlayout/internal/clusterplanar"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/planarity"
)

// compass is what hints ask of a shape, as in Brandes, Eiglsperger, Kaufmann and Wagner's
// sketch-driven orthogonal drawing: the outer face, and a direction for each edge.
type compass struct {
	outer       int          // a dart
	along       []geom.Point // from the first end of each bundle to its second
	certain     []bool       // whether that is more than a guess
	rerouted    []bool       // whether the bundle has left that line
	constraints []directionConstraint
	detoured    *topology // the embedding in which every bundle may leave its line to cross less, or nil
}

// trace embeds the bundles as the hints show them.
func trace(ctx context.Context, g *model.Graph, bundles []bundle, options Options) (*topology, error) {
	const jitter = 0.01 // points; it gives a direction to the edges between nodes that coincide
	lines, random := planarity.Sketch{Pos: hint.Positions(g)}, rand.New(rand.NewPCG(0, 0))
	for v, at := range lines.Pos {
		lines.Pos[v] = at.Add(geom.Pt(random.Float64(), random.Float64()).Scale(jitter))
	}
	var wishes compass
	for _, l := range bundles {
		v, w := l.ends[0].node, l.ends[1].node
		tail, head := g.Nodes[v].Hint, g.Nodes[w].Hint
		certain := min(tail.Kind, head.Kind) != model.NoHint && tail.At != head.At
		wishes.along = append(wishes.along, lines.Pos[w].Sub(lines.Pos[v]))
		wishes.certain = append(wishes.certain, certain)
		lines.Edges, lines.Free = append(lines.Edges, [2]int{v, w}), append(lines.Free, !certain)
	}
	embed := func() (*topology, error) {
		traced, err := planarity.Trace(ctx, lines)
		if err != nil {
			return nil, err
		}
		t, err := newTopology(&clusterplanar.Planarization{Embedding: traced.Embedding, RealNodes: traced.RealNodes,
			Chains: traced.Chains}, g, bundles, options)
		if err == nil {
			t.compass = &compass{outer: traced.Outer, along: wishes.along, certain: wishes.certain,
				rerouted: traced.Rerouted}
		}
		return t, err
	}
	direct, err := embed()
	if err != nil || direct.Nodes() == direct.RealNodes {
		return direct, err
	}
	lines.Free = graphs.Filled(len(bundles), true)
	detoured, err := embed()
	if err != nil || direct.isLarge() {
		return detoured, err
	}
	direct.compass.detoured = detoured
	return direct, nil
}

// followCompass returns a shape for the better of the two embeddings.
func (t *topology) followCompass(ctx context.Context, random *rand.Rand) (candidate, error) {
	best, err := t.shapeByCompass(ctx, random)
	if other := t.compass.detoured; err == nil && other != nil && other.Nodes() < t.Nodes() {
		var detoured candidate
		if detoured, err = other.shapeByCompass(ctx, random); detoured.score < best.score {
			best = detoured
		}
	}
	return best, err
}

// shapeByCompass returns the best of a few shapes whose edges head the way that the hints do.
func (t *topology) shapeByCompass(ctx context.Context, random *rand.Rand) (candidate, error) {
	const mostStarts, fullEdges, rounds = 3, 1000, 3
	start := newShape(t, t.Faces().Of[t.compass.outer])
	t.compass.constrain(start)
	if err := start.minimizeBends(ctx, nil, start.constraints()); err != nil {
		return candidate{}, err
	}
	return bestOf(ctx, t.tries(mostStarts, fullEdges), random, func(_ int, random *rand.Rand) (*shape, error) {
		s := start.clone()
		for range t.tries(rounds, fullEdges) {
			if err := s.minimizeBends(ctx, s.forkSides(random), s.constraints()); err != nil {
				return nil, err
			}
		}
		return s, nil
	})
}

// constrain draws the end of each bundle toward its bearing, and hard into the quadrant of that.
func (c *compass) constrain(s *shape) {
	const bearingPrice, quadrantPrice = 80, 40
	for d, bearing := range c.bearings(s) {
		if math.IsNaN(bearing) || s.Tail(d) >= s.RealNodes || !c.certain[s.wireOf[d/2]] {
			continue
		}
		below := math.Floor(bearing)
		above := int(bearingPrice * (bearing - below))
		c.constraints = append(c.constraints,
			directionConstraint{d, int(below), bearingPrice - above + quadrantPrice, bearingPrice - above, true},
			directionConstraint{d, int(below) + 1, above, above + quadrantPrice, true})
	}
}

// bearings returns the direction that the hints give each dart, or NaN. It is in quarter turns, which
// are counted on like a shape's. So a search carries the count along edges and round nodes.
func (c *compass) bearings(s *shape) []float64 {
	bearings := make([]float64, s.Darts())
	for d := range bearings {
		bearings[d] = math.NaN()
	}
	angle := func(d int) float64 { return float64(c.along[s.wireOf[d/2]].Angle()/(math.Pi/2)) + float64(about*(d&1)) }
	straight := func(d int) bool {
		l := s.bundleOf(d)
		return !c.rerouted[s.wireOf[d/2]] && l.ends[0].node != l.ends[1].node
	}
	var queue []int
	reach := func(d int, bearing float64) {
		if straight(d) && math.IsNaN(bearings[d]) {
			bearings[d], queue = bearing, append(queue, d)
		}
	}
	for d := 0; d < s.Darts() && queue == nil; d++ {
		reach(d, angle(d))
	}
	for i := 0; i < len(queue); i++ {
		d := queue[i]
		reach(d^1, bearings[d]-float64(s.winding[d]))
		next, wraps := s.Next(d), s.wrap(d)
		for !straight(next) {
			next, wraps = s.Next(next), wraps+s.wrap(next)
		}
		reach(next, bearings[d]+math.Mod(angle(next)-angle(d)+2*headings, headings)-float64(wraps))
	}
	return bearings
}

// penalty prices, in length of wire, the crossings of a shape and the bundles that its layout has over
// 45 degrees off their hints.
func (c *compass) penalty(s *shape, placed *layout) int {
	const astrayLength, crossingLength = 400 * point, 700 * point
	length := crossingLength * (s.Nodes() - s.RealNodes)
	for l, bundle := range s.bundles {
		tail, head := placed.boxes[bundle.ends[0].node].center, placed.boxes[bundle.ends[1].node].center
		drawn := head.inPoints().Sub(tail.inPoints())
		if c.certain[l] && drawn.Dot(c.along[l]) < math.Abs(drawn.Cross(c.along[l])) {
			length += astrayLength
		}
	}
	return length
}
