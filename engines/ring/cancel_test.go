package ring_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync/atomic"
	"testing"

	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/generate"
)

// A countdown is a context that is cancelled once it has been looked at so often.
type countdown struct {
	context.Context
	limit int64
	looks atomic.Int64
}

func (c *countdown) Err() error {
	if c.looks.Add(1) > c.limit {
		return context.Canceled
	}
	return nil
}

func TestCancellingStopsEveryStage(t *testing.T) {
	const ringCount, mostLooksAfter = 6, 20
	labelled := chain(ringCount)
	labelled.Subgraphs = []model.Subgraph{{Name: "ring1", Nodes: []int{0, 1, 2, 3, 4, 5}}}
	for name, c := range map[string]struct {
		engine string
		graph  *model.Graph
	}{
		"ring":       {"ring", labelled},
		"mesh":       {"ring", model.NewGraph(9, generate.ErdosRenyi(9, 81, generate.Seeded(1)))},
		"ring-out":   {"ring-out", labelled},
		"ring-in":    {"ring-in", labelled},
		"ring-mixed": {"ring-mixed", labelled},
	} {
		whole := &countdown{Context: t.Context(), limit: math.MaxInt64}
		if _, err := engines.Layout(whole, c.graph, c.engine); err != nil || whole.looks.Load() < ringCount {
			t.Fatalf("%s: %d looks at the context, and error %v", name, whole.looks.Load(), err)
		}
		// The early stages are short, so the limits grow geometrically, from both ends of the run.
		total := whole.looks.Load()
		for step := int64(1); step < total; step *= 3 {
			for _, limit := range []int64{step, total - step} {
				t.Run(fmt.Sprint(name, "/", limit), func(t *testing.T) {
					ctx := &countdown{Context: t.Context(), limit: limit}
					_, err := engines.Layout(ctx, c.graph, c.engine)
					if after := ctx.looks.Load() - limit; !errors.Is(err, context.Canceled) || after > mostLooksAfter {
						t.Errorf("got %v after %d more looks", err, after)
					}
				})
			}
		}
	}
}
