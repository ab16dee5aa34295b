//go:build unix

// Command benchmark runs gvlayout beside Graphviz, and prints the tables of
// docs/performance.md. DOT files given to it join the comparison with sfdp.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"gvlayout/engines"
	"gvlayout/internal/quality"
)

type bench struct {
	folder, binary, output string
	data                   string // the folder of the public data sets, if given
	nodes                  int    // of the large graphs
	timeout, patience      time.Duration
}

func main() {
	b := &bench{timeout: 2 * time.Minute}
	flag.IntVar(&b.nodes, "nodes", 100_000, "size of the large graphs")
	flag.DurationVar(&b.patience, "patience", 2*time.Second, "repeat a run until this much time is spent")
	flag.StringVar(&b.data, "data", "", "folder of the public data sets; without it, a few generated graphs stand in")
	only := flag.String("only", "", "print just this table: everyday, edits, small, quality, force or scaling")
	flag.Parse()
	if err := b.all(*only, flag.Args()); err != nil {
		log.Fatal(err)
	}
}

func (b *bench) all(only string, files []string) (err error) {
	if b.folder, err = os.MkdirTemp("", "benchmark"); err != nil {
		return err
	}
	defer os.RemoveAll(b.folder) //nolint:errcheck // a temporary folder
	b.binary, b.output = filepath.Join(b.folder, "gvlayout"), filepath.Join(b.folder, "output.gv")
	output, err := exec.Command("go", "build", "-o", b.binary, "gvlayout/cmd/gvlayout").CombinedOutput()
	if err != nil {
		return fmt.Errorf("%w\n%s", err, output)
	}
	tables := map[string]func() error{"small": b.small, "quality": b.quality, "scaling": b.scaling,
		"everyday": b.everyday, "edits": b.afterAnEdit, "force": func() error { return b.force(files) }}
	// Tables that read drawings back come last: on Linux a child's peak memory starts from its parent's.
	for _, name := range []string{"everyday", "edits", "small", "scaling", "quality", "force"} {
		if only == "" || only == name {
			if err := tables[name](); err != nil {
				return err
			}
		}
	}
	return nil
}

// graph returns the file of a generated graph; kind may carry flags.
func (b *bench) graph(kind string, nodes int) (string, error) {
	file := filepath.Join(b.folder, fmt.Sprint(kind, nodes))
	if _, err := os.Stat(file); err == nil {
		return file, nil
	}
	args := append([]string{"generate", "-o", file, "-n", fmt.Sprint(nodes)}, strings.Fields(kind)...)
	return file, exec.Command(b.binary, args...).Run()
}

func heading(title string, columns ...string) {
	fmt.Printf("\n### %s\n\n| %s |\n|%s\n", title, strings.Join(columns, " | "), strings.Repeat("---|", len(columns)))
}

// kindFor returns the kind of graph that an engine is meant for.
func kindFor(engine string) string {
	switch family, _, _ := strings.Cut(engine, "-"); family {
	case "ring":
		return "rings --undeclared" // nop needs minutes for so many subgraphs
	case "tree", "bubble", "radial", "balloon", "tidy", "knuth":
		return "tree"
	}
	return "planar"
}

func (b *bench) small() error {
	heading("Ten nodes", "Engine", "Milliseconds", "dot's")
	for _, engine := range engines.All() {
		file, err := b.graph(kindFor(engine.Name), 10)
		if err != nil {
			return err
		}
		fmt.Printf("| `%s` | %.1f | %.1f |\n", engine.Name, 1000*b.best("-K "+engine.Name, file).seconds,
			1000*b.best("dot", file).seconds)
	}
	return nil
}

func (b *bench) scaling() error {
	heading(fmt.Sprintf("From %d to %d nodes", b.nodes/10, b.nodes), "Engine", "Graph", "Seconds", "MB", "Time grew by",
		"Memory by", "Time over nop's")
	nop := map[string]run{}
	for _, engine := range engines.All() {
		var runs [2]run
		kind := kindFor(engine.Name)
		for i, nodes := range []int{b.nodes / 10, b.nodes} {
			file, err := b.graph(kind, nodes)
			if err != nil {
				return err
			}
			runs[i] = b.best("-K "+engine.Name, file)
			if _, known := nop[kind]; !known && nodes == b.nodes {
				nop[kind] = b.best("nop", file)
			}
		}
		ratios := "| |"
		if small, large := runs[0], runs[1]; large.failure == "" {
			ratios = fmt.Sprintf("%.1f | %.1f | %.1f", large.seconds/small.seconds, large.megabytes/small.megabytes,
				large.seconds/nop[kind].seconds)
		}
		fmt.Printf("| `%s` | %s | %s | %s |\n", engine.Name, strings.Fields(kind)[0], runs[1].cells(), ratios)
	}
	return nil
}

func (b *bench) quality() error {
	rivals := []string{"dot", "circo", "neato -Goverlap=false", "sfdp -Goverlap=prism"}
	nodes := min(b.nodes/10, 150)
	heading(fmt.Sprintf("Drawings of %d nodes", nodes), "Graph", "Program", "Seconds", "MB", "Crossings", "Overlaps",
		"Through nodes", "Area", "Stress")
	for _, test := range [][]string{
		{"planar --degree 3", "-K planar", "-K ortho", "-K ring", "-K blocks", "-K force"},
		{"erdos-renyi --degree 2.6", "-K planar", "-K ortho", "-K circular", "-K force"},
		{"tree", "-K tree", "-K bubble"},
	} {
		file, err := b.graph(test[0], nodes)
		if err != nil {
			return err
		}
		for _, line := range append(test[1:], rivals...) {
			result, figures := b.best(line, file), "| | | |"
			if result.failure == "" {
				p, err := b.picture()
				if err != nil {
					return err
				}
				figures = fmt.Sprintf("%d | %d | %d | %.1f | %.3f", quality.Count(p.Crossings),
					quality.Count(p.Overlaps), quality.Count(p.Through), p.Area(), p.Stress())
			}
			fmt.Printf("| %s | `%s` | %s | %s |\n", strings.Fields(test[0])[0], line, result.cells(), figures)
		}
	}
	return nil
}

func (b *bench) force(files []string) error {
	if len(files) == 0 {
		file, err := b.graph("grid", b.nodes/10)
		if files = []string{file}; err != nil {
			return err
		}
	}
	heading("`force` beside sfdp", "Graph", "Seconds", "MB", "Stress", "sfdp: seconds", "MB", "Stress", "Times faster")
	for _, file := range files {
		fmt.Printf("| %s ", strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)))
		var seconds []float64
		for _, line := range []string{"-K force", "sfdp"} {
			result := b.best(line+" -Nshape=point -Goverlap=true", file)
			if result.failure != "" {
				return fmt.Errorf("%s on %s: %s", line, file, result.failure)
			}
			picture, err := b.picture()
			if err != nil {
				return err
			}
			fmt.Printf("| %s | %.3f ", result.cells(), picture.Stress())
			seconds = append(seconds, result.seconds)
		}
		fmt.Printf("| %.1f |\n", seconds[1]/seconds[0])
	}
	return nil
}
