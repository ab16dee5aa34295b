// Package gvlayout lays out graphs for Graphviz to render.
//
// Filter is the gvlayout command as a function. LayoutDOT, LayoutGographviz and
// LayoutGonum return the geometry itself. The steps behind them are in packages
// dotio and engines.
//
// Once its context is done, each function stops and returns an error that wraps
// the context's. Output that Filter has begun to write is written to its end.
package gvlayout

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/awalterschulze/gographviz"
	"gonum.org/v1/gonum/graph"

	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/engines/model"
)

// Options are the command's flags. The zero value is ready to use.
type Options struct {
	Engine            string            // as -K; empty for the graph's own choice, else auto
	Graph, Node, Edge map[string]string // as -G, -N and -E
	Name              string            // of the input, for error messages

	// Images is where the sizes of the graph's images are read from, such as
	// os.DirFS("icons"). With nil no file is opened, and an image gets a warning.
	Images fs.FS

	// Previous, as --previous, is laid-out DOT that the drawing should keep to.
	Previous []byte

	// Warn, if set, is called with each warning, in order, once all graphs are laid out.
	Warn func(warning string)
}

// Filter reads DOT and writes the same graphs with positions. After an error in
// the input, which is a *dotio.Error, nothing has been written. Warnings go to
// options.Warn.
func Filter(ctx context.Context, output io.Writer, input io.Reader, options Options) error {
	results, err := LayoutDOT(ctx, input, options)
	for i := 0; err == nil && i < len(results); i++ {
		err = results[i].WriteDOT(output)
	}
	return err
}

// LayoutDOT lays out every graph in a DOT file.
func LayoutDOT(ctx context.Context, input io.Reader, options Options) ([]*Result, error) {
	defaults := dotio.Defaults{Graph: sortedAttrs(options.Graph), Node: sortedAttrs(options.Node),
		Edge: sortedAttrs(options.Edge), Images: options.Images}
	documents, err := dotio.ReadContext(ctx, cmp.Or(options.Name, "<input>"), input, defaults)
	if err != nil {
		return nil, err
	}
	previous, err := readPrevious(options.Previous)
	if err != nil {
		return nil, err
	}
	results := make([]*Result, len(documents))
	for i, document := range documents {
		document.Follow(previous)
		drawing, err := engines.Layout(ctx, document.Graph, options.Engine)
		if err != nil {
			return nil, document.Locate(err)
		}
		results[i] = newResult(document, drawing)
	}
	for i := 0; options.Warn != nil && i < len(results); i++ {
		for _, warning := range results[i].Warnings {
			options.Warn(warning)
		}
	}
	return results, nil
}

// LayoutGographviz lays out a graph that gographviz has parsed or built, with
// its ports and subgraphs. gographviz does not record which subgraph an edge
// was in, so each gets the longest run of consecutive edges among its nodes.
func LayoutGographviz(ctx context.Context, graph *gographviz.Graph, options Options) (*Result, error) {
	if graph == nil {
		return nil, errNilGraph
	}
	text, err := fromGographviz(ctx, graph)
	if err != nil {
		return nil, err
	}
	return layoutOne(ctx, strings.NewReader(text), options)
}

// LayoutGonum lays out a gonum graph or multigraph as gonum's dot.Marshal sees
// it: with quoted and HTML IDs, attributes and their defaults, ports and
// subgraphs. Weights count too. A node without a DOTID is named by its ID.
func LayoutGonum(ctx context.Context, g graph.Graph, options Options) (*Result, error) {
	if g == nil {
		return nil, errNilGraph
	}
	text, names, err := fromGonum(ctx, g)
	if err != nil {
		return nil, err
	}
	result, err := layoutOne(ctx, bytes.NewReader(text), options)
	if err != nil {
		return nil, err
	}
	result.nameOfID = names
	return result, nil
}

var errNilGraph = errors.New("the graph is nil")

func readPrevious(text []byte) ([]*dotio.Document, error) {
	const name = "<previous>"
	if text == nil {
		return nil, nil
	}
	documents, err := dotio.ReadDrawn(name, bytes.NewReader(text), dotio.Defaults{})
	if err == nil && len(documents) == 0 {
		err = &dotio.Error{File: name, Cause: "the input holds no graph"}
	}
	return documents, err
}

func layoutOne(ctx context.Context, input io.Reader, options Options) (*Result, error) {
	results, err := LayoutDOT(ctx, input, options)
	if err != nil {
		return nil, err
	}
	if len(results) != 1 {
		return nil, fmt.Errorf("the graph's text holds %d graphs; is a name or value not quoted?", len(results))
	}
	return results[0], nil
}

func sortedAttrs(values map[string]string) (attrs model.Attrs) {
	for _, name := range slices.Sorted(maps.Keys(values)) {
		attrs = attrs.With(name, values[name])
	}
	return attrs
}
