// Package gvlayout lays out graphs for Graphviz to render.
//
// Filter is the gvlayout command as a function. LayoutDOT, LayoutGographviz and
// LayoutGonum return the geometry itself. The steps behind them are in packages
// dotio and engines.
package gvlayout

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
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
}

// Result is a graph with its drawing. Drawing.Pos[i] is the centre of
// Graph.Nodes[i], in points with y up, and Drawing.Routes go with Graph.Edges.
type Result struct {
	Graph    *model.Graph
	Drawing  *model.Drawing
	Warnings []string
	document *dotio.Document
}

// WriteDOT writes the graph with its positions, ready for neato -n.
func (r *Result) WriteDOT(output io.Writer) error { return dotio.Write(output, r.document, r.Drawing) }

// Filter reads DOT and writes the same graphs with positions. After an error in
// the input, which is a *dotio.Error, nothing has been written.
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
		Edge: sortedAttrs(options.Edge)}
	documents, err := dotio.Read(cmp.Or(options.Name, "<input>"), input, defaults)
	if err != nil {
		return nil, err
	}
	results := make([]*Result, len(documents))
	for i, document := range documents {
		drawing, err := engines.Layout(ctx, document.Graph, options.Engine)
		if err != nil {
			return nil, document.Locate(err)
		}
		results[i] = &Result{Graph: document.Graph, Drawing: drawing, document: document}
		for _, warning := range document.Warnings {
			results[i].Warnings = append(results[i].Warnings, warning.Error())
		}
		results[i].Warnings = append(results[i].Warnings, drawing.Warnings...)
	}
	return results, nil
}

// LayoutGographviz lays out a graph built with gographviz.
func LayoutGographviz(ctx context.Context, graph *gographviz.Graph, options Options) (*Result, error) {
	tree, err := graph.WriteAst()
	if err != nil {
		return nil, err
	}
	return layoutOne(ctx, strings.NewReader(tree.String()), options)
}

// LayoutGonum lays out a gonum graph. Nodes are named by their DOTID method, if
// they have one, and else by their ID. Weights count, and so do the attributes
// of nodes and edges that are an encoding.Attributer.
func LayoutGonum(ctx context.Context, g graph.Graph, options Options) (*Result, error) {
	copied, err := fromGonum(g)
	if err != nil {
		return nil, err
	}
	return layoutOne(ctx, bytes.NewReader(dotio.Marshal(copied)), options)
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
