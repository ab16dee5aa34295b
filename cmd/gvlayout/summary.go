package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"gvlayout/internal/quality"
)

// expandFolders replaces each folder by the DOT files in and below it, in the order of their names.
func expandFolders(names []string) (files []string, err error) {
	for _, name := range names {
		if info, err := os.Stat(name); name == "-" || err != nil || !info.IsDir() {
			files = append(files, name) // reading it reports what is wrong
			continue
		}
		before := len(files)
		err := fs.WalkDir(os.DirFS(name), ".", func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() && slices.Contains([]string{".gv", ".dot"}, filepath.Ext(path)) {
				files = append(files, filepath.Join(name, path))
			}
			return err
		})
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if len(files) == before {
			return nil, fmt.Errorf("%s: the folder holds no .gv or .dot file", name)
		}
	}
	return files, nil
}

// engineTotal sums up the drawings of one engine. Its JSON form is promised to users.
type engineTotal struct {
	Engine  string `json:"engine,omitempty"`
	Refused int    `json:"refused_graphs"`
	quality.Total
}

// totals takes a list of measurements for each graph, all with the same engines in the same order.
func totals(graphs [][]measurement) (all []engineTotal) {
	for i, first := range graphs[0] {
		var reports []quality.Report
		for _, measurements := range graphs {
			if report := measurements[i].Report; report != nil {
				reports = append(reports, *report)
			}
		}
		if slices.ContainsFunc(graphs, func(other []measurement) bool { return other[i].Engine != first.Engine }) {
			first.Engine = "" // each graph chose its own
		}
		all = append(all, engineTotal{first.Engine, len(graphs) - len(reports), quality.Sum(reports)})
	}
	return all
}

// printSummary prints a row for each graph and their total, or for several engines a total for each.
func printSummary(output io.Writer, graphs [][]measurement, asJSON bool) (err error) {
	all := totals(graphs)
	if asJSON {
		for _, total := range all {
			err = errors.Join(err, printJSON(output, total))
		}
		return err
	}
	const columns = "graphs\trefused\tclean\tcrossings\toverlaps\tthrough\t" +
		"occlusions\tintruders\tbends\tslanted\tarea\tstress\tdetached\tbackward\tastray\tscale"
	table := tabwriter.NewWriter(output, 0, 0, 2, ' ', 0)
	if len(all) > 1 {
		fmt.Fprintf(table, "engine\t%s\n", columns)
		for _, total := range all {
			printTotal(table, total.Engine, total)
		}
		return table.Flush()
	}
	fmt.Fprintf(table, "file\t%s\n", columns)
	for i, measurements := range graphs {
		printTotal(table, rowName(graphs, i), totals([][]measurement{measurements})[0])
	}
	printTotal(table, "total", all[0])
	return table.Flush()
}

// rowName is the file's name, with the graph's if the file holds several.
func rowName(graphs [][]measurement, i int) string {
	s := graphs[i][0].subject
	if (i == 0 || graphs[i-1][0].File != s.File) && (i == len(graphs)-1 || graphs[i+1][0].File != s.File) {
		return s.File
	}
	s.Engine = ""
	return s.String()
}

func printTotal(table io.Writer, name string, t engineTotal) {
	fmt.Fprintf(table, "%s\t%d\t%d\t", name, t.Graphs, t.Refused)
	if t.Graphs == 0 {
		fmt.Fprintln(table, strings.Repeat("-\t", 13)+"-")
		return
	}
	fmt.Fprintf(table, "%d\t%d\t%d\t%d\t%d\t%d\t%d\t%d\t%.2f\t%.3f\t",
		t.Clean, t.Crossings, t.Overlaps, t.Through, t.Occlusions, t.Intruders, t.Bends, t.Slanted, t.Area, t.Stress)
	fmt.Fprintf(table, "%d\t%d\t%d\t%.3f\n", t.Detached, t.Backward, t.Astray, t.Scale)
}
