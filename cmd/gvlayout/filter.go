package main

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/parallel"
)

// filter is the main job: DOT in, and out again with positions or rendered.
func filter(j *job) error {
	if err := j.checkEngine(j.engine()); err != nil {
		return err
	}
	renderer, err := j.newRenderer()
	if err != nil {
		return err
	}
	if err := cmp.Or(renderer.checkKeep(), renderer.checkCheck()); err != nil {
		return err
	}
	// Output is held back, so that a failure leaves none.
	graphs, err := renderer.filterFiles()
	if err = cmp.Or(err, j.strictFault()); err != nil {
		return err
	}
	outputs, err := renderer.render(graphs)
	if err = cmp.Or(err, j.strictFault()); err != nil {
		return err
	}
	if j.progress.stop(); j.Bool("check") {
		return check(j.App.Writer, outputs)
	}
	return deliver(j.App.Writer, outputs...)
}

// filterFiles lays the files out side by side. Their messages come in the order
// of the files, and end with the first fault.
func (r *renderer) filterFiles() ([]laidOut, error) {
	files := r.files()
	if len(files) == 1 {
		return r.filterFile(files[0])
	}
	if first := slices.Index(files, "-"); first >= 0 && slices.Contains(files[first+1:], "-") {
		return nil, usagef("standard input can be read only once")
	}
	r.progress.show(fmt.Sprintf("laying out %d files", len(files)))
	graphs, faults := make([][]laidOut, len(files)), make([]error, len(files))
	messages := make([]bytes.Buffer, len(files))
	parallel.Each(len(files), func(i int) {
		own := *r
		own.job = new(*r.job)
		own.progress = &progress{out: &messages[i]}
		graphs[i], faults[i] = own.filterFile(files[i])
	})
	for i := range files {
		if r.progress.relay(messages[i].Bytes()); faults[i] != nil {
			return nil, faults[i]
		}
	}
	return slices.Concat(graphs...), nil
}

func (r *renderer) filterFile(file string) (graphs []laidOut, err error) {
	documents, err := r.read(file, dotio.Read)
	if err != nil {
		return nil, err
	}
	previous, err := r.previousOf(file, len(documents))
	if err != nil {
		return nil, err
	}
	for i, document := range documents {
		graph := laidOut{file: file, number: i + 1, foreign: r.leavesToGraphviz(document)}
		if r.Bool("keep") && len(documents) > len(previous) {
			document.Follow(previous) // some graph is new, so one that shares no node is no mistake
		} else {
			r.follow(document, previous)
		}
		var text bytes.Buffer
		if err := r.filterDocument(document, &text); err != nil {
			return nil, err
		}
		graph.text = text.Bytes()
		graphs = append(graphs, graph)
	}
	return graphs, nil
}

// engine returns the one that -K or the program's name asks for, if any.
func (j *job) engine() string { return cmp.Or(j.String("K"), j.role.engine) }

// leavesToGraphviz reports whether a stand-in for dot should let dot lay the graph out.
func (j *job) leavesToGraphviz(document *dotio.Document) bool {
	_, ours := engines.Requested(document.Graph)
	return j.role.isDot && j.engine() == "" && !ours
}

func (j *job) filterDocument(document *dotio.Document, output *bytes.Buffer) error {
	if j.leavesToGraphviz(document) {
		return dotio.Restyle(output, document, nil, nil)
	}
	drawing, err := j.layout(document, j.engine())
	if err != nil {
		return err
	}
	if text, unchanged := document.Unchanged(drawing.Engine); unchanged {
		_, err := output.WriteString(text)
		return err
	}
	j.progress.show("writing")
	output.Grow(estimateBytes(drawing, len(document.Graph.Edges)))
	return dotio.Write(output, document, drawing)
}

// estimateBytes guesses the bytes of a drawing's DOT, on the large side: memory that
// stays untouched is free, while growing a buffer copies it.
func estimateBytes(drawing *model.Drawing, edges int) int {
	const perLine, perPoint = 100, 22
	bytes := perLine * (len(drawing.Pos) + edges)
	for _, route := range drawing.Routes {
		bytes += perPoint * len(route)
	}
	return bytes
}
