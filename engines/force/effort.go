package force

import (
	"strconv"

	"gvlayout/engines/model"
	"gvlayout/internal/stress"
)

// searchBudget bounds the annealing of a part, in steps of about one test of two segments.
const searchBudget = 115_000_000

// wholeSize is the attribute by which a part learns the size of the whole graph. It is never written out.
const wholeSize = "force nodes"

func noteWholeSize(whole *model.Graph) {
	whole.Attrs = whole.Attrs.With(wholeSize, strconv.Itoa(len(whole.Nodes)))
}

// budget returns the steps that a part may spend, so that a graph of a thousand
// parts takes no longer than one of a few.
func (p *problem) budget() int {
	const fullParts = 4
	const perCubedItem = 500 // a small dense graph would spend far more on little gain
	items := float64(p.tree.Root)
	nodes, _ := strconv.Atoi(p.Attrs.Get(wholeSize))
	return int(min(searchBudget, perCubedItem*items*items*items) *
		min(1, float64(fullParts*len(p.Nodes))/float64(max(1, nodes))))
}

// affordsAnnealing reports whether the budget could pay for a sweep, which looks at everything for each item.
func (p *problem) affordsAnnealing() bool {
	return len(p.Nodes) > 1 && movesPerVisit*p.tree.Root*(p.tree.Root+len(p.Edges)) <= p.budget()
}

// startCount returns how many layouts to choose from, for about a fifth of the budget.
func (p *problem) startCount() int {
	const mostStarts, itemsPerStart = 8, 3
	items, edges := p.tree.Root, len(p.Edges)
	if items > stress.FullLimit {
		return 1
	}
	steps := 2*p.network.Rounds*items*items + 4*edges*edges
	return max(1, min(mostStarts, items/itemsPerStart, p.budget()/5/steps))
}
