package graphviz_test

import (
	"bytes"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/internal/graphviz"
	"gvlayout/internal/testenv"
)

// A sample is a file as it was laid out.
type sample struct {
	name, text string
	warnings   []error
	rows       []string // that its ports must meet, if the test names them
}

func installed(t *testing.T) *graphviz.Renderer {
	t.Helper()
	testenv.Tool(t, "dot")
	dot, err := graphviz.NewRenderer(t.Context(), "")
	if err != nil {
		t.Fatal(err)
	}
	return dot
}

func render(t *testing.T, dot *graphviz.Renderer, text, format string) string {
	t.Helper()
	output, err := dot.Run(t.Context(), []byte(text), io.Discard, "-T"+format)
	if err != nil {
		t.Fatal(err)
	}
	return string(output)
}

// layOut draws a file for a version of Graphviz, with sizes from a renderer if there is one.
func layOut(t *testing.T, file, engine, version string, dot *graphviz.Renderer, rows ...string) sample {
	t.Helper()
	input, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	documents, err := dotio.Read(file, bytes.NewReader(input),
		dotio.Defaults{Images: graphviz.Files(""), Graphviz: version})
	if err != nil {
		t.Fatal(err)
	}
	if probe := graphviz.NewProbe(documents[0].Graph); dot != nil {
		if err := probe.Apply([]byte(render(t, dot, string(probe.DOT()), "dot"))); err != nil {
			t.Fatal(err)
		}
	}
	drawing, err := engines.Layout(t.Context(), documents[0].Graph, engine)
	var output strings.Builder
	if err == nil {
		err = dotio.Write(&output, documents[0], drawing)
	}
	if err != nil {
		t.Fatal(err)
	}
	return sample{filepath.Base(file) + "," + engine + "," + version, output.String(), documents[0].Warnings, rows}
}

// checkAll renders the samples, all in one call, and checks their overlaps, arrowheads and ports.
func checkAll(t *testing.T, samples []sample, renderAll func([]testenv.Rendering) []string) (arrowheads, ports int) {
	t.Helper()
	var jobs []testenv.Rendering
	documents, probes := make([]*dotio.Document, len(samples)), make([]*graphviz.Probe, len(samples))
	for i, s := range samples {
		read, err := dotio.ReadDrawn(s.name, strings.NewReader(s.text), dotio.Defaults{Images: graphviz.Files("")})
		if err != nil {
			t.Fatal(err)
		}
		documents[i], probes[i] = read[0], graphviz.NewProbe(read[0].Graph)
		jobs = append(jobs, testenv.Rendering{DOT: s.text, Format: "json"},
			testenv.Rendering{DOT: string(probes[i].DOT()), Format: "dot"})
	}
	outputs := renderAll(jobs)
	for i, s := range samples {
		t.Run(s.name, func(t *testing.T) {
			p := parsePicture(t, outputs[2*i])
			p.checkOverlaps(t)
			arrowheads += p.checkArrowheads(t)
			if rows := p.rows(); s.rows != nil && !slices.Equal(rows, s.rows) {
				t.Errorf("edges meet the rows %q, not %q", rows, s.rows)
			}
			if err := probes[i].Apply([]byte(outputs[2*i+1])); err != nil {
				t.Fatal(err)
			}
			if len(s.warnings) == 0 {
				ports += checkPorts(t, documents[i])
			}
		})
	}
	return arrowheads, ports
}

func oneByOne(t *testing.T, dot *graphviz.Renderer) func([]testenv.Rendering) []string {
	return func(jobs []testenv.Rendering) (outputs []string) {
		for _, job := range jobs {
			outputs = append(outputs, render(t, dot, job.DOT, job.Format))
		}
		return outputs
	}
}

func TestPicturesAreTrueOnOldAndNewGraphviz(t *testing.T) {
	dot := installed(t)
	examples, _ := filepath.Glob(filepath.Join(testenv.Root(t), "examples", "*.gv"))
	var anyVersion, old, current []sample
	for _, file := range examples {
		anyVersion = append(anyVersion, layOut(t, file, "", "", nil))
	}
	for _, engine := range []string{"ortho", "planar", "force", "tree", "layered"} {
		anyVersion = append(anyVersion, layOut(t, "testdata/arrow-penwidth.gv", engine, "", nil),
			layOut(t, "testdata/tall-nodes.gv", engine, "", nil, "a", "a", "r", "g"))
		for version, samples := range map[string]*[]sample{dot.Version: &old, testenv.NewestVersion: &current} {
			*samples = append(*samples, layOut(t, "testdata/arrow-penwidth.gv", engine, version, nil),
				layOut(t, "testdata/line-height-ports.gv", engine, version, nil, "a1", "a24"))
		}
	}
	check := func(t *testing.T, samples []sample, renderAll func([]testenv.Rendering) []string) {
		arrowheads, ports := checkAll(t, slices.Concat(anyVersion, samples), renderAll)
		if arrowheads < 50 || ports < 24 {
			t.Errorf("only %d arrowheads and %d ports were checked", arrowheads, ports)
		}
	}
	t.Run("installed", func(t *testing.T) { check(t, old, oneByOne(t, dot)) })
	t.Run("newest", func(t *testing.T) {
		check(t, current, func(jobs []testenv.Rendering) []string { return testenv.Newest(t, jobs) })
	})
}

func TestOnlyADrawingThatDependsOnTheVersionWarns(t *testing.T) {
	warnings := layOut(t, "testdata/line-height-ports.gv", "ortho", "", nil).warnings
	if len(warnings) != 1 || !strings.Contains(warnings[0].Error(), "graphviz=16") {
		t.Errorf("a long table: %v", warnings)
	}
	for _, s := range []sample{layOut(t, "testdata/line-height-ports.gv", "ortho", "2.43", nil),
		layOut(t, "testdata/tall-nodes.gv", "ortho", "", nil)} {
		if len(s.warnings) > 0 {
			t.Errorf("%s: %v", s.name, s.warnings)
		}
	}
}

func TestImagesTakeRoom(t *testing.T) {
	dot := installed(t)
	t.Chdir("testdata")
	var samples []sample
	for _, sizes := range []*graphviz.Renderer{nil, dot} {
		for _, engine := range []string{"ortho", "planar", "force", "layered"} {
			samples = append(samples, layOut(t, "image-nodes-overlap.gv", engine, "", sizes),
				layOut(t, "image-shifts-ports.gv", engine, "", sizes, "red", "red", "green", "green", "blue", "blue"))
		}
	}
	samples = append(samples, layOut(t, "round-icons.gv", "rectdual", "", nil))
	checkAll(t, samples, oneByOne(t, dot))
}

func TestABoxStaysTightRoundItsTable(t *testing.T) {
	dot := installed(t)
	input, _ := os.ReadFile("testdata/table-double-frame.gv")
	want := parsePicture(t, render(t, dot, string(input), "json"))
	for _, sizes := range []*graphviz.Renderer{nil, dot} {
		for _, engine := range []string{"ortho", "planar", "force"} {
			drawn := layOut(t, "testdata/table-double-frame.gv", engine, "", sizes)
			got := parsePicture(t, render(t, dot, drawn.text, "json"))
			for i, node := range got.Objects {
				if size := node.shape().Size; size.Dist(want.Objects[i].shape().Size) > 1 {
					t.Errorf("%s: %s is %v, in dot %v", engine, node.Name, size, want.Objects[i].shape().Size)
				}
			}
			a := got.Objects[0]
			if tail, _ := ends(got.Edges[0].Pos); sizes != nil && math.Abs(tail.X-a.center().X-a.shape().Size.X/2) > 1 {
				t.Errorf("%s: the edge starts at %v, off its cell", engine, tail)
			}
		}
	}
}

func TestFilesKeepToGraphvizsRules(t *testing.T) {
	for _, c := range []struct {
		server, serverPath, folders, name string
		opens                             bool
	}{
		{name: "testdata/../testdata/icon.png", opens: true},
		{folders: "nowhere:testdata", name: "/elsewhere/icon.png", opens: true},
		{folders: "testdata", name: "../files.go"},
		{folders: "testdata", name: ".."},
		{server: "www", name: "testdata/icon.png"},
		{server: "www", serverPath: "testdata", name: `C:\icon.png`, opens: true},
		{serverPath: "testdata", name: "icon.png"},
	} {
		t.Setenv("SERVER_NAME", c.server)
		t.Setenv("GV_FILE_PATH", c.serverPath)
		file, err := graphviz.Files(c.folders).Open(c.name)
		if err == nil {
			err = file.Close()
		}
		if (err == nil) != c.opens {
			t.Errorf("%+v: %v", c, err)
		}
	}
}
