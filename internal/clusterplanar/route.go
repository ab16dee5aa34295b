package clusterplanar

import "slices"

// arrival is a way into a face.
type arrival struct {
	entry int32 // the face's dart by which it is entered
	from  int32 // the visit before, or None if entry is a starting corner
}

// visit is a face reached by a search.
type visit struct {
	arrival
	distance int32
}

// explore is Dijkstra's search through the faces for edge e on its way to a
// node. It shows each dart to found, nearest faces first, until that returns true.
func (b *builder) explore(e int, starts []int32, toward int, found func(d int32) bool) {
	b.search++
	for len(b.seenIn) < len(b.darts) {
		b.seenIn = append(b.seenIn, 0)
	}
	b.queue.Clear()
	b.visits = b.visits[:0]
	for _, corner := range starts {
		b.queue.Push(0, arrival{entry: corner, from: None})
	}
	for b.queue.Len() > 0 {
		distance, here := b.queue.Pop()
		if b.seenIn[here.entry] == b.search {
			continue
		}
		index := int32(len(b.visits))
		b.visits = append(b.visits, visit{here, distance})
		for d := here.entry; b.seenIn[d] != b.search; d = b.faceNext(d) {
			b.seenIn[d] = b.search
			if b.steps++; found(d) {
				return
			}
			if b.seenIn[d^1] == b.search {
				continue
			}
			if crossingCost, open := b.crossingCost(e, d, toward); open {
				b.queue.Push(distance+crossingCost, arrival{entry: d ^ 1, from: index})
			}
		}
	}
}

// crossingCost returns what it costs edge e to cross a dart from its left. A border is
// open only in the direction of the node that the edge is heading for.
func (b *builder) crossingCost(e int, d int32, toward int) (crossingCost int32, open bool) {
	owner := b.owner[d/2]
	switch {
	case b.isEdge(owner):
		return int32(b.Costs[owner]), int(owner) != e
	case owner >= 0:
		inward := d&1 == 1
		return 0, b.holds(int(owner)-len(b.Edges), toward) == inward
	default:
		return 0, owner == dummy
	}
}

// addGains adds to the gain of the faces near one end of an edge how much
// nearer they are than those that the search did not get to.
func (b *builder) addGains(end, toward int, region int32) {
	const mostVisited = 1500 // darts in the region; faces further off are unlikely to be best
	left := mostVisited
	b.explore(end/2, b.openCorners(end), toward, func(d int32) bool {
		if b.darts[d].region == region {
			left--
		}
		return left < 0
	})
	beyond := b.visits[len(b.visits)-1].distance + 1
	for _, seen := range b.visits {
		if b.darts[seen.entry].region != region {
			continue
		}
		gain := int(beyond-seen.distance) * b.Costs[end/2]
		b.gain[seen.entry] += gain
		for d := b.faceNext(seen.entry); d != seen.entry; d = b.faceNext(d) {
			b.gain[d] += gain
		}
	}
}

// route draws edge e from one of the corners to its head, with the cheapest crossings.
func (b *builder) route(e int, starts []int32) {
	head := b.Edges[e][1]
	goals, goal := b.openCorners(2*e+1), int32(None)
	b.explore(e, starts, head, func(d int32) bool {
		goal = d
		return b.darts[d].tail == b.vertexOf[head] && slices.Contains(goals, d)
	})
	// Going backwards from the goal, each face was entered across the twin of its entry.
	at := b.visits[len(b.visits)-1]
	for ; at.from != None; at = b.visits[at.from] {
		onward := b.split(at.entry)
		b.connect(onward, goal, int32(e))
		goal = at.entry ^ 1
		if before := &b.visits[at.from]; before.entry == goal { // the starting corner's own dart was split
			before.entry = onward ^ 1
		}
	}
	b.connect(at.entry, goal, int32(e))
}

// openCorners returns, in random order, the corners of a node into which one
// end of an edge can be put without upsetting the order of the ports.
func (b *builder) openCorners(end int) []int32 {
	corners := slices.Collect(b.around(b.vertexOf[b.Edges[end/2][end&1]]))
	if own := b.Ports[end]; own != nil {
		taken := make([][]int, 2*len(corners)) // twice round, so that every rotation is a slice
		for i, d := range corners {
			if owner := b.owner[d/2]; b.isEdge(owner) {
				taken[i], taken[i+len(corners)] = b.Ports[2*owner+d&1], b.Ports[2*owner+d&1]
			}
		}
		var open []int32
		for i, corner := range corners {
			if slices.ContainsFunc(own, func(place int) bool { return fitsAfter(place, taken[i+1:i+1+len(corners)]) }) {
				open = append(open, corner)
			}
		}
		b.steps += len(corners) * len(corners) / 2
		corners = open
	}
	b.random.Shuffle(len(corners), func(i, j int) { corners[i], corners[j] = corners[j], corners[i] })
	return corners
}

// fitsAfter reports whether the ports can each take a place so that, from start,
// they go at most once round the node.
func fitsAfter(start int, ports [][]int) bool {
	at, wrapped := start, false
	for _, places := range ports {
		if places == nil {
			continue
		}
		i, _ := slices.BinarySearch(places, at)
		if i == len(places) {
			if wrapped {
				return false
			}
			i, wrapped = 0, true
		}
		if at = places[i]; wrapped && at > start {
			return false
		}
	}
	return true
}
