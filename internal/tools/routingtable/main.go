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
	"strings"

	"gvlayout/dotio"
	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/greedyroute"
)

// A row is an engine, with the thesis's percentages for Erdős-Rényi graphs of 10,000 nodes.
type row struct{ engine, thesis string }

func rows() []row {
	return []row{{"random", "0.12, 0.83, 1.13"}, {"balloon", "12.6, 59.7, 65.2"}, {"circular-st", "16.2, 53.8, 76.7"},
		{"fr", "0.36, 4.1, 2.0"}, {"bubble", "7.9"}, {"knuth", "0.38"}, {"tidy", "0.40"}}
}

func main() {
	nodes := flag.Int("nodes", 10_000, "size of the Erdős-Rényi graphs")
	repeats := flag.Int("graphs", 5, "how many Erdős-Rényi graphs to average over")
	plot := flag.String("plot", "", "draw their hop distributions into this SVG file")
	flag.Parse()
	if err := compare(*nodes, *repeats, *plot, flag.Args()); err != nil {
		log.Fatal(err)
	}
}

func compare(nodes, repeats int, plot string, files []string) error {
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
		fmt.Printf("| `%s` | %s |", r.engine, r.thesis)
		for i, column := range columns {
			outcomes, err := pooled(column, r.engine)
			if err != nil {
				return err
			}
			fmt.Printf(" %.3g, %.3g, %.3g |", 100*outcomes[0].Success, 100*outcomes[1].Success, 100*outcomes[2].Success)
			if i == 0 {
				series = append(series, greedyroute.Series{Name: r.engine, Outcomes: outcomes})
			}
		}
		fmt.Println()
	}
	svg, err := greedyroute.Plot(series)
	if err != nil || plot == "" {
		return err
	}
	return os.WriteFile(plot, svg, 0o666)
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

// pooled returns the success and the hop distribution over several graphs.
func pooled(graphs []*model.Graph, engine string) (all [greedyroute.Methods]greedyroute.Outcome, err error) {
	for _, g := range graphs {
		// The thesis roots its trees at a node of high degree.
		g.Attrs = g.Attrs.With("rootchoice", "degree")
		drawing, err := greedyroute.Embed(context.Background(), g, engine)
		if err != nil {
			return all, err
		}
		members := greedyroute.LargestComponent(len(g.Nodes), g.Pairs())
		network := greedyroute.NewNetwork(g.Pairs(), greedyroute.SpaceOf(drawing, members, "auto"))
		outcomes, err := network.Simulate(context.Background(), members, greedyroute.Thesis())
		if err != nil {
			return all, err
		}
		for method, outcome := range outcomes {
			total := &all[method]
			total.Success += outcome.Success / float64(len(graphs))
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
