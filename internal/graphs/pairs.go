package graphs

// Pair is an unordered pair of nodes, packed to be a quick key for a map.
type Pair uint64

// PairOf returns the same pair for v and w as for w and v.
func PairOf(v, w int) Pair { return Pair(min(v, w))<<32 | Pair(max(v, w)) }

// PairSet is a set of unordered pairs of nodes.
type PairSet map[Pair]struct{}

// Add reports whether the pair is new.
func (s PairSet) Add(v, w int) bool {
	before := len(s)
	s[PairOf(v, w)] = struct{}{}
	return len(s) > before
}

// Has reports whether the pair has been added.
func (s PairSet) Has(v, w int) bool {
	_, found := s[PairOf(v, w)]
	return found
}
