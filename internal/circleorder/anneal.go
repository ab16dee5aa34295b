package circleorder

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/portable"
)

const (
	// Temperatures are in crossings of two edges of mean weight.
	hottest = 1.2
	coldest = 0.25

	longestRun = 12 // in nodes or groups
	stages     = 24 // temperatures on the way down
	noiseCount = 512
	tolerance  = 1e-9 // below which a change in cost is rounding
	// hotSweeps is how many moves a node must get for heating to pay. With fewer,
	// the order cannot recover from it, and only moves that do no harm are made.
	hotSweeps = 24
)

// annealer moves runs of nodes to gaps that it draws by their Boltzmann weight.
type annealer struct {
	*sifter
	nesting nesting
	random  *rand.Rand
	noise   []float64
	gaps    []int

	filled []int // how many places the nodes before each take up

	current, lowest  float64
	leastChordLength float64
	best             []int
}

// anneal returns the best order met in that many moves from a start that keeps
// the groups together. Each move takes O(n + m).
func anneal(ctx context.Context, g Graph, start []int, moves int, random *rand.Rand) []int {
	cost := g.Cost(start)
	if cost <= tolerance || moves == 0 {
		return start
	}
	a := annealer{
		sifter: newSifter(g, slices.Clone(start)), nesting: newNesting(g), random: random,
		noise: gumbelNoise(random), current: cost, lowest: cost, best: start,
		filled: make([]int, g.Nodes+1),
	}
	a.leastChordLength = a.chordLength()
	if moves >= hotSweeps*g.Nodes {
		meanWeight := portable.Mean(g.Weights)
		temperature := hottest * (meanWeight * meanWeight)
		cooling := portable.Pow(coldest/hottest, 1.0/(stages-1))
		for range stages {
			a.runAt(ctx, temperature, moves/(stages+1))
			temperature *= cooling
		}
		a.restoreBest()
		moves /= stages + 1
	}
	a.runAt(ctx, tolerance, moves)
	return a.best
}

// gumbelNoise returns samples such that the least of cost minus temperature
// times noise is a draw by Boltzmann weight, with no exponential for each gap.
func gumbelNoise(random *rand.Rand) []float64 {
	noise := make([]float64, noiseCount)
	for i, rank := range random.Perm(noiseCount) {
		noise[i] = -portable.Log(-portable.Log((float64(rank) + 0.5) / noiseCount))
	}
	return noise
}

func (a *annealer) restoreBest() {
	copy(a.order, a.best)
	a.place, a.current = Places(a.order), a.lowest
}

func (a *annealer) runAt(ctx context.Context, temperature float64, moves int) {
	for ; moves > 0 && a.lowest > tolerance && ctx.Err() == nil; moves-- {
		a.move(temperature)
		if a.current > a.lowest+tolerance {
			continue
		}
		if chordLength := a.chordLength(); a.current < a.lowest-tolerance || chordLength < a.leastChordLength {
			a.lowest, a.leastChordLength = a.current, chordLength
			copy(a.best, a.order)
		}
	}
}

// chordLength decides between orders of equal cost. It sums the roots of how many
// places the chords skip, which favours edges along the rim, and then short ones.
func (a *annealer) chordLength() (sum float64) {
	for i, v := range a.order {
		a.filled[i+1] = a.filled[i] + 1
		if a.width != nil {
			a.filled[i+1] = a.filled[i] + a.width[v]
		}
	}
	for _, ends := range a.Edges {
		near, far := min(a.place[ends[0]], a.place[ends[1]]), max(a.place[ends[0]], a.place[ends[1]])
		inside, outside := a.filled[far]-a.filled[near+1], a.filled[a.Nodes]-a.filled[far+1]+a.filled[near]
		sum += math.Sqrt(float64(min(inside, outside)))
	}
	return sum
}

func (a *annealer) move(temperature float64) {
	units := 1
	if a.random.IntN(2) == 0 {
		units += 1 + a.random.IntN(longestRun-1)
	}
	start := a.random.IntN(a.Nodes)
	length, level := a.nesting.pickRun(a.order, start, units, a.random)
	if length > a.Nodes-2 {
		return
	}
	a.lift(start, length)
	a.gaps = a.nesting.openGaps(a.gaps[:0], a.order, a.rest, level)
	gap, score := a.drawGap(a.cost, temperature)
	change := a.cost[gap]
	if length > 1 && a.priceMirrored() {
		if mirroredGap, mirroredScore := a.drawGap(a.mirrored, temperature); mirroredScore < score {
			gap, change = mirroredGap, a.mirrored[mirroredGap]
			a.mirror()
		}
	}
	a.drop(gap)
	a.current += change
}

// drawGap returns the open gap with the lowest cost less noise, and that figure.
func (a *annealer) drawGap(cost []float64, temperature float64) (best int, lowest float64) {
	lowest = math.Inf(1)
	offset := a.random.IntN(noiseCount)
	for i, gap := range a.gaps {
		if score := cost[gap] - float64(temperature*a.noise[(offset+i)%noiseCount]); score < lowest {
			best, lowest = gap, score
		}
	}
	return best, lowest
}
