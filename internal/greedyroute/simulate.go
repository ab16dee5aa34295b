package greedyroute

import (
	"context"
	"math/rand/v2"
	"sync"

	"gvlayout/internal/parallel"
)

// Experiment says which messages are sent, and how far they may travel.
type Experiment struct {
	Attempts int // from each node
	MaxHops  [Methods]int
	Strict   [Methods]bool // the limit holds even for a message that is sure to arrive
	Seed     uint64
}

// Thesis returns the experiment of the thesis.
func Thesis() Experiment {
	return Experiment{Attempts: 5, MaxHops: [Methods]int{Greedy: 100, Backtracking: 100, Lookahead: 50}, Seed: 1}
}

// Within returns the experiment with room for the longest route that is sure to arrive in a space.
func (e Experiment) Within(space *Space) Experiment {
	for method := range Methods {
		if !e.Strict[method] {
			e.MaxHops[method] = max(e.MaxHops[method], space.LongestRoute())
		}
	}
	return e
}

// Outcome sums up the messages of one method. Hops and stretch are of those that arrived.
type Outcome struct {
	Success  float64 `json:"success"` // from 0 to 1
	Attempts int     `json:"attempts"`
	Hops     Hops    `json:"hops"`
	Stretch  float64 `json:"stretch"` // mean of hops over the shortest path's
}

// Hops describes the lengths of routes.
type Hops struct {
	Mean         float64 `json:"mean"`
	Median       int     `json:"median"`
	Max          int     `json:"max"`
	Distribution []int   `json:"distribution"` // how many arrived after 0, 1, 2... hops
}

// tally is the running total of one method.
type tally struct {
	arrived []int // by hops
	stretch float64
}

func (t *tally) add(hops, count int) {
	for len(t.arrived) <= hops {
		t.arrived = append(t.arrived, 0)
	}
	t.arrived[hops] += count
}

// Simulate sends messages from each member of a component to random others, by every method.
func (n *Network) Simulate(
	ctx context.Context, members []int, experiment Experiment,
) (outcomes [Methods]Outcome, err error) {
	const sourcesPerTask = 64
	experiment = experiment.Within(&n.space)
	tasks := make([][Methods]tally, (len(members)+sourcesPerTask-1)/sourcesPerTask)
	searches := sync.Pool{New: func() any { return newSearch(n) }}
	parallel.Chunks(len(members), sourcesPerTask, func(from, to int) {
		random, shortest := rand.New(rand.NewPCG(experiment.Seed, uint64(from))), searches.Get().(*search)
		defer searches.Put(shortest)
		for i := from; i < to && len(members) > 1 && ctx.Err() == nil; i++ {
			for range experiment.Attempts {
				target := members[(i+1+random.IntN(len(members)-1))%len(members)]
				n.attempt(members[i], target, experiment, shortest, &tasks[from/sourcesPerTask])
			}
		}
	})
	for method := range Methods {
		total := tally{arrived: []int{0}}
		for _, task := range tasks {
			for hops, count := range task[method].arrived {
				total.add(hops, count)
			}
			total.stretch += task[method].stretch
		}
		outcomes[method] = total.outcome(len(members) * experiment.Attempts)
	}
	return outcomes, ctx.Err()
}

func (n *Network) attempt(source, target int, experiment Experiment, shortest *search, tallies *[Methods]tally) {
	least := 0
	for method := range Methods {
		if walk := n.Route(method, source, target, experiment.MaxHops[method]); walk[len(walk)-1] == target {
			if least == 0 {
				least = shortest.hops(source, target)
			}
			tallies[method].add(len(walk)-1, 1)
			tallies[method].stretch += float64(len(walk)-1) / float64(least)
		}
	}
}

func (t *tally) outcome(attempts int) Outcome {
	outcome := Outcome{Attempts: attempts, Hops: Hops{Max: len(t.arrived) - 1, Distribution: t.arrived}}
	arrived, allHops := 0, 0
	for hops, count := range t.arrived {
		arrived, allHops = arrived+count, allHops+hops*count
	}
	if arrived == 0 {
		return outcome
	}
	for below := 0; 2*below < arrived; below += t.arrived[outcome.Hops.Median] {
		outcome.Hops.Median++
	}
	outcome.Success, outcome.Stretch = float64(arrived)/float64(attempts), t.stretch/float64(arrived)
	outcome.Hops.Mean = float64(allHops) / float64(arrived)
	return outcome
}
