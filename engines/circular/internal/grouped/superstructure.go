package grouped

import (
	"context"
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
	"gvlayout/internal/page"
	"gvlayout/internal/stress"
)

// superstructure is the graph of a container's children, with one edge for all the links between two.
type superstructure struct {
	discs     []geom.Circle
	edges     [][2]int
	weights   []float64
	fillsPage bool    // it is the whole graph, and should fill a rectangle rather than a circle
	aspect    float64 // of the page that is asked for; zero if there is none
}

// placeGroups lays out every container, from the inside out: by stress, and then,
// if there is any effort to spend, by a search for fewer crossings.
func (n *discTree) placeGroups(ctx context.Context, effort float64) error {
	containers, children := n.all(container), 0
	for _, id := range containers {
		children += len(n.items[id].children)
	}
	for _, id := range slices.Backward(containers) {
		if err := ctx.Err(); err != nil {
			return err
		}
		s := n.superstructure(id, effort)
		if err := s.placeByStress(ctx, option.Seed(n.graph)); err != nil {
			return err
		}
		share := float64(len(s.discs)) / float64(children)
		s.search(ctx, effort, share, option.Random(n.graph, id))
		if err := n.separate(ctx, id, s.discs); err != nil {
			return err
		}
		n.enclose(id)
	}
	return nil
}

func (n *discTree) superstructure(id int, effort float64) *superstructure {
	const mostAspect = 10.0
	links, weights := n.subgraph(id)
	s := &superstructure{discs: n.childDiscs(id), fillsPage: id == 0}
	if sheet, asked := page.Of(n.graph); asked && id == 0 && effort > 0 {
		s.aspect = geom.Clamp(sheet.Aspect(), 1/mostAspect, mostAspect)
	}
	var merged []int
	s.edges, merged = graphs.Simplify(len(s.discs), links)
	s.weights = make([]float64, len(s.edges))
	for link, e := range merged {
		s.weights[e] += weights[link]
	}
	return s
}

// padding returns the room kept free around an item. The more edges leave it, the more they need.
func (n *discTree) padding(id int) float64 {
	const least, perRootOfEdges = 2, 2.5
	it := &n.items[id]
	lanes := float64(perRootOfEdges * math.Sqrt(float64(len(it.outward))))
	if n.keepsTracks {
		lanes /= 4 // so that one more edge moves no circle
	}
	return n.gap/2 + least + lanes + max(it.widest, n.items[it.parent].widest)/2
}

// childDiscs returns the discs of a container's children, each with its padding.
func (n *discTree) childDiscs(id int) []geom.Circle {
	discs := make([]geom.Circle, len(n.items[id].children))
	for i, child := range n.items[id].children {
		discs[i] = geom.Circle{Center: n.pos[child], Radius: n.items[child].radius + n.padding(child)}
	}
	return discs
}

// separate moves a container's children to their discs, after pushing apart those that overlap.
func (n *discTree) separate(ctx context.Context, id int, discs []geom.Circle) error {
	centers, shapes := make([]geom.Point, len(discs)), make([]geom.Shape, len(discs))
	for i, disc := range discs {
		centers[i], shapes[i] = disc.Center, geom.Shape{Size: disc.Box().Size(), Round: true}
	}
	err := stress.Separate(ctx, centers, shapes, 0, nil)
	for i, child := range n.items[id].children {
		n.moveTo(child, centers[i])
	}
	return err
}

// placeByStress places the discs so that linked ones about touch. Heavier links are shorter.
func (s *superstructure) placeByStress(ctx context.Context, seed uint64) error {
	const slack = 0.2 // of a link of weight one
	if len(s.discs) < 2 {
		return nil
	}
	network := stress.Network{Nodes: len(s.discs), Edges: slices.Clone(s.edges), Seed: seed}
	for e, ends := range s.edges {
		touching := s.discs[ends[0]].Radius + s.discs[ends[1]].Radius
		network.Lengths = append(network.Lengths, touching*(1+2*slack/(1+s.weights[e])))
	}
	s.tieComponents(&network)
	centers, err := stress.Layout(ctx, network)
	for i, center := range centers {
		if s.discs[i].Center = center; s.aspect > 0 && s.aspect < 1 {
			s.discs[i].Center = center.Perp()
		}
	}
	return err
}

// tieComponents joins what only the cluster holds together, as a binary tree so that it stays compact.
func (s *superstructure) tieComponents(network *stress.Network) {
	parts := graphs.Group(graphs.New(len(s.discs), s.edges).Components())
	for i := 1; i < len(parts); i++ {
		a, b := parts[(i-1)/2][0], parts[i][0]
		network.Edges = append(network.Edges, [2]int{a, b})
		network.Lengths = append(network.Lengths, s.discs[a].Radius+s.discs[b].Radius)
	}
}
