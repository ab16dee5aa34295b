package orthogonal

import (
	"context"
	"math/rand/v2"

	"gvlayout/internal/geom"
)

func (s *layout) hasPage() bool { return s.page != geom.Point{} }

// varied returns a shape like the candidate's. For a page, it is often one that is narrower where that counts.
func (c candidate) varied(ctx context.Context, random *rand.Rand) (*shape, error) {
	const foldShare = 0.5
	if c.tight != nil && random.Float64() < foldShare {
		return c.folded(ctx, random)
	}
	return c.shape.varied(ctx, random)
}

// shrinkage returns the factor by which the layout is too large for its page along each axis.
func (s *layout) shrinkage() [2]float64 {
	size := s.size().inPoints()
	return [2]float64{size.X / s.page.X, size.Y / s.page.Y}
}

// extentPrice is the outline's, and higher along the axis that limits the scale on a page.
func (p *pass) extentPrice() int {
	const nearly, limitingPrice = 0.9, 200
	if !p.hasPage() {
		return p.outlinePrice
	}
	if shrinkage := p.shrinkage(); shrinkage[p.axis] < nearly*shrinkage[1-p.axis] {
		return p.outlinePrice / 2
	}
	return limitingPrice
}

// tightDarts returns the darts that hold nodes apart along the axis that limits the scale on a page.
func (s *shape) tightDarts(placed *layout) (tight []int) {
	if !placed.hasPage() {
		return nil
	}
	axis := horizontal
	if shrinkage := placed.shrinkage(); shrinkage[vertical] > shrinkage[horizontal] {
		axis = vertical
	}
	for index := range s.bundles {
		w, darts := &placed.wires[index], s.darts(index)
		for end, d := range [2]int{darts[0], darts[len(darts)-1] ^ 1} {
			i, side := w.endSegment(end)
			if side.axis() == axis && placed.length(w, i) <= placed.leastLength(w, i)+pitch {
				tight = append(tight, d)
			}
		}
	}
	return tight
}

// folded returns a shape in which a few tight darts have turned, at the price of a bend if need be.
func (c candidate) folded(ctx context.Context, random *rand.Rand) (*shape, error) {
	const mostFolds, foldPrice = 4, 70
	next := c.shape.clone()
	p := next.newBendProblem(next.forkSides(random), next.constraints())
	priced := len(p.terms)
	for d := 0; d < next.Darts(); d += 2 {
		p.add(offsetVariable{}, p.leaving[d], next.direction[d], keepPrice, keepPrice)
	}
	for range 1 + random.IntN(mostFolds) {
		d := c.tight[random.IntN(len(c.tight))]
		p.add(offsetVariable{}, p.leaving[d], next.direction[d]+right+random.IntN(2)*(left-right), foldPrice, foldPrice)
	}
	return next, p.solve(ctx, priced)
}
