package planarity

import (
	"context"
	"errors"
	"testing"

	"gvlayout/internal/generate"
)

// countdown is a context that is cancelled once it has been asked a number of times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestPlanarizeStopsWhereverItIsCancelled(t *testing.T) {
	const mostLateChecks = 15 // one or two in each loop that is left
	edges := generate.ErdosRenyi(12, 36, generate.Seeded(1))
	for checks := 0; ; checks += 1 + checks/40 {
		ctx := &countdown{t.Context(), checks}
		p, err := Planarize(ctx, 12, edges, Options{Effort: 0.0002})
		if err == nil {
			if checkPlanarization(t, p, edges); ctx.left < 0 || checks < 2*len(edges) {
				t.Errorf("finished with %d of %d checks left", ctx.left, checks)
			}
			return
		}
		if !errors.Is(err, context.Canceled) || -ctx.left > mostLateChecks {
			t.Fatalf("cancelled at check %d: %v after %d more", checks, err, -ctx.left)
		}
	}
}
