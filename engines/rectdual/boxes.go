package rectdual

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/engines/rectdual/internal/floorplan"
	"gvlayout/internal/geom"
	"gvlayout/internal/nodesize"
	"gvlayout/internal/option"
	"gvlayout/internal/typical"
)

// A nodeBox is a node as a rectangle.
type nodeBox struct {
	size  floorplan.Size // the least that holds the label
	attrs model.Attrs    // that make Graphviz draw a rectangle
}

// dotSide is the side of the square that stands for a point.
const dotSide = 14

func nodeBoxes(g *model.Graph, how mode) []nodeBox {
	boxes, asBox := make([]nodeBox, len(g.Nodes)), model.Attrs{{Name: "shape", Value: "box"}}
	var merged model.Attrs
	for v, node := range g.Nodes {
		shape := node.Attrs.Get("shape")
		if isStretchable(node, shape, how) {
			boxes[v].size = wholeSize(node.Shape.Size)
			continue
		}
		attrs := asBox
		for _, name := range [...]string{"regular", "fixedsize", "orientation"} {
			if node.Attrs.Get(name) != "" {
				attrs = attrs.With(name, "0")
			}
		}
		if shape == "point" || node.Shape.Size == (model.Point{}) {
			boxes[v] = nodeBox{wholeSize(node.Shape.Size), attrs.With("label", "")}
			boxes[v].size = floorplan.Size{max(boxes[v].size[0], dotSide), max(boxes[v].size[1], dotSide)}
			continue
		}
		merged = append(append(merged[:0], node.Attrs...), attrs...)
		measured := nodesize.Node(merged, nodesize.Names{Graph: g.Name, Node: node.Name})
		if nodesize.HasImage(node.Attrs) {
			measured.Shape = node.Shape // the box round its own shape holds the image
		}
		boxes[v] = nodeBox{wholeSize(measured.Shape.Size), attrs}
	}
	return boxes
}

// typicalBoxes returns the boxes with the ordinary ones at one size.
func typicalBoxes(boxes []nodeBox) []nodeBox {
	sized := &model.Graph{Nodes: make([]model.Node, len(boxes))}
	for v, box := range boxes {
		sized.Nodes[v].Shape.Size = wholePoint(box.size[0], box.size[1])
	}
	sized, _ = typical.Sized(sized)
	boxes = slices.Clone(boxes)
	for v := range boxes {
		boxes[v].size = wholeSize(sized.Nodes[v].Shape.Size)
	}
	return boxes
}

// isStretchable reports whether the node is a rectangle already, and one that Graphviz draws at any size.
func isStretchable(node model.Node, shape string, how mode) bool {
	switch {
	case node.Shape.Round || node.Shape.Corners != nil:
		return false
	case shape == "record" || shape == "Mrecord":
		return true
	case node.Attrs.Get("regular") != "" || node.Attrs.Get("fixedsize") == "shape":
		return false
	case shape == "none" || shape == "plaintext" || shape == "underline":
		return how != tiled // a room needs its walls
	default:
		return !slices.Contains([]string{"plain", "square", "Msquare"}, shape)
	}
}

// wholeSize rounds up to whole points, the only sizes that Graphviz gives a box.
func wholeSize(size model.Point) floorplan.Size {
	return floorplan.Size{max(1, wholeLength(size.X)), max(1, wholeLength(size.Y))}
}

func wholeLength(points float64) int {
	const longest = 1e6
	return int(math.Ceil(min(points, longest)))
}

func wholePoint(x, y int) model.Point { return geom.Pt(float64(x), float64(y)) }

const (
	laneClearance = 6  // from a line to the next lane or wall
	labelGap      = 3  // from a line to its label
	stubLength    = 6  // of a link on either side of its wall
	bendClearance = 12 // from a box to a line that runs past it
)

// clearance returns the room that an edge needs on either side.
func (b *builder) clearance(e int) int {
	return max(laneClearance, wholeLength(b.graph.Edges[e].Width/2)+labelGap)
}

// reach returns how far an edge runs inside the room of each of its ends.
func (b *builder) reach(e int) int {
	edge := &b.graph.Edges[e]
	arrows := wholeLength(max(edge.TailArrow, edge.HeadArrow))
	if b.mode == tiled {
		return max(stubLength, arrows+1)
	}
	return max(b.gap, arrows+1)
}

// labelRoom returns the size of an edge's label with the space around it; zero without one.
// The label lies in the room of the edge's tail, on the high side of the line.
func (b *builder) labelRoom(e int) floorplan.Size {
	label := b.graph.Edges[e].Label
	if label == (model.Point{}) {
		return floorplan.Size{}
	}
	return wholeSize(label.Add(geom.Pt(2*labelGap, 2*labelGap)))
}

// clusterGap is the space between a cluster's frame and the rooms round it.
const clusterGap = 6

// clusterInset returns how far a cluster's subplan lies inside its room on a side.
func (b *builder) clusterInset(c int, side floorplan.Side) int {
	cluster := &b.graph.Clusters[c]
	inset := clusterGap + max(1, wholeLength(cluster.Margin)-b.gap)
	if side == labelSide(cluster) {
		inset += wholeLength(cluster.Label.Y)
	}
	return inset
}

// clusterRoom returns the size of the room for a cluster whose subplan has a size.
func (b *builder) clusterRoom(c int, inside floorplan.Size) (size floorplan.Size) {
	inside[0] = max(inside[0], wholeSize(b.graph.Clusters[c].Label)[0]+2*b.gap)
	for axis := range size {
		low, high := floorplan.Sides(axis)
		size[axis] = max(inside[axis], dotSide) + b.clusterInset(c, low) + b.clusterInset(c, high)
	}
	return size
}

func labelSide(cluster *model.Cluster) floorplan.Side {
	if option.LabelCorner(cluster.Attrs).Y < 0 {
		return floorplan.South
	}
	return floorplan.North
}
