package greedyroute

import (
	"math"
	"math/bits"
	"slices"

	"gvlayout/internal/graphs"
	"gvlayout/internal/portable"
)

// A Plane is the hyperbolic plane, with polar coordinates that are exact at any distance from the origin.
//
// As in Sarkar's construction every edge of a tree is about equally long. A node of depth k lies on the circle of
// radius k ln B, and the j-th child of such a node lies j/(D B^k) of a turn from it. D is more than any number of
// children, and B is 16 D². Then 2 cosh d is between 3/D² and 12 times B to the number of tree edges between two
// nodes, so a step along the tree always brings a message closer.
type Plane struct {
	digitBits int // D is 2 to this power
}

// A Point is a place in a Plane. Its angle is a number in base B, of which only the digits other than zero are kept.
// The largest subtree goes straight on, so there are at most log n (Eppstein and Goodrich's idea).
type Point struct {
	circle int
	angle  []digit
}

// A digit stands for value/(D B^place) of a turn.
type digit struct{ place, value int32 }

// planeFor returns a plane with room for every tree in a graph.
func planeFor(adjacency *graphs.Adjacency) Plane {
	degree := 2
	for v := range adjacency.Len() {
		degree = max(degree, adjacency.Degree(v))
	}
	return Plane{bits.Len(uint(degree))}
}

func (p Plane) baseBits() int { return 2*p.digitBits + 4 }

// embedTree gives each node of a tree its point.
func embedTree(tree graphs.Tree) []Point {
	size := graphs.Filled(len(tree.Parent), 1)
	for _, v := range slices.Backward(tree.Order[1:]) {
		size[tree.Parent[v]] += size[v]
	}
	points, children := make([]Point, len(size)), graphs.Group(tree.Parent, len(size))
	for _, v := range tree.Order {
		slices.SortStableFunc(children[v], func(a, b int) int { return size[b] - size[a] })
		for i, child := range children[v] {
			points[child] = Point{tree.Depth[child], slices.Clip(points[v].angle)}
			if value := int32((i + 1) / 2 * (i%2*2 - 1)); value != 0 { // 0, 1, -1, 2, -2...
				points[child].angle = append(points[child].angle, digit{int32(tree.Depth[v]), value})
			}
		}
	}
	return points
}

// addressBits returns the length of the longest address: the circle, the
// number of digits, and the place and the value of each, in fields of fixed width.
func (p Plane) addressBits(points []Point) int {
	circles, digits := 0, 0
	for _, point := range points {
		circles, digits = max(circles, point.circle), max(digits, len(point.angle))
	}
	circleBits := bits.Len(uint(circles))
	return circleBits + bits.Len(uint(digits)) + digits*(circleBits+p.digitBits)
}

// nextDifference returns the first digit of a - b other than zero, and what is left of each.
// Its value is zero if the angles are equal.
func nextDifference(a, b []digit) (difference digit, restA, restB []digit) {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	switch {
	case len(a) == 0 && len(b) == 0:
		return digit{}, nil, nil
	case len(b) == 0 || len(a) > 0 && a[0].place < b[0].place:
		return a[0], a[1:], b
	case len(a) == 0 || b[0].place < a[0].place:
		return digit{b[0].place, -b[0].value}, a, b[1:]
	}
	return digit{a[0].place, a[0].value - b[0].value}, a[1:], b[1:]
}

func compareAngles(a, b Point) int {
	difference, _, _ := nextDifference(a.angle, b.angle)
	return int(difference.value)
}

// power returns B to a power of at most zero. What is too small to matter beside 1 is zero.
func (p Plane) power(exponent int) float64 {
	const negligible, bias, fractionBits = -200, 1023, 52
	if exponent *= p.baseBits(); exponent > negligible {
		return math.Float64frombits(uint64(bias+exponent) << fractionBits)
	}
	return 0
}

// Distance returns ln(2 cosh d), which grows with the true distance d and is all but equal to it between two nodes.
//
// The law of cosines gives 2 cosh d = 2 cosh(r - s) + 4 sinh r sinh s sin²(a/2). The digits that the two
// angles share cancel exactly, and powers of B are kept apart as whole exponents, so nothing is lost or overflows.
func (p Plane) Distance(a, b Point) float64 {
	exponent := max(a.circle-b.circle, b.circle-a.circle)
	sum := 1 + p.power(-2*exponent)
	if first, restA, restB := nextDifference(a.angle, b.angle); first.value != 0 {
		turns, place := float64(first.value), int(first.place)
		for weight := 1.0; weight > 1e-18 && len(restA)+len(restB) > 0; {
			var next digit
			if next, restA, restB = nextDifference(restA, restB); next.value != 0 {
				weight = p.power(place - int(next.place))
				turns += float64(float64(next.value) * weight)
			}
		}
		sine := math.Pi * turns / float64(int(1)<<p.digitBits) // times B to the place
		if unit := p.power(-place); unit > 1e-9 {
			sine = portable.Sin(sine*unit) / unit
		}
		across := float64(sine*sine) * (1 - p.power(-2*a.circle)) * (1 - p.power(-2*b.circle))
		larger := max(exponent, a.circle+b.circle-2*place)
		sum = float64(sum*p.power(exponent-larger)) + float64(across*p.power(a.circle+b.circle-2*place-larger))
		exponent = larger
	}
	return float64(float64(exponent*p.baseBits())*math.Ln2) + portable.Log(sum)
}
