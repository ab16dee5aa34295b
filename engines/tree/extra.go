package tree

import (
	"context"

	"gvlayout/engines/model"
	"gvlayout/internal/edgeroute"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

const (
	// mostRoutedEdges bounds the edges outside the tree that are led around nodes.
	// With more the graph is far from a tree, and they are left straight.
	mostRoutedEdges = 1000
	// routingBudget bounds the routed edges times the nodes that each may have to pass.
	routingBudget = 5_000_000
)

// routeExtraEdges leads the edges that are not in the tree around nodes and labels.
func routeExtraEdges(ctx context.Context, g *model.Graph, tree *hierarchy, drawing *model.Drawing) error {
	return routeAroundNodes(ctx, g, tree.extraEdges(g), drawing)
}

func affordsRoutes(g *model.Graph, count int) bool {
	return count <= mostRoutedEdges && count*len(g.Nodes) <= routingBudget
}

// routeAroundNodes leads some edges around nodes and labels, unless they are too many.
func routeAroundNodes(ctx context.Context, g *model.Graph, edges []int, drawing *model.Drawing) error {
	if len(edges) == 0 || !affordsRoutes(g, len(edges)) {
		return ctx.Err()
	}
	trips := make([]edgeroute.Trip, len(edges))
	for i, e := range edges {
		edge := &g.Edges[e]
		trips[i] = edgeroute.Trip{From: drawing.Pos[edge.Tail], To: drawing.Pos[edge.Head], Width: edge.Width}
	}
	const leastClearance, mostClearance = 1, 10
	clearance := geom.Clamp(option.Points(option.NodeSep, g.Attrs)/2.5, leastClearance, mostClearance)
	routes, err := edgeroute.New(obstacles(g, drawing), clearance).Routes(ctx, trips)
	if drawing.Routes == nil {
		drawing.Routes = make([]model.Path, len(g.Edges))
	}
	for i, route := range routes {
		drawing.Routes[edges[i]] = route
	}
	return err
}

func obstacles(g *model.Graph, drawing *model.Drawing) []edgeroute.Obstacle {
	all := edgeroute.Obstacles(drawing.Pos, g.Shapes())
	for e, at := range drawing.Labels {
		if at != nil {
			all = append(all, edgeroute.Obstacle{Center: *at, Shape: model.Shape{Size: g.Edges[e].Label}})
		}
	}
	return all
}
