package model

// Hint is a place where the reader expects a node. The zero Hint is none.
type Hint struct {
	At   Point
	Kind HintKind
}

// HintKind says how firmly a hint holds. Of two kinds, the greater wins.
type HintKind int

const (
	// NoHint leaves the node to the engine.
	NoHint HintKind = iota
	// Geographic is a place on a map with north up. Only directions matter, and nodes may coincide.
	Geographic
	// Suggested gives the arrangement and its orientation, and leaves scale and details to the engine.
	Suggested
	// Previous is where the node was drawn before. It stays there unless something needs the room.
	Previous
	// Pinned holds the node exactly.
	Pinned
)

// EdgeHint is an edge as the previous drawing had it.
type EdgeHint struct {
	Route Path  // from tail to head, and clipped to the nodes; nil if it was straight
	Attrs Attrs // as drawn, with the style that the engine gave it
}
