package floorplan

import "gvlayout/internal/graphs"

// Size is a length along x and along y.
type Size = [2]int

// Needs say how much room things take.
type Needs struct {
	Rooms []Size // the least size of each room
	// Walls has for each contact the length that its rooms must share, should the wall run along x or y.
	Walls []Size
	// LabelDepths, if not nil, has for each dart the depth that it takes up in its room, should it leave along x or y.
	LabelDepths []Size
}

// An estimator finds the rough size of a plan, as a longest path over the walls, in
// which contacts that carry nothing do not count, since they may be given up.
type estimator struct {
	plan     *Plan
	needs    Needs
	carriers []int
	walls    graphs.Sets
	wallOf   []int32 // for each side of each room
	load     []sideLoad
	nodes    []wallNode
	arcs     []wallArc
	order    []int32
}

type sideLoad struct{ length, depth int }

type wallNode struct {
	firstArc, waiting int32
	at                int
}

type wallArc struct {
	to, next int32
	length   int
}

func newEstimator(p *Plan, needs Needs) *estimator {
	sides := 4 * p.Nodes()
	g := &estimator{plan: p, needs: needs, walls: graphs.NewSets(sides), wallOf: make([]int32, sides),
		load: make([]sideLoad, sides)}
	for e := range p.Edges() {
		if p.Carries(e) {
			g.carriers = append(g.carriers, e)
		}
	}
	return g
}

// Size estimates the least width and height of the plan.
func (p *Plan) Size(needs Needs) Size { return newEstimator(p, needs).measure() }

func (g *estimator) measure() (size Size) {
	g.numberWalls()
	g.arcs = append(g.arcs[:0], wallArc{}) // so that zero ends a list
	g.addContacts()
	g.addRooms()
	g.pushWalls()
	for axis := range 2 {
		low, high := Sides(axis)
		size[axis] = g.nodes[g.wall(int(high), low)].at
	}
	return size
}

func (g *estimator) wall(v int, side Side) int32 { return g.wallOf[4*v+int(side)] }

func (g *estimator) numberWalls() {
	for i := range g.walls {
		g.walls[i] = i
	}
	g.plan.joinWalls(g.walls)
	g.nodes = g.nodes[:0]
	for i, parent := range g.walls {
		if parent == i {
			g.wallOf[i], g.nodes = int32(len(g.nodes)), append(g.nodes, wallNode{})
		} else {
			g.wallOf[i] = g.wallOf[parent] // a set's members point to smaller ones
		}
	}
}

func (g *estimator) addArc(from, to int32, length int) {
	g.arcs = append(g.arcs, wallArc{to, g.nodes[from].firstArc, length})
	g.nodes[from].firstArc = int32(len(g.arcs) - 1)
	g.nodes[to].waiting++
}

func (g *estimator) addContacts() {
	clear(g.load)
	p := g.plan
	for _, e := range g.carriers {
		along := 1 - p.Side[2*e].Axis()
		length := g.needs.Walls[e][along]
		for d := 2 * e; d <= 2*e+1; d++ {
			load := &g.load[4*p.Tail(d)+int(p.Side[d])]
			if load.length += length; g.needs.LabelDepths != nil {
				load.depth = max(load.depth, g.needs.LabelDepths[d][1-along])
			}
		}
		if v, w := p.Tail(2*e), p.Head(2*e); min(v, w) >= FrameSize {
			low, high := Sides(along)
			g.addArc(g.wall(v, low), g.wall(w, high), length)
			g.addArc(g.wall(w, low), g.wall(v, high), length)
		}
	}
}

func (g *estimator) addRooms() {
	for v := FrameSize; v < g.plan.Nodes(); v++ {
		load := g.load[4*v : 4*v+4]
		for axis := range 2 {
			low, high := Sides(axis)
			inside := max(g.needs.Rooms[v][axis], load[low^1].length, load[high^1].length)
			g.addArc(g.wall(v, low), g.wall(v, high), inside+2*max(load[low].depth, load[high].depth))
		}
	}
}

// pushWalls moves each wall as little from the west or south of the frame as it must.
func (g *estimator) pushWalls() {
	g.order = append(g.order[:0], g.wall(int(West), East), g.wall(int(South), North))
	for i := 0; i < len(g.order); i++ {
		from := g.nodes[g.order[i]]
		for a := from.firstArc; a != 0; a = g.arcs[a].next {
			arc := g.arcs[a]
			to := &g.nodes[arc.to]
			to.at = max(to.at, from.at+arc.length)
			if to.waiting--; to.waiting == 0 {
				g.order = append(g.order, arc.to)
			}
		}
	}
}
