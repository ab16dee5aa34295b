package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gvlayout/internal/quality"
)

func writeFolder(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, content := range files {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o640); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func TestSummaryOfAFolder(t *testing.T) {
	// Two unit squares in a row, this many inches apart, take (inches+1)/2 square inches each.
	pair := func(name, x string) string {
		return "graph " + name + ` { node [shape=box, width=1, height=1]; a [pos="0,0"]; b [pos="` + x + `,0"] }`
	}
	t.Chdir(writeFolder(t, map[string]string{
		"set/a.gv":        pair("a", "36"),
		"set/below/b.dot": pair("b", "216") + pair("c", "360"),
		"set/d.gv":        strings.Replace(crossed, `"200,`, `"2000,`, 2),
		"set/notes.txt":   "not a graph",
	}))
	want := quality.Total{Graphs: 4, Clean: 2, Crossings: 1, Overlaps: 1, Occlusions: 1, Slanted: 3, Area: 2.5,
		Scale: 1}
	got := decode[engineTotal](t, succeed(t, "", "stats", "--summary", "--json", "set"))
	if len(got) != 1 || got[0].Total != want {
		t.Errorf("%+v, want %+v", got, want)
	}
	rows := strings.Split(succeed(t, "", "stats", "--summary", "set"), "\n")
	for i, want := range []string{
		"file graphs refused clean crossings overlaps through occlusions intruders bends slanted area stress",
		"set/a.gv 1 0 0 0 1 0 0 0 0 0 0.75 0.000",
		`set/below/b.dot, graph "b" 1 0 1 0 0 0 0 0 0 0 2.00 0.000`,
		`set/below/b.dot, graph "c" 1 0 1 0 0 0 0 0 0 0 3.00 0.000`,
		"set/d.gv 1 0 0 1 0 0 1 0 0 3 ",
		"total 4 0 2 1 1 0 1 0 0 3 2.50 0.000",
	} {
		if row := strings.Join(strings.Fields(filepath.ToSlash(rows[i])), " "); !strings.HasPrefix(row, want) {
			t.Errorf("row %d is %q, want %q", i, row, want)
		}
	}
}

func TestSummaryCountsRefusals(t *testing.T) {
	// Three rings that meet pairwise are no tree of rings.
	const cyclic = `graph { subgraph ring_a { x -- y -- a -- x } subgraph ring_b { y -- z -- b -- y }
		subgraph ring_c { z -- x -- c -- z } }`
	folder := writeFolder(t, map[string]string{"cyclic.gv": cyclic, "square.gv": square})
	got := command(t, "", "stats", "--summary", "--json", "-Kring-out", folder)
	total := decode[engineTotal](t, got.out)
	if got.code != exitBadInput || !strings.Contains(got.err, "cyclic.gv") || len(total) != 1 ||
		total[0].Graphs != 1 || total[0].Refused != 1 {
		t.Errorf("%+v", got)
	}
	all := decode[engineTotal](t, succeed(t, "", "stats", "--summary", "--json", "-Kall", folder))
	for i, name := range engineNames() {
		if all[i].Engine != name || all[i].Graphs+all[i].Refused != 2 {
			t.Errorf("%s: %+v", name, all[i])
		}
	}
}

func TestAFolderWithoutGraphsIsAnError(t *testing.T) {
	got := command(t, square, "stats", "--summary", t.TempDir())
	if got.code != exitBadInput || got.out != "" || !strings.Contains(got.err, "holds no .gv or .dot file") {
		t.Errorf("%+v", got)
	}
}
