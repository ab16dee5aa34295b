package orthogonal

import (
	"slices"

	"gvlayout/internal/geom"
)

// A trial jog is a jog of no length, put into a segment for one pass of compaction. It
// opens either way if the segment would otherwise hold much of the drawing apart.
const (
	trialJogsPerSegment = 4
	trialJogStride      = 2 * pitch // trial jogs stand on a lattice, so that neighbouring wires can jog in step
)

// tracks are the segments along an axis, which the trial jogs must keep clear of.
type tracks struct {
	across []interval // what each claims
	index  *geom.Index
}

func boxOf(along, across interval) geom.Box {
	return geom.Bounds(vector{along.low, across.low}.inPoints(), vector{along.high, across.high}.inPoints())
}

func (s *layout) tracksAlong(axis int) tracks {
	var across []interval
	var boxes []geom.Box
	for index := range s.wires {
		w := &s.wires[index]
		for i, r := range w.segments {
			if r.toward.axis() == axis {
				claim := around(r.level, w.clearance)
				across, boxes = append(across, claim), append(boxes, boxOf(s.extent(w, i), claim))
			}
		}
	}
	return tracks{across, geom.NewIndex(boxes)}
}

// addTrialJogs puts trial jogs into the bundles' segments that move along an axis.
func (s *layout) addTrialJogs(axis int) {
	others := s.tracksAlong(axis)
	for index := range s.wires {
		w := &s.wires[index]
		for i := len(w.segments) - 1; i >= 0 && w.bundle != nil; i-- {
			if w.segments[i].toward.across() == axis && !w.isTrunk(i) {
				for _, at := range slices.Backward(s.trialJogPlaces(w, i, others)) {
					w.insertTrialJog(i, at)
				}
			}
		}
	}
}

// trialJogPlaces returns a few coordinates along a segment, in its direction, that are clear of crossings and labels.
func (s *layout) trialJogPlaces(w *wire, i int, others tracks) []int {
	const mostTried = 4 * trialJogsPerSegment
	toward := w.segments[i].toward
	var limits [2]int
	for end := range limits {
		room := 2 * w.clearance
		if w.beyond(i, end) == none {
			room = s.leastStub(w, end)
		}
		limits[end] = toward.sign()*s.limit(w, i, end) + (1-2*end)*room
	}
	if limits[0] > limits[1] {
		return nil
	}
	taken := w.takenAlong(i, s.extent(w, i), others)
	var places []int
	stride := trialJogStride * (1 + max(2*w.clearance, (limits[1]-limits[0])/mostTried)/trialJogStride)
	for at := limits[0] + (-limits[0]%trialJogStride+trialJogStride)%trialJogStride; at <= limits[1]; at += stride {
		if !slices.ContainsFunc(taken, around(toward.sign()*at, w.clearance).meets) {
			places = append(places, toward.sign()*at)
		}
	}
	if count := len(places); count > trialJogsPerSegment {
		for j := range trialJogsPerSegment {
			places[j] = places[j*(count-1)/(trialJogsPerSegment-1)]
		}
		places = places[:trialJogsPerSegment]
	}
	return places
}

// takenAlong returns what labels and other segments claim of a segment's line.
func (w *wire) takenAlong(i int, extent interval, others tracks) (taken []interval) {
	r := w.segments[i]
	for j := range w.labels {
		if w.labels[j].segment == i {
			taken = append(taken, w.labelClaim(&w.labels[j], r.toward.axis()))
		}
	}
	for j := range others.index.Near(boxOf(around(r.level, 0), extent)) {
		taken = append(taken, others.across[j])
	}
	return taken
}

func (w *wire) insertTrialJog(i, at int) {
	split := w.segments[i]
	jog := segment{toward: split.toward.turned(left), level: at, trialJog: true}
	w.segments = slices.Insert(w.segments, i+1, jog, split)
	for j := range w.labels {
		if t := &w.labels[j]; t.segment > i || t.segment == i && (t.at-at)*split.toward.sign() > 0 {
			t.segment += 2
		}
	}
}

// orientTrialJogs turns the trial jogs into jogs, in the direction in which they opened.
func (w *wire) orientTrialJogs() {
	for i := range w.segments {
		if r := &w.segments[i]; r.trialJog {
			if r.trialJog = false; (w.segments[i+1].level-w.segments[i-1].level)*r.toward.sign() < 0 {
				r.toward = r.toward.turned(about)
			}
		}
	}
}
