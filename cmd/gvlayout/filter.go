package main

import (
	"bytes"
	"cmp"

	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/engines/model"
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
	// Output is held back, so that a failure leaves none.
	var graphs []laidOut
	for _, file := range j.files() {
		documents, err := j.read(file, dotio.Read)
		if err != nil {
			return err
		}
		for number, document := range documents {
			var text bytes.Buffer
			if err := j.filterDocument(document, &text); err != nil {
				return err
			}
			graphs = append(graphs, laidOut{file, number + 1, text.Bytes(), j.leavesToGraphviz(document)})
		}
	}
	outputs, err := renderer.render(graphs)
	if err != nil {
		return err
	}
	j.progress.stop()
	return deliver(j.App.Writer, outputs...)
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
