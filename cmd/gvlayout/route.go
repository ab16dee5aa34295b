package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/urfave/cli/v2"

	"gvlayout/dotio"
	"gvlayout/engines/model"
	"gvlayout/internal/greedyroute"
	"gvlayout/internal/option"
)

func routeCommand() *cli.Command {
	thesis := greedyroute.Thesis()
	flags := append(layoutFlags("use the input's positions"), outputFlag(), jsonFlag(),
		&cli.IntFlag{Name: "attempts", Value: thesis.Attempts, Usage: "send `N` messages from each node"},
		&cli.Uint64Flag{Name: "seed", Value: thesis.Seed, Usage: "`SEED` of the random targets"},
		&cli.StringFlag{Name: "space", Value: "auto",
			Usage: "measure distance in `SPACE`: " + strings.Join(greedyroute.SpaceNames(), ", ")},
		&cli.IntFlag{Name: "trees", Value: 1, Usage: "route on the best of `K` hyperbolic embeddings"},
		&cli.Float64Flag{Name: "fail", Usage: "remove this `SHARE` of the nodes after embedding, from 0 to below 1"},
		&cli.StringFlag{Name: "plot", Usage: "draw the hop distributions into `FILE.svg`", TakesFile: true},
		&cli.StringFlag{Name: "from", Usage: "write DOT with the route from `NODE` highlighted"},
		&cli.StringFlag{Name: "to", Usage: "the `NODE` that the highlighted route is for"},
		&cli.StringFlag{Name: "method", Value: greedyroute.Greedy.String(),
			Usage: "`METHOD` of the highlighted route: greedy, backtracking or lookahead"})
	for method := range greedyroute.Methods {
		flags = append(flags, &cli.IntFlag{Name: hopsFlag(method), Value: thesis.MaxHops[method],
			Usage: "give up on a " + method.String() + " route after `N` hops"})
	}
	return &cli.Command{
		Name:      "route",
		Usage:     "measure how well messages find their way by coordinates alone",
		ArgsUsage: "[file...]",
		Description: "Routes on the positions in the input. With -K it takes the engine's raw\n" +
			"geometry instead, unrounded and with points as nodes. That of radial lies in\n" +
			"the hyperbolic plane, where every message arrives.",
		Flags:  flags,
		Action: role{}.job(route),
	}
}

func hopsFlag(method greedyroute.Method) string { return method.String() + "-hops" }

type routingResult struct {
	subject
	Space        string              `json:"space"`
	Nodes        int                 `json:"nodes"` // in the largest component
	Failed       int                 `json:"failed,omitempty"`
	Bits         int                 `json:"bits,omitempty"` // of the longest hyperbolic address
	Greedy       greedyroute.Outcome `json:"greedy"`
	Backtracking greedyroute.Outcome `json:"backtracking"`
	Lookahead    greedyroute.Outcome `json:"lookahead"`
}

func (r routingResult) outcomes() [greedyroute.Methods]greedyroute.Outcome {
	return [...]greedyroute.Outcome{r.Greedy, r.Backtracking, r.Lookahead}
}

func (j *job) experiment() (experiment greedyroute.Experiment, err error) {
	const most = 100_000
	experiment.Seed = j.Uint64("seed")
	experiment.Attempts, err = intWithin(j.Context, "attempts", 1, most)
	for method := greedyroute.Greedy; err == nil && method < greedyroute.Methods; method++ {
		experiment.MaxHops[method], err = intWithin(j.Context, hopsFlag(method), 1, most)
		experiment.Strict[method] = j.IsSet(hopsFlag(method))
	}
	if !slices.Contains(greedyroute.SpaceNames(), j.String("space")) {
		err = usagef("--space %s is not one of %s", j.String("space"), strings.Join(greedyroute.SpaceNames(), ", "))
	}
	return experiment, cmp.Or(err, j.checkEngine(j.String("K")), j.checkEmbedding())
}

func (j *job) checkEmbedding() error {
	const mostTrees = 64
	engine, space := j.String("K"), j.String("space")
	switch share := j.Float64("fail"); {
	case !(0 <= share && share < 1):
		return usagef("--fail %v is not a share from 0 to below 1, such as 0.1", share)
	case space == greedyroute.HyperbolicSpace && engine != "" && engine != greedyroute.HyperbolicEngine:
		return usagef("--space %s goes with -K %s, not with -K %s", space, greedyroute.HyperbolicEngine, engine)
	case j.Int("trees") > 1 && !j.isHyperbolic(engine):
		return usagef("--trees needs the hyperbolic space, which -K %s gives", greedyroute.HyperbolicEngine)
	}
	_, err := intWithin(j.Context, "trees", 1, mostTrees)
	return err
}

func (j *job) isHyperbolic(engine string) bool {
	space := j.String("space")
	return space == greedyroute.HyperbolicSpace || space == "auto" && engine == greedyroute.HyperbolicEngine
}

func route(j *job) error {
	experiment, err := j.experiment()
	if err != nil {
		return err
	}
	if j.IsSet("from") || j.IsSet("to") {
		return j.highlightRoute(experiment)
	}
	documents, err := j.readAll(j.files())
	if err != nil {
		return err
	}
	var report bytes.Buffer
	var series []greedyroute.Series
	for _, document := range documents {
		result, err := j.simulate(document, experiment)
		if err != nil {
			return err
		}
		if j.Bool("json") {
			err = printJSON(&report, result)
		} else {
			err = printRouting(&report, result)
		}
		if err != nil {
			return err
		}
		series = append(series,
			greedyroute.Series{Name: cmp.Or(result.Graph, filepath.Base(result.File)), Outcomes: result.outcomes()})
	}
	if !j.IsSet("plot") {
		return j.finish(report.Bytes())
	}
	return j.finish(report.Bytes(), output{j.String("plot"), greedyroute.Plot(series)})
}

// embedding returns the drawing that messages are routed on.
func (j *job) embedding(document *dotio.Document) (*model.Drawing, error) {
	if j.String("K") == "" {
		return document.Placed()
	}
	j.progress.show("laying out")
	drawing, err := greedyroute.Embed(j.Context.Context, document.Graph, j.String("K"))
	if err != nil {
		return nil, document.Locate(err)
	}
	return drawing, nil
}

// space returns the identifiers of a component's nodes.
func (j *job) space(document *dotio.Document, members []int) (greedyroute.Space, error) {
	if !j.isHyperbolic(j.String("K")) {
		drawing, err := j.embedding(document)
		if err != nil {
			return greedyroute.Space{}, err
		} else if j.String("K") == "" || !j.isHyperbolic(drawing.Engine) { // auto may have chosen it
			return greedyroute.SpaceOf(drawing, members, j.String("space")), nil
		}
	}
	space, err := greedyroute.Hyperbolic(j.Context.Context, document.Graph, members, j.Int("trees"))
	if err != nil {
		return space, document.Locate(err)
	}
	return space, nil
}

// checkRoot warns of a misspelt root. An engine's other warnings are about the picture, which is not drawn.
func (j *job) checkRoot(document *dotio.Document) {
	name := option.Root.Text(document.Graph.Attrs)
	isNamed := func(node model.Node) bool { return node.Name == name }
	if name != "" && !slices.ContainsFunc(document.Graph.Nodes, isNamed) {
		j.warn(fmt.Sprintf("%s: root=%q names no node", document.File(), name))
	}
}

func (j *job) simulate(document *dotio.Document, experiment greedyroute.Experiment) (routingResult, error) {
	nodes, edges := len(document.Graph.Nodes), document.Graph.Pairs()
	members := greedyroute.LargestComponent(nodes, edges)
	if len(members) < 2 {
		return routingResult{}, document.Locate(errors.New("no two nodes are connected, so there is nothing to route"))
	}
	space, err := j.space(document, members)
	if err != nil {
		return routingResult{}, err
	} else if j.String("K") != "" || j.isHyperbolic("") {
		j.checkRoot(document)
	}
	edges, members, failed := greedyroute.Fail(nodes, edges, members, j.Float64("fail"), experiment.Seed)
	if len(members) < 2 {
		err = fmt.Errorf("--fail %v leaves no two nodes connected", j.Float64("fail"))
		return routingResult{}, document.Locate(err)
	}
	j.progress.show("routing")
	outcomes, err := greedyroute.NewNetwork(edges, space).Simulate(j.Context.Context, members, experiment)
	return routingResult{subject{document.File(), document.Graph.Name, j.String("K")}, space.Name, len(members),
		failed, space.Bits, outcomes[greedyroute.Greedy], outcomes[greedyroute.Backtracking],
		outcomes[greedyroute.Lookahead]}, err
}

func printRouting(output io.Writer, result routingResult) error {
	table := tabwriter.NewWriter(output, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "%v: %d messages among %d nodes, in the %s space", result.subject, result.Greedy.Attempts,
		result.Nodes, result.Space)
	if result.Bits > 0 {
		fmt.Fprintf(table, ", with addresses of %d bits", result.Bits)
	}
	if result.Failed > 0 {
		fmt.Fprintf(table, ", after %d nodes failed", result.Failed)
	}
	fmt.Fprintln(table, "\nmethod\tsuccess\tmean hops\tmedian\tmax\tstretch")
	for method, outcome := range result.outcomes() {
		fmt.Fprintf(table, "%v\t%.2f%%\t%.2f\t%d\t%d\t%.2f\n", greedyroute.Method(method), 100*outcome.Success,
			outcome.Hops.Mean, outcome.Hops.Median, outcome.Hops.Max, outcome.Stretch)
	}
	return table.Flush()
}
