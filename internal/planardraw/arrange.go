package planardraw

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/graphs"
	"gvlayout/internal/planarity"
)

const (
	// flipsPerBranching is how many changes a search tries for each node of three or more edges.
	flipsPerBranching = 12
	// mostSearchWork bounds the changes tried times the darts, over all searches.
	mostSearchWork = 3_000_000
	// outerChoices is how many of an embedding's faces are considered for the outside.
	outerChoices = 3
)

// arrangement is an embedding with a dart of its outer face.
type arrangement struct {
	*planarity.Embedding
	outer int
}

// ranked is an arrangement of the core with its nestingDepth.
type ranked struct {
	arrangement
	nestingDepth float64
}

// arrangements returns up to count ways to lay a plane graph out, the most
// promising first. Nodes from crossingsFrom on are crossings, and stay so.
func arrangements(whole *planarity.Embedding, crossingsFrom, count int, random *rand.Rand) []arrangement {
	f := newForest(whole)
	if f.core.Edges() == 0 {
		return []arrangement{f.plant(arrangement{Embedding: f.core})}
	}
	search := newFlipper(f, crossingsFrom, random)
	searches := (count + 1) / 2
	flips := min(flipsPerBranching*len(search.branchings), mostSearchWork/searches/f.core.Darts())
	var found []ranked
	for range searches {
		search.descend(flips)
		found = append(found, f.outsides(search.core.Clone(), outerChoices)...)
		search.shake(flips / 4)
	}
	slices.SortStableFunc(found, func(a, b ranked) int { return cmp.Compare(a.nestingDepth, b.nestingDepth) })
	var chosen []arrangement
	var seen []uint64
	for _, candidate := range found {
		if mark := candidate.fingerprint(); len(chosen) < count && !slices.Contains(seen, mark) {
			chosen, seen = append(chosen, f.plant(candidate.arrangement)), append(seen, mark)
		}
	}
	return chosen
}

// fingerprint is the same for an arrangement and its mirror image, and almost
// surely differs between any others.
func (a arrangement) fingerprint() (mark uint64) {
	const scramble = 0x9e3779b97f4a7c15
	faces := a.Faces()
	ofFace := make([]uint64, faces.Len())
	for d, face := range faces.Of {
		mixed := uint64(d/2+1) * scramble
		ofFace[face] += mixed ^ mixed>>29
	}
	for _, sum := range ofFace {
		mark += sum * (sum >> 7)
	}
	return mark + ofFace[faces.Of[a.outer]]
}

// outsides pairs an embedding of the core with each of its count weightiest faces.
func (f *forest) outsides(core *planarity.Embedding, count int) []ranked {
	faces := core.Faces()
	weight := make([]int, faces.Len())
	for d, face := range faces.Of {
		weight[face] += 2 + f.hanging[core.Tail(d)]
	}
	var found []ranked
	for range min(count, faces.Len()) {
		face := slices.Index(weight, slices.Max(weight))
		weight[face] = 0
		found = append(found, ranked{arrangement{core, faces.First[face]}, f.nestingDepth(core, faces, face)})
	}
	return found
}

// nestingDepth measures how much of the graph is enclosed by the rest: for each side of
// each edge the number of edges between it and the outside, and for each tree
// the confinement of the best face that it can hang in. What is enclosed must be
// squeezed, or else the cycle around it stretched, so little nestingDepth foretells
// little stress.
func (f *forest) nestingDepth(core *planarity.Embedding, faces planarity.Faces, outer int) float64 {
	depth := graphs.Filled(faces.Len(), -1)
	depth[outer] = 0
	queue, total := append(make([]int, 0, faces.Len()), outer), 0.0
	for i := 0; i < len(queue); i++ {
		total += float64(depth[queue[i]] * faces.Size[queue[i]])
		for d := range core.Boundary(faces.First[queue[i]]) {
			if beyond := faces.Of[d^1]; depth[beyond] < 0 {
				depth[beyond], queue = depth[queue[i]]+1, append(queue, beyond)
			}
		}
	}
	for v, hanging := range f.hanging {
		if hanging == 0 || core.First(v) == planarity.None {
			continue
		}
		least := float64(faces.Len()) + confinement(1)
		for d := range core.Around(v) {
			if face := faces.Of[d]; face == outer {
				least = 0
			} else {
				least = min(least, float64(depth[face])+confinement(faces.Size[face])/8)
			}
		}
		total += float64(float64(hanging) * least)
	}
	return total
}
