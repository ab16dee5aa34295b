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

// IsPlacedByHand reports whether the user has chosen a node's previous place, at any time.
func IsPlacedByHand(node *model.Node) bool {
	return node.Hint.Kind == model.Previous && node.Attrs.Get(ByHand) != ""
}

// IsJustMoved reports whether the user has moved a node since the previous drawing was made.
func IsJustMoved(node *model.Node) bool {
	return node.Hint.Kind == model.Previous && node.Attrs.Get(ByHand) == JustMoved
}
