package grouped

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/parallel"
)

const (
	// emptyRadius is the room inside a cluster that holds nothing.
	emptyRadius = 9
	// labelGap lies between a label and what is around it.
	labelGap = 4
)

// removeOverlaps repairs the drawing after nodes or groups have moved: from the
// inside out it spaces rings, parts overlapping discs and fits the outlines.
func (n *discTree) removeOverlaps(ctx context.Context) error {
	rings := n.all(ring)
	parallel.Each(len(rings), func(i int) {
		if ctx.Err() == nil {
			n.respace(rings[i])
			n.enclose(rings[i])
		}
	})
	for _, id := range slices.Backward(n.all(container)) {
		if err := n.separate(ctx, id, n.childDiscs(id)); err != nil {
			return err
		}
		n.enclose(id)
	}
	return ctx.Err()
}

// enclose fits a group's disc around its children and its label. The outline of
// a ring is concentric with its track, unless it has too few nodes to show one.
func (n *discTree) enclose(id int) {
	it := &n.items[id]
	isAlone := len(it.children) == 1 && it.reserved.Radius == 0
	if it.kind == ring && isAlone {
		n.pos[id] = n.pos[it.children[0]]
	}
	contents, isConcentric := make([]geom.Circle, 0, len(it.children)), it.kind != container && !isAlone
	reserved := geom.Circle{Center: n.pos[id].Add(it.reserved.Center), Radius: it.reserved.Radius}
	if reserved.Radius > 0 {
		contents = append(contents, reserved)
	}
	for _, child := range it.children {
		if n.items[child].kind != leaf {
			contents = append(contents, n.disc(child))
			continue
		}
		outline := n.shape(child).Outline(n.pos[child])
		if isConcentric {
			outline = farthest(outline, n.pos[id])
		}
		contents = appendPoints(contents, outline)
	}
	around := func() geom.Circle {
		if !isConcentric {
			return geom.Enclose(contents)
		}
		circle := geom.Circle{Center: n.pos[id], Radius: emptyRadius}
		for _, content := range contents {
			circle.Radius = max(circle.Radius, content.Reach(circle.Center))
		}
		return circle
	}
	circle, label := around(), n.labelSize(id)
	at := circle.Center
	if label != (geom.Point{}) {
		at.Y += n.labelRise(id, at, label)
		contents = appendPoints(contents, geom.BoxAt(at, label).Corners())
		circle = around()
		at.Y = n.againstOutline(id, circle, at, label)
	}
	if it.cluster != model.None {
		circle.Radius += n.graph.Clusters[it.cluster].Margin
	}
	it.reserved.Center = reserved.Center.Sub(circle.Center)
	n.pos[id], it.radius, it.label = circle.Center, circle.Radius, at.Sub(circle.Center)
}

// farthest returns the one of some points that lies farthest from a centre.
func farthest(points []geom.Point, center geom.Point) []geom.Point {
	best, most := 0, 0.0
	for i, point := range points {
		if way := point.Sub(center); way.Dot(way) > most {
			best, most = i, way.Dot(way)
		}
	}
	return points[best : best+1]
}

func appendPoints(circles []geom.Circle, points []geom.Point) []geom.Circle {
	for _, point := range points {
		circles = append(circles, geom.Circle{Center: point})
	}
	return circles
}

func (n *discTree) labelSize(id int) geom.Point {
	if n.items[id].cluster == model.None {
		return geom.Point{}
	}
	return n.graph.Clusters[n.items[id].cluster].Label
}

// labelSide is 1 for a label at the top of its cluster, and -1 for one at the bottom.
func (n *discTree) labelSide(id int) float64 {
	if option.LabelCorner(n.graph.Clusters[n.items[id].cluster].Attrs).Y < 0 {
		return -1
	}
	return 1
}

// labelRise returns how far from a centre a label must go to clear the children and the track.
func (n *discTree) labelRise(id int, center, size geom.Point) float64 {
	it, side := &n.items[id], n.labelSide(id)
	if len(it.children) == 0 && it.reserved.Radius == 0 {
		return 0
	}
	height := it.track
	for _, child := range it.children {
		offset, shape := n.pos[child].Sub(center), n.shape(child)
		aside := math.Abs(offset.X) - size.X/2 - labelGap
		if aside >= shape.Size.X/2 {
			continue
		}
		top := shape.Size.Y / 2
		if share := aside / (shape.Size.X / 2); shape.Round && share > 0 {
			top *= math.Sqrt(1 - float64(share*share))
		}
		height = max(height, float64(side*offset.Y)+top)
	}
	return side * (height + labelGap + size.Y/2)
}

// againstOutline returns the height at which a label touches the circle, out of the way of the edges.
func (n *discTree) againstOutline(id int, circle geom.Circle, at, size geom.Point) float64 {
	corner := math.Abs(at.X-circle.Center.X) + size.X/2
	rise := math.Sqrt(max(0, float64(circle.Radius*circle.Radius)-float64(corner*corner))) - size.Y/2
	return circle.Center.Y + float64(n.labelSide(id)*rise)
}
