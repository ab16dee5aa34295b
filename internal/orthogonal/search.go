package orthogonal

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/parallel"
)

// tries returns how often a stage is tried: most for a graph whose edges and
// crossings number up to full, and ever less often for larger ones.
func (t *topology) tries(most, full int) int {
	const darts = 8 // a tiny graph has few drawings to choose from
	return clamp(most*full/max(t.Edges(), 1), 1, min(most, 1+t.Darts()/darts))
}

// attempts runs independent tries of a stage, each with its own random numbers.
func attempts[T any](seed uint64, count int, try func(i int, random *rand.Rand) (T, error)) ([]T, error) {
	results, failures := make([]T, count), make([]error, count)
	parallel.Each(count, func(i int) { results[i], failures[i] = try(i, rand.New(rand.NewPCG(seed, uint64(i)))) })
	return results, errors.Join(failures...)
}

// findShapes returns shapes for the largest faces as the outside, the cheapest first.
func (t *topology) findShapes(ctx context.Context) ([]*shape, error) {
	const mostFaces, fullEdges = 4, 400
	outers := t.OuterFaces(t.faces)
	if len(outers) == 0 {
		return []*shape{newShape(t, none)}, nil
	}
	shapes, err := attempts(t.options.Seed, t.tries(mostFaces, fullEdges), func(i int, random *rand.Rand) (*shape, error) {
		return findShape(ctx, newShape(t, outers[i%len(outers)]), random)
	})
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(shapes, func(a, b *shape) int { return cmp.Compare(a.cost, b.cost) })
	return shapes, nil
}

// findShape minimises bends. Choosing the forks is NP-hard, so it takes turns
// between choosing them and finding the best directions for that choice.
func findShape(ctx context.Context, s *shape, random *rand.Rand) (*shape, error) {
	const mostRounds, fullEdges = 3, 2000
	if err := s.minimizeBends(ctx, nil, nil); err != nil {
		return nil, err
	}
	oriented := s.isOriented()
	if oriented {
		var err error
		if s, err = orient(ctx, s); err != nil {
			return nil, err
		}
	}
	for range s.tries(mostRounds, fullEdges) {
		lean := s.leanings(random)
		var anchors []anchor
		if oriented {
			anchors = s.anchor()
		}
		if err := s.minimizeBends(ctx, lean, anchors); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// orient returns the shape turned the way that suits its ports and arrows best.
func orient(ctx context.Context, s *shape) (*shape, error) {
	const fullEdges = 1000
	var best *shape
	for quarters := range headings {
		if quarters > 0 && s.Edges() > fullEdges {
			break
		}
		rotated := s.turned(quarters)
		if err := rotated.minimizeBends(ctx, nil, rotated.anchor()); err != nil {
			return nil, err
		}
		if best == nil || rotated.cost < best.cost {
			best = rotated
		}
	}
	return best, nil
}

// candidate is a compacted sketch.
type candidate struct {
	*sketch
	attachment
	score float64
}

// findMetrics compacts the best shapes from several starts and returns the best result.
func (t *topology) findMetrics(ctx context.Context, shapes []*shape) (candidate, error) {
	const mostStarts, fullEdges = 12, 250
	shapes = slices.DeleteFunc(shapes, func(s *shape) bool { return s.cost >= shapes[0].cost+bendPrice })
	oriented := t.isOriented()
	candidates, err := attempts(t.options.Seed, t.tries(mostStarts, fullEdges), func(i int, random *rand.Rand) (candidate, error) {
		s := shapes[i/2%len(shapes)]
		if !oriented {
			s = s.turned(i % 2)
		}
		attached := s.attach()
		result, err := firstSketch(ctx, s, attached, random)
		if err == nil {
			err = result.tighten(ctx, random.IntN(2))
		}
		if err != nil {
			return candidate{}, err
		}
		return candidate{result, attached, result.score()}, nil
	})
	if err != nil {
		return candidate{}, err
	}
	return slices.MinFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.score, b.score) }), nil
}

// tighten compacts along both axes in turn, beginning with first.
func (s *sketch) tighten(ctx context.Context, first int) error {
	for _, aim := range []goal{straighten, shorten, straighten, shorten, balance} {
		for _, axis := range [2]int{first, 1 - first} {
			if aim == straighten && !s.hasJogs(axis) {
				continue
			}
			if err := s.compact(ctx, axis, aim); err != nil {
				return err
			}
		}
	}
	return nil
}

// score is lower for a drawing with shorter links and fewer bends that fits a page at a larger scale.
func (s *sketch) score() float64 {
	const (
		bendLength = 60 * point
		pageAspect = 1.4
	)
	length := point
	for index := range s.wires {
		if w := &s.wires[index]; w.link != nil {
			for i := range w.runs {
				length += s.length(w, i) + bendLength
			}
		}
	}
	size := s.size().inPoints()
	return float64(length) * math.Sqrt(math.Sqrt(size.X*size.Y)*max(size.X, pageAspect*size.Y))
}
