package tree

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/page"
	"gvlayout/internal/portable"
)

const (
	// mostFitted is the size above which a tree cannot be read on any page, and is left as it is.
	mostFitted = 5000
	// Without a page, a drawing is reshaped if it is longer than longestStrip and thinner than thinnestStrip.
	longestStrip, thinnestStrip = 14 * option.PointsPerInch, 3
	// What each change leaves of a drawing's worth: it must enlarge the text by more than that.
	tieredWorth, foldedWorth, wrappedWorth, turnedWorth, narrowedWorth = 0.97, 0.9, 0.85, 0.92, 0.97
	// So many lanes for each node halve the worth, and so do lanes that wind by so many breadths of a node.
	laneTolerance, windingTolerance = 8, 2.5
)

// A goal is the shape that a drawing should have.
type goal struct {
	page  page.Page
	paged bool
	turns bool // the levels may follow each other sideways
	wraps bool
}

// hasFlow reports whether the file says which way its edges run. That comes before the page.
func hasFlow(g *model.Graph) bool { return g.Directed || rankDir.IsSet(g.Attrs) }

func goalOf(g *model.Graph) goal {
	sheet, paged := page.Asked(g.Attrs)
	return goal{page: sheet, paged: paged, turns: paged && !hasFlow(g),
		wraps: !hasFlow(g) && len(g.Edges) < len(g.Nodes) && len(g.Clusters) == 0}
}

func thinness(size model.Point) float64 { return max(size.X, size.Y) / max(min(size.X, size.Y), 1) }

// worth is the size of the text on the page. Without one it falls for a strip, and a little with the length.
func (aim goal) worth(size model.Point) float64 {
	if aim.paged {
		return min(1, aim.page.Scale(size))
	}
	thin := max(thinness(size), 0.9*thinnestStrip)
	return 1 / (thin * thin * math.Sqrt(max(size.X, size.Y)))
}

// A fitter keeps the best of the ways to reshape a tree.
type fitter struct {
	goal
	best    *layers
	worth   float64
	longest float64 // without a page, a drawing must get shorter, not just broader
}

// fitted returns a drawing that suits the goal better than the plain one, or nil.
func fitted(ctx context.Context, plain *layers, drawing *model.Drawing, aim goal) *model.Drawing {
	size := geom.BoundsOfShapes(drawing.Pos, plain.shapes).Size()
	isStrip := max(size.X, size.Y) > longestStrip && thinness(size) > thinnestStrip
	if plain.size() < 2 || plain.size() > mostFitted || !aim.paged && !isStrip {
		return nil
	}
	f, base := &fitter{goal: aim, worth: aim.worth(size), longest: 0.9 * max(size.X, size.Y)}, *plain
	if base.sloped = true; aim.paged {
		base.gap = leastLevelGap(plain.graph)
	}
	f.tryFolds(ctx, base, 1)
	if aim.turns && !keepsInputOrder(plain.graph) {
		base.axes = axesToward(geom.Pt(1, 0))
		f.tryFolds(ctx, base, turnedWorth)
	}
	if f.best == nil {
		return nil
	}
	return f.best.draw()
}

// tryFolds tries the levels as they are, then with the leaves of each parent in rows, then with all nodes.
func (f *fitter) tryFolds(ctx context.Context, base layers, worth float64) {
	const step = 0.85
	f.tryWidths(ctx, base, worth)
	base.room = base.breadths()
	fold := newFolder(&base)
	f.tryRows(ctx, base, worth*tieredWorth, func(attempt int) []int {
		if perRow := 2 * int(math.Sqrt(float64(base.size()))*portable.Pow(0.7, float64(attempt))); perRow > 0 {
			return fold.leafRows(perRow)
		}
		return nil
	})
	_, widest := newCompactor(base.hierarchy, base.room)
	for _, priority := range []func(v, w int) int{fold.leavesFirst, fold.deepFirst, fold.highFirst} {
		f.tryRows(ctx, base, worth*foldedWorth, func(attempt int) []int {
			return fold.scheduledRows(widest*portable.Pow(step, float64(attempt+1)), priority)
		})
	}
}

// tryRows tries ever narrower rows, until that stops helping.
func (f *fitter) tryRows(ctx context.Context, base layers, worth float64, rows func(attempt int) []int) {
	const mostAttempts, usualPatience, mostLanes = 24, 2, 8
	reached, lanes, patience := 0.0, 0.0, withEffort(base.graph, usualPatience)
	for attempt, misses := 0, 0; attempt < mostAttempts && misses < patience && ctx.Err() == nil; attempt++ {
		row, before := rows(attempt), lanes
		if row == nil {
			return
		} else if lanes = base.lanesPerNode(row); lanes > mostLanes {
			return
		} else if lanes == before {
			continue
		}
		folded := base
		folded.hierarchy = base.inRows(row)
		if got := f.tryWidths(ctx, folded, worth/(1+float64(lanes/laneTolerance))); got > reached {
			reached, misses = got, 0
		} else {
			misses++
		}
	}
}

// winding returns how far the lanes run sideways, over the breadth of all nodes.
func (l *layers) winding() float64 {
	var sideways, breadth float64
	for v := 1; v < l.size(); v++ {
		if l.isLane(l.parent[v]) {
			sideways += math.Abs(l.offset[v] - l.offset[l.parent[v]])
		}
		if !l.isLane(v) {
			breadth += float64(2 * l.room[v].half)
		}
	}
	return sideways / breadth
}

// tryWidths narrows a tree step by step, tries each in columns too, and returns the greatest worth.
func (f *fitter) tryWidths(ctx context.Context, l layers, worth float64) (reached float64) {
	const mostSteps, step, mostColumns = 12, 0.85, 64
	l.room = l.breadths()
	s, widest := newCompactor(l.hierarchy, l.room)
	for i := 0; i <= mostSteps && ctx.Err() == nil; i++ {
		l.offset = s.offset
		l.rows = l.stackLevels()
		tidiness := narrowedWorth / (1 + l.winding()/windingTolerance)
		for count, last := 1, 0.0; count == 1 || f.wraps && count <= min(mostColumns, len(l.levels)/3); count++ {
			columns, size := l.wrapped(count)
			size = geom.Pt(l.measure(size)) // that exchanges the sides back
			got := worth * tidiness * f.goal.worth(size)
			if count > 1 {
				got *= wrappedWorth / (1 + float64(l.cutEdges(columns))/float64(4*l.size()))
			}
			if reached = max(reached, got); got > f.worth && (f.paged || max(size.X, size.Y) < f.longest) {
				f.best, f.worth = new(l), got
				f.best.offset, f.best.columns = slices.Clone(l.offset), columns
			}
			if count > 2 && got < last {
				break
			}
			last = got
		}
		if s.width <= widest*spareWidth {
			break
		}
		s.narrow(max(s.width*step, widest*spareWidth))
		worth *= 0.99
	}
	return reached
}
