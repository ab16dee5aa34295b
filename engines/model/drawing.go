package model

// Drawing places a graph. Only Pos is required; each other slice is nil or has
// one entry for every node, edge or cluster.
type Drawing struct {
	Pos    []Point // node centres
	Shapes []Shape // nil if every node keeps its shape and size

	// Routes run from tail to head; nil is a straight line. An engine may start
	// and end one anywhere inside the nodes: the shared steps clip it and take
	// off the room for arrowheads.
	Routes []Path

	// Labels and Frames are worked out by the shared steps where an engine leaves them nil.
	Labels []*Point // centres of edge labels
	Frames []Frame  // cluster outlines
	// Regions are the outlines of clusters that are neither boxes nor ellipses: for each, its pieces.
	// Such a cluster has the zero Frame. If an engine leaves both Frames and Regions nil,
	// the shared steps shade a region round each cluster, unless the engine BoxesClusters.
	Regions [][]Region

	NodeAttrs []Attrs // to be written over the user's, such as shape or class
	EdgeAttrs []Attrs
	Marks     []Mark // drawn behind the graph, in order

	// Rigid says that the engine has made room for labels and honoured ports,
	// so the shared steps must not spread the drawing or bend routes to ports.
	Rigid bool
	// Unclipped says that routes are meant to start and end inside their nodes.
	Unclipped bool
	// Snug says that parallel edges must run side by side, within the Width of their bundle.
	Snug bool
	// Shaped says that the routes already are as splines asks, so the shared steps must not reshape them.
	Shaped bool
	// Anchored says that the coordinates are the user's, so packing must not move them.
	Anchored bool
	// Coordinates has every coordinate of each node, if there are more than two.
	Coordinates [][]float64
	Warnings    []string

	// The shared steps fill in the rest; engines leave it alone.
	Tips    []Tips   // for each edge
	XLabels []*Point // centres of the nodes' outside labels
	Bounds  Box      // around everything
	// Clusters are what Frames outline: the graph's, then any that the engine found.
	Clusters []Cluster
	Tints    []Tint // for each of them
	// Engine names the engine that drew this; Reason says why, if auto chose it.
	Engine, Reason string
}

// Tips are the places that belong to the ends of an edge; nil where there is none.
type Tips struct {
	TailArrow, HeadArrow *Point // where an arrowhead points, beyond the route
	TailLabel, HeadLabel *Point
	XLabel               *Point // of an edge that has a label too
	// A painted arrowhead is among the Marks, so the renderer must not add its own.
	TailPainted, HeadPainted bool
}

// Frame is the outline of a cluster, drawn in the cluster's own style. The zero Frame draws nothing.
type Frame struct {
	Box   Box
	Round bool  // the ellipse inside Box
	Label Point // centre of the label
}

// Region is one piece of a cluster, drawn in the cluster's own style.
type Region struct {
	Outline Path   // ends where it starts
	Holes   []Path // likewise; they leave out what the piece surrounds but does not hold
	Label   *Point // centre of the label; the shared steps place it if an engine leaves it nil
}

// Tint is the look of a cluster that the user has not styled. The zero Tint changes nothing.
type Tint struct{ Pen, Fill string }

// Mark is a line, an area or a line of text behind the graph.
type Mark struct {
	Path      Path    // with a Fill it should end where it starts
	Pen, Fill string  // Graphviz colours; empty for none. Text is drawn in Pen.
	Width     float64 // of the pen; zero means 1
	Style     string  // "dashed", "dotted" or empty

	Text     string // plain, with no escapes
	At       Point  // centre of the text
	FontName string // empty means Graphviz's default
	FontSize float64
}
