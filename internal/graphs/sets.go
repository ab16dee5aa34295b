package graphs

// Sets is a union-find structure. Each set is named by its smallest member.
type Sets []int

// NewSets returns count sets of one member each.
func NewSets(count int) Sets { return Sequence(count) }

// Find returns the name of v's set.
func (s Sets) Find(v int) int {
	for s[v] != v {
		s[v] = s[s[v]]
		v = s[v]
	}
	return v
}

// Join merges two sets and reports whether they were apart.
func (s Sets) Join(v, w int) bool {
	v, w = s.Find(v), s.Find(w)
	s[max(v, w)] = min(v, w)
	return v != w
}

// Numbered gives each member its set's number, counting sets in order from 0.
func (s Sets) Numbered() (number []int, count int) {
	number = make([]int, len(s))
	for v := range s {
		if name := s.Find(v); name == v {
			number[v] = count
			count++
		} else {
			number[v] = number[name]
		}
	}
	return number, count
}
