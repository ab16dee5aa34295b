package orthogonal

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/parallel"
)

// tries returns how often a stage is tried: most for a graph whose edges and
// crossings number up to full, and ever less often for larger ones.
func (t *topology) tries(most, full int) int {
	const dartsPerTry = 8 // a tiny graph has few drawings to choose from
	return geom.Clamp(most*full/max(t.Edges(), 1), 1, min(most, 1+t.Darts()/dartsPerTry))
}

const variationsPerRound = 2

// isLarge reports whether there is time for only the essential stages. The flows take
// quadratic time in the edges at one node, since those are a chain in which each pushes all the rest.
func (t *topology) isLarge() bool {
	const largeEdges, largeDegree = 5000, 1000
	return t.Edges() > largeEdges || t.mostDegree > largeDegree
}

// variationRounds grows with the graph, until a bound on the work makes it fall again.
func (t *topology) variationRounds() int {
	const baseRounds, edgesPerRound, work = 8, 20, 16_000
	const pageEffort, pageWork = 11, 60_000 // few shapes suit a given page
	if t.isLarge() || t.Edges() == 0 {
		return 0
	}
	rounds := min(t.Edges()/variationsPerRound, baseRounds+t.Edges()/edgesPerRound, work/t.Edges())
	if t.options.Page != (geom.Point{}) {
		rounds = min(pageEffort*rounds, pageWork/t.Edges())
	}
	return int(float64(rounds) * t.options.Effort)
}

// candidate is a shape with what a roughly compacted layout tells of it.
type candidate struct {
	shape *shape
	score float64
	tight []int // with a page, the darts that hold nodes apart along the axis that limits the scale
}

// bestOf evaluates shapes that are made concurrently, each with random numbers
// of its own, and returns the best.
func bestOf(ctx context.Context, count int, random *rand.Rand,
	makeShape func(i int, random *rand.Rand) (*shape, error)) (candidate, error) {
	seed := random.Uint64()
	candidates, failures := make([]candidate, count), make([]error, count)
	parallel.Each(count, func(i int) {
		var s *shape
		if s, failures[i] = makeShape(i, rand.New(rand.NewPCG(seed, uint64(i)))); failures[i] == nil {
			candidates[i], failures[i] = s.evaluate(ctx)
		}
	})
	best := slices.MinFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.score, b.score) })
	return best, errors.Join(failures...)
}

// findShape tries the largest faces as the outside, and returns the best shape.
func (t *topology) findShape(ctx context.Context, random *rand.Rand) (candidate, error) {
	const mostFaces, fullFaceEdges = 3, 1000
	const mostPortedFaces, portedWork = 12, 400
	if t.compass != nil && t.Edges() > 0 {
		return t.followCompass(ctx, random)
	}
	outers := t.OuterFaces(t.Faces())
	if len(outers) == 0 {
		return newShape(t, none).evaluate(ctx)
	}
	count := t.tries(mostFaces, fullFaceEdges)
	if slices.Contains(t.ported, true) { // ports may face away from the largest face
		count = max(count, min(len(outers), mostPortedFaces, portedWork/t.Edges()))
	}
	best, err := bestOf(ctx, count, random, func(i int, random *rand.Rand) (*shape, error) {
		return newShape(t, outers[i%len(outers)]).withFewestBends(ctx, random)
	})
	if err == nil && !t.oriented && !t.isLarge() {
		var rotated candidate
		if rotated, err = best.shape.turned(1).evaluate(ctx); rotated.score < best.score {
			best = rotated
		}
	}
	return best, err
}

// improveShape varies a shape a few times, and keeps each change that scores no worse. The longer search
// for a page at first also accepts slightly worse ones, since narrowing one row of several gains nothing.
func (t *topology) improveShape(ctx context.Context, best candidate, random *rand.Rand) (candidate, error) {
	const firstThreshold = 0.6 // a scale that is smaller by about 7%
	current, rounds := best, t.variationRounds()
	for round := range rounds {
		next, err := bestOf(ctx, variationsPerRound, random, func(_ int, random *rand.Rand) (*shape, error) {
			return current.varied(ctx, random)
		})
		if err != nil {
			return best, err
		}
		threshold := 1.0
		if t.options.Page != (geom.Point{}) {
			threshold += firstThreshold * float64(rounds-round) / float64(rounds)
		}
		if next.score <= threshold*current.score {
			current = next
		}
		if next.score <= best.score {
			best = next
		}
	}
	return best, nil
}

// withFewestBends minimises bends. Choosing the forks is NP-hard, so it takes turns
// between choosing them and finding the best directions for that choice.
func (s *shape) withFewestBends(ctx context.Context, random *rand.Rand) (*shape, error) {
	const mostRounds, fullEdges = 3, 4000
	err := s.minimizeBends(ctx, nil, nil)
	if err == nil && s.oriented {
		s, err = s.bestRotation(ctx)
	}
	if err != nil {
		return nil, err
	}
	for round := range s.tries(mostRounds, fullEdges) {
		before := s.cost
		s.assignAllPorts()
		if err := s.minimizeBends(ctx, s.forkSides(random), s.constraints()); err != nil {
			return nil, err
		}
		if s.cost == 0 || round > 0 && s.cost >= before {
			break
		}
	}
	return s, nil
}

// bestRotation returns the shape turned the way that suits its ports and arrows best.
func (s *shape) bestRotation(ctx context.Context) (*shape, error) {
	var best *shape
	for quarters := range headings {
		rotated := s.turned(quarters)
		rotated.assignAllPorts()
		if err := rotated.minimizeBends(ctx, nil, rotated.constraints()); err != nil {
			return nil, err
		}
		if best == nil || rotated.cost < best.cost {
			best = rotated
		}
	}
	return best, nil
}

// evaluate lays a shape out roughly, and scores it.
func (s *shape) evaluate(ctx context.Context) (candidate, error) {
	d := spentBuilders.get()
	defer spentBuilders.put(d)
	if err := s.layOut(ctx, d); err != nil {
		return candidate{}, err
	}
	return candidate{s, s.score(&d.layout), s.tightDarts(&d.layout)}, nil
}

// layOut leaves a roughly compacted layout of the shape in the builder.
func (s *shape) layOut(ctx context.Context, d *layoutBuilder) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := d.build(ctx, s); err != nil {
		return err
	}
	return d.compactFor(ctx, closeJogs)
}

// score is lower the shorter a layout's wires, the lower the shape's cost and the larger the scale on a page.
func (s *shape) score(result *layout) float64 {
	const (
		bendLength = 80 * point // of wire, charged for a bend in the shape and again if it stays in the layout
		pageAspect = 1.4
	)
	length := point + s.cost*bendLength/bendPrice
	for index := range result.wires {
		for i := range result.wires[index].segments {
			length += result.length(&result.wires[index], i) + min(i, 1)*bendLength
		}
	}
	size := result.size().inPoints()
	if s.compass != nil {
		length += s.compass.penalty(s, result)
	}
	if result.hasPage() {
		shrinkage := result.shrinkage()
		shrink := max(shrinkage[horizontal], shrinkage[vertical])
		cube := shrink * shrink * shrink // squared, it outweighs all else
		return float64(length) * math.Sqrt(size.X*size.Y) * cube * cube
	}
	side := math.Sqrt(math.Sqrt(size.X*size.Y) * max(size.X, pageAspect*size.Y))
	return float64(length) * side
}

// compacted draws a shape with the true sizes of a graph, fully compacted.
func (s *shape) compacted(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	sized, t := *s, *s.topology
	t.graph, sized.topology = g, &t
	d := spentBuilders.get()
	defer spentBuilders.put(d)
	if err := sized.layOut(ctx, d); err != nil {
		return nil, err
	}
	if err := d.compactFor(ctx, t.compactionGoals()...); err != nil {
		return nil, err
	}
	return d.drawing(g, slices.Clone(d.attached.shapes)), nil
}

// compactionGoals returns the passes of the final compaction. A large drawing has fewer, and one for a page more.
// Among many edges, the jogs of a first pass make way for those of a second.
func (t *topology) compactionGoals() []goal {
	const manyEdges = 200
	if t.isLarge() {
		return []goal{openJogs, closeJogs, centerInSlack}
	}
	if t.options.Page != (geom.Point{}) || t.Edges() > manyEdges {
		return []goal{openJogs, openJogs, closeJogs, closeJogs, closeJogs, centerInSlack}
	}
	return []goal{openJogs, closeJogs, closeJogs, closeJogs, centerInSlack}
}

// compactFor compacts along both axes for each goal in turn.
func (s *layout) compactFor(ctx context.Context, goals ...goal) error {
	for _, aim := range goals {
		for _, axis := range [2]int{horizontal, vertical} {
			if err := s.compact(ctx, axis, aim); err != nil {
				return err
			}
		}
	}
	return nil
}
