package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"gvlayout/dotio"
	"gvlayout/internal/graphviz"
)

// laidOut is one graph of the input, as DOT.
type laidOut struct {
	file    string
	number  int // in its file, from 1
	text    []byte
	foreign bool // it has no positions yet, and is Graphviz's to lay out
}

// renderer pairs each -T with an -o, as Graphviz does.
type renderer struct {
	*job
	formats, targets []string
}

func (j *job) newRenderer() (*renderer, error) {
	r := &renderer{job: j, formats: j.formats(), targets: j.StringSlice("o")}
	if len(r.targets) > len(r.formats) {
		return nil, usagef("every -o after the first needs a -T of its own")
	}
	if len(r.targets) > 0 && j.Bool("O") {
		j.warn("-O names the outputs, so no file of -o is written")
	}
	r.targets = append(r.targets, make([]string, len(r.formats)-len(r.targets))...)
	for i, format := range r.formats {
		if isBinary(format) && !j.Bool("O") && isStdout(r.targets[i]) && isTerminal(j.App.Writer) {
			return nil, usagef("%s is not text, so it is not written to a terminal; name a file with -o", format)
		}
	}
	if slices.ContainsFunc(r.formats, func(format string) bool { return !isDOT(format) }) {
		if err := j.drawForRenderer(); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// formats returns those of -T. Without any, the names of the outputs decide, except in a stand-in for dot.
func (j *job) formats() []string {
	formats := j.StringSlice("T")
	if len(formats) == 0 && !j.role.isDot && j.Command.Name == j.App.Name {
		for _, target := range j.StringSlice("o") {
			formats = append(formats, formatOf(target))
		}
	}
	if len(formats) == 0 {
		return []string{"dot"}
	}
	return formats
}

func (r *renderer) render(graphs []laidOut) (outputs []output, err error) {
	batches := [][]laidOut{graphs}
	if r.Bool("O") {
		batches = slices.Collect(slices.Chunk(graphs, 1))
	}
	for _, batch := range batches {
		for i, format := range r.formats {
			rendered := output{file: r.targets[i]}
			if r.Bool("O") {
				rendered.file = automaticName(batch[0], format)
			}
			shown := batch
			if len(batch) > 1 && holdsOnePicture(format) && !isStdout(rendered.file) {
				r.warn(fmt.Sprintf("%s shows only the first of %d graphs; -O writes a file for each",
					rendered.file, len(batch)))
				shown = batch[:1]
			}
			if rendered.content, err = r.convert(shown, format); err != nil {
				return nil, err
			}
			outputs = append(outputs, rendered)
		}
	}
	return outputs, nil
}

// convert runs dot once for each stretch of our graphs or of foreign ones,
// since dot would carry our layout=nop2 over to a foreign graph that follows.
func (r *renderer) convert(graphs []laidOut, format string) (content []byte, err error) {
	for len(graphs) > 0 {
		text, foreign, files := slices.Clip(graphs[0].text), graphs[0].foreign, []string{shownName(graphs[0].file)}
		for graphs = graphs[1:]; len(graphs) > 0 && graphs[0].foreign == foreign; graphs = graphs[1:] {
			text, files = append(text, graphs[0].text...), append(files, shownName(graphs[0].file))
		}
		if foreign || !isDOT(format) || slices.Contains(r.role.dotFlags, "-y") {
			r.progress.show("rendering " + format)
			args := slices.Concat(r.role.dotFlags, []string{"-T" + format})
			if text, err = r.runDot(strings.Join(slices.Compact(files), ", "), text, args...); err != nil {
				return nil, err
			}
		}
		if content == nil {
			content = text
		} else {
			content = append(content, text...)
		}
	}
	return content, nil
}

// runDot passes on what Graphviz says about a file. Its warnings are treated like our own.
func (j *job) runDot(file string, input []byte, args ...string) ([]byte, error) {
	dot, err := j.graphviz()
	if err != nil {
		return nil, err
	}
	var messages strings.Builder
	content, err := dot.Run(j.Context.Context, input, &messages, args...)
	said := strings.TrimSpace(messages.String())
	switch {
	case said == "" || errors.Is(err, graphviz.ErrNoNeato):
	case err == nil && strings.Contains(said, "Warning: "):
		j.warn(file + ": Graphviz: " + strings.TrimPrefix(said, "Warning: "))
	case err != nil || !j.Bool("q"):
		j.progress.print(file + ": Graphviz: " + said)
	}
	if format := args[len(args)-1]; format == "-Tsvg" || strings.HasPrefix(format, "-Tsvg:") {
		content = graphviz.RepairSVG(content)
	}
	return content, err
}

// drawForRenderer has graphs measured by the Graphviz that renders them, and drawn for its version.
func (j *job) drawForRenderer() error {
	dot, err := j.graphviz()
	if err == nil {
		j.exactSizes, j.defaults.Graphviz = true, dot.Version
	}
	return err
}

func (j *job) useExactSizes(document *dotio.Document) error {
	probe := graphviz.NewProbe(document.Graph)
	answer, err := j.runDot(document.File(), probe.DOT(), "-q", "-Tdot") // rendering will repeat any warning
	if err != nil {
		return err
	}
	if err = probe.Apply(answer); err != nil && !j.Bool("exact-sizes") {
		j.warn(err.Error() + "; sizes are estimated")
		return nil
	}
	return err
}

// automaticName is the name that Graphviz's -O gives: net.gv.2.cairo.png for the second graph in png:cairo.
func automaticName(graph laidOut, format string) string {
	name := graph.file
	if name == "-" {
		name = "noname.gv"
	}
	if graph.number > 1 {
		name += fmt.Sprint(".", graph.number)
	}
	for _, part := range slices.Backward(strings.Split(format, ":")) {
		name += "." + part
	}
	return name
}
