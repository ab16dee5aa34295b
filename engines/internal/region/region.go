// Package region shades a rounded region round each cluster of a finished drawing, and tints clusters.
//
// As in KelpFusion (Meulemans et al., 2013), a cluster is first joined up by a skeleton of
// corridors that avoid everything foreign. As in Bubble Sets (Collins et al., 2009), its
// outline is a contour of a field round that skeleton. Here the field is a distance,
// cut off short of halfway to anything foreign, so that siblings cannot overlap.
package region

import (
	"context"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/clustertree"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// Shade sets the Regions of a complete drawing of one part, or labels those that its engine
// gave. The work is about linear in the length of the outlines, and bounded.
func Shade(ctx context.Context, g *model.Graph, d *model.Drawing) error {
	s := newShader(ctx, g, d)
	if d.Regions != nil {
		s.labelGivenRegions()
		return ctx.Err()
	}
	spare := s.joinMembers() // each cluster is in few pieces, whose skeletons meet no sibling's
	s.placeLabels()          // each piece has its label as part of its skeleton
	s.fillOut(spare)         // further corridors close the cycles that are then shaded whole
	s.traceOutlines()
	if s.spent() {
		d.Regions, d.Warnings = nil, append(d.Warnings,
			"clusters are too tangled or too deeply nested to shade, and are not shown; force draws them as boxes")
	}
	return ctx.Err()
}

// A shader holds the skeletons as they grow. Clusters are named by their items in the tree.
type shader struct {
	ctx     context.Context
	graph   *model.Graph
	drawing *model.Drawing
	tree    *clustertree.Tree
	members [][]int   // of each item, at any depth; nil for one that is not shown
	home    []int     // of each node: the innermost item round it that is shown
	margins []float64 // of each item, summed with those of the items round it

	features *featureGrid
	ink      *ink
	joined   graphs.Sets // nodes that a skeleton connects
	pieces   [][][]int   // of each item: its members, by the piece of skeleton that they are on
	labels   [][]geom.Point
	cell     float64 // of the lattice on which outlines are traced
	budget   int     // features left to look at
	searches int     // lattice points left for finding corridors, which the drawing can do without
}

func newShader(ctx context.Context, g *model.Graph, d *model.Drawing) *shader {
	const baseBudget, budgetPerNode = 150_000_000, 10_000
	const extraMargin, widestMargin = 2, 200 // a rounded outline looks tighter than a box does
	tree := clustertree.Of(g)
	items := tree.Root + 1
	s := &shader{ctx: ctx, graph: g, drawing: d, tree: tree, members: make([][]int, items),
		home: graphs.Filled(len(g.Nodes), tree.Root), margins: make([]float64, items),
		joined: graphs.NewSets(len(g.Nodes)), pieces: make([][][]int, items), labels: make([][]geom.Point, items),
		searches: 400_000, budget: baseBudget + budgetPerNode*len(g.Nodes)}
	shown, largest := make([]bool, items), 0.0
	for c, cluster := range g.Clusters {
		item := tree.Item(c)
		s.margins[item] = s.margins[tree.Parent[item]]
		if shown[item] = isShown(cluster); shown[item] {
			s.margins[item] += geom.Clamp(cluster.Margin+extraMargin, leastClearance, widestMargin)
		}
		largest = max(largest, cluster.Label.X, cluster.Label.Y)
	}
	shapes := d.Shapes
	if shapes == nil {
		shapes = g.Shapes()
	}
	for v, shape := range shapes {
		largest = max(largest, shape.Size.X, shape.Size.Y)
		for item := tree.Parent[v]; item != tree.Root && !s.spent(); item = tree.Parent[item] {
			if s.budget -= 16; shown[item] {
				if s.members[item] = append(s.members[item], v); s.home[v] == tree.Root {
					s.home[v] = item
				}
			}
		}
	}
	reach := slices.Max(s.margins) + mostSwelling
	s.cell, s.features = max(finestCell, largest/1000, reach/100), newFeatureGrid(reach, largest)
	for v, shape := range shapes {
		s.features.add(nodeFeature(d.Pos[v], shape, s.home[v]))
	}
	s.ink = newInk(g, d)
	return s
}

func isShown(cluster model.Cluster) bool {
	return !strings.Contains(cluster.Attrs.Get("style"), "invis")
}

// spent tells each stage to skip the rest of its work.
func (s *shader) spent() bool { return s.budget < 0 || s.ctx.Err() != nil }

// levels returns the clusters that are shown, level by level from the deepest.
func (s *shader) levels() [][]int {
	levels := make([][]int, slices.Max(s.tree.Depth)+1)
	for item, members := range s.members {
		if members != nil {
			levels[s.tree.Depth[item]] = append(levels[s.tree.Depth[item]], item)
		}
	}
	slices.Reverse(levels)
	return slices.DeleteFunc(levels, func(level []int) bool { return level == nil })
}
