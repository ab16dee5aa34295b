package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"unicode/utf8"

	"gvlayout"
	"gvlayout/internal/graphviz"
	"gvlayout/internal/testenv"
)

func laidOut(t *testing.T, text []byte) []byte {
	var output bytes.Buffer
	if err := gvlayout.Filter(t.Context(), &output, bytes.NewReader(text), gvlayout.Options{}); err != nil {
		t.Fatal(err)
	}
	return output.Bytes()
}

func rendered(t *testing.T, text []byte) (string, error) {
	var output bytes.Buffer
	err := call{format: "svg", files: []string{"-"}}.run(t.Context(), bytes.NewReader(text), &output, &output)
	return output.String(), err
}

func TestEachGraphIsRenderedWithItsText(t *testing.T) {
	svg, err := rendered(t, laidOut(t, []byte(`digraph { blank [label=""]; blank -> "a<b" } graph { é -- x }`)))
	if err != nil || strings.Count(svg, "</svg>") != 2 || strings.Count(svg, "<text") != 3 ||
		!strings.Contains(svg, ">a&lt;b</text>") || !strings.Contains(svg, ">é</text>") ||
		!strings.Contains(svg, "graphviz version "+graphviz.BuiltinVersion) {
		t.Errorf("%v\n%s", err, svg)
	}
}

func TestFaultsLeaveNoOutput(t *testing.T) {
	for text, want := range map[string]string{
		"graph { a }": `<stdin>:1:9: node "a" has no pos`, "graph { a -- }": "<stdin>:1:14: ", "": "holds no graph",
		`graph { a [pos="0,0", label=<<b>x</i>>]; ß [pos="99,0"] }`: "mismatched tag",
		`graph { a [pos="0,0", shape=record, label="{x"] }`:         "bad label format",
	} {
		if svg, err := rendered(t, []byte(text)); err == nil || !strings.Contains(err.Error(), want) || svg != "" {
			t.Errorf("%q: %v, want %s", text, err, want)
		}
	}
	if _, err := parse([]string{"-Tpng"}); err == nil {
		t.Error("PNG is offered")
	}
}

func TestWarningsArePassedOn(t *testing.T) {
	for attribute, want := range map[string]bool{
		"color=blurple": true, "fontname=Inter": false, "label=東京": false, "color=red": false,
	} {
		said, err := rendered(t, []byte(`graph { a [pos="0,0", `+attribute+`] }`))
		if err != nil || strings.HasPrefix(said, "Warning: ") != want {
			t.Errorf("%s: %v\n%s", attribute, err, said)
		}
	}
}

func TestALatin1GraphGivesValidSVG(t *testing.T) {
	svg, err := rendered(t, laidOut(t, []byte("graph { charset=latin1; \"K\xf6ln\" -- b }")))
	if err != nil || !utf8.ValidString(svg) || !strings.Contains(svg, ">Köln</text>") {
		t.Errorf("%v\n%q", err, svg)
	}
}

func build(t *testing.T, architecture string, programs ...string) (folder string) {
	if testing.Short() || runtime.GOOS != "linux" {
		t.Skip("builds the programs, on Linux")
	}
	folder = t.TempDir()
	command := exec.Command("go", append([]string{"build", "-o", folder}, programs...)...)
	if architecture != runtime.GOARCH {
		command.Env = append(os.Environ(), "GOARCH="+architecture, "CGO_ENABLED=0")
	}
	if output, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return folder
}

func TestAPictureWithNothingInstalledAndNoSharedCache(t *testing.T) {
	t.Parallel()
	bin := build(t, runtime.GOARCH, ".", "../gvlayout")
	for mode, wantCache := range map[os.FileMode]bool{0o700: true, 0o777: false} {
		temporary, cache := t.TempDir(), filepath.Join(t.TempDir(), "gvlayout")
		if err := os.Mkdir(cache, 0); err != nil || os.Chmod(cache, mode) != nil {
			t.Fatal(err)
		}
		command := exec.Command(filepath.Join(bin, "gvlayout"), "-Tsvg")
		command.Env = []string{"PATH=", "TMPDIR=" + temporary, "XDG_CACHE_HOME=" + filepath.Dir(cache)}
		command.Stdin = strings.NewReader("graph { a -- b }")
		output, err := command.CombinedOutput()
		shared, _ := os.ReadDir(temporary)
		cached, _ := os.ReadDir(cache)
		if err != nil || !bytes.HasSuffix(output, []byte("</svg>\n")) || len(shared) > 0 ||
			len(cached) > 0 != wantCache {
			t.Errorf("with mode %v: %v, temporary files %v, cache %v\n%.500s", mode, err, shared, cached, output)
		}
	}
}

func TestTheSameBytesOnArm64(t *testing.T) {
	t.Parallel()
	program := filepath.Join(build(t, "arm64", "."), "gvrender")
	var drawings []byte
	for _, name := range []string{"metro-rings", "shop-schema", "link-capacity", "campus-departments"} {
		drawings = append(drawings, laidOut(t, testenv.ReadFile(t, "../../examples/"+name+".gv"))...)
	}
	want, err := rendered(t, drawings)
	if got, _ := testenv.Run(t, drawings, "qemu-aarch64", program); err != nil || string(got) != want {
		t.Errorf("%v\n%.1000s\nwant\n%.1000s", err, got, want)
	}
}
