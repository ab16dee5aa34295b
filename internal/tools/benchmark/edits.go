//go:build unix

package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/internal/graphs"
)

// An edit is the files of a graph before and after one change.
type edit struct{ before, after string }

var editNames = [...]string{"New node", "New link", "Link removed", "Longer label"}

// afterAnEdit changes each large graph in a few ways, and draws it afresh and from the previous drawing.
// Engine random shows what starting, reading and writing take.
func (b *bench) afterAnEdit() error {
	zoo, errZoo := b.zoo()
	rome, errRome := b.rome()
	if err := errors.Join(errZoo, errRome); err != nil {
		return err
	}
	var edits [len(editNames)][]edit
	for i, file := range append(zoo, rome...) {
		own, err := editsOf(file, filepath.Join(b.folder, fmt.Sprint("edit", i)))
		if err != nil {
			return err
		}
		for kind, e := range own {
			edits[kind] = append(edits[kind], e)
		}
	}
	large, err := b.largeEdit()
	if err != nil {
		return err
	}
	heading("After one edit: how many times faster `--previous` is", slices.Concat([]string{"Engine"}, editNames[:],
		[]string{"Milliseconds afresh", "With `--previous`", "`-K random`", "New node among 1,000"})...)
	for _, engine := range engines.All() {
		if !engine.Recommended && engine.Name != engines.Auto {
			continue
		}
		var afresh, kept, least float64
		row := "| `" + engine.Name + "` |"
		for _, alike := range edits {
			seconds, err := b.timeEdits(engine.Name, alike)
			if err != nil {
				return err
			}
			row += fmt.Sprintf(" %.1f |", seconds[0]/seconds[1])
			afresh, kept, least = afresh+seconds[0], kept+seconds[1], least+seconds[2]
		}
		seconds, err := b.timeEdits(engine.Name, large)
		if err != nil {
			return err
		}
		toMean := 1000 / float64(len(edits)*len(edits[0]))
		fmt.Printf("%s %.0f | %.0f | %.0f | %.1f |\n", row, afresh*toMean, kept*toMean, least*toMean,
			seconds[0]/seconds[1])
	}
	return nil
}

// largeEdit adds a node to a graph on which starting counts for little.
func (b *bench) largeEdit() ([]edit, error) {
	file, err := b.graph("planar --degree 2.5", 1000)
	if err != nil {
		return nil, err
	}
	edits, err := editsOf(file, file)
	return edits[:min(1, len(edits))], err
}

// timeEdits returns the seconds that all edits take afresh, with the previous drawing, and in engine random.
func (b *bench) timeEdits(engine string, edits []edit) (sums [3]float64, err error) {
	const runs = 3
	previous := filepath.Join(b.folder, "previous")
	for _, e := range edits {
		b.once("-K "+engine, e.before)
		if err := os.Rename(b.output, previous); err != nil {
			return sums, err
		}
		seconds, err := b.totals(slices.Repeat([]string{e.after}, runs),
			"-K "+engine, "-K "+engine+" --previous "+previous, "-K random")
		if err != nil {
			return sums, err
		}
		for i := range sums {
			sums[i] += seconds[i] / runs
		}
	}
	return sums, nil
}

// editsOf writes the edits of an undirected graph, in the order of editNames; none if it is small.
// They are at its middle node, and the link leads to a neighbour's neighbour.
func editsOf(file, stem string) ([]edit, error) {
	const large = 100
	text, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	documents, err := dotio.Read(file, bytes.NewReader(text), dotio.Defaults{})
	if err != nil || len(documents) == 0 || len(documents[0].Graph.Nodes) < large {
		return nil, err
	}
	g := documents[0].Graph
	middle := len(g.Nodes) / 2
	near := g.Nodes[twoStepsFrom(graphs.New(len(g.Nodes), g.Pairs()), middle)].Name
	with := func(suffix, rest string) string {
		body := text[:bytes.LastIndexByte(text, '}')]
		edited := fmt.Appendf(nil, "%s%q %s }", body, g.Nodes[middle].Name, rest)
		err = errors.Join(err, os.WriteFile(stem+suffix, edited, 0o600))
		return stem + suffix
	}
	node, link := with("node", "-- newcomer"), with("link", fmt.Sprintf("-- %q", near))
	label := with("label", `[label="A longer name"]`)
	return []edit{{file, node}, {file, link}, {link, file}, {file, label}}, err
}

// twoStepsFrom returns a neighbour's neighbour that is not next to a node; node 0 if there is none.
func twoStepsFrom(adjacency *graphs.Adjacency, v int) int {
	for _, neighbor := range adjacency.Neighbors(v) {
		for _, w := range adjacency.Neighbors(neighbor) {
			if w != v && !slices.Contains(adjacency.Neighbors(v), w) {
				return w
			}
		}
	}
	return 0
}
