package main

import (
	"bytes"

	"gvlayout/dotio"
)

// filter is the main job: DOT in, DOT with positions out.
func filter(j *job) error {
	if err := j.checkEngine(j.String("K")); err != nil {
		return err
	}
	// Output is held back, so that a failure leaves none.
	var output bytes.Buffer
	documents, err := j.readAll()
	if err != nil {
		return err
	}
	for _, document := range documents {
		if err := j.filterDocument(document, &output); err != nil {
			return err
		}
	}
	return j.finish(output.Bytes())
}

func (j *job) filterDocument(document *dotio.Document, output *bytes.Buffer) error {
	drawing, err := j.layout(document, j.String("K"))
	if err != nil {
		return err
	}
	j.progress.show("writing")
	return dotio.Write(output, document, drawing)
}
