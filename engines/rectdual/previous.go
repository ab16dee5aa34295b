package rectdual

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gvlayout/engines/model"
	"gvlayout/engines/rectdual/internal/floorplan"
	"gvlayout/engines/rectdual/internal/orthogonal"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
)

// keepPlansWhole marks the rooms that shared walls in the previous drawing, so
// that they stay in one plan when the last link between them is taken away.
func keepPlansWhole(_ context.Context, g *model.Graph) error {
	const rounding = 0.25
	if g.Attrs.Get(hint.DrawnBy) == "" {
		return nil
	}
	var boxes []geom.Box
	var owners []int
	for v := range g.Nodes {
		node := &g.Nodes[v]
		if node.Hint.Kind != model.Previous {
			continue
		}
		box := geom.BoxAt(node.Hint.At, hint.DrawnSize(node))
		for c := node.Cluster; c != model.None; c = g.Clusters[c].Parent {
			if was, drawn := hint.DrawnFrame(&g.Clusters[c]); drawn && was.Box.Contains(node.Hint.At) {
				box = was.Box.Grow(clusterGap)
			}
		}
		if !slices.Contains(boxes[max(0, len(boxes)-1):], box.Grow(rounding)) {
			boxes, owners = append(boxes, box.Grow(rounding)), append(owners, v)
		}
	}
	const mostMet = 256 // so that the time stays linear when nodes lie on top of each other
	index, plans := geom.NewIndex(boxes), graphs.NewSets(len(boxes))
	for i := range boxes {
		met := 0
		for j := range index.Near(boxes[i]) {
			if met++; met > mostMet {
				break
			} else if boxes[i].Meets(boxes[j]) {
				plans.Join(i, j)
			}
		}
	}
	for i, v := range owners {
		g.Nodes[v].Attrs = g.Nodes[v].Attrs.With(hint.Together, strconv.Itoa(plans.Find(i)))
	}
	return nil
}

// revisedPlan returns the previous floorplan, edited to show the graph; nil if there is none
// or too much has changed. It also returns the nodes that have been moved by hand.
func (b *builder) revisedPlan(ctx context.Context) (*model.Drawing, []int, error) {
	g := b.graph
	if b.mode != tiled || !hint.Has(g, model.Previous) {
		return nil, nil, nil
	}
	plan, moved, err := orthogonal.RevisePlan(ctx, g, b.planNeeds())
	if plan == nil {
		return nil, moved, err
	}
	d := &model.Drawing{Rigid: true}
	for v, box := range plan.Rooms {
		d.Pos, d.Shapes = append(d.Pos, box.Center()), append(d.Shapes, model.Shape{Size: box.Size()})
		d.NodeAttrs = append(d.NodeAttrs, b.boxes[v].attrs)
	}
	for e, corners := range plan.Corners {
		along := corners[1].Sub(corners[0]).Unit()
		wall := corners[0].Add(along.Scale(float64(b.reach(e))))
		side := floorplan.Side(slices.Index([]geom.Point{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}},
			geom.Pt(math.Round(along.X), math.Round(along.Y))))
		door := [2]int{int(math.Round(wall.X)), int(math.Round(wall.Y))}
		d.Routes, d.Labels = append(d.Routes, geom.Polyline(corners...)), append(d.Labels, b.labelBeside(e, side, door))
	}
	for c, box := range plan.Frames {
		d.Frames = append(d.Frames, b.frame(c, box, linksThrough(box, labelSide(&g.Clusters[c]), plan.Corners)))
	}
	for _, passage := range plan.Passages {
		d.Marks = append(d.Marks, passageMark(passage))
	}
	styleRoomsAndLinks(g, d)
	orthogonal.Shift(d, plan.Origin)
	return d, moved, nil
}

func (b *builder) planNeeds() *orthogonal.PlanNeeds {
	needs := &orthogonal.PlanNeeds{TextMargin: textMargin, Stagger: stagger}
	for _, box := range b.boxes {
		needs.Rooms = append(needs.Rooms, floorplan.Size{max(box.size[0], dotSide), max(box.size[1], dotSide)})
	}
	for e := range b.graph.Edges {
		needs.Links = append(needs.Links,
			orthogonal.LinkNeeds{Reach: b.reach(e), Clearance: b.clearance(e), Label: b.labelRoom(e)})
	}
	for c := range b.graph.Clusters {
		own := orthogonal.ClusterNeeds{Size: b.clusterRoom(c, floorplan.Size{}), Outside: clusterGap}
		for side := range own.Inside {
			own.Inside[side] = b.clusterInset(c, floorplan.Side(side)) - clusterGap
		}
		needs.Clusters = append(needs.Clusters, own)
	}
	return needs
}

// linksThrough returns where routes cross the north or the south side of a frame, from left to right.
func linksThrough(frame model.Box, side floorplan.Side, routes [][]geom.Point) (xs []float64) {
	line := frame
	if side == floorplan.North {
		line.Min.Y = line.Max.Y
	} else {
		line.Max.Y = line.Min.Y
	}
	for _, corners := range routes {
		for i := 1; i < len(corners); i++ {
			if geom.Bounds(corners[i-1], corners[i]).Meets(line) {
				xs = append(xs, corners[i].X)
			}
		}
	}
	slices.Sort(xs)
	return xs
}

// strayWarnings names the nodes that were moved by hand, and are more than some points from their new places.
func strayWarnings(g *model.Graph, d *model.Drawing, moved []int, near float64, reason string) (warnings []string) {
	if moved == nil {
		return nil
	}
	back := hint.Return(g, d.Pos)
	for _, v := range moved {
		if miss := d.Pos[v].Add(back).Dist(g.Nodes[v].Hint.At); miss > near {
			warnings = append(warnings,
				fmt.Sprintf("node %q is %.0f points from its pos, since %s", g.Nodes[v].Name, miss, reason))
		}
	}
	return warnings
}

// justMoved returns the nodes that reading has found to be moved by hand.
func justMoved(g *model.Graph) (moved []int) {
	for v := range g.Nodes {
		if hint.IsJustMoved(&g.Nodes[v]) {
			moved = append(moved, v)
		}
	}
	return moved
}
