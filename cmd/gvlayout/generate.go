package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"gvlayout/dotio"
	"gvlayout/engines/model"
	"gvlayout/internal/generate"
)

const generatorNames = "erdos-renyi, barabasi-albert, rings, planar, tree or grid"

func generateCommand() *cli.Command {
	return &cli.Command{
		Name:        "generate",
		Usage:       "write a seeded random graph as DOT",
		ArgsUsage:   "KIND",
		Description: "KIND is " + generatorNames + ".",
		Flags: []cli.Flag{
			&cli.IntFlag{Name: "nodes", Aliases: []string{"n"}, Value: 100, Usage: "make `N` nodes"},
			&cli.Float64Flag{Name: "degree", Value: 4,
				Usage: "mean `DEGREE` of erdos-renyi, barabasi-albert (even) and planar (2 to 6)"},
			&cli.IntFlag{Name: "ring-size", Value: 10, Usage: "most `NODES` on one of the rings"},
			&cli.BoolFlag{Name: "undeclared", Usage: "write the rings' links only, without a subgraph for each",
				DisableDefaultText: true},
			&cli.IntFlag{Name: "max-weight", Value: 1, Usage: "give edges whole weights from 1 to `WEIGHT`"},
			&cli.Uint64Flag{Name: "seed", Value: 1, Usage: "`SEED` of the random choices"},
			outputFlag(),
		},
		Action: func(c *cli.Context) error {
			g, err := generateGraph(c)
			if err != nil {
				return err
			}
			return deliver(c.App.Writer, output{c.String("o"), dotio.Marshal(g)})
		},
	}
}

func generateGraph(c *cli.Context) (*model.Graph, error) {
	const mostEdges = 10_000_000 // that dotio reads back
	nodes, errNodes := intWithin(c, "nodes", 0, mostEdges/3)
	ringSize, errSize := intWithin(c, "ring-size", 3, mostEdges)
	maxWeight, errWeight := intWithin(c, "max-weight", 1, math.MaxInt32)
	if err := cmp.Or(errNodes, errSize, errWeight); err != nil {
		return nil, err
	}
	degree, random := c.Float64("degree"), generate.Seeded(c.Uint64("seed"))
	if !(degree >= 0 && degree*float64(max(nodes, 1))/2 <= mostEdges) {
		return nil, usagef("--degree %v is negative, or gives more than %d edges", degree, mostEdges)
	}
	var edges [][2]int
	var rings [][]int
	switch kind := strings.Join(c.Args().Slice(), " "); kind {
	case "erdos-renyi", "er":
		edges = generate.ErdosRenyi(nodes, int(math.Round(degree*float64(nodes)/2)), random)
	case "barabasi-albert", "ba":
		edges = generate.BarabasiAlbert(nodes, max(1, int(math.Round(degree/2))), random)
	case "rings", "ring-cover":
		if edges, rings = generate.RingCover(nodes, ringSize, random); c.Bool("undeclared") {
			rings = nil
		}
	case "planar":
		edges = generate.Planar(nodes, (degree-2)/4, random) // a tree has degree 2, a triangulation 6
	case "tree":
		edges = generate.Tree(nodes, random)
	case "grid":
		columns := max(1, int(math.Ceil(math.Sqrt(float64(nodes)))))
		edges = slices.DeleteFunc(generate.Grid(columns, columns), func(ends [2]int) bool { return ends[1] >= nodes })
	default:
		return nil, usagef("generate needs one kind of graph, not %q: %s", kind, generatorNames)
	}
	g := model.NewGraph(nodes, edges)
	for i, ring := range rings {
		g.Subgraphs = append(g.Subgraphs, model.Subgraph{Name: fmt.Sprint("ring_", i+1), Nodes: ring})
	}
	for e := 0; maxWeight > 1 && e < len(edges); e++ {
		g.Edges[e].Attrs = model.Attrs{{Name: "weight", Value: fmt.Sprint(1 + random.IntN(maxWeight))}}
	}
	return g, nil
}
