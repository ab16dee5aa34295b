package golden

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/testenv"
	"gvlayout/internal/testenv/steps"
)

var counting = flag.Bool("counting", false, "set by the test of cancelling, for the build that counts steps")

// stepsPerNode bounds the turns of loops that a cancelled layout may still take.
// At 10 ns a turn that is 200 ms on 4,000 nodes.
const stepsPerNode = 5000

// A stepContext is cancelled just after a given look at it, which is the worst moment. It keeps the most steps
// that passed between two looks.
type stepContext struct {
	context.Context
	looks, cancelAfter int
	cancelledAt        int64
	lastLook           look
	longest            [2]look
}

type look struct {
	step   int64
	caller [1]uintptr
}

func (l look) String() string {
	frame, _ := runtime.CallersFrames(l.caller[:]).Next()
	return fmt.Sprintf("%s:%d", frame.File, frame.Line)
}

func (c *stepContext) Err() error {
	now := look{step: steps.Count}
	runtime.Callers(2, now.caller[:])
	if now.step-c.lastLook.step > c.longestGap() {
		c.longest = [2]look{c.lastLook, now}
	}
	c.lastLook = now
	if c.looks++; c.looks > c.cancelAfter {
		return context.Canceled
	}
	c.cancelledAt = now.step
	return nil
}

func (c *stepContext) longestGap() int64 { return c.longest[1].step - c.longest[0].step }

func layoutCounting(g *model.Graph, engine string, cancelAfter int) (*stepContext, error) {
	ctx := &stepContext{Context: context.Background(), cancelAfter: cancelAfter, lastLook: look{step: steps.Count}}
	_ = ctx.Err() // the start and the end count as looks
	_, err := engines.Layout(ctx, g, engine)
	_ = ctx.Err()
	return ctx, err
}

// longJob returns a sparse network with a few crossings, or a tree of rings for the engines that need one.
func longJob(engine model.Engine, nodes int) *model.Graph {
	random := generate.Seeded(1)
	if promises[engine.Name].needsRingTree {
		edges, _ := generate.RingCover(nodes, 10, random)
		return model.NewGraph(nodes, edges)
	}
	return model.NewGraph(nodes, append(generate.Planar(nodes, 0.2, random), generate.ErdosRenyi(nodes, 3, random)...))
}

// TestCancellingStopsEveryEngine runs itself again in a build that counts steps.
func TestCancellingStopsEveryEngine(t *testing.T) {
	if !*counting {
		if testing.Short() {
			t.Skip("builds the engines again")
		}
		t.Parallel()
		command := exec.Command("go", "test", "-overlay", testenv.CountingSteps(t), "-vet=off", "-cpu=1", "-timeout=1h",
			"-run=^"+t.Name()+"$", "-counting", fmt.Sprint("-all=", *all), fmt.Sprint("-v=", testing.Verbose()))
		output, err := command.CombinedOutput()
		if t.Logf("%s", strings.TrimSpace(string(output))); err != nil {
			t.Error(err)
		}
		return
	}
	nodes := 1000
	if *all {
		nodes = 4000
	}
	for _, engine := range engines.All() {
		t.Run(engine.Name, func(t *testing.T) { checkCancelling(t, longJob(engine, nodes), engine.Name) })
	}
}

func checkCancelling(t *testing.T, g *model.Graph, engine string) {
	mostSteps := int64(stepsPerNode * len(g.Nodes))
	whole, err := layoutCounting(g, engine, math.MaxInt)
	if err != nil || whole.longestGap() == 0 {
		t.Fatalf("no steps were counted: %v", err)
	}
	t.Logf("%d steps between the looks at ctx in %v and %v", whole.longestGap(), whole.longest[0], whole.longest[1])
	if whole.longestGap() > mostSteps {
		t.Errorf("that is more than %d", mostSteps)
	}
	for _, after := range []int{1, 1 + whole.looks/3} {
		ctx, err := layoutCounting(g, engine, after)
		if !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled after look %d of %d: got %v", after, whole.looks, err)
		} else if late := steps.Count - ctx.cancelledAt; late > mostSteps {
			t.Errorf("cancelled after look %d of %d: went on for %d steps", after, whole.looks, late)
		}
	}
}
