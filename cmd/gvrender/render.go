package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"sync"

	embedded "github.com/goccy/go-graphviz"

	"gvlayout/dotio"
	"gvlayout/engines/model"
	"gvlayout/internal/graphviz"
)

// render draws one graph where it says that everything is.
func render(ctx context.Context, document *dotio.Document, format string, images fs.FS) (
	picture []byte, warning string, err error) {
	if _, err := document.Placed(); err != nil {
		return nil, "", err
	}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
		if err != nil {
			err = fmt.Errorf("%s: the built-in Graphviz failed: %w", document.File(), err)
		}
	}()
	var output bytes.Buffer
	if err := spendLetterWarning(); err != nil {
		return nil, "", err
	}
	before := lastMessage()
	if err := draw(ctx, &output, document, format, images); err != nil {
		return nil, "", err
	}
	switch said := lastMessage(); {
	case said == before, strings.HasPrefix(said, "no hard-coded metrics"): // it has no fonts, as the manual says
	case strings.Contains(said, "in label of") || strings.HasPrefix(said, "bad label format"):
		return nil, "", errors.New(said) // dot fails on these too
	default:
		warning = said
	}
	if format == "svg" {
		return graphviz.RepairSVG(output.Bytes()), warning, nil
	}
	return output.Bytes(), warning, nil
}

// spendLetterWarning makes Graphviz say now, as it does only once, that it lacks the widths of letters
// beyond ASCII. That is no fault of a graph, and said later it would hide the message before it.
var spendLetterWarning = sync.OnceValue(func() error {
	ctx := context.Background()
	renderer, err := embedded.New(ctx)
	if err != nil {
		return err
	}
	graph, err := embedded.ParseBytes([]byte(`graph letter { "é" [pos="0,0"] }`))
	if err != nil {
		return err
	}
	return renderer.SetLayout(embedded.NOP2).Render(ctx, graph, embedded.XDOT, io.Discard)
})

// lastMessage returns Graphviz's latest warning or error. go-graphviz silences them
// all, and gives this one away only as the reason why there is no graph in a text.
func lastMessage() string {
	if _, err := embedded.ParseBytes([]byte(" ")); err != nil {
		return strings.TrimPrefix(strings.TrimSpace(err.Error()), "Warning: ")
	}
	return ""
}

func draw(ctx context.Context, output io.Writer, document *dotio.Document, format string, images fs.FS) error {
	var text bytes.Buffer
	if err := dotio.Restyle(&text, document, nil, nil); err != nil {
		return err
	}
	embedded.SetFileSystem(rootless{images})
	// Its PNG plugins go unused, but without any, go-graphviz leaves its list of plugins without an end.
	renderer, err := embedded.New(ctx)
	if err != nil {
		return err
	}
	graph, err := embedded.ParseBytes(text.Bytes())
	if err != nil || graph == nil {
		return cmp.Or(err, errors.New("it cannot read the graph"))
	}
	if err := restoreEmptyLabels(graph, document.Graph); err != nil {
		return err
	}
	return renderer.SetLayout(embedded.NOP2).Render(ctx, graph, embedded.Format(format), output)
}

// restoreEmptyLabels undoes go-graphviz's habit of naming a node whose label is "".
func restoreEmptyLabels(graph *embedded.Graph, g *model.Graph) error {
	node, err := graph.FirstNode()
	// Both readers list nodes in the order of their first mention.
	for v := 0; err == nil && node != nil && v < len(g.Nodes); v++ {
		if label, found := g.Nodes[v].Attrs.Find("label"); found && label.Value == "" {
			node.SetLabel("")
		}
		node, err = graph.NextNode(node)
	}
	return err
}

// rootless opens images for WebAssembly, which drops the slash at the start of a path.
type rootless struct{ files fs.FS }

func (r rootless) Open(name string) (fs.File, error) {
	info, err := fs.Stat(r.files, name)
	if err != nil {
		name = "/" + name
		info, err = fs.Stat(r.files, name)
	}
	// A pipe or a device might never end.
	if err != nil || !info.Mode().IsRegular() && !info.IsDir() {
		return nil, fs.ErrNotExist
	}
	return r.files.Open(name)
}
