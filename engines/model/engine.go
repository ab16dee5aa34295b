package model

import (
	"context"
	"fmt"
	"strings"
)

// Engine is a layout algorithm, and what it needs from the shared steps.
type Engine struct {
	Name    string
	Summary string // one line
	Options []Option

	// Layout draws one part of a graph and must not change it. A part has at
	// least one node. It is connected, or held together by clusters if the
	// engine keeps them, and simple unless the engine takes a Multigraph.
	// Options have been checked. Parts are laid out concurrently.
	Layout func(ctx context.Context, part *Graph) (*Drawing, error)

	// Prepare, if set, runs first on a private copy of the whole graph, for
	// choices that span parts. It may change the fields of nodes and edges and
	// append clusters and subgraphs, but not add or remove a node or an edge.
	Prepare func(ctx context.Context, whole *Graph) error
	// Finish, if set, runs last on the packed drawing of the prepared graph, to
	// add a legend or the like. Bounds is brought up to date afterwards.
	Finish func(whole *Graph, drawing *Drawing)

	Clusters ClusterUse
	// Multigraph engines get loops and parallel edges. Loops that they leave
	// without a route, and parallel edges that they give one and the same, are
	// still drawn by the shared steps. Other engines get one edge for each
	// bundle, with the weights summed.
	Multigraph bool
	// OnCircle says that all nodes of a part lie on one circle about the origin.
	OnCircle bool
	// MaxNodes and MaxEdges, if not zero, bound a part. A larger one is refused
	// at once, with the advice to use the engine named in Instead.
	MaxNodes, MaxEdges int
	Instead            string

	// Honors names the layout attributes of Graphviz that the engine honours and
	// that are not among its Options. A graph that sets any other gets a warning.
	Honors []string
	// IgnoresPorts engines draw Rigid routes that do not go to ports. With any
	// other, either the engine or the shared steps lead edges there.
	IgnoresPorts bool
	// Recommended engines are free to use whatever draws best, while the others
	// stay as their papers have them. Only they get hints and fit the page.
	Recommended bool
	// Ordered says that the order of statements has a meaning. Other recommended
	// engines get the graph sorted by name, so that it has none.
	Ordered bool
}

// Limit returns a sentence about the largest part that the engine takes; empty if there is none.
func (e Engine) Limit() string {
	var limits []string
	if e.MaxNodes > 0 {
		limits = append(limits, fmt.Sprintf("%d nodes", e.MaxNodes))
	}
	if e.MaxEdges > 0 {
		limits = append(limits, fmt.Sprintf("%d edges", e.MaxEdges))
	}
	if limits == nil {
		return ""
	}
	return fmt.Sprintf("A component may have up to %s; beyond that, use %s.", strings.Join(limits, " and "), e.Instead)
}

// ClusterUse says what an engine does with clusters.
type ClusterUse int

const (
	// IgnoresClusters engines get parts without clusters.
	IgnoresClusters ClusterUse = iota
	// GathersClusters engines keep members close, but leave no room for outlines.
	GathersClusters
	// BoxesClusters engines keep each cluster in a rectangle of its own.
	BoxesClusters
	// CirclesClusters engines keep each cluster in a circle of its own.
	CirclesClusters
)
