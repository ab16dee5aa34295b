package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/urfave/cli/v2"

	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/graphviz"
)

// A job is one run of a command that has the layoutFlags.
type job struct {
	*cli.Context
	role       role
	defaults   dotio.Defaults
	progress   *progress
	graphviz   func() (*graphviz.Renderer, error) // found on first use
	exactSizes bool
	previous   func() ([]*dotio.Document, error) // from --previous; none without
	warned     *atomic.Bool
}

// job returns an action that checks the shared flags and then does the work.
func (r role) job(work func(*job) error) cli.ActionFunc {
	return func(c *cli.Context) error {
		showProgress := !c.Bool("q") && isTerminal(c.App.ErrWriter)
		j := &job{Context: c, role: r, progress: &progress{out: c.App.ErrWriter, enabled: showProgress},
			warned: new(atomic.Bool)}
		defer j.progress.stop()
		j.graphviz = sync.OnceValues(func() (*graphviz.Renderer, error) {
			return findRenderer(c.Context, c.String("renderer"), c.String("filepath"), j.formats())
		})
		j.defaults.Images = graphviz.Files(c.String("filepath"))
		if !slices.Contains([]string{"", anyRenderer, builtinRenderer, installedRenderer}, c.String("renderer")) {
			return usagef("--renderer takes %s, %s or %s", anyRenderer, builtinRenderer, installedRenderer)
		}
		var faults [4]error
		j.defaults.Graph, faults[0] = attributeFlags(c, "G")
		j.defaults.Node, faults[1] = attributeFlags(c, "N")
		j.defaults.Edge, faults[2] = attributeFlags(c, "E")
		if c.Bool("exact-sizes") {
			faults[3] = j.drawForRenderer()
		}
		if err := errors.Join(faults[:]...); err != nil {
			return err
		}
		j.previous = func() ([]*dotio.Document, error) { return nil, nil }
		if c.IsSet("previous") {
			j.previous = readAhead(c.String("previous"))
		}
		return work(j)
	}
}

// attributeFlags reads NAME=VALUE flags. As in Graphviz, NAME alone means true.
func attributeFlags(c *cli.Context, flag string) (attrs model.Attrs, err error) {
	for _, setting := range c.StringSlice(flag) {
		name, value, hasValue := strings.Cut(setting, "=")
		if name == "" {
			return nil, usagef("-%s%s has no attribute name", flag, setting)
		}
		if !hasValue {
			value = "true"
		}
		attrs = attrs.With(name, value)
	}
	return attrs, nil
}

// checkEngine finds faults in -K, and in the options given for it, before any input is waited for.
func (j *job) checkEngine(name string) error {
	if name == "" {
		return nil
	}
	engine, err := engines.Find(name)
	if err != nil {
		return usageError{err}
	}
	given := [...]model.Attrs{model.OnGraph: j.defaults.Graph, model.OnNode: j.defaults.Node,
		model.OnEdge: j.defaults.Edge}
	for _, option := range engine.Options {
		if err := option.Check(given[option.Scope]); err != nil {
			return usagef("engine %s: %w", name, err)
		}
	}
	return nil
}

// files returns the files named, where - is standard input.
func (j *job) files() []string {
	if j.NArg() == 0 {
		return []string{"-"}
	}
	return j.Args().Slice()
}

// shownName returns a file's name as messages give it.
func shownName(file string) string {
	if file == "-" {
		return "<stdin>"
	}
	return file
}

// A reader is dotio.Read or dotio.ReadDrawn.
type reader func(name string, input io.Reader, defaults dotio.Defaults) ([]*dotio.Document, error)

// read returns the graphs of a file, of which there must be one at least.
func (j *job) read(name string, read reader) ([]*dotio.Document, error) {
	input := j.App.Reader
	if name == "-" {
		if name = shownName(name); j.NArg() == 0 && isTerminal(input) {
			return nil, noInputError{}
		}
	} else {
		file, err := os.Open(name)
		if err != nil {
			return nil, fileError(name, err)
		}
		defer file.Close() //nolint:errcheck // only read
		input = file
	}
	if !isTerminal(input) {
		j.progress.show("reading " + name)
	}
	documents, err := read(name, input, j.defaults)
	if err == nil && len(documents) == 0 {
		err = fmt.Errorf("%s: the input holds no graph", name)
	}
	for _, document := range documents {
		for _, warning := range document.Warnings {
			j.warn(warning.Error())
		}
	}
	return documents, err
}

// readAll returns the graphs of every file, as they are drawn unless a new layout is asked for.
func (j *job) readAll(files []string) (all []*dotio.Document, err error) {
	read := dotio.Read
	if !j.laysOut() {
		read = dotio.ReadDrawn
	}
	for _, name := range files {
		documents, err := j.read(name, read)
		if err != nil {
			return nil, err
		}
		previous, err := j.previous()
		if err != nil {
			return nil, err
		}
		for i := 0; j.laysOut() && i < len(documents); i++ {
			j.follow(documents[i], previous)
		}
		all = append(all, documents...)
	}
	return all, nil
}

// laysOut reports whether a command that measures is to lay its input out first.
func (j *job) laysOut() bool { return j.String("K") != "" || j.Bool("layout") }

// follow has a graph keep to the previous drawing, if there is one.
func (j *job) follow(document *dotio.Document, previous []*dotio.Document) {
	known := len(document.Warnings)
	document.Follow(previous)
	for _, warning := range document.Warnings[known:] {
		j.warn(warning.Error())
	}
}

// hugeGraph is the count of nodes and edges from which memory matters more than time.
const hugeGraph = 1_000_000

// layout draws a graph with an engine; with the graph's own choice for "".
func (j *job) layout(document *dotio.Document, engine string) (*model.Drawing, error) {
	size := fmt.Sprintf("%d nodes and %d edges", len(document.Graph.Nodes), len(document.Graph.Edges))
	j.progress.show("laying out " + size)
	start := time.Now()
	if len(document.Graph.Nodes)+len(document.Graph.Edges) > hugeGraph {
		letHeapGrow(50)
	}
	if j.exactSizes {
		if err := j.useExactSizes(document); err != nil {
			return nil, err
		}
	}
	drawing, err := engines.Layout(j.Context.Context, document.Graph, engine)
	if err != nil {
		return nil, document.Locate(err)
	}
	for _, warning := range drawing.Warnings {
		j.warn(document.File() + ": " + warning)
	}
	if j.Bool("v") {
		if drawing.Reason != "" {
			j.progress.print(fmt.Sprintf("auto chose %s: %s", drawing.Engine, drawing.Reason))
		}
		j.progress.print(fmt.Sprintf("%s laid out %s in %v", drawing.Engine, size,
			time.Since(start).Round(time.Millisecond)))
		j.adviseAfresh(document.Graph, drawing)
	}
	return drawing, nil
}

func (j *job) warn(message string) {
	if j.warned.Store(true); !j.Bool("q") || j.Bool("strict") {
		j.progress.print("warning: " + message)
	}
}

// strictFault returns an error if there was a warning and --strict forbids that.
func (j *job) strictFault() error {
	if j.Bool("strict") && j.warned.Load() {
		return errors.New("gvlayout: with --strict, a warning is an error")
	}
	return nil
}

// finish ends the progress line and delivers the command's output.
func (j *job) finish(content []byte, others ...output) error {
	j.progress.stop()
	if err := j.strictFault(); err != nil {
		return err
	}
	return deliver(j.App.Writer, append(others, output{j.String("o"), content})...)
}
