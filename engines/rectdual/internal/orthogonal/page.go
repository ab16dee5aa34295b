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
	if c.hasPage() && random.Float64() < foldShare {
		if folded, err := c.folded(ctx, random); folded != nil {
			return folded, err
		}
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

// folded returns a shape in which a few bundles that hold nodes apart along the limiting axis
// have turned, at the price of a bend if need be. It is nil if there is no such bundle.
func (c candidate) folded(ctx context.Context, random *rand.Rand) (*shape, error) {
	const mostFolds, foldPrice = 4, 70
	axis := horizontal
	if shrinkage := c.shrinkage(); shrinkage[vertical] > shrinkage[horizontal] {
		axis = vertical
	}
	var tight []int // darts
	for index := range c.shape.bundles {
		w, darts := &c.wires[index], c.shape.darts(index)
		for end, d := range [2]int{darts[0], darts[len(darts)-1] ^ 1} {
			if i, side := w.endSegment(end); side.axis() == axis && c.length(w, i) <= c.leastLength(w, i)+pitch {
				tight = append(tight, d)
			}
		}
	}
	if tight == nil {
		return nil, nil
	}
	next := c.shape.clone()
	p := next.newBendProblem(next.forkSides(random), next.constraints())
	priced := len(p.terms)
	for d := 0; d < next.Darts(); d += 2 {
		p.add(offsetVariable{}, p.leaving[d], next.direction[d], keepPrice, keepPrice)
	}
	for range 1 + random.IntN(mostFolds) {
		d := tight[random.IntN(len(tight))]
		p.add(offsetVariable{}, p.leaving[d], next.direction[d]+right+random.IntN(2)*(left-right), foldPrice, foldPrice)
	}
	return next, p.solve(ctx, priced)
}
