package engines

import (
	"context"

	"gvlayout/engines/model"
	"gvlayout/internal/hint"
	"gvlayout/internal/page"
	"gvlayout/internal/quality"
)

// avoidStrip returns auto's drawing, or one that its engine has curled up if that
// is a long strip. Engines in which order has a meaning fold their own rows.
func avoidStrip(ctx context.Context, g *model.Graph, t traits, drawing *model.Drawing) *model.Drawing {
	const strip, twoColumns, worthCurling = 3.3, 14 * 72, 0.8
	size := drawing.Bounds.Size()
	_, paged := page.Asked(g.Attrs)
	if paged || elongation(size) <= strip || max(size.X, size.Y) < twoColumns || engineNamed(drawing.Engine).Ordered ||
		t.nodes > maxNodesToPlanarize || t.lengths || t.foreign != "" || t.asks("rankdir") ||
		packMode.IsSet(g.Attrs) || scaleOption.IsSet(g.Attrs) || normalizeOption.IsSet(g.Attrs) {
		return drawing
	}
	if hinted, _, err := hint.Read(g, drawing.Engine, true); err != nil || hint.Strongest(hinted) != model.NoHint {
		return drawing
	}
	curled, err := layoutLeniently(ctx, withAttr(g, page.Ratio.Name, "0.5"), drawing.Engine, t)
	flaws := func(d *model.Drawing) int { return countFaults(g, d) + quality.Count(quality.New(g, d).Crossings) }
	if err != nil || elongation(curled.Bounds.Size()) > worthCurling*elongation(size) ||
		flaws(curled) > flaws(drawing) {
		return drawing
	}
	return curled
}

func elongation(size model.Point) float64 { return max(size.X, size.Y) / max(1, min(size.X, size.Y)) }
