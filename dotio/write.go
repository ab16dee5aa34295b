package dotio

import (
	"io"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/parallel"
)

// Write writes the document as it was read, statement by statement, with the
// drawing's geometry in place of any that it had. The drawing must be one that
// engines.Layout made of the document's graph.
func Write(output io.Writer, document *Document, drawing *model.Drawing) error {
	shared := newGeometry(document, drawing)
	return writeStamped(output, document, drawing, func() changes { return new(*shared) })
}

// Restyle writes the document with the geometry that it has, and with more
// attributes for some nodes and edges. Either slice may be nil.
func Restyle(output io.Writer, document *Document, nodes, edges []model.Attrs) error {
	err := write(output, document, func() changes { return styles{nodes, edges} })
	if err == nil {
		_, err = io.WriteString(output, closing)
	}
	return err
}

// closing ends a graph.
const closing = "}\n"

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

// write writes all but the closing. It formats stretches of the script side by side,
// each with changes of its own.
func write(output io.Writer, document *Document, newChanges func() changes) error {
	const stretch, stretchesAtOnce, longLine = 1024, 16, 512
	frame := writer{Document: document, changes: newChanges(), cursor: cursor{depth: 1}}
	frame.writeHeader()
	err := frame.flush(output)
	writers := make([]writer, stretchesAtOnce)
	for start := 0; err == nil && start < len(document.script); start += stretch * stretchesAtOnce {
		count := min(stretch*stretchesAtOnce, len(document.script)-start)
		for i := range count {
			if i%stretch == 0 {
				// Memory that stays untouched is free, while growing a buffer copies it.
				out := writers[i/stretch].out
				if out == nil {
					out = make([]byte, 0, longLine*min(stretch, count-i))
				}
				writers[i/stretch] = writer{document, newChanges(), frame.cursor, out}
			}
			frame.pass(&document.script[start+i])
		}
		parallel.Chunks(count, stretch, func(from, to int) {
			w := writers[from/stretch] // a copy, so that cores do not share a cache line
			for i := from; i < to; i++ {
				w.writeStatement(start + i)
			}
			writers[from/stretch] = w
		})
		for i := 0; err == nil && i*stretch < count; i++ {
			err = writers[i].flush(output)
		}
	}
	if err != nil {
		return err
	}
	// Subgraphs inherit what stands before them, so the graph's geometry goes last.
	frame.writeDefaults(onGraph, nil, frame.ofScope(document.scopes[0]))
	return frame.flush(output)
}

type writer struct {
	*Document
	changes
	cursor
	out []byte
}

// cursor is how far writing has come.
type cursor struct {
	depth            int
	spelled          int // how many of the script's edges are written
	newNode, newEdge int // the first of the model's that are not
}

// pass moves the cursor over a statement.
func (w *writer) pass(stmt *statement) {
	switch stmt.action {
	case setNode:
		w.newNode = max(w.newNode, stmt.node+1)
	case addEdges:
		for range len(stmt.edges.tails) * len(stmt.edges.heads) {
			w.passEdge()
		}
	case openScope:
		w.depth++
	case closeScope:
		w.depth--
	}
}

func (w *writer) passEdge() {
	w.spelled, w.newEdge = w.spelled+1, max(w.newEdge, int(w.edgeOf[w.spelled])+1)
}

func (w *writer) flush(output io.Writer) error {
	if w.latin1 {
		w.out = toLatin1(w.out)
	}
	_, err := output.Write(w.out)
	w.out = w.out[:0]
	return err
}

func (w *writer) startLine() {
	const deepestIndent = "\t\t\t\t\t\t\t\t"
	w.out = append(w.out, deepestIndent[:min(w.depth, len(deepestIndent))]...)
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
		w.endLine(onNodes, stmt.attrs, w.ofNode(stmt.node), stmt.node == w.newNode)
		w.pass(stmt)
	case addEdges:
		for _, tail := range stmt.edges.tails {
			for _, head := range stmt.edges.heads {
				w.writeEdge(tail, head, stmt.attrs)
			}
		}
	case openScope:
		w.startLine()
		w.writeOpening("subgraph", stmt.scope.name)
		w.pass(stmt)
	case closeScope:
		if stmt.scope.lastEnd == i {
			w.writeDefaults(onGraph, nil, w.ofScope(stmt.scope))
		}
		w.pass(stmt)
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
	e, firstUnwritten := int(w.edgeOf[w.spelled]), w.newEdge
	if w.passEdge(); e == model.None {
		return
	}
	w.startLine()
	w.writeEndpoint(tail)
	w.out = append(append(append(w.out, ' '), w.header.operator()...), ' ')
	w.writeEndpoint(head)
	w.endLine(onEdges, attrs, w.ofEdge(e), e == firstUnwritten)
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
