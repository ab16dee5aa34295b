package hint

import "gvlayout/engines/model"

// ByHand is the node attribute in which reading notes that the user has chosen the node's
// place in the previous drawing. Its value is JustMoved or MovedBefore. It is never written.
const ByHand = "_byhand"

// The values of ByHand: the node was moved since the drawing was made, or in an earlier one.
const (
	JustMoved   = "now"
	MovedBefore = "before"
)

// Unedited is the graph attribute in which reading notes that the previous drawing is
// as we wrote it, so that no node has just been moved. It is never written.
const Unedited = "_unedited"

// MayBePlacedByHand is IsPlacedByHand, but gives an edited drawing the benefit
// of the doubt: the move of a node whose edges are all straight leaves no trace.
func MayBePlacedByHand(g *model.Graph, v int) bool {
	return IsPlacedByHand(&g.Nodes[v]) || g.Nodes[v].Hint.Kind == model.Previous && g.Attrs.Get(Unedited) == ""
}

// IsPlacedByHand reports whether the user has chosen a node's previous place, at any time.
func IsPlacedByHand(node *model.Node) bool {
	return node.Hint.Kind == model.Previous && node.Attrs.Get(ByHand) != ""
}

// IsJustMoved reports whether the user has moved a node since the previous drawing was made.
func IsJustMoved(node *model.Node) bool {
	return node.Hint.Kind == model.Previous && node.Attrs.Get(ByHand) == JustMoved
}
