package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/graphviz"
	"gvlayout/internal/parallel"
	"gvlayout/internal/quality"
)

func compareCommand() *cli.Command {
	flags := slices.DeleteFunc(layoutFlags(""), func(flag cli.Flag) bool {
		return slices.Contains([]string{"K", "previous", "strict", "exact-sizes", "v"}, flag.Names()[0])
	})
	return &cli.Command{
		Name:      "compare",
		Usage:     "write a web page with the graph as each engine draws it",
		ArgsUsage: "[file]",
		Description: "The page stands alone. It has each recommended engine, auto's pick first,\n" +
			"and Graphviz's dot and neato if they are installed.",
		Flags:  append(flags, outputFlag()),
		Action: role{}.job(compare),
	}
}

// A candidate is one engine's picture of a graph, or else why there is none.
type candidate struct {
	engine, summary string
	picked          string // why auto picks it, if it does
	addsThick       bool   // auto has set thick=true, which naming the engine does not
	isGraphviz      bool
	svg             []byte
	report          quality.Report
	warnings        []string
	refusal         string
}

// A comparison has the candidates for one graph.
type comparison struct {
	title      string
	candidates []candidate
}

func compare(j *job) error {
	if j.NArg() > 1 {
		return usagef("compare takes one file")
	}
	if isStdout(j.String("o")) && isTerminal(j.App.Writer) || !isDOT(formatOf(j.String("o"))) {
		return usagef("compare writes a web page; name a file for it, as in -o all.html")
	}
	if err := j.drawForRenderer(); err != nil {
		return err
	}
	var text bytes.Buffer // Graphviz's engines need it read in another way
	keepingText := func(name string, input io.Reader, defaults dotio.Defaults) ([]*dotio.Document, error) {
		return dotio.Read(name, io.TeeReader(input, &text), defaults)
	}
	documents, err := j.read(j.files()[0], keepingText)
	if err != nil {
		return err
	}
	comparisons := make([]comparison, len(documents))
	for i, document := range documents {
		j.progress.show("laying out with each engine")
		comparisons[i].title = subject{File: document.File(), Graph: document.Graph.Name}.String()
		if comparisons[i].candidates, err = j.ourCandidates(document); err != nil {
			return err
		}
	}
	if installed, err := graphviz.NewRenderer(j.Context.Context, j.String("filepath")); err == nil {
		for _, engine := range []string{"dot", "neato"} {
			j.progress.show("laying out with " + engine)
			if err := j.addGraphviz(comparisons, installed, engine, text.Bytes()); err != nil {
				return err
			}
		}
	}
	return j.finish(comparisonPage(comparisons))
}

// ourCandidates draws a graph with auto, and then with every other recommended engine.
func (j *job) ourCandidates(document *dotio.Document) ([]candidate, error) {
	if err := j.useExactSizes(document); err != nil {
		return nil, err
	}
	first, err := j.candidate(document, engines.Auto)
	if err != nil {
		return nil, err
	}
	others := slices.DeleteFunc(engines.All(), func(e model.Engine) bool {
		return !e.Recommended || e.Name == first.engine
	})
	candidates, faults := make([]candidate, len(others)), make([]error, len(others))
	parallel.Each(len(others), func(i int) { candidates[i], faults[i] = j.candidate(document, others[i].Name) })
	return append([]candidate{first}, candidates...), cmp.Or(faults...)
}

// candidate returns an error only if rendering fails. An engine's refusal is part of the result.
func (j *job) candidate(document *dotio.Document, name string) (c candidate, err error) {
	drawing, refusal := engines.Layout(j.Context.Context, document.Graph, name)
	if c.engine = name; refusal == nil {
		c.engine, c.picked, c.warnings = drawing.Engine, drawing.Reason, drawing.Warnings
		c.addsThick = strings.Contains(drawing.Reason, "its links differ in weight")
	}
	engine, err := engines.Find(c.engine)
	if c.summary = engine.Summary; err != nil || refusal != nil {
		c.refusal = fmt.Sprint(refusal)
		return c, cmp.Or(err, j.Err())
	}
	var text bytes.Buffer
	if err := dotio.Write(&text, document, drawing); err != nil {
		return c, err
	}
	c.report = quality.New(document.Graph, drawing).Report()
	c.svg, err = j.runDot(document.File(), text.Bytes(), "-q", "-Tsvg")
	return c, err
}

// addGraphviz adds the picture that one of Graphviz's engines draws of each graph.
func (j *job) addGraphviz(comparisons []comparison, dot *graphviz.Renderer, engine string, text []byte) error {
	defaults := j.defaults
	defaults.Graph = defaults.Graph.With("layout", engine) // Graphviz would stop at the name of one of ours
	documents, err := dotio.Read("", bytes.NewReader(text), defaults)
	for i := 0; err == nil && i < len(documents); i++ {
		c := candidate{engine: engine, summary: "Graphviz " + dot.Version, isGraphviz: true}
		var said bytes.Buffer
		if refusal := j.drawByGraphviz(&c, dot, documents[i], &said); refusal != nil {
			c.refusal = cmp.Or(said.String(), refusal.Error())
		}
		comparisons[i].candidates, err = append(comparisons[i].candidates, c), j.Err()
	}
	return err
}

func (j *job) drawByGraphviz(c *candidate, dot *graphviz.Renderer, document *dotio.Document, said io.Writer) error {
	var text bytes.Buffer
	if err := dotio.Restyle(&text, document, nil, nil); err != nil {
		return err
	}
	// One run writes both, since the layout is what takes the time.
	both, err := dot.Run(j.Context.Context, text.Bytes(), said, "-q", "-Tdot", "-Tsvg")
	if err != nil {
		return err
	}
	start := bytes.LastIndex(both, []byte("\n<?xml "))
	if start < 0 {
		return errors.New("it wrote no picture")
	}
	drawn, err := dotio.ReadDrawn(c.engine+"'s output", bytes.NewReader(both[:start]), dotio.Defaults{})
	if err != nil || len(drawn) == 0 {
		return cmp.Or(err, errors.New("it wrote no graph"))
	}
	drawing, err := drawn[0].Placed()
	if err == nil {
		c.svg, c.report = graphviz.RepairSVG(both[start+1:]), quality.New(drawn[0].Graph, drawing).Report()
	}
	return err
}
