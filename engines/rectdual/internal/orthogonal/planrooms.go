package orthogonal

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
)

// newRooms lists the nodes that have no room, each after one of its neighbours if it can be.
func (p *plan) newRooms() []int {
	adjacency, seen := graphs.New(len(p.rooms), p.graph.Pairs()), make([]bool, len(p.rooms))
	var queue []int
	for v, own := range p.rooms {
		if seen[v] = own.placed; own.placed {
			queue = append(queue, v)
		}
	}
	placed := len(queue)
	for i, unseen := 0, 0; i < len(p.rooms); i++ {
		if i == len(queue) {
			unseen += slices.Index(seen[unseen:], false)
			seen[unseen], queue = true, append(queue, unseen)
		}
		for _, w := range adjacency.Neighbors(queue[i]) {
			if !seen[w] {
				seen[w], queue = true, append(queue, w)
			}
		}
	}
	return queue[placed:]
}

// A site is where a new room may start: an empty passage, or a strip cut from a side of a room.
type site struct {
	box      rect
	host     int // the room that is cut, or none
	side     heading
	doors    []int // the ends of links on that side, which need new routes
	estimate int
}

// insertRoom tries the most promising sites for a node, each with its links, and keeps the one that disturbs least.
// It stops at one that disturbs next to nothing.
func (p *plan) insertRoom(ctx context.Context, v, trials int) error {
	negligible := max(60, len(p.rooms)/2) * point // a large plan hides more
	var best *plan
	least, enough, sites := unreachable, p.disturbance()+negligible, p.sites(v)
	for i := 0; i < min(trials, len(sites)) && least > enough; i++ {
		trial := p.clone()
		if err := trial.openRoom(ctx, v, sites[i]); errors.Is(err, errCramped) {
			continue
		} else if err != nil {
			return err
		}
		cost := trial.disturbance()
		if wish, wished := p.wish(v); wished {
			cost += wishWeight * trial.rooms[v].box.center().distance(wish)
		}
		if cost < least {
			best, least = trial, cost
		}
	}
	if best == nil {
		return errCramped
	}
	*p = *best
	return nil
}

// wishWeight is how many other rooms may move as far, to bring one nearer to the place that its author gave it.
const wishWeight = 70

// wish returns the place that the author has given a node without a room, if there is one.
func (p *plan) wish(v int) (vector, bool) {
	if own := p.graph.Nodes[v].Hint; own.Kind == model.Suggested {
		return vectorOf(own.At.Sub(p.origin)), true
	}
	return p.rooms[v].anchor.center(), p.rooms[v].price == movedSidePrice
}

func (p *plan) openRoom(ctx context.Context, v int, at site) error {
	if p.rooms[v].box, p.rooms[v].placed = at.box, true; at.host != none {
		*p.rooms[at.host].box.side(at.side) = *at.box.side(at.side.turned(about))
	}
	edges := p.unrouted(func(edge *model.Edge) bool {
		return (edge.Tail == v || edge.Head == v) && p.rooms[edge.Tail].placed && p.rooms[edge.Head].placed
	})
	// The room is still a sliver, so the link that holds it in place comes first.
	slices.SortStableFunc(edges, func(a, b int) int { return cmp.Compare(p.span(a), p.span(b)) })
	for _, end := range at.doors {
		if p.links[end/2].segments != nil {
			p.links[end/2].segments, edges = nil, append(edges, end/2)
		}
	}
	if edges == nil {
		return p.makeRoom(ctx, nearEdit)
	}
	for _, e := range edges {
		if err := p.addLink(ctx, e); err != nil {
			return err
		}
	}
	return nil
}

// span returns how far apart the rooms of an edge are. A loop counts as longest.
func (p *plan) span(e int) int {
	edge := &p.graph.Edges[e]
	if edge.Tail == edge.Head {
		return unreachable
	}
	return p.rooms[edge.Tail].box.gap(p.rooms[edge.Head].box)
}

// gap returns the distance between two boxes: 0 if they share a stretch of wall, and else with a bend's worth added.
func (r rect) gap(other rect) int {
	x, y := r[horizontal].shared(other[horizontal]), r[vertical].shared(other[vertical])
	if min(x, y) == 0 && max(x, y) > 0 {
		return 0
	}
	return bendToll + max(0, -x) + max(0, -y)
}

// sites returns those in a node's cluster, the most promising first.
func (p *plan) sites(v int) (sites []site) {
	const mostDoors, doorToll = 2, 400 * point
	cluster := p.graph.Nodes[v].Cluster
	passages, _, used := p.usedPassages()
	for i, passage := range passages {
		if !used[i] && p.liesIn(passage, cluster) {
			sites = append(sites, site{box: passage, host: none, estimate: p.shortfall(passage, v, none, east)})
		}
	}
	all := p.doors()
	for host := range p.rooms {
		doors := all.of(host)
		for side := range heading(headings) {
			if own := &p.rooms[host]; own.placed && len(doors[side]) <= mostDoors &&
				p.graph.Nodes[host].Cluster == cluster && own.box[side.axis()].length() > point {
				strip := own.box
				*strip.side(side.turned(about)) = *strip.side(side) - side.sign()*point
				sites = append(sites, site{strip, host, side, doors[side],
					p.shortfall(own.box, v, host, side) + doorToll*len(doors[side])})
			}
		}
	}
	p.sortSites(v, sites)
	return sites
}

// sortSites adds to each estimate the ways to a node's neighbours and to its wish.
func (p *plan) sortSites(v int, sites []site) {
	const mostNeighbors, gapWeight = 8, 3
	neighbors := slices.DeleteFunc(slices.Clone(graphs.New(len(p.rooms), p.graph.Pairs()).Neighbors(v)),
		func(w int) bool { return !p.rooms[w].placed })
	for i := range sites {
		at := &sites[i]
		for _, w := range neighbors[:min(len(neighbors), mostNeighbors)] {
			if w != at.host {
				at.estimate += gapWeight * at.box.gap(p.rooms[w].box)
			}
		}
		if wish, wished := p.wish(v); wished {
			at.estimate += wishWeight * at.box.distance(wish)
		}
	}
	slices.SortStableFunc(sites, func(a, b site) int { return cmp.Compare(a.estimate, b.estimate) })
}

// shortfall returns by how much a box is too small for a node's room, with that of its host beside it.
func (p *plan) shortfall(box rect, v, host int, side heading) (missing int) {
	needed := p.needs.Rooms[v]
	if host != none {
		needed[side.axis()] += p.needs.Rooms[host][side.axis()]
	}
	for axis, length := range needed {
		missing += max(0, point*length-box[axis].length())
	}
	return missing
}

// disturbance sums, as a length, how far the rooms have moved, the area of the plan and its passages, and the tolls.
func (p *plan) disturbance() int {
	const areaPerLength, tollPerLength, slight = 25 * point, 2, 12 * point
	area := func(box rect) int { return box[horizontal].length() * box[vertical].length() / areaPerLength }
	sum := area(p.bounds()) + p.toll/tollPerLength
	for _, passage := range p.passages() {
		sum += area(passage)
	}
	for v, own := range p.rooms {
		if before := p.graph.Nodes[v].Hint; own.placed && before.Kind == model.Previous {
			way := own.box.center().distance(vectorOf(before.At.Sub(p.origin)))
			sum += way + 2*max(0, way-slight)
		}
	}
	return sum
}

// insertLink routes a new edge. If that crosses others, it also tries to move a room with few links to the other.
func (p *plan) insertLink(ctx context.Context, e, trials int) error {
	const mostDegree = 3
	before := p.clone()
	if err := p.addLink(ctx, e); err != nil || trials == 0 || p.toll-before.toll < planCrossingToll {
		return err
	}
	adjacency := graphs.New(len(p.rooms), p.graph.Pairs())
	for _, v := range [2]int{p.graph.Edges[e].Tail, p.graph.Edges[e].Head} {
		if _, wished := p.wish(v); wished || adjacency.Degree(v) > mostDegree || len(p.rooms) == 1 {
			continue
		}
		trial := before.clone()
		trial.lift(v)
		if err := trial.insertRoom(ctx, v, trials); err != nil && !errors.Is(err, errCramped) {
			return err
		} else if err == nil && trial.disturbance() < p.disturbance() {
			*p = *trial
		}
	}
	return nil
}
