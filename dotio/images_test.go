package dotio_test

import (
	"bytes"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"gvlayout/dotio"
	"gvlayout/engines/model"
)

// imageFiles holds images of 200 by 100 pixels or points, and files that are none.
func imageFiles(t *testing.T) fstest.MapFS {
	t.Helper()
	blank := image.NewGray(image.Rect(0, 0, 200, 100))
	var asPNG, asJPEG, asGIF bytes.Buffer
	if png.Encode(&asPNG, blank) != nil || jpeg.Encode(&asJPEG, blank, nil) != nil ||
		gif.Encode(&asGIF, blank, nil) != nil {
		t.Fatal("cannot encode")
	}
	const riff = "RIFF\x00\x00\x00\x00WEBP"
	files := fstest.MapFS{"pipe": {Mode: fs.ModeNamedPipe, Data: asPNG.Bytes()}}
	for name, data := range map[string]string{
		"a.png": asPNG.String(), "a.jpg": asJPEG.String(), "a.gif": asGIF.String(), "icons/b.png": asPNG.String(),
		"lossy.webp":    riff + "VP8 \x00\x00\x00\x00\x00\x00\x00\x9d\x01\x2a\xc8\x00\x64\x00",
		"lossless.webp": riff + "VP8L\x00\x00\x00\x00\x2f\xc7\xc0\x18\x00\x00\x00\x00\x00\x00",
		"extended.webp": riff + "VP8X\x0a\x00\x00\x00\x00\x00\x00\x00\xc7\x00\x00\x63\x00\x00",
		"units.svg":     `<?xml version="1.0" encoding="latin1"?><!-- a="1" --><svg width="200pt" height="35.3mm"/>`,
		"view.svg":      `<svg width="100%" height="100%" viewBox="5 5 200,100"></svg>`,
		"cut.png":       asPNG.String()[:20], "page.svg": "<html/>", "empty": "",
	} {
		files[name] = &fstest.MapFile{Data: []byte(data)}
	}
	return files
}

func readWith(t *testing.T, files fs.FS, text string) *dotio.Document {
	t.Helper()
	documents, err := dotio.Read("in.gv", strings.NewReader(text), dotio.Defaults{Images: files})
	if err != nil {
		t.Fatal(err)
	}
	return documents[0]
}

// The sizes are those that Graphviz gives such nodes.
func TestImagesSizeTheirNodes(t *testing.T) {
	files, usual := imageFiles(t), model.Point{X: 152, Y: 77}
	cases := map[string]model.Point{
		`imagepath="none:icons"; a [image="b.png"]`: usual,
		`a [image="./a.png", imagescale=true]`:      usual,
		`a [shape=ellipse, shapefile="a.png"]`:      usual,
		`dpi=72; a [image="a.png"]`:                 {X: 202, Y: 102},
		`a [image="a.png", fixedsize=true]`:         {X: 54, Y: 36},
		`a [shape=plain, label=<<table border="0" cellspacing="0" cellpadding="0">
			<tr><td><img src="a.png"/></td></tr></table>>]`: {X: 150, Y: 75},
	}
	for name := range strings.FieldsSeq("a.png a.jpg a.gif lossy.webp lossless.webp extended.webp units.svg view.svg") {
		cases[`a [image="`+name+`"]`] = usual
	}
	for text, want := range cases {
		document := readWith(t, files, "graph { node [shape=box]; "+text+" }")
		if got := document.Graph.Nodes[0].Shape.Size; got != want || len(document.Warnings) > 0 {
			t.Errorf("%s: %v, not %v; %v", text, got, want, document.Warnings)
		}
	}
}

func TestAnImageThatCannotBeReadGetsAWarning(t *testing.T) {
	check := func(files fs.FS, name, cause string) {
		document := readWith(t, files, "graph {\n a, b [image=\""+name+"\"] }")
		if w := document.Warnings; len(w) != 1 || !strings.HasPrefix(w[0].Error(), "in.gv:2:") ||
			!strings.Contains(w[0].Error(), cause) ||
			document.Graph.Nodes[0].Shape.Size != (model.Point{X: 54, Y: 36}) {
			t.Errorf("%s: %v", name, w)
		}
	}
	for name, cause := range map[string]string{"gone.png": "not exist", "pipe": "not a regular",
		"icons": "not a regular", "cut.png": "no size", "page.svg": "not PNG", "empty": "not PNG",
		"file://a.png": "URL", "../a.png": "not exist"} {
		check(imageFiles(t), name, cause)
	}
	check(nil, "a.png", "no file system")
}

func TestASplitWordGetsAWarning(t *testing.T) {
	document := readWith(t, nil, `graph { 192.168.1.1 -- gw; gw -- 10G; 1.5 -- -2--3. -- "10G" -- a1 [len=2] }`)
	w := document.Warnings
	if len(w) != 2 || !strings.Contains(w[0].Error(), `1:9: "192.168.1.1" is split after 192.168,`) ||
		!strings.Contains(w[1].Error(), `"10G" is split after 10,`) {
		t.Error(w)
	}
}
