package force

import (
	"strconv"

	"gvlayout/engines/model"
	"gvlayout/internal/option"
	"gvlayout/internal/stress"
)

var searchEffort = option.Effort(100, "how long to search for fewer crossings, as a multiple of the usual")

// searchBudget bounds the annealing of a part, in steps of about one test of two segments.
const searchBudget = 170_000_000

// wholeSize is the attribute by which a part learns the size of the whole graph. It is never written out.
const wholeSize = "force nodes"

func noteWholeSize(whole *model.Graph) {
	whole.Attrs = whole.Attrs.With(wholeSize, strconv.Itoa(len(whole.Nodes)))
}

// shareOfWhole returns how much of a budget a part may spend, so that a graph of
// a thousand parts takes no longer than one of a few.
func (p *problem) shareOfWhole() float64 {
	const fullParts = 4
	nodes, _ := strconv.Atoi(p.Attrs.Get(wholeSize))
	return min(1, float64(fullParts*len(p.Nodes))/float64(max(1, nodes)))
}

// budget returns the steps that the search of a part may take.
func (p *problem) budget() int {
	const perCubedItem = 500 // a small dense graph would spend far more on little gain
	items := float64(p.tree.Root)
	return int(min(searchBudget, perCubedItem*items*items*items) * p.shareOfWhole() * p.effort)
}

// stepLimit is the budget of a large part. It ends a short search that turns out dearer than planned.
func (p *problem) stepLimit() int { return int(searchBudget * p.effort) }

// affordsAnnealing reports whether the budget could pay for a sweep, which looks at everything for each item.
func (p *problem) affordsAnnealing() bool {
	return len(p.Nodes) > 1 && movesPerVisit*p.tree.Root*(p.tree.Root+len(p.Edges)) <= p.budget()
}

// startCount returns how many layouts to choose from, for at most a fifth of the budget.
func (p *problem) startCount() int {
	const mostStarts, itemsPerStart = 3, 3
	items, edges := p.tree.Root, len(p.Edges)
	if items > stress.FullLimit {
		return 1
	}
	steps := 2*p.network.Rounds*items*items + 4*edges*edges
	return max(1, min(int(mostStarts*p.effort), items/itemsPerStart, p.budget()/5/steps))
}
