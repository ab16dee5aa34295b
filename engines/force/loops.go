package force

import (
	"fmt"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// loopRoom is the attribute by which a part, which has no loops, learns how far
// they may reach from a node, sideways and upright. It is never written out.
const loopRoom = "force loops"

// noteLoops marks the nodes in clusters that have loops. Their side is chosen
// later, so the room is for any.
func noteLoops(whole *model.Graph) {
	const firstReach, loopGap = 13, 9 // the first loop takes both, and each further one the second
	rooms := make([]geom.Point, len(whole.Nodes))
	for e := range whole.Edges {
		if edge := &whole.Edges[e]; edge.Tail == edge.Head {
			rooms[edge.Tail] = rooms[edge.Tail].Add(geom.Shape{Size: edge.Label}.Grow((loopGap + edge.Width) / 2).Size)
		}
	}
	for v, room := range rooms {
		if node := &whole.Nodes[v]; node.Cluster != model.None && room != (geom.Point{}) {
			node.Attrs = node.Attrs.With(loopRoom, fmt.Sprintf("%g,%g", firstReach+room.X, firstReach+room.Y))
		}
	}
}

// loopRooms returns for each item the size that its loops add to it.
func loopRooms(g *model.Graph) []geom.Point {
	rooms := make([]geom.Point, len(g.Nodes)+len(g.Clusters))
	for v := 0; v < len(g.Nodes) && len(g.Clusters) > 0; v++ {
		sideways, upright, _ := strings.Cut(g.Nodes[v].Attrs.Get(loopRoom), ",")
		rooms[v] = geom.Pt(parseReach(sideways), parseReach(upright)).Scale(2)
	}
	return rooms
}

// parseReach takes nonsense for zero, since a file could set the attribute too.
func parseReach(text string) float64 {
	const farthest = 1e6
	if reach, _ := strconv.ParseFloat(text, 64); reach > 0 {
		return min(reach, farthest)
	}
	return 0
}
