package engines

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"gvlayout/engines/model"
	"gvlayout/internal/finish"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/quality"
)

var (
	scaleOption = model.Option{Name: "scale", Takes: `a factor, or "X,Y"`,
		Help: "multiplies the distances between nodes, as far as none comes to overlap"}
	normalizeOption = model.Option{Name: "normalize", Takes: "true, false or an angle in degrees",
		Help: "turns each component so that its first edge points that way; true means to the right"}
)

// parseScale returns the factors that scale gives, and whether they are sound.
func parseScale(text string) (geom.Point, bool) {
	const least, most = 1e-3, 1e3
	return option.ParsePair(text, least, most)
}

// parseAngle returns the angle that normalize asks for, in radians, if it asks for one.
func parseAngle(attrs model.Attrs) (angle float64, asked bool) {
	if degrees, err := strconv.ParseFloat(normalizeOption.Text(attrs), 64); err == nil && math.Abs(degrees) < 1e6 {
		return degrees * math.Pi / 180, true
	}
	return 0, option.IsTrue(attrs, normalizeOption.Name)
}

// transform applies normalize and scale to an engine's drawing of a part. Nodes
// stay upright and keep their size, so it spreads the result until they have room.
func transform(g *model.Graph, d *model.Drawing) *model.Drawing {
	factors, scales := parseScale(scaleOption.Text(g.Attrs))
	angle, turns := parseAngle(g.Attrs)
	if !scales {
		factors = geom.Pt(1, 1)
	}
	// A previous drawing has been transformed already.
	if scales = factors != geom.Pt(1, 1); !scales && !turns || len(g.Nodes) < 2 || hint.Has(g, model.Previous) {
		return d
	}
	if obstacle := transformObstacle(d, turns, min(factors.X, factors.Y) < 1); obstacle != "" {
		d.Warnings = append(d.Warnings, obstacle)
		return d
	}
	turn := geom.Pt(1, 0)
	if e := firstLink(g); turns && e != model.None {
		turn = geom.Polar(1, angle-d.Pos[g.Edges[e].Head].Sub(d.Pos[g.Edges[e].Tail]).Angle())
	}
	const step, mostSpread = 1.08, 1e4
	allowed := countFaults(g, d)
	for spread := 1.0; spread < mostSpread; spread *= step {
		moved := finish.Transformed(g, d, func(p model.Point) model.Point {
			p = p.Turn(turn)
			return geom.Pt(p.X*factors.X, p.Y*factors.Y).Scale(spread)
		})
		if !option.Raw(g) && countFaults(g, moved) > allowed {
			continue
		}
		if scales && spread > 1 {
			moved.Warnings = append(moved.Warnings,
				fmt.Sprintf("scale=%q would leave nodes no room, so the drawing is larger", scaleOption.Text(g.Attrs)))
		}
		return moved
	}
	d.Warnings = append(d.Warnings, "scale and normalize are ignored, since they would leave nodes no room")
	return d
}

// transformObstacle returns a warning if a drawing cannot be transformed.
func transformObstacle(d *model.Drawing, turns, shrinks bool) string {
	name := scaleOption.Name
	if turns {
		name = normalizeOption.Name
	}
	switch {
	case d.Anchored:
		return name + " is ignored, since nodes are pinned"
	case d.Rigid:
		return name + " is ignored, since it would distort this engine's routes; engine force honours it"
	case slices.ContainsFunc(d.Frames, func(f model.Frame) bool {
		return f != model.Frame{} && (f.Round || turns || shrinks)
	}):
		return name + " is ignored, since it would distort the clusters; engine planar honours it"
	}
	return ""
}

// firstLink returns the edge that is written first among those that are no loop.
func firstLink(g *model.Graph) int {
	first := model.None
	for e, edge := range g.Edges {
		if edge.Tail != edge.Head && (first == model.None || edge.Origin < g.Edges[first].Origin) {
			first = e
		}
	}
	return first
}

func countFaults(g *model.Graph, d *model.Drawing) int {
	picture := quality.New(g, d)
	return quality.Count(picture.Overlaps) + quality.Count(picture.Through)
}
