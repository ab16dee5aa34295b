package golden

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"gvlayout/dotio"
	"gvlayout/engines/model"
)

// checkRefusal returns nil if an engine turned down just what it must: a component over its limit, or for the ring
// paper's engines a network that is no tree of rings. Either message must name an engine that will do.
func checkRefusal(engine model.Engine, documents []*dotio.Document, err error) error {
	var cause string
	if input := new(model.InputError); errors.As(err, &input) {
		cause = input.Cause
	}
	overLimit := func(limit, count int) bool {
		return limit > 0 && count > limit &&
			strings.HasSuffix(cause, fmt.Sprintf("more than the limit of %d; use engine %s", limit, engine.Instead))
	}
	for _, document := range documents {
		g := document.Graph
		if overLimit(engine.MaxNodes, len(g.Nodes)) || overLimit(engine.MaxEdges, len(g.Edges)) {
			return nil
		}
		if promises[engine.Name].needsRingTree && !everyLinkIsOnCycles(g, 1) {
			const advice = " draws only rings joined in a tree at single nodes, and -K ring draws any network"
			if err == nil {
				return errors.New("the engine drew a network that is no tree of rings")
			} else if strings.HasSuffix(cause, "; "+engine.Name+advice) {
				return nil
			}
		}
	}
	return err
}

// links returns the edges without loops, and parallel ones once.
func links(g *model.Graph) (found [][2]int) {
	seen := map[[2]int]bool{}
	for _, edge := range g.Edges {
		if link := [2]int{min(edge.Tail, edge.Head), max(edge.Tail, edge.Head)}; link[0] != link[1] && !seen[link] {
			found, seen[link] = append(found, link), true
		}
	}
	return found
}

// everyLinkIsOnCycles reports whether each link of a spanning forest is on just so many of the cycles that the
// other links close: none in a forest, and one in a tree of rings. It shares no code with the engines.
func everyLinkIsOnCycles(g *model.Graph, count int) bool {
	all, neighbours := links(g), make([][]int, len(g.Nodes))
	for _, link := range all {
		v, w := link[0], link[1]
		neighbours[v], neighbours[w] = append(neighbours[v], w), append(neighbours[w], v)
	}
	parent := slices.Repeat([]int{model.None}, len(g.Nodes))
	depth, cycles := make([]int, len(g.Nodes)), make([]int, len(g.Nodes)) // cycles on the link to the parent
	for root := range g.Nodes {
		if depth[root] > 0 {
			continue
		}
		depth[root], cycles[root] = 1, count
		for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
			for _, w := range neighbours[queue[0]] {
				if depth[w] == 0 {
					parent[w], depth[w], queue = queue[0], depth[queue[0]]+1, append(queue, w)
				}
			}
		}
	}
	for _, link := range all {
		v, w := link[0], link[1]
		for closes := parent[v] != w && parent[w] != v; closes && v != w; v = parent[v] {
			if depth[v] < depth[w] {
				v, w = w, v
			}
			cycles[v]++
		}
	}
	return !slices.ContainsFunc(cycles, func(found int) bool { return found != count })
}
