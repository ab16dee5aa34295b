package main

import (
	"bytes"

	"github.com/urfave/cli/v2"

	"gvlayout/dotio"
)

// filter is the main job: DOT in, DOT with positions out.
func filter(c *cli.Context) error {
	j, err := startJob(c)
	if err != nil {
		return err
	}
	defer j.progress.stop()
	if err := j.checkEngine(c.String("K")); err != nil {
		return err
	}
	// Output is held back, so that a failure leaves none.
	var output bytes.Buffer
	for _, name := range j.files() {
		if err := j.filterFile(name, &output); err != nil {
			return err
		}
	}
	j.progress.stop()
	return deliver(c.App.Writer, c.String("o"), output.Bytes())
}

func (j *job) filterFile(name string, output *bytes.Buffer) error {
	documents, err := j.read(name)
	if err != nil {
		return err
	}
	for _, document := range documents {
		drawing, err := j.layout(document, j.String("K"))
		if err != nil {
			return err
		}
		j.progress.show("writing")
		if err := dotio.Write(output, document, drawing); err != nil {
			return err
		}
	}
	return nil
}
