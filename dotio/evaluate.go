package dotio

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"github.com/awalterschulze/gographviz/ast"

	"gvlayout/engines/model"
)

// A statement is one step of the script that a graph boils down to. Writing
// replays the script, so scopes and defaults keep their meaning and their order.
type statement struct {
	action action
	on     target      // of setDefaults
	node   int         // of setNode
	scope  *scope      // that is opened or closed, or that holds the edges
	attrs  model.Attrs // as written
	edges  *edgeSet
}

type action uint8

const (
	setDefaults action = iota
	setNode
	addEdges
	openScope
	closeScope
)

// edgeSet is an edge from every tail to every head. It is expanded only once
// the whole graph is known to be within the limit.
type edgeSet struct {
	tails, heads []endpoint
	defaults     model.Attrs
	origin       model.Origin
}

type endpoint struct {
	node int
	port string
}

// mention is the first appearance of a node in a subgraph.
type mention struct {
	node   int
	scope  *scope
	origin model.Origin
}

// evaluation gives gographviz's syntax tree the meaning that Graphviz gives it.
type evaluation struct {
	header    header
	tokens    []token // of the current batch
	fixed     [3]model.Attrs
	revise    func(model.Attrs) model.Attrs
	script    []statement
	scopes    []*scope
	nodes     []model.Node
	htmlName  []bool
	nodeNamed map[string]int
	mentions  []mention
	edgeCount int
}

func (e *evaluation) root() *scope { return e.scopes[0] }

// evaluate reads one graph.
func evaluate(ctx context.Context, tokens *scanner, how reading) (*evaluation, error) {
	batches := batcher{scanner: tokens}
	if err := batches.readHeader(); err != nil {
		return nil, err
	}
	e := &evaluation{header: batches.header, revise: how.revise, scopes: []*scope{{}}, nodeNamed: map[string]int{}}
	for on, attrs := range []model.Attrs{how.Graph, how.Node, how.Edge} {
		e.setDefaults(e.root(), target(on), attrs)
		e.fixed[on] = attrs
	}
	for batch := range batches.parsed {
		e.tokens = batch.tokens
		if err := cmp.Or(batch.err, e.statements(e.root(), batch.statements), ctx.Err()); err != nil {
			return nil, err
		}
	}
	return e, nil
}

// token returns what an identifier of the skeleton stands for; the zero token
// for one that the parser made up.
func (e *evaluation) token(id ast.ID) token {
	if id == "" || !isDigit(id[0]) {
		return token{}
	}
	return e.tokens[indexOf(id)]
}

func indexOf(id ast.ID) int {
	index, _ := strconv.Atoi(string(id))
	return index
}

func (e *evaluation) statements(in *scope, list ast.StmtList) (err error) {
	for _, stmt := range list {
		switch stmt := stmt.(type) {
		case *ast.NodeStmt:
			err = e.chain(in, stmt.NodeID, nil, stmt.Attrs)
		case *ast.EdgeStmt:
			err = e.chain(in, stmt.Source, stmt.EdgeRHS, stmt.Attrs)
		case *ast.SubGraph:
			_, err = e.subgraph(in, stmt)
		case *ast.Attr:
			if stmt.Value == noNode {
				err = e.plainRun(in, indexOf(stmt.Field))
			} else {
				err = e.attrStatement(in, onGraph, ast.AttrList{{stmt}})
			}
		case ast.GraphAttrs:
			err = e.attrStatement(in, onGraph, ast.AttrList(stmt))
		case ast.NodeAttrs:
			err = e.attrStatement(in, onNodes, ast.AttrList(stmt))
		case ast.EdgeAttrs:
			err = e.attrStatement(in, onEdges, ast.AttrList(stmt))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (e *evaluation) attrs(lists ast.AttrList) (model.Attrs, error) {
	var attrs model.Attrs
	for _, list := range lists {
		for _, attr := range list {
			name, value := e.token(attr.Field), e.token(attr.Value)
			switch {
			case name.kind == '[':
				attrs = e.appendPlainList(attrs, indexOf(attr.Field))
			case value.kind != identifier:
				return nil, name.origin.Errorf(
					"attribute %s has no value; a value with spaces or signs needs double quotes", describe(name))
			default:
				attrs = append(attrs, attrOf(name, value))
			}
		}
	}
	return e.revise(attrs), nil
}

func attrOf(name, value token) model.Attr {
	return model.Attr{Name: name.text, Value: value.text, HTML: value.html, Origin: name.origin}
}

func (e *evaluation) attrStatement(in *scope, on target, lists ast.AttrList) error {
	attrs, err := e.attrs(lists)
	if in == e.root() {
		attrs = appendWithout(nil, attrs, e.fixed[on])
	}
	e.setDefaults(in, on, attrs)
	return err
}

func (e *evaluation) setDefaults(in *scope, on target, attrs model.Attrs) {
	in.set(on, attrs)
	e.record(statement{action: setDefaults, on: on, attrs: attrs})
}

func (e *evaluation) record(s statement) { e.script = append(doubled(e.script), s) }

// doubled makes room for one more item. append alone grows long slices by a
// quarter, and so copies them five times over.
func doubled[T any](items []T) []T {
	if len(items) < cap(items) {
		return items
	}
	return slices.Grow(items, len(items))
}

func (e *evaluation) subgraph(in *scope, tree *ast.SubGraph) (*scope, error) {
	child, created := in.open(e.token(tree.ID))
	if created {
		e.scopes = append(e.scopes, child)
	}
	e.record(statement{action: openScope, scope: child})
	err := e.statements(child, tree.StmtList)
	child.lastEnd = len(e.script)
	e.record(statement{action: closeScope, scope: child})
	return child, err
}
