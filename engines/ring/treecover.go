package ring

import (
	"context"
	"errors"

	"gvlayout/engines/model"
	"gvlayout/internal/option"
	"gvlayout/internal/ringcover"
)

// A method is one of the paper's algorithms. It sizes every circle, sets the
// angle of every slot, and returns the circle that all others hang from.
type method func(ctx context.Context, tree *contactTree) (*circle, error)

func treeEngine(name, summary string, draw method) model.Engine {
	return model.Engine{
		Name: name, Summary: summary, Options: optionsWith(option.Root),
		Multigraph: true, Prepare: prepare, Finish: markWeakPoints,
		Layout: func(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
			network := ringcover.NewNetwork(g)
			cover, err := treeCover(network, name)
			if err != nil {
				return nil, err
			}
			pic := newPicture(network, cover)
			if len(cover) > 0 {
				root, err := draw(ctx, newContactTree(pic))
				if err != nil {
					return nil, err
				}
				placeCircles(pic, root)
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			return pic.drawing(), nil
		},
	}
}

// treeCover returns the network's rings, or refuses a network that the paper excludes.
func treeCover(network *ringcover.Network, engine string) ([]ringcover.Ring, error) {
	declared, err := network.Declared()
	if err != nil {
		return nil, err
	}
	cover, err := network.TreeCover(declared)
	if fault := (*model.InputError)(nil); errors.As(err, &fault) {
		return nil, fault.Origin.Errorf(
			"%s; %s draws only rings joined in a tree at single nodes, and -K ring draws any network",
			fault.Cause, engine)
	}
	return cover, err
}
