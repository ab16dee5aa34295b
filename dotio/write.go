package dotio

import (
	"io"
	"slices"
	"strings"

	"gvlayout/engines/model"
)

// Write writes the document as it was read, statement by statement, with the
// drawing's geometry in place of any that it had. The drawing must be one that
// engines.Layout made of the document's graph.
func Write(output io.Writer, document *Document, drawing *model.Drawing) error {
	return write(output, document, newGeometry(document, drawing))
}

// Restyle writes the document with the geometry that it has, and with more
// attributes for some nodes and edges. Either slice may be nil.
func Restyle(output io.Writer, document *Document, nodes, edges []model.Attrs) error {
	return write(output, document, styles{nodes, edges})
}

// changes are the attributes that writing drops from a document and adds to it.
type changes interface {
	drops(on target, name string) bool
	ofNode(v int) model.Attrs
	ofEdge(e int) model.Attrs
	ofScope(s *scope) model.Attrs
}

type styles struct{ nodes, edges []model.Attrs }

func (styles) drops(target, string) bool  { return false }
func (s styles) ofNode(v int) model.Attrs { return entry(s.nodes, v) }
func (s styles) ofEdge(e int) model.Attrs { return entry(s.edges, e) }
func (styles) ofScope(*scope) model.Attrs { return nil }

func write(output io.Writer, document *Document, changes changes) error {
	w := writer{Document: document, changes: changes, output: output, nodeSeen: make([]bool, len(document.Graph.Nodes)), depth: 1}
	w.writeHeader()
	for i := range document.script {
		w.writeStatement(i)
	}
	// Subgraphs inherit what stands before them, so the graph's geometry goes last.
	w.writeDefaults(onGraph, nil, w.ofScope(document.scopes[0]))
	w.out = append(w.out, "}\n"...)
	w.flush()
	return w.err
}

type writer struct {
	*Document
	changes
	output   io.Writer
	out      []byte
	err      error
	depth    int
	nodeSeen []bool
	spelled  int // how many of the script's edges are written
	newEdge  int // the first of the model's edges that is not
}

func (w *writer) flush() {
	if w.latin1 {
		w.out = toLatin1(w.out)
	}
	if w.err == nil {
		_, w.err = w.output.Write(w.out)
	}
	w.out = w.out[:0]
}

func (w *writer) startLine() {
	const bufferSize, deepestIndent = 1 << 16, 8
	if len(w.out) > bufferSize {
		w.flush()
	}
	for range min(w.depth, deepestIndent) {
		w.out = append(w.out, '\t')
	}
}

func (w *writer) writeHeader() {
	if w.header.strict {
		w.out = append(w.out, "strict "...)
	}
	w.writeOpening(w.header.keyword(), w.header.name)
}

func (w *writer) writeOpening(keyword string, name token) {
	w.out = append(append(w.out, keyword...), ' ')
	if name.kind == identifier {
		w.out = append(appendID(w.out, name.text, name.html), ' ')
	}
	w.out = append(w.out, "{\n"...)
}

func (w *writer) writeStatement(i int) {
	switch stmt := &w.script[i]; stmt.action {
	case setDefaults:
		w.writeDefaults(stmt.on, stmt.attrs, nil)
	case setNode:
		w.startLine()
		w.writeEndpoint(endpoint{node: stmt.node})
		w.endLine(onNodes, stmt.attrs, w.ofNode(stmt.node), !w.nodeSeen[stmt.node])
		w.nodeSeen[stmt.node] = true
	case addEdges:
		for _, tail := range stmt.edges.tails {
			for _, head := range stmt.edges.heads {
				w.writeEdge(tail, head, stmt.attrs)
			}
		}
	case openScope:
		w.startLine()
		w.writeOpening("subgraph", stmt.scope.name)
		w.depth++
	case closeScope:
		if stmt.scope.lastEnd == i {
			w.writeDefaults(onGraph, nil, w.ofScope(stmt.scope))
		}
		w.depth--
		w.startLine()
		w.out = append(w.out, "}\n"...)
	}
}

func (w *writer) writeDefaults(on target, attrs, ours model.Attrs) {
	if len(ours) > 0 || slices.ContainsFunc(attrs, func(attr model.Attr) bool { return !w.drops(on, attr.Name) }) {
		w.startLine()
		w.out = append(w.out, on.String()...)
		w.endLine(on, attrs, ours, true)
	}
}

func (w *writer) writeEdge(tail, head endpoint, attrs model.Attrs) {
	e := int(w.edgeOf[w.spelled])
	if w.spelled++; e == model.None {
		return
	}
	w.startLine()
	w.writeEndpoint(tail)
	w.out = append(append(append(w.out, ' '), w.header.operator()...), ' ')
	w.writeEndpoint(head)
	w.endLine(onEdges, attrs, w.ofEdge(e), e == w.newEdge)
	w.newEdge = max(w.newEdge, e+1)
}

func (w *writer) writeEndpoint(end endpoint) {
	w.out = appendID(w.out, w.Graph.Nodes[end.node].Name, w.htmlName[end.node])
	if end.port != "" {
		for _, part := range strings.SplitN(end.port, ":", 2) {
			w.out = appendID(append(w.out, ':'), part, false)
		}
	}
}

// endLine writes the user's attributes, less those that are dropped or that ours
// replace. Ours are written with the object's first statement only.
func (w *writer) endLine(on target, attrs, ours model.Attrs, first bool) {
	separator := " ["
	write := func(attr model.Attr) {
		w.out = appendID(append(w.out, separator...), attr.Name, false)
		w.out = appendID(append(w.out, '='), attr.Value, attr.HTML)
		separator = ", "
	}
	for _, attr := range attrs {
		if _, replaced := ours.Find(attr.Name); !replaced && !w.drops(on, attr.Name) {
			write(attr)
		}
	}
	for i := 0; first && i < len(ours); i++ {
		write(ours[i])
	}
	if separator == ", " {
		w.out = append(w.out, ']')
	}
	w.out = append(w.out, ";\n"...)
}
