package ring

import (
	"context"

	"gvlayout/engines/model"
	"gvlayout/internal/ringcover"
)

// The largest part that the engine named ring takes.
const mostNodes, mostEdges = 5000, 20000

// drawAnyNetwork is the engine named ring. It draws the network in the plane,
// takes the faces for rings, and then rounds them without adding a crossing.
func drawAnyNetwork(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	network := ringcover.NewNetwork(g)
	declared, err := network.Declared()
	if err != nil {
		return nil, err
	}
	if len(network.Edges) == 0 {
		return newPicture(network, nil).drawing(), nil
	}
	plane, err := embed(ctx, network, network.Outward(declared))
	if err != nil {
		return nil, err
	}
	sketch := plane.sketch()
	cover, err := plane.cover(ctx, declared, sketch)
	if err != nil {
		return nil, err
	}
	plan := newPicture(network, cover)
	lather := newLather(plan, plane, sketch)
	if err := lather.settle(ctx); err != nil {
		return nil, err
	}
	lather.trace()
	if err := plan.routeLooseLinks(ctx, lather.isLoose); err != nil {
		return nil, err
	}
	return plan.drawing(), nil
}
