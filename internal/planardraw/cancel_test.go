package planardraw

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
)

// countdown is a context that ends once it has been asked some number of times.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestAJobStopsWhereverItIsCancelled(t *testing.T) {
	const plenty, mostLooksAfter = 1 << 40, 100
	edges := append(generate.Grid(6, 8), [2]int{9, 38}, [2]int{14, 33})
	run := func(looks int64) (left int64, err error) {
		ctx := &countdown{Context: t.Context()}
		ctx.left.Store(looks)
		_, err = draw(ctx, model.NewGraph(48, edges))
		return ctx.left.Load(), err
	}
	left, err := run(plenty)
	if err != nil {
		t.Fatal(err)
	}
	total := plenty - left
	// The last stages look least often, so the trials lie closer there.
	for early := total; early > 0; early /= 2 {
		if left, err := run(total - early); !errors.Is(err, context.Canceled) || -left > mostLooksAfter {
			t.Errorf("cancelled at step %d of %d: error %v after %d more", total-early, total, err, -left)
		}
	}
}
