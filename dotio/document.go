// Package dotio reads DOT as Graphviz does, and writes it back with a drawing.
// It is the only package that knows DOT syntax.
package dotio

import (
	"context"
	"fmt"
	"io"
	"io/fs"

	"gvlayout/engines/model"
	"gvlayout/internal/nodesize"
)

// The limits of what Read accepts.
const (
	maxBytes   = 256 << 20
	maxEdges   = 10_000_000 // after subgraphs and lists at the ends of edges are expanded
	maxNesting = 200
)

// Defaults are attributes given from outside the file, as by Graphviz's -G, -N
// and -E. They win over the file's top-level settings, but not over those of a
// subgraph, node or edge.
type Defaults struct {
	Graph, Node, Edge model.Attrs

	// Images is where the sizes of images are read from; with nil, no file is opened. It is asked for
	// names as the graph has them, joined to imagepath and cleaned, so they may be absolute or start with "..".
	Images fs.FS
	// Graphviz is the version that will render, such as "2.43.0", if the caller
	// knows. It wins over the graphviz attribute, and is not written out.
	Graphviz string
}

// Document is one graph of a DOT file.
type Document struct {
	Graph    *model.Graph
	Warnings []error // each an *Error

	source   *source
	header   header
	script   []statement
	scopes   []*scope // the root first
	edgeOf   []int32  // for each edge that the script spells out, the model's edge or None
	htmlName []bool   // for each node
	scopeOf  []*scope // for each cluster; nil for one made from a node attribute
	latin1   bool
	ruler    nodesize.Ruler

	text     string // from the graph's first word to its closing brace
	stamp    stamp
	previous *Document // the drawing that it follows, if any
}

// Read returns every graph in a DOT file, to be laid out: colours, shapes and
// widths that an engine added in an earlier run are undone, and that run's
// drawing becomes the graph's hints. The name is for messages. A fault in the
// text is returned as an *Error.
func Read(name string, input io.Reader, defaults Defaults) ([]*Document, error) {
	return ReadContext(context.Background(), name, input, defaults)
}

// ReadContext is Read that stops once ctx is done, with an error that wraps
// ctx.Err(). It cannot interrupt an input that blocks.
func ReadContext(ctx context.Context, name string, input io.Reader, defaults Defaults) ([]*Document, error) {
	return read(ctx, name, input, reading{defaults, true})
}

// ReadDrawn is Read for a drawing that is to stay as it is, for Placed and Restyle.
func ReadDrawn(name string, input io.Reader, defaults Defaults) ([]*Document, error) {
	return read(context.Background(), name, input, reading{defaults, false})
}

// reading says how a file is read.
type reading struct {
	Defaults
	undo bool // what an engine added in an earlier run
}

// revise is applied to each attribute list.
func (how reading) revise(attrs model.Attrs) model.Attrs {
	if how.undo {
		return undone(attrs)
	}
	return attrs
}

func read(ctx context.Context, name string, input io.Reader, how reading) ([]*Document, error) {
	src, err := load(ctx, name, input)
	if err != nil {
		return nil, err
	}
	var documents []*Document
	for tokens := (scanner{text: src.text}); !tokens.atEnd(); {
		start := tokens
		document, err := readGraph(ctx, src, &tokens, how)
		if err == nil && how.undo && document.isOurs() {
			asDrawn := how
			asDrawn.undo = false
			var drawn *Document
			if drawn, err = readGraph(ctx, src, &start, asDrawn); err == nil {
				document.followItself(drawn)
			}
		}
		if err != nil && len(documents) == 0 && ctx.Err() == nil {
			if advice := foreignFormat(src.text); advice != "" {
				return nil, &Error{File: name, Cause: advice, wrapped: err}
			}
		}
		if err != nil {
			return nil, src.locate(err, 0)
		}
		documents = append(documents, document)
	}
	return documents, nil
}

func readGraph(ctx context.Context, src *source, tokens *scanner, how reading) (*Document, error) {
	start := *tokens
	state, err := evaluate(ctx, tokens, how)
	if err != nil {
		return nil, err
	}
	// The charset may stand anywhere in the graph, so it is known only now.
	latin1 := isSingleByte(state.root().attrs.Get("charset"))
	if latin1 && !src.unicode {
		*tokens = start
		tokens.latin1 = true
		if state, err = evaluate(ctx, tokens, how); err != nil {
			return nil, err
		}
		tokens.latin1 = false
	}
	document := &Document{source: src, header: state.header,
		script: state.script, scopes: state.scopes, htmlName: state.htmlName, latin1: latin1,
		text: src.text[start.at:tokens.at]}
	document.stamp = readStamp(document.text)
	document.warnOfSplits(tokens)
	return document, document.build(ctx, state, how)
}

// File returns the name that was given to Read.
func (d *Document) File() string { return d.source.name }

// Locate returns an engine's error as an *Error that points into the file: at
// the object at fault, or else at the start of the graph.
func (d *Document) Locate(err error) error { return d.source.locate(err, d.header.origin) }

func (d *Document) warn(origin model.Origin, format string, args ...any) {
	// Finding a line takes time, and nobody reads on after this many.
	const maxWarnings = 20
	if len(d.Warnings) < maxWarnings {
		d.Warnings = append(d.Warnings, d.source.errorAt(origin, fmt.Sprintf(format, args...)))
	}
}
