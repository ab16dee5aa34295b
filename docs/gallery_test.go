package docs

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gvlayout"
	"gvlayout/engines"
	"gvlayout/internal/testenv"
)

// exampleFor gives each engine the graph that it is shown on.
var exampleFor = map[string]string{
	"auto":     "shop-schema",
	"circular": "service-calls", "circular-st": "regional-backbone", "circular-swap": "regional-backbone",
	"blocks": "regional-backbone",
	"groups": "campus-departments", "groups-st": "campus-departments",
	"ring": "metro-rings", "ring-out": "campus-rings", "ring-in": "campus-rings", "ring-mixed": "campus-rings",
	"tree": "web-shop-sitemap", "tidy": "web-shop-sitemap", "knuth": "web-shop-sitemap",
	"bubble": "source-folders", "balloon": "source-folders", "radial": "source-folders",
	"force": "shop-services", "fr": "regional-backbone", "random": "regional-backbone",
	"planar": "fibre-backbone",
	"thick":  "link-capacity", "thick-grid": "water-mains",
	"rectdual": "clinic-floor", "ortho": "campus-wiring", "visibility": "computer-buses", "onebend": "computer-buses",
	"layered": "release-pipeline",
}

func example(t *testing.T, name string) []byte {
	return testenv.ReadFile(t, filepath.Join("..", "examples", name+".gv"))
}

// checkPicture wants an SVG that was rendered from this DOT. Its bytes depend
// on Graphviz and the fonts, so it carries the DOT's checksum to be compared by.
func checkPicture(t *testing.T, name string, dot []byte, renderer ...string) {
	file := filepath.Join("gallery", name+".svg")
	stamp := fmt.Sprintf("<!-- rendered from DOT with CRC %08x -->\n", crc32.ChecksumIEEE(dot))
	if old, _ := os.ReadFile(file); bytes.HasSuffix(old, []byte(stamp)) {
		return
	}
	if !testenv.Updating() {
		t.Errorf("%s is out of date; run go test ./docs -update", file)
		return
	}
	svg, _ := testenv.Run(t, dot, renderer[0], append(renderer[1:], "-Tsvg")...)
	testenv.Golden(t, file, append(svg, stamp...))
}

func TestGalleryIsCurrent(t *testing.T) {
	page := generated + "# Gallery\n\nEvery engine on an example from [examples](../examples). " +
		"[Choosing an engine](engines.md) says which is for what.\n"
	for _, engine := range engines.All() {
		name := exampleFor[engine.Name]
		var dot bytes.Buffer
		err := gvlayout.Filter(t.Context(), &dot, bytes.NewReader(example(t, name)),
			gvlayout.Options{Engine: engine.Name})
		if err != nil {
			t.Fatal(err)
		}
		checkPicture(t, engine.Name, dot.Bytes(), "neato", "-n")
		page += fmt.Sprintf("\n## %[1]s\n\n%[2]s.\n\n"+
			"```sh\ngvlayout -K %[1]s examples/%[3]s.gv | neato -n -Tsvg > %[1]s.svg\n```\n\n"+
			"![%[3]s drawn by %[1]s](gallery/%[1]s.svg)\n",
			engine.Name, capitalized(engine.Summary), name)
	}
	testenv.Golden(t, "gallery.md", []byte(page))
}

func TestTheReadmesPicturesAreCurrent(t *testing.T) {
	draw := func(name string, text, previous []byte) []byte {
		var dot bytes.Buffer
		options := gvlayout.Options{Previous: previous}
		if err := gvlayout.Filter(t.Context(), &dot, bytes.NewReader(text), options); err != nil {
			t.Fatal(err)
		}
		checkPicture(t, name, dot.Bytes(), "neato", "-n")
		return dot.Bytes()
	}
	draw("readme-rings", example(t, "regional-rings"), nil)
	europe := example(t, "europe-map")
	const edit = `Munich [fillcolor="#ffd9a8", color="#d9730d"]
		edge [color="#d9730d", penwidth=2.5]; Frankfurt -- Munich -- Vienna }`
	draw("readme-edit", bytes.Replace(europe, []byte("}"), []byte(edit), 1), draw("readme-map", europe, nil))
}

func capitalized(text string) string { return strings.ToUpper(text[:1]) + text[1:] }
