package grouped

import (
	"slices"

	"gvlayout/engines/circular/internal/mend"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
)

// IsCommunity is the attribute that marks a cluster as found, and not the user's. It is never written.
const IsCommunity = "_community"

// Community is a group of nodes with its outline in the previous drawing, which is zero if it had none.
type Community struct {
	Members []int
	Outline hint.Outline
}

// PreviousCommunities reads the communities off the circles of the previous drawing, since Louvain's method
// may find quite others after one edit. A new node joins a neighbour, and one that has been moved out
// of every circle stands alone. It returns false if most nodes are new, or the circles were clusters.
func PreviousCommunities(g *model.Graph) ([]Community, bool) {
	outlines, adjacency := hint.Outlines(g.Attrs), graphs.New(len(g.Nodes), g.Pairs())
	community := circlesAround(g, outlines)
	var queue []int
	drawn := 0
	for v := range g.Nodes {
		if g.Nodes[v].Attrs.Get(hint.Regrouped) != "" {
			return nil, false
		}
		if drawn += oneIf(mend.WasDrawn(&g.Nodes[v])); community[v] != model.None {
			queue = append(queue, v)
		}
	}
	if 2*drawn < len(g.Nodes) || len(queue) == 0 {
		return nil, false
	}
	// A node that had no edge was in no community, and is as free to join one as a new node.
	isFree := func(v int) bool {
		return community[v] == model.None && (!mend.WasDrawn(&g.Nodes[v]) || hasOnlyNewEdges(g, adjacency, v))
	}
	spread := func(queue []int) {
		for i := 0; i < len(queue); i++ {
			for _, w := range adjacency.Neighbors(queue[i]) {
				if isFree(w) {
					community[w], queue = community[queue[i]], append(queue, w)
				}
			}
		}
	}
	spread(queue)
	for v := range g.Nodes {
		if isFree(v) {
			community[v], outlines = len(outlines), append(outlines, hint.Outline{})
			spread([]int{v})
		}
	}
	var communities []Community
	for c, members := range graphs.Group(community, len(outlines)) {
		if len(members) > 1 {
			communities = append(communities, Community{members, outlines[c]})
		}
	}
	return communities, true
}

// circlesAround returns for each node the outline that it was drawn in, or None.
func circlesAround(g *model.Graph, outlines []hint.Outline) []int {
	boxes, around := make([]geom.Box, len(outlines)), graphs.Filled(len(g.Nodes), model.None)
	for c, outline := range outlines {
		boxes[c] = outline.Box()
	}
	index := geom.NewIndex(boxes)
	for v := range g.Nodes {
		at := g.Nodes[v].Hint.At
		for c := range index.Near(geom.Bounds(at)) {
			if mend.WasDrawn(&g.Nodes[v]) && at.Dist(outlines[c].Center) < outlines[c].Radius {
				around[v] = c
			}
		}
	}
	return around
}

func hasOnlyNewEdges(g *model.Graph, adjacency *graphs.Adjacency, v int) bool {
	return g.Nodes[v].Attrs.Get(hint.Relinked) != "" && !slices.ContainsFunc(adjacency.Incident(v), func(e int) bool {
		return g.Edges[e].Hint != nil || g.Nodes[adjacency.Across(e, v)].Attrs.Get(hint.Relinked) == ""
	})
}

// drawnOutline returns the circle that a group had in the previous drawing, if that is known.
func (n *discTree) drawnOutline(id int) (geom.Circle, bool) {
	if c := n.items[id].cluster; c != model.None && n.keepsTracks {
		if outlines := hint.Outlines(n.graph.Clusters[c].Attrs); len(outlines) == 1 {
			return outlines[0].Circle, true
		}
	}
	return geom.Circle{}, false
}

// staysInGroup reports whether an item is a node that the previous drawing had in the same cluster.
func (n *discTree) staysInGroup(id int) bool {
	if n.hintOf(id) != model.Previous {
		return false
	}
	return n.graph.Nodes[n.items[id].node].Attrs.Get(hint.Regrouped) == ""
}

// drawnTrack returns the circle that the nodes of a ring had in the previous drawing, if there is one to go by.
func (n *discTree) drawnTrack(id int) (track geom.Circle, found bool) {
	var before []geom.Point
	var shapes []geom.Shape
	for _, child := range n.items[id].children {
		if n.staysInGroup(child) {
			node := &n.graph.Nodes[n.items[child].node]
			before, shapes = append(before, node.Hint.At), append(shapes, node.Shape)
			shapes[len(shapes)-1].Size = hint.DrawnSize(node)
		}
	}
	outline, isOutlined := n.drawnOutline(id)
	if !isOutlined {
		track, on := mend.CommonCircle(before)
		return track, on >= max(4, len(before)/2) || on == 2 ||
			on == 3 && len(before) == 3 && geom.InPolygon(before, track.Center)
	}
	// The track is concentric with the outline, at the distance that most nodes have.
	var distances []float64
	outline.Radius -= n.graph.Clusters[n.items[id].cluster].Margin / 2
	for i, at := range before {
		if isInside(outline, shapes[i], at) {
			distances = append(distances, at.Dist(outline.Center))
		}
	}
	slices.Sort(distances)
	track.Center = outline.Center
	for first, last, most := 0, 0, 0; last < len(distances); last++ {
		for distances[last]-distances[first] > mend.OnTrack {
			first++
		}
		if last-first >= most {
			track.Radius, most = distances[(first+last)/2], last-first
		}
	}
	return track, track.Radius > 1 && (len(before) > 1 || n.items[id].reserved.Radius > 0)
}
