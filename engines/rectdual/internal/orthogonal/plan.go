package orthogonal

import (
	"context"
	"errors"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
)

// PlanNeeds say how much room the parts of a floorplan take, in whole points.
type PlanNeeds struct {
	Rooms    [][2]int // the least size of each node's room, without its links
	Links    []LinkNeeds
	Clusters []ClusterNeeds
	// TextMargin is how far links may reach into the least size, and Stagger how far junctions on a wall are apart.
	TextMargin, Stagger int
}

// LinkNeeds are those of an edge.
type LinkNeeds struct {
	Reach     int    // into the room at each end
	Clearance int    // on either side
	Label     [2]int // lies in the room of the tail, above or right of the link
}

// ClusterNeeds are those of a frame. Its rim is the band round it that only links may cross.
type ClusterNeeds struct {
	Size    [2]int        // the least, with the rim
	Outside int           // the width of the rim there
	Inside  [headings]int // by side, from the east counter-clockwise
}

// Floorplan is a rectangle cut into rooms, passages and the rims of clusters.
type Floorplan struct {
	Rooms, Frames, Passages []geom.Box
	Corners                 [][]geom.Point // of each edge's route
	Origin                  geom.Point     // from which all of those are measured
}

// plan is a floorplan being revised. No two things in it overlap, but until
// makeRoom has run a new one may be only a unit or two from the next.
type plan struct {
	graph  *model.Graph
	needs  *PlanNeeds
	origin geom.Point
	rooms  []room
	frames []rect
	links  []link // for each edge
	router *router
	pass   *wallPass // the last one, of any copy of the plan
	toll   int       // of the routes that have been added
}

type room struct {
	box    rect
	anchor rect // where it should be
	price  int  // of a side that is not there
	placed bool
}

type link struct {
	segments []segment // nil until it has a route
	isNew    bool
}

// RevisePlan edits the previous floorplan until it shows the graph. The plan is nil if the hints hold none, or
// if the graph has changed too much. Moved lists the nodes whose places have been changed by hand.
func RevisePlan(ctx context.Context, g *model.Graph, needs *PlanNeeds) (revised *Floorplan, moved []int, err error) {
	// Reading. The rooms that still form one plan are placed, and the links between them have their routes.
	p := &plan{graph: g, needs: needs, router: &router{}, pass: &wallPass{}}
	moved, found := p.read()
	if !found {
		return nil, moved, nil
	}

	// Completion. Every node has a room and every edge a route, each of its true size.
	if err = p.complete(ctx); errors.Is(err, errCramped) {
		return nil, moved, nil
	} else if err != nil {
		return nil, nil, err
	}
	return p.floorplan(), moved, nil
}

// mostTidied is the most rooms of a plan in which all walls may move after an edit, to close gaps far from it.
const mostTidied = 300

// complete fails with errCramped if something finds no place.
func (p *plan) complete(ctx context.Context) error {
	const mostWork, mostTrials, hopefulTrials = 60_000, 8, 3 // the work counts rooms, each time that room is made
	isSmall := len(p.rooms) <= mostTidied
	newRooms, newLinks := p.newRooms(), p.unrouted(func(*model.Edge) bool { return true })
	if len(newRooms)+len(newLinks) == 0 {
		if p.isSettled() {
			return nil
		} else if isSmall {
			return p.makeRoom(ctx, wholePlan)
		}
		return p.makeRoom(ctx, nearEdit)
	}
	trials := min(mostTrials, mostWork/len(p.rooms)/(len(newRooms)+len(newLinks)))
	if trials == 0 && len(newRooms)+len(newLinks) > hopefulTrials {
		return errCramped
	}
	for _, v := range newRooms {
		if err := p.insertRoom(ctx, v, max(1, trials)); err != nil {
			return err
		}
	}
	for _, e := range newLinks {
		if p.links[e].segments != nil {
			continue
		} else if err := p.insertLink(ctx, e, trials/2); err != nil {
			return err
		}
	}
	if isSmall {
		return p.makeRoom(ctx, wholePlan)
	}
	return nil
}

// isSettled reports whether the plan needs no change: everything has its room, and none has become free.
func (p *plan) isSettled() bool {
	isRelinked := func(node model.Node) bool { return node.Attrs.Get(hint.Relinked) != "" }
	if slices.ContainsFunc(p.graph.Nodes, isRelinked) || p.hasVacancy() {
		return false
	}
	doors := p.doors()
	return p.newWallPass(horizontal, doors).roomsFit() && p.newWallPass(vertical, doors).roomsFit()
}

// unrouted returns the edges without a route of which a test holds.
func (p *plan) unrouted(wanted func(*model.Edge) bool) (edges []int) {
	for e := range p.links {
		if p.links[e].segments == nil && wanted(&p.graph.Edges[e]) {
			edges = append(edges, e)
		}
	}
	return edges
}

func (p *plan) clone() *plan {
	copied := *p
	copied.rooms, copied.frames, copied.links = slices.Clone(p.rooms), slices.Clone(p.frames), slices.Clone(p.links)
	store := make([]segment, 0, len(p.links)+len(p.links)/2)
	for e, l := range p.links {
		if l.segments != nil {
			store = append(store, l.segments...)
			copied.links[e].segments = slices.Clip(store[len(store)-len(l.segments):])
		}
	}
	return &copied
}

// side returns where the coordinate of one side of a box is kept.
func (r *rect) side(toward heading) *int {
	if toward.sign() > 0 {
		return &r[toward.axis()].high
	}
	return &r[toward.axis()].low
}

func (r rect) center() vector {
	return vector{(r[0].low + r[0].high) >> 1, (r[1].low + r[1].high) >> 1}
}

func (a interval) length() int { return a.high - a.low }

// linkEnd returns the room at an end of a link, the side that it leaves by, and its segment there.
func (p *plan) linkEnd(e, end int) (v int, side heading, i int) {
	edge, segments := &p.graph.Edges[e], p.links[e].segments
	i = end * (len(segments) - 1)
	return [2]int{edge.Tail, edge.Head}[end], segments[i].toward.turned(about * end), i
}

// stretch returns the line of a segment. It stops at the walls of its link's rooms, and runs on past its bends.
func (p *plan) stretch(e, i, pastBends int) (line rect) {
	segments := p.links[e].segments
	toward := segments[i].toward
	var limits [2]int
	for end := range limits {
		if v, side, last := p.linkEnd(e, end); i == last {
			limits[end] = *p.rooms[v].box.side(side)
		} else {
			limits[end] = segments[i+2*end-1].level + (2*end-1)*toward.sign()*pastBends
		}
	}
	line[toward.axis()] = interval{min(limits[0], limits[1]), max(limits[0], limits[1])}
	line[toward.across()] = around(segments[i].level, 0)
	return line
}

// rim returns the band along one side of a frame, with both its corners.
func (p *plan) rim(c int, side heading) rect {
	band := p.frames[c].grown(point * p.needs.Clusters[c].Outside)
	*band.side(side.turned(about)) = *p.frames[c].side(side) - side.sign()*point*p.needs.Clusters[c].Inside[side]
	return band
}

func (p *plan) bounds() rect {
	bounds := p.rooms[slices.IndexFunc(p.rooms, func(r room) bool { return r.placed })].box
	for _, r := range p.rooms {
		if r.placed {
			bounds = bounds.union(r.box)
		}
	}
	for c, frame := range p.frames {
		bounds = bounds.union(frame.grown(point * p.needs.Clusters[c].Outside))
	}
	for e, l := range p.links {
		for i := 1; i < len(l.segments)-1; i++ {
			bounds = bounds.union(p.stretch(e, i, 0).grown(point * p.needs.Links[e].Clearance))
		}
	}
	return bounds
}

func (p *plan) floorplan() *Floorplan {
	result := &Floorplan{Origin: p.origin}
	for _, r := range p.rooms {
		result.Rooms = append(result.Rooms, r.box.box())
	}
	for _, frame := range p.frames {
		result.Frames = append(result.Frames, frame.box())
	}
	for _, passage := range p.passages() {
		result.Passages = append(result.Passages, passage.box())
	}
	for e := range p.links {
		result.Corners = append(result.Corners, p.linkCorners(e))
	}
	return result
}

// linkCorners returns a route from a little way inside one room to as far inside the other.
func (p *plan) linkCorners(e int) (corners []geom.Point) {
	var at vector
	enter := func(end int) {
		v, side, _ := p.linkEnd(e, end)
		at[side.axis()] = *p.rooms[v].box.side(side) - side.sign()*point*p.needs.Links[e].Reach
	}
	enter(0)
	for _, r := range p.links[e].segments {
		at[r.toward.across()] = r.level
		corners = append(corners, at.inPoints())
	}
	enter(1)
	return append(corners, at.inPoints())
}
