package orthogonal

import (
	"slices"

	"gvlayout/internal/geom"
)

// A hinge is a jog of no length, put into a run for one pass of compaction. It
// opens either way if the run would otherwise hold much of the drawing apart.
const (
	hingesPerRun = 4
	hingeStride  = 2 * pitch // hinges stand on a lattice, so that neighbouring wires can jog in step
)

// tracks are the runs along an axis, which the hinges must keep clear of.
type tracks struct {
	across []interval // what each claims
	index  *geom.Index
}

func boxOf(along, across interval) geom.Box {
	return geom.Bounds(vector{along.low, across.low}.inPoints(), vector{along.high, across.high}.inPoints())
}

func (s *sketch) tracksAlong(axis int) tracks {
	var across []interval
	var boxes []geom.Box
	for index := range s.wires {
		w := &s.wires[index]
		for i, r := range w.runs {
			if r.toward.axis() == axis {
				claim := around(r.level, w.clearance)
				across, boxes = append(across, claim), append(boxes, boxOf(s.extent(w, i), claim))
			}
		}
	}
	return tracks{across, geom.NewIndex(boxes)}
}

// addHinges puts hinges into the links' runs that move along an axis.
func (s *sketch) addHinges(axis int) {
	others := s.tracksAlong(axis)
	for index := range s.wires {
		w := &s.wires[index]
		for i := len(w.runs) - 1; i >= 0 && w.link != nil; i-- {
			if w.runs[i].toward.across() == axis && !w.isTrunk(i) {
				for _, at := range slices.Backward(s.hingePlaces(w, i, others)) {
					w.insertHinge(i, at)
				}
			}
		}
	}
}

// hingePlaces returns a few coordinates along a run, in its direction, that are clear of crossings and labels.
func (s *sketch) hingePlaces(w *wire, i int, others tracks) []int {
	const mostTried = 4 * hingesPerRun
	toward := w.runs[i].toward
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
	stride := hingeStride * (1 + max(2*w.clearance, (limits[1]-limits[0])/mostTried)/hingeStride)
	for at := limits[0] + (-limits[0]%hingeStride+hingeStride)%hingeStride; at <= limits[1]; at += stride {
		if !slices.ContainsFunc(taken, around(toward.sign()*at, w.clearance).meets) {
			places = append(places, toward.sign()*at)
		}
	}
	if count := len(places); count > hingesPerRun {
		for j := range hingesPerRun {
			places[j] = places[j*(count-1)/(hingesPerRun-1)]
		}
		places = places[:hingesPerRun]
	}
	return places
}

// takenAlong returns what labels and other runs claim of a run's line.
func (w *wire) takenAlong(i int, extent interval, others tracks) (taken []interval) {
	r := w.runs[i]
	for j := range w.tags {
		if w.tags[j].run == i {
			taken = append(taken, w.tagClaim(&w.tags[j], r.toward.axis()))
		}
	}
	for j := range others.index.Near(boxOf(around(r.level, 0), extent)) {
		taken = append(taken, others.across[j])
	}
	return taken
}

func (w *wire) insertHinge(i, at int) {
	split := w.runs[i]
	w.runs = slices.Insert(w.runs, i+1, run{toward: split.toward.turned(left), level: at, hinge: true}, split)
	for j := range w.tags {
		if t := &w.tags[j]; t.run > i || t.run == i && (t.at-at)*split.toward.sign() > 0 {
			t.run += 2
		}
	}
}

// settleHinges turns the hinges into jogs, in the direction in which they opened.
func (w *wire) settleHinges() {
	for i := range w.runs {
		if r := &w.runs[i]; r.hinge {
			if r.hinge = false; (w.runs[i+1].level-w.runs[i-1].level)*r.toward.sign() < 0 {
				r.toward = r.toward.turned(about)
			}
		}
	}
}
