package floorplan

import (
	"cmp"
	"context"
	"slices"

	"gvlayout/internal/graphs"
	"gvlayout/internal/netsimplex"
)

// A Line is a horizontal or vertical line whose coordinate is to be found.
type Line struct{ variable, offset int32 }

// Shifted returns the line that keeps a fixed distance from this one.
func (l Line) Shifted(distance int) Line { return Line{l.variable, l.offset + int32(distance)} }

// Spacing finds whole coordinates for lines that must keep their distances.
// The constraints must not form a cycle. The zero value has no lines.
type Spacing struct {
	merged      graphs.Sets
	constraints []constraint
	preferences []netsimplex.Term
	value       []int

	above, below neighbors
	order        []int32 // of the variables, such that every constraint follows it
	rank         []int32 // in that order
}

// A constraint keeps value[to] - value[from] from falling below least.
type constraint struct{ from, to, least int32 }

// NewLines adds lines, and returns a function that gives each by its number.
func (s *Spacing) NewLines(count int) func(i int) Line {
	first := len(s.merged)
	s.merged = slices.Grow(s.merged, 2*count)
	for i := range count {
		s.merged = append(s.merged, first+i)
	}
	return func(i int) Line { return Line{variable: int32(first + i)} }
}

// NewLine adds a line.
func (s *Spacing) NewLine() Line {
	s.merged = append(s.merged, len(s.merged))
	return Line{variable: int32(len(s.merged) - 1)}
}

// Merge makes two unshifted lines one.
func (s *Spacing) Merge(a, b Line) { s.merged.Join(int(a.variable), int(b.variable)) }

// Keep requires that high is at least a distance beyond low.
func (s *Spacing) Keep(low, high Line, distance int) {
	if len(s.constraints) == cap(s.constraints) { // append grows large slices so slowly that copying would dominate
		s.constraints = slices.Grow(s.constraints, max(len(s.constraints), 5*len(s.merged)))
	}
	s.constraints = append(s.constraints,
		constraint{low.variable, high.variable, int32(distance) + low.offset - high.offset})
}

// Prefer makes Optimize pay a price for each point by which high misses being a distance beyond low.
func (s *Spacing) Prefer(low, high Line, distance, price int) {
	s.preferences = append(s.preferences,
		netsimplex.Near(int(low.variable), int(high.variable), distance+int(low.offset-high.offset), price))
}

// Len returns the number of lines.
func (s *Spacing) Len() int { return len(s.merged) }

// At returns the coordinate that was last found for a line.
func (s *Spacing) At(l Line) int { return s.value[s.merged[l.variable]] + int(l.offset) }

// Separate requires a distance between lines that may come in any order, in the
// order that they were last found in. It reorders the slice.
func (s *Spacing) Separate(lines []Line, distance int) {
	root := func(l Line) int { return s.merged.Find(int(l.variable)) }
	slices.SortFunc(lines, func(a, b Line) int { return cmp.Or(s.At(a)-s.At(b), int(s.rank[root(a)]-s.rank[root(b)])) })
	for i := 1; i < len(lines); i++ {
		if root(lines[i-1]) != root(lines[i]) {
			s.Keep(lines[i-1], lines[i], distance)
		}
	}
}

// Pack moves every line as far down or to the left as the constraints allow, in linear time.
func (s *Spacing) Pack() {
	for v := range s.merged {
		s.merged[v] = s.merged.Find(v) // so that At only reads, and may be called concurrently
	}
	for i, d := range s.constraints {
		s.constraints[i].from, s.constraints[i].to = int32(s.merged[d.from]), int32(s.merged[d.to])
	}
	s.above.list(s, true)
	s.below.list(s, false)
	s.sortLines()
	s.value = make([]int, s.Len())
	for _, v := range s.order {
		s.value[v] = s.below.bound(v, s.value, 0)
	}
}

// Spread shares out the slack among packed lines without making the whole larger.
// Each sweep shares it more evenly, by centring each line in its slack.
func (s *Spacing) Spread(sweeps int) {
	above, below, order, earliest := &s.above, &s.below, s.order, slices.Clone(s.value)
	for _, v := range slices.Backward(order) {
		s.value[v] = above.bound(v, s.value, earliest[v])
	}
	for v, latest := range s.value {
		s.value[v] = (earliest[v] + latest) >> 1
	}
	for range sweeps {
		for _, v := range order {
			if len(above.of(v)) > 0 && len(below.of(v)) > 0 {
				s.value[v] = (below.bound(v, s.value, 0) + above.bound(v, s.value, 0)) >> 1
			}
		}
		slices.Reverse(order)
	}
}

// Optimize moves packed lines to where the preferences cost least.
func (s *Spacing) Optimize(ctx context.Context) error {
	var terms []netsimplex.Term
	for _, d := range s.constraints {
		terms = append(terms, netsimplex.AtLeast(int(d.from), int(d.to), int(d.least)))
	}
	for _, preference := range s.preferences {
		preference.From, preference.To = s.merged.Find(preference.From), s.merged.Find(preference.To)
		if preference.From != preference.To {
			terms = append(terms, preference)
		}
	}
	return netsimplex.Minimize(ctx, s.value, terms)
}

// Contract moves each pair of packed lines as close together as the constraints allow, with the others held.
func (s *Spacing) Contract(pairs [][2]Line) {
	for _, pair := range pairs {
		low, high := pair[0].variable, pair[1].variable
		s.value[low] = s.above.bound(low, s.value, s.value[low])
		s.value[high] = s.below.bound(high, s.value, s.value[high])
	}
}
