package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"sync"

	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/hint"
	"gvlayout/internal/quality"
)

// readPrevious returns the graphs of an earlier drawing. Its warnings were given when it was made.
func readPrevious(name string) ([]*dotio.Document, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, fileError(name, err)
	}
	defer file.Close() //nolint:errcheck // only read
	documents, err := dotio.ReadDrawn(name, file, dotio.Defaults{})
	if err == nil && len(documents) == 0 {
		err = fmt.Errorf("%s: the previous drawing holds no graph", name)
	}
	return documents, err
}

// readAhead reads an earlier drawing while the input is read, and returns a function that waits for it.
func readAhead(name string) func() ([]*dotio.Document, error) {
	read := sync.OnceValues(func() ([]*dotio.Document, error) { return readPrevious(name) })
	go read() //nolint:errcheck // the caller gets the result
	return read
}

// checkKeep finds a --keep that could never keep anything.
func (r *renderer) checkKeep() error {
	if !r.Bool("keep") {
		return nil
	}
	if r.IsSet("previous") {
		return usagef("--keep and --previous both name the previous drawing; give one")
	}
	if r.dotTarget(laidOut{}) == "" {
		return usagef("--keep needs a DOT file among the outputs, as with -O, or -Tdot -o net.dot -Tsvg -o net.svg")
	}
	return nil
}

// dotTarget returns the file that a graph's DOT will be written to; empty if there is none.
func (r *renderer) dotTarget(graph laidOut) string {
	i := slices.IndexFunc(r.formats, isDOT)
	switch {
	case i < 0:
		return ""
	case r.Bool("O"):
		return automaticName(graph, r.formats[i])
	case isStdout(r.targets[i]):
		return ""
	}
	return r.targets[i]
}

// previousOf returns the drawings that a file's graphs should keep to. With -O each graph has
// a file of its own, by its number, and all are read since the graphs may have changed places.
func (r *renderer) previousOf(file string, graphs int) (previous []*dotio.Document, err error) {
	if !r.Bool("keep") {
		return r.previous()
	}
	for number := 1; number == 1 || r.Bool("O"); number++ {
		target := r.dotTarget(laidOut{file: file, number: number})
		// An empty file is what a shell's > or mktemp leaves behind.
		if info, err := os.Stat(target); errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0 {
			if number >= graphs {
				break
			}
			continue
		}
		documents, err := readPrevious(target)
		if err != nil {
			return nil, err
		}
		previous = append(previous, documents...)
	}
	return previous, nil
}

// placesBefore returns where each node was in the previous drawing that is most like the graph.
func placesBefore(g *model.Graph, previous []*dotio.Document) []model.Hint {
	before, most, places := previous[0], 0, map[string]model.Hint{}
	for _, candidate := range previous {
		if likeness := hint.Likeness(candidate.Graph, g); likeness > most {
			before, most = candidate, likeness
		}
	}
	if drawing, err := before.Placed(); err == nil {
		for v, at := range drawing.Pos {
			places[before.Graph.Nodes[v].Name] = model.Hint{At: at, Kind: model.Previous}
		}
	}
	hints := make([]model.Hint, len(g.Nodes))
	for v := range hints {
		hints[v] = places[g.Nodes[v].Name]
	}
	return hints
}

// adviseAfresh says so if a drawing that keeps to the previous one has many more crossings than a new one.
func (j *job) adviseAfresh(g *model.Graph, kept *model.Drawing) {
	const few, share = 3, 4 // a saving is worth a word from this many, and a quarter of all
	if !hint.Has(g, model.Previous) || !hint.Enabled.Bool(g.Attrs) {
		return
	}
	crossings := quality.Count(quality.New(g, kept).Crossings)
	if crossings < few {
		return
	}
	fresh := new(*g)
	fresh.Attrs = g.Attrs.With(hint.Enabled.Name, "false")
	drawing, err := engines.Layout(j.Context.Context, fresh, kept.Engine)
	if err != nil {
		return
	}
	if left := quality.Count(quality.New(g, drawing).Crossings); crossings-left >= max(few, crossings/share) {
		j.progress.print(fmt.Sprintf("starting afresh with -Ghints=false would give %d crossings instead of %d",
			left, crossings))
	}
}
