package floorplan

// A move changes one contact and leaves the labelling regular. Either the
// contact goes to another side, which turns a wall at a junction, or it gives
// way to the other diagonal of its quadrangle, which may also slide two
// junctions past each other.
type move struct {
	dart  int
	after [2]int // the darts that it and its twin will follow
	side  Side
}

// propose returns a move for a contact if there is one; choice picks among them.
func (p *Plan) propose(e int, choice uint64) (move, bool) {
	d := 2 * e
	if !p.dispensable(d) || !p.dispensable(d^1) {
		return move{}, false
	}
	flip := !p.Carries(e) && choice&2 == 0
	next := move{dart: d, after: [2]int{p.Prev(d), p.Prev(d ^ 1)}}
	before := [2]int{p.Next(d), p.Next(d ^ 1)}
	if flip {
		next.after = [2]int{before[0] ^ 1, before[1] ^ 1}
		before = [2]int{p.Next(next.after[0]), p.Next(next.after[1])}
	}
	options := [2]Side{p.Side[next.after[0]], p.Side[before[0]]}
	for i := range uint64(2) {
		next.side = options[(choice+i)&1]
		if (flip || next.side != p.Side[d]) && p.fits(next.side, next.after[0], before[0]) &&
			p.fits(next.side.Opposite(), next.after[1], before[1]) {
			return next, true
		}
	}
	return move{}, false
}

// dispensable reports whether a dart's side has another.
func (p *Plan) dispensable(d int) bool { return turns(p.Side[p.Prev(d)], p.Side[p.Next(d)]) < 2 }

// fits reports whether a dart on a side may come between two others.
func (p *Plan) fits(side Side, after, before int) bool {
	if v := p.Tail(after); v < FrameSize {
		return side == Side(v).Opposite()
	}
	return side == p.Side[after] || side == p.Side[before]
}

// apply makes a move and returns the one that takes it back.
func (p *Plan) apply(next move) (undo move) {
	d := next.dart
	undo = move{dart: d, after: [2]int{p.Prev(d), p.Prev(d ^ 1)}, side: p.Side[d]}
	p.MoveAfter(d, next.after[0])
	p.MoveAfter(d^1, next.after[1])
	p.Side[d], p.Side[d^1] = next.side, next.side.Opposite()
	return undo
}

// turn turns the whole plan by quarters, counter-clockwise.
func (p *Plan) turn(quarters Side) {
	var inward [FrameSize][]int
	for s := range inward {
		for d := p.Next(2 * s); d >= 2*FrameSize; d = p.Next(d) {
			inward[s] = append(inward[s], d)
		}
	}
	for s, darts := range inward {
		after := 2 * ((s + int(quarters)) % FrameSize)
		for _, d := range darts {
			p.MoveAfter(d, after)
			after = d
		}
	}
	for d := 2 * FrameSize; d < len(p.Side); d++ {
		p.Side[d] = (p.Side[d] + quarters) % FrameSize
	}
}

// slides reports whether a move keeps every wall as it is, and only changes the order of junctions along one.
func (p *Plan) slides(next move) bool {
	d := next.dart
	return next.side.Axis() == p.Side[d].Axis() && p.Side[p.Next(d)].Axis() != p.Side[p.Prev(d)].Axis() &&
		p.Side[p.Next(d^1)].Axis() != p.Side[p.Prev(d^1)].Axis()
}
