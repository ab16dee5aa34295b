// Command routingtable repeats the routing experiment of Haase's thesis, and
// prints the table of docs/routing.md.
package main

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gvlayout/dotio"
	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/greedyroute"
)

// A row is an engine, with the thesis's percentages for Erdős-Rényi graphs of 10,000 nodes.
type row struct {
	engine, thesis string
	trees          int // in the hyperbolic space; zero in the others
}

func rows() []row {
	return []row{{"random", "0.12, 0.83, 1.13", 0}, {"balloon", "12.6, 59.7, 65.2", 0},
		{"circular-st", "16.2, 53.8, 76.7", 0}, {"fr", "0.36, 4.1, 2.0", 0}, {"bubble", "7.9", 0}, {"knuth", "0.38", 0},
		{"tidy", "0.40", 0}, {greedyroute.HyperbolicEngine, "", 1}, {greedyroute.HyperbolicEngine, "", 8}}
}

func (r row) name() string {
	if r.trees > 1 {
		return fmt.Sprintf("%s, %d trees", r.engine, r.trees)
	}
	return r.engine
}

func main() {
	nodes := flag.Int("nodes", 10_000, "size of the Erdős-Rényi graphs")
	repeats := flag.Int("graphs", 5, "how many Erdős-Rényi graphs to average over")
	plot := flag.String("plot", "", "draw their hop distributions, and radial's on the files, into this SVG file")
	only := flag.String("only", "", "route on the files with these engines alone, separated by commas")
	flag.Parse()
	if err := compare(*nodes, *repeats, *plot, *only, flag.Args()); err != nil {
		log.Fatal(err)
	}
}

func compare(nodes, repeats int, plot, only string, files []string) error {
	const meanDegree = 5
	columns, titles := make([][]*model.Graph, 1), []string{"Engine", "Thesis", "Erdős-Rényi"}
	for seed := range uint64(repeats) {
		columns[0] = append(columns[0],
			model.NewGraph(nodes, generate.ErdosRenyi(nodes, nodes*meanDegree/2, generate.Seeded(seed+1))))
	}
	for _, file := range files {
		g, err := load(file)
		if err != nil {
			return err
		}
		columns = append(columns, []*model.Graph{g})
		titles = append(titles, strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)))
	}
	fmt.Printf("| %s |\n|%s\n", strings.Join(titles, " | "), strings.Repeat("---|", len(titles)))
	var series []greedyroute.Series
	for _, r := range rows() {
		fmt.Printf("| `%s` | %s |", r.name(), r.thesis)
		for i, column := range columns {
			if i > 0 && only != "" && !slices.Contains(strings.Split(only, ","), r.engine) {
				break
			}
			outcomes, err := pooled(column, r)
			if err != nil {
				return err
			}
			fmt.Printf(" %.3g, %.3g, %.3g (%.3f) |", 100*outcomes[0].Success, 100*outcomes[1].Success,
				100*outcomes[2].Success, outcomes[0].Stretch)
			if i == 0 {
				series = append(series, greedyroute.Series{Name: r.name(), Outcomes: outcomes})
			} else if r.trees == 1 {
				series = append(series, greedyroute.Series{Name: r.name() + " on " + titles[i+2], Outcomes: outcomes})
			}
		}
		fmt.Println()
	}
	if plot == "" {
		return nil
	}
	return os.WriteFile(plot, greedyroute.Plot(series), 0o666)
}

func load(file string) (*model.Graph, error) {
	text, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	documents, err := dotio.Read(file, bytes.NewReader(text), dotio.Defaults{})
	if err != nil {
		return nil, err
	}
	if len(documents) != 1 {
		return nil, fmt.Errorf("%s: needs one graph", file)
	}
	return documents[0].Graph, nil
}

// embed returns the identifiers of a component.
func embed(g *model.Graph, members []int, r row) (greedyroute.Space, error) {
	if r.trees > 0 {
		return greedyroute.Hyperbolic(context.Background(), g, members, r.trees)
	}
	rooted := *g // the thesis roots its trees at a node of high degree
	rooted.Attrs = g.Attrs.With("rootchoice", "degree")
	drawing, err := greedyroute.Embed(context.Background(), &rooted, r.engine)
	if err != nil {
		return greedyroute.Space{}, err
	}
	return greedyroute.SpaceOf(drawing, members, "auto"), nil
}

// pooled returns the success, the stretch and the hop distribution over several graphs.
func pooled(graphs []*model.Graph, r row) (all [greedyroute.Methods]greedyroute.Outcome, err error) {
	for _, g := range graphs {
		members := greedyroute.LargestComponent(len(g.Nodes), g.Pairs())
		space, err := embed(g, members, r)
		if err != nil {
			return all, err
		}
		network := greedyroute.NewNetwork(g.Pairs(), space)
		experiment := greedyroute.Thesis()
		if r.trees > 0 { // every message arrives, so fewer give as good a mean
			experiment.Attempts = 1
		}
		outcomes, err := network.Simulate(context.Background(), members, experiment)
		if err != nil {
			return all, err
		}
		for method, outcome := range outcomes {
			total := &all[method]
			total.Success += outcome.Success / float64(len(graphs))
			total.Stretch += outcome.Stretch / float64(len(graphs))
			total.Attempts += outcome.Attempts
			total.Hops.Max = max(total.Hops.Max, outcome.Hops.Max)
			total.Hops.Distribution = append(total.Hops.Distribution,
				make([]int, total.Hops.Max+1-len(total.Hops.Distribution))...)
			for hops, count := range outcome.Hops.Distribution {
				total.Hops.Distribution[hops] += count
			}
		}
	}
	return all, nil
}
