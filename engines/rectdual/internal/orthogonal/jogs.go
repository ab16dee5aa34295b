package orthogonal

import (
	"slices"

	"gvlayout/internal/graphs"
)

// isJog reports whether run i joins two that head the same way, so that the
// three become one if it shrinks to nothing.
func (w *wire) isJog(i int) bool {
	if w.link == nil || i <= 0 || i >= len(w.runs)-1 || w.runs[i-1].toward != w.runs[i+1].toward {
		return false
	}
	return !w.isTrunk(i-1) && !w.isTrunk(i+1) && !slices.ContainsFunc(w.tags, func(t tag) bool { return t.run == i })
}

// isTrunk reports whether a link shares a run with the rest of a hyper-edge.
func (w *wire) isTrunk(i int) bool {
	return i == 0 && w.slots[0].trunk != none || i == len(w.runs)-1 && w.slots[1].trunk != none
}

// closingJogs returns the pairs of runs that this pass may bring into line.
func (p *pass) closingJogs() graphs.PairSet {
	if p.goal != straighten {
		return nil
	}
	pairs := graphs.PairSet{}
	for index := range p.wires {
		for i := range p.wires[index].runs {
			if p.wires[index].isJog(i) {
				pairs.Add(p.first[index]+i-1, p.first[index]+i+1)
			}
		}
	}
	return pairs
}

// dropClosedJogs removes the jogs along an axis that have no length left.
func (w *wire) dropClosedJogs(axis int) {
	for i := len(w.runs) - 2; i > 0; i-- {
		if !w.isJog(i) || w.runs[i].toward.axis() != axis || w.runs[i-1].level != w.runs[i+1].level {
			continue
		}
		w.runs = slices.Delete(w.runs, i, i+2)
		for j := range w.tags {
			if w.tags[j].run > i {
				w.tags[j].run -= 2
			}
		}
	}
}
