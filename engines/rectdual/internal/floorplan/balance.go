package floorplan

import (
	"context"
	"math"
	"math/rand/v2"

	"gvlayout/internal/portable"
)

// balanceSides spreads contacts evenly over the sides of rooms, by annealing the sum of
// their squared numbers. A plan like a brick wall is compact, and unlike the
// true size this cost follows a move in constant time.
func (p *Plan) balanceSides(ctx context.Context, sweeps int, goal *Goal, random *rand.Rand) error {
	const (
		hottest, coldest = 2.6, 0.6
		missWeight       = 8
		frameWeight      = 4 // over the root of the rooms, which is about what a side of the frame should touch
	)
	contacts := make([]int, 4*p.Nodes())
	for d := 2 * FrameSize; d < p.Darts(); d++ {
		contacts[4*p.Tail(d)+int(p.Side[d])]++
	}
	onFrame := [2]float64{frameWeight / math.Sqrt(float64(p.Nodes())/goal.columnsPerRow()),
		frameWeight / math.Sqrt(float64(p.Nodes())*goal.columnsPerRow())}
	add := func(d int, side Side, change int) (rise float64) {
		count := &contacts[4*p.Tail(d)+int(side)]
		rise, *count = float64(2**count*change+1), *count+change
		if p.Tail(d) < FrameSize {
			return float64(rise * onFrame[side.Axis()])
		}
		return rise
	}
	// account counts a move, or with a sign of -1 takes it back.
	account := func(next move, sign int) (rise float64) {
		return add(next.dart, p.Side[next.dart], -sign) + add(next.dart^1, p.Side[next.dart^1], -sign) +
			add(next.after[0], next.side, sign) + add(next.after[1], next.side.Opposite(), sign)
	}
	for sweep := range sweeps {
		if err := ctx.Err(); err != nil {
			return err
		}
		temperature := hottest + (coldest-hottest)*float64(sweep)/float64(sweeps)
		for e := FrameSize; e < p.Edges(); e++ {
			next, possible := p.propose(e, random.Uint64())
			if !possible || goal.Pinned[e] {
				continue
			}
			missed := goal.missOf(next.dart, next.side) - goal.missOf(next.dart, p.Side[next.dart])
			rise := account(next, 1) + float64(missWeight*missed)
			if rise <= 0 || random.Float64() < portable.Exp(-rise/temperature) {
				p.apply(next)
			} else {
				account(next, -1)
			}
		}
	}
	return nil
}
