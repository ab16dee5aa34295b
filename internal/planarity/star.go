package planarity

import "slices"

// A candidate is a face that might take a node, with the cost of reaching it so far.
type candidate struct{ face, cost int }

// overheadPerEdge is the work of erasing and drawing an edge, in steps.
const overheadPerEdge = 20

// moveNode takes v out with all its edges and puts it back (star reinsertion).
// With no slack it goes to one of the cheapest faces. With slack it goes to any
// face at which the planRep costs at most that much more than before.
// Each edge takes a search, so a hub takes long; if the context ends meanwhile, edges are left out.
func (r *inserter) moveNode(v, slack int) {
	allowed := r.cost + slack
	r.star = r.star[:0]
	for r.First(v) != None {
		r.star = append(r.star, r.origin[r.First(v)/2])
		r.steps += r.erase(r.First(v)) + overheadPerEdge
	}
	r.random.Shuffle(len(r.star), func(i, j int) { r.star[i], r.star[j] = r.star[j], r.star[i] })
	cheapest := r.findCandidates(v, allowed-r.cost)
	if r.ctx.Err() != nil {
		return
	}
	if slack == 0 {
		r.candidates = slices.DeleteFunc(r.candidates, func(s candidate) bool { return s.cost > cheapest })
	}
	// The labels are still those of the last edge's search.
	last := len(r.star) - 1
	r.trace(r.star[last], v, None, r.candidates[r.random.IntN(len(r.candidates))].face)
	for _, e := range r.star[:last] {
		if r.ctx.Err() != nil {
			return
		}
		r.insert(e)
	}
}

// findCandidates lists the faces from which all edges of the star cost at most the
// allowance, and returns the least cost. What the earlier edges have used up
// narrows the search for the later ones.
func (r *inserter) findCandidates(v, allowance int) (cheapest int) {
	for i, e := range r.star {
		if r.ctx.Err() != nil {
			break
		}
		weight := r.core.costs[e]
		r.explore(r.core.opposite(e, v), None, (allowance-cheapest)/weight)
		if i == 0 {
			r.candidates = r.candidates[:0]
			for _, face := range r.reached {
				r.candidates = append(r.candidates, candidate{face: face})
			}
		}
		kept := r.candidates[:0]
		cheapest = allowance
		for _, s := range r.candidates {
			label := &r.labels[s.face]
			if s.cost += weight * label.distance; label.search == r.search && s.cost <= allowance {
				kept, cheapest = append(kept, s), min(cheapest, s.cost)
			}
		}
		r.candidates = kept
	}
	return cheapest
}
