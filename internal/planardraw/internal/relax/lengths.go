package relax

const (
	// elasticLimit is the stretch that stress puts on segments even where nothing is in the way.
	elasticLimit = 1.3
	// A crowded scene grows by enlargement, and its segments by lengthening, up to mostEnlargements times.
	enlargement, lengthening, mostEnlargements = 1.4, 1.2, 8
)

// FitScale scales the scene to the size at which its stress is least.
func (r *Relaxer) FitScale() {
	if r.ctx.Err() != nil {
		return // the springs may be missing
	}
	agreement, drawn := 0.0, 0.0
	r.springs.each(func(v, w int, length, weight float64) {
		distance := r.Pos[v].Dist(r.Pos[w])
		agreement += float64(weight * length * distance)
		drawn += float64(weight * distance * distance)
	})
	r.Scale(agreement / drawn)
}

// LengthenStretched lengthens each stretched segment by a share of its stretch, as if it
// were plastic. A cycle that is too short for what it encloses then stops
// crushing it, at the price of less even lengths.
func (r *Relaxer) LengthenStretched(share float64) {
	for i := range r.Segments {
		segment := &r.Segments[i]
		stretch := r.Pos[segment.From].Dist(r.Pos[segment.To]) - float64(elasticLimit*segment.Length)
		segment.Length += float64(share * max(0, stretch))
	}
	r.springs = newSprings(r.ctx, r.Scene, r.adjacency)
}

// Spread enlarges a scene, and to a lesser degree the lengths wanted, until at
// most so many pairs are close. A crowded scene makes steps both slow and short.
func (r *Relaxer) Spread(mostPairs int) {
	rounds := 0
	if len(r.Pos)*(len(r.Pos)/2+len(r.Segments)) <= mostPairs {
		return
	}
	defer r.borrowLists()()
	for r.findNeighbors(); r.near.pairs() > mostPairs && rounds < mostEnlargements; rounds++ {
		r.Scale(enlargement)
		for i := range r.Segments {
			r.Segments[i].Length *= lengthening
		}
		r.findNeighbors()
	}
	if rounds > 0 {
		r.springs = newSprings(r.ctx, r.Scene, r.adjacency)
	}
}
