package main

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gvlayout/dotio"
	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/greedyroute"
)

// Blue and vermilion, which colour-blind readers can tell apart.
const routeColor, stuckColor = "#0072b2", "#d55e00"

// highlightRoute writes the graph with the walk of one message marked.
func (j *job) highlightRoute(experiment greedyroute.Experiment) error {
	method := greedyroute.Greedy
	for method < greedyroute.Methods && method.String() != j.String("method") {
		method++
	}
	switch {
	case method == greedyroute.Methods:
		return usagef("--method %s is not one of greedy, backtracking, lookahead", j.String("method"))
	case !j.IsSet("from") || !j.IsSet("to"):
		return usagef("--from and --to go together")
	case j.Bool("json") || j.IsSet("plot") || j.IsSet("fail"):
		return usagef("--from and --to write DOT, and do not go with --json, --plot or --fail")
	}
	documents, err := j.readAll(j.files())
	if err != nil {
		return err
	}
	var output bytes.Buffer
	for _, document := range documents {
		walk, target, err := j.walk(document, method, experiment)
		if err != nil {
			return err
		}
		if !j.Bool("q") {
			j.progress.print(describeWalk(document.Graph, method, walk, target))
		}
		if document, err = j.positioned(document); err != nil {
			return err
		}
		nodes, edges := walkStyles(document.Graph, walk, target)
		if err := dotio.Restyle(&output, document, nodes, edges); err != nil {
			return err
		}
	}
	return j.finish(output.Bytes())
}

func (j *job) walk(
	document *dotio.Document, method greedyroute.Method, experiment greedyroute.Experiment,
) (walk []int, target int, err error) {
	g := document.Graph
	var ends [2]int
	for i, flag := range []string{"from", "to"} {
		ends[i] = slices.IndexFunc(g.Nodes, func(node model.Node) bool { return node.Name == j.String(flag) })
		if ends[i] < 0 {
			return nil, 0, document.Locate(fmt.Errorf("--%s: the graph has no node %q", flag, j.String(flag)))
		}
	}
	members := graphs.New(len(g.Nodes), g.Pairs()).BreadthFirst(ends[0]).Order
	if !slices.Contains(members, ends[1]) && j.isHyperbolic(j.String("K")) {
		return ends[:1], ends[1], nil // the target has no address in this component's plane
	}
	space, err := j.space(document, members)
	if err != nil {
		return nil, 0, err
	}
	maxHops := experiment.Within(&space).MaxHops[method]
	return greedyroute.NewNetwork(g.Pairs(), space).Route(method, ends[0], ends[1], maxHops), ends[1], nil
}

// positioned returns the document with the readable drawing of the -K engine, if there is one.
func (j *job) positioned(document *dotio.Document) (*dotio.Document, error) {
	if j.String("K") == "" {
		return document, nil
	}
	var text bytes.Buffer
	if err := j.filterDocument(document, &text); err != nil {
		return nil, err
	}
	documents, err := dotio.ReadDrawn(document.File(), &text, dotio.Defaults{})
	if err != nil {
		return nil, err
	}
	return documents[0], nil
}

func describeWalk(g *model.Graph, method greedyroute.Method, walk []int, target int) string {
	names := make([]string, len(walk))
	for i, v := range walk {
		names[i] = strconv.Quote(g.Nodes[v].Name)
	}
	verdict := "arrives"
	if walk[len(walk)-1] != target {
		verdict = "is stuck at " + names[len(walk)-1]
	}
	return fmt.Sprintf("the %v route %s after %d hops: %s", method, verdict, len(walk)-1, strings.Join(names, " "))
}

func walkStyles(g *model.Graph, walk []int, target int) (nodes, edges []model.Attrs) {
	style := func(own model.Attrs, color, class string, width float64) model.Attrs {
		return model.Attrs{{Name: "color", Value: color}, {Name: "penwidth", Value: formatFigure(max(width, 3))},
			{Name: "class", Value: strings.TrimSpace(own.Get("class") + " " + class)}}
	}
	nodes, edges = make([]model.Attrs, len(g.Nodes)), make([]model.Attrs, len(g.Edges))
	hopped := graphs.PairSet{}
	for i, v := range walk {
		nodes[v] = style(g.Nodes[v].Attrs, routeColor, "route", 0)
		hopped.Add(v, walk[max(i-1, 0)])
	}
	for e, edge := range g.Edges {
		if edge.Tail != edge.Head && hopped.Has(edge.Tail, edge.Head) {
			edges[e] = style(edge.Attrs, routeColor, "route", edge.Width)
		}
	}
	if last := walk[len(walk)-1]; last != target {
		nodes[last] = style(g.Nodes[last].Attrs, stuckColor, "route stuck", 0)
		nodes[target] = style(g.Nodes[target].Attrs, routeColor, "target", 0).With("style", "dashed")
	}
	return nodes, edges
}
