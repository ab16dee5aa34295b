package rectdual

import (
	"context"
	"errors"
	"math"
	"sync/atomic"
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
)

// countingContext counts how often it is asked, and is cancelled from some count on.
type countingContext struct {
	context.Context
	cancelAt int64
	checks   atomic.Int64
}

func (c *countingContext) Err() error {
	if c.checks.Add(1) >= c.cancelAt {
		return context.Canceled
	}
	return nil
}

func TestEnginesStopWhenCancelledInMidRun(t *testing.T) {
	const (
		moments       = 12
		mostLateLooks = 8 // one for each concurrent task, and for each caller that asks again
	)
	g := model.NewGraph(30, generate.Planar(30, 0.5, generate.Seeded(1)))
	g.Attrs = g.Attrs.With("effort", "0.25")
	for _, engine := range Engines() {
		whole := &countingContext{Context: t.Context(), cancelAt: math.MaxInt64}
		if _, err := engine.Layout(whole, g); err != nil {
			t.Fatal(err)
		}
		for moment := range int64(moments) {
			ctx := &countingContext{Context: t.Context(), cancelAt: whole.checks.Load() * (moment + 1) / moments}
			_, err := engine.Layout(ctx, g)
			if late := ctx.checks.Load() - ctx.cancelAt; !errors.Is(err, context.Canceled) || late > mostLateLooks {
				t.Errorf("%s, cancelled at check %d: %v after %d more", engine.Name, ctx.cancelAt, err, late)
			}
		}
	}
}

func TestOrthoStopsWhileItFollowsHints(t *testing.T) {
	const moments, mostLateLooks = 8, 8
	for _, kind := range []model.HintKind{model.Geographic, model.Previous} {
		g := model.NewGraph(20, generate.Grid(4, 5))
		for v := range g.Nodes[1:] {
			g.Nodes[v].Hint = model.Hint{At: model.Point{X: float64(90 * (v % 4)), Y: float64(70 * (v / 4))},
				Kind: kind}
		}
		whole := &countingContext{Context: t.Context(), cancelAt: math.MaxInt64}
		if _, err := layoutOrtho(whole, g); err != nil {
			t.Fatal(err)
		}
		for moment := range int64(moments) {
			ctx := &countingContext{Context: t.Context(), cancelAt: 1 + whole.checks.Load()*moment/moments}
			_, err := layoutOrtho(ctx, g)
			if late := ctx.checks.Load() - ctx.cancelAt; !errors.Is(err, context.Canceled) || late > mostLateLooks {
				t.Errorf("cancelled at check %d: %v after %d more", ctx.cancelAt, err, late)
			}
		}
	}
}
