package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/urfave/cli/v2"

	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/page"
	"gvlayout/internal/quality"
)

const allEngines = "all"

func statsCommand() *cli.Command {
	return &cli.Command{
		Name:      "stats",
		Usage:     "measure drawings: crossings, overlaps, area and more",
		ArgsUsage: "[file or folder...]",
		Description: "Measures the positions in the input. With --layout or -K it lays the graph out first,\n" +
			"and -K all compares every engine. A folder stands for the .gv and .dot files in and below it.",
		Flags: append(layoutFlags("measure the input's positions"), outputFlag(), jsonFlag(),
			&cli.BoolFlag{Name: "summary", DisableDefaultText: true,
				Usage: "print one table for all graphs, with totals and medians"},
			&cli.StringSliceFlag{Name: "max",
				Usage: "exit 1 if a figure is above its limit, as in `crossings=0,overlaps=0`"},
			&cli.StringSliceFlag{Name: "min", Usage: "exit 1 if a figure is below its limit, as in `label_size=8`"},
			&cli.StringFlag{Name: "page", Usage: "measure scale and label_size on a page of `W,H` inches",
				DefaultText: "the graph's size, else 7,9"},
			&cli.BoolFlag{Name: "layout", DisableDefaultText: true,
				Usage: "lay the graph out first, with the engine that the filter would take"}),
		Action: role{}.job(stats),
	}
}

// subject says which drawing a result is about.
type subject struct {
	File   string `json:"file"`
	Graph  string `json:"graph,omitempty"`
	Engine string `json:"engine,omitempty"`
}

func (s subject) String() string {
	text := s.File
	if s.Graph != "" {
		text += fmt.Sprintf(", graph %q", s.Graph)
	}
	if s.Engine != "" {
		text += ", engine " + s.Engine
	}
	return text
}

// measurement has a report, or else why the engine refused the graph.
type measurement struct {
	subject
	*quality.Report
	Refused string `json:"refused,omitempty"`
}

func stats(j *job) error {
	limits, err := parseLimits(j.StringSlice("max"), j.StringSlice("min"))
	if err != nil {
		return err
	}
	sheet, paged := page.ParseSize(j.String("page"))
	if j.IsSet("page") && !paged {
		return usagef("--page takes a width and a height in inches, as in 7,9")
	}
	names, compare := []string{j.String("K")}, j.String("K") == allEngines
	if compare {
		names = engineNames()
	} else if err := j.checkEngine(names[0]); err != nil {
		return err
	}
	files, err := expandFolders(j.files())
	if err != nil {
		return err
	}
	documents, err := j.readAll(files)
	if err != nil {
		return err
	}
	graphs := make([][]measurement, len(documents))
	var faults []error
	for i, document := range documents {
		for _, name := range names {
			m := measurement{subject: subject{document.File(), document.Graph.Name, name}}
			drawing, err := j.drawingOf(document, name)
			refusal := new(model.InputError)
			switch {
			case err == nil:
				j.progress.show("measuring")
				picture := quality.New(document.Graph, drawing)
				if paged {
					picture.Page = sheet
				}
				if j.IsSet("previous") {
					previous, _ := j.previous() // readAll has reported any fault
					picture.Before = placesBefore(document.Graph, previous)
				}
				m.Engine, m.Report = cmp.Or(name, drawing.Engine), new(picture.Report())
				faults = append(faults, limits.check(m, picture, document.Graph))
			case compare && errors.As(err, &refusal):
				m.Refused = refusal.Cause
			case j.Bool("summary") && errors.As(err, &refusal):
				faults = append(faults, err)
			default:
				return err
			}
			graphs[i] = append(graphs[i], m)
		}
	}
	var output bytes.Buffer
	if j.Bool("summary") {
		err = printSummary(&output, graphs, j.Bool("json"))
	} else {
		for _, measurements := range graphs {
			err = errors.Join(err, printMeasurements(&output, measurements, j.Bool("json")))
		}
	}
	if err != nil {
		return err
	}
	// The figures are printed even if one is over its limit or a graph is left out: they are the result.
	return errors.Join(j.finish(output.Bytes()), errors.Join(faults...))
}

func engineNames() (names []string) {
	for _, engine := range engines.All() {
		names = append(names, engine.Name)
	}
	return names
}

// drawingOf lays a graph out with an engine, or takes the positions that it has.
func (j *job) drawingOf(document *dotio.Document, engine string) (*model.Drawing, error) {
	if !j.laysOut() {
		if j.exactSizes {
			if err := j.useExactSizes(document); err != nil {
				return nil, err
			}
		}
		drawing, err := document.Placed()
		if err != nil && j.Command.Name == "stats" {
			err = fmt.Errorf("%w\ngvlayout: with --layout, stats measures what the filter would draw", err)
		}
		return drawing, err
	}
	return j.layout(document, engine)
}

func printJSON[T any](output io.Writer, value T) error {
	encoder := json.NewEncoder(output)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

func printMeasurements(output *bytes.Buffer, measurements []measurement, asJSON bool) (err error) {
	if asJSON {
		for _, m := range measurements {
			err = errors.Join(err, printJSON(output, m))
		}
		return err
	}
	if output.Len() > 0 {
		output.WriteString("\n")
	}
	table := tabwriter.NewWriter(output, 0, 0, 2, ' ', 0)
	if len(measurements) == 1 {
		printFigures(table, measurements[0])
	} else {
		printComparison(table, measurements)
	}
	return table.Flush()
}

func printFigures(table io.Writer, m measurement) {
	fmt.Fprintf(table, "%v\n  nodes\t%d\t\n  edges\t%d\t\n", m.subject, m.Nodes, m.Edges)
	for _, f := range figures() {
		if value, applies := f.of(m.Report); applies {
			fmt.Fprintf(table, "  %s\t%s\t%s\n", f.name, formatFigure(value), f.meaning)
		}
	}
	fmt.Fprintf(table, "  angular_resolution\t%.1f\tleast angle between two edges at a node, in degrees\n",
		m.AngularResolution)
	fmt.Fprintf(table, "  planar\t%v\twhether it can be drawn without crossings\n", m.Planar)
}

func printComparison(table io.Writer, measurements []measurement) {
	title := measurements[0].subject
	title.Engine = ""
	fmt.Fprintf(table, "%v\nengine\tcrossings\toverlaps\tthrough\tintruders\tbends\tarea\tstress\tangle\n", title)
	for _, m := range measurements {
		if m.Report != nil {
			fmt.Fprintf(table, "%s\t%d\t%d\t%d\t%d\t%d\t%.2f\t%.3f\t%.1f\n",
				m.Engine, m.Crossings, m.Overlaps, m.Through, m.Intruders, m.Bends, m.Area, m.Stress,
				m.AngularResolution)
		}
	}
	for _, m := range measurements {
		if m.Report == nil {
			fmt.Fprintf(table, "%s refused: %s\n", m.Engine, m.Refused)
		}
	}
}
