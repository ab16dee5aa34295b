package dotio

import (
	"strconv"

	"github.com/awalterschulze/gographviz/ast"

	"gvlayout/engines/model"
)

// header is what stands before a graph's opening brace.
type header struct {
	strict, directed bool
	name             token // of kind endOfInput if there is none
	origin           model.Origin
}

func (h header) operator() string {
	if h.directed {
		return "->"
	}
	return "--"
}

func (h header) keyword() string {
	if h.directed {
		return "digraph"
	}
	return "graph"
}

// batcher cuts a graph's body into batches of whole statements, so that the
// syntax tree of a large file never has to be in memory at once.
type batcher struct {
	*scanner
	header  header
	braces  []model.Origin // still open
	bracket model.Origin   // of the open attribute list, if any
	tokens  []token
}

// A file has about one token for every bytesPerToken.
const batchTokens, bytesPerToken = 8192, 4

func (b *batcher) readHeader() error {
	t, err := b.next()
	b.header.origin = t.origin
	if err == nil && t.is("strict") {
		b.header.strict = true
		t, err = b.next()
	}
	if err != nil {
		return err
	}
	if b.header.directed = t.is("digraph"); !b.header.directed && !t.is("graph") {
		return t.origin.Errorf("unexpected %s; a DOT graph starts with graph or digraph", describe(t))
	}
	if t, err = b.next(); err == nil && t.kind == identifier {
		b.header.name = t
		t, err = b.next()
	}
	if err == nil && t.kind != '{' {
		return t.origin.Errorf("unexpected %s; expected {", describe(t))
	}
	b.braces = append(b.braces, t.origin)
	return err
}

type batch struct {
	tokens     []token
	statements ast.StmtList
	err        error
}

// parsed yields the batches up to the graph's end or first fault. Each is
// scanned and parsed while the one before it is in use.
func (b *batcher) parsed(yield func(batch) bool) {
	var reduced skeleton
	next := func() (parsed batch) {
		if parsed.err = b.readBatch(); parsed.err == nil {
			parsed.tokens = b.tokens
			parsed.statements, parsed.err = reduced.parse(b.tokens, len(b.braces) == 0)
		}
		return parsed
	}
	current, ahead := next(), make(chan batch)
	for current.err == nil && len(b.braces) > 0 {
		go func() { ahead <- next() }()
		wanted := yield(current)
		if current = <-ahead; !wanted {
			return
		}
	}
	yield(current)
}

// readBatch fills tokens. The last batch ends with the graph's closing brace,
// which leaves no brace open.
func (b *batcher) readBatch() error {
	expected := max(cap(b.tokens), min(batchTokens, (len(b.text)-b.at)/bytesPerToken))
	for b.tokens = make([]token, 0, expected); len(b.braces) > 0; {
		before := b.at
		t, err := b.next()
		if err != nil {
			return err
		}
		if len(b.tokens) >= batchTokens && b.startsStatement(t) {
			b.at = before
			return nil
		}
		if err := b.track(t); err != nil {
			return err
		}
		b.tokens = append(b.tokens, t)
	}
	return nil
}

func (b *batcher) startsStatement(t token) bool {
	last := b.tokens[len(b.tokens)-1].kind
	return len(b.braces) == 1 && b.bracket == 0 && (t.kind == identifier || t.kind == keyword) &&
		(last == identifier || last == ';' || last == ']' || last == '}')
}

// track follows the nesting, and reports the faults that are best explained here.
func (b *batcher) track(t token) error {
	if b.bracket != 0 && (t.kind == endOfInput || t.kind == '}' || t.kind == '[' || t.kind == edgeOperator) {
		return b.bracket.Errorf("this attribute list is never closed with ]")
	}
	switch t.kind {
	case endOfInput:
		return b.braces[len(b.braces)-1].Errorf("this { is never closed with }")
	case '{':
		if len(b.braces) > maxNesting {
			return t.origin.Errorf("subgraphs are nested deeper than the limit of %d", maxNesting)
		}
		b.braces = append(b.braces, t.origin)
	case '}':
		b.braces = b.braces[:len(b.braces)-1]
	case '[':
		b.bracket = t.origin
	case ']':
		b.bracket = 0
	case edgeOperator:
		if t.text != b.header.operator() {
			return t.origin.Errorf("edges in a %s are written %s, not %s", b.header.keyword(), b.header.operator(),
				t.text)
		}
	}
	return nil
}

func describe(t token) string {
	const longest = 40
	switch t.kind {
	case endOfInput:
		return "end of input"
	case identifier:
		if runes := []rune(t.text); len(runes) > longest {
			return strconv.Quote(string(runes[:longest]) + "...")
		}
		return strconv.Quote(t.text)
	case keyword:
		return "keyword " + t.text
	}
	return t.text
}
