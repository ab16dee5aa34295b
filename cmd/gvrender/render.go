package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"

	embedded "github.com/goccy/go-graphviz"

	"gvlayout/dotio"
	"gvlayout/engines/model"
)

// render draws one graph where it says that everything is.
func render(ctx context.Context, output io.Writer, document *dotio.Document, format string, images fs.FS) (err error) {
	if _, err := document.Placed(); err != nil {
		return err
	}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
		if err != nil {
			err = document.Locate(fmt.Errorf("the built-in Graphviz failed: %w", err))
		}
	}()
	var text bytes.Buffer
	if err := dotio.Restyle(&text, document, nil, nil); err != nil {
		return err
	}
	embedded.SetFileSystem(rootless{images})
	// Without plugins there is no PNG renderer, whose pictures lack edges and outlines.
	graphviz, err := embedded.NewWithPlugins(ctx)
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
	return graphviz.SetLayout(embedded.NOP2).Render(ctx, graph, embedded.Format(format), output)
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
