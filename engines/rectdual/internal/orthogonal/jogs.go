package orthogonal

import "slices"

// isJog reports whether segment i joins two that head the same way, so that the
// three become one if it shrinks to nothing.
func (w *wire) isJog(i int) bool {
	if w.bundle == nil || i <= 0 || i >= len(w.segments)-1 || w.segments[i-1].toward != w.segments[i+1].toward {
		return false
	}
	return !w.isTrunk(i-1) && !w.isTrunk(i+1) && !slices.ContainsFunc(w.labels, func(t labelBox) bool {
		return t.segment == i
	})
}

// isTrunk reports whether a bundle shares a segment with the rest of a hyper-edge.
func (w *wire) isTrunk(i int) bool {
	return i == 0 && w.slots[0].trunk != none || i == len(w.segments)-1 && w.slots[1].trunk != none
}

// mayClose reports whether two objects are the segments on either side of a jog that this pass may close.
func (p *pass) mayClose(a, b int) bool { return abs(a-b) == 2 && p.objects[(a+b)/2].closing }

// dropClosedJogs removes the jogs along an axis that have no length left.
func (w *wire) dropClosedJogs(axis int) {
	for i := len(w.segments) - 2; i > 0; i-- {
		if !w.isJog(i) || w.segments[i].toward.axis() != axis || w.segments[i-1].level != w.segments[i+1].level {
			continue
		}
		w.segments = slices.Delete(w.segments, i, i+2)
		for j := range w.labels {
			if w.labels[j].segment > i {
				w.labels[j].segment -= 2
			}
		}
	}
}
