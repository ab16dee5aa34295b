package dotio

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz"
	"github.com/awalterschulze/gographviz/ast"
)

// A skeleton is a batch in the subset of DOT that gographviz parses. Each
// identifier becomes its index among the tokens, which carries its text and its
// place through the parser. Every edge operator becomes --, which frees -> to
// stand for the comma of a node list. A plain attribute list shrinks to the index
// of its bracket, and a run of plain statements to INDEX=_.
type skeleton struct {
	text   []byte
	starts []int32 // where each token's placeholder begins
}

const (
	listOperator = ast.DIRECTED
	// noNode ends a list where the grammar needs one: Graphviz lets attributes follow a lone subgraph.
	noNode = "_"
)

func (s *skeleton) parse(tokens []token, closed bool) (ast.StmtList, error) {
	s.write(tokens)
	if !closed {
		s.text = append(s.text, '}')
	}
	tree, err := gographviz.Parse(s.text)
	if err != nil {
		return nil, s.explain(err, tokens)
	}
	return tree.StmtList, nil
}

func (s *skeleton) write(tokens []token) {
	s.text, s.starts = append(s.text[:0], "graph{"...), slices.Grow(s.starts[:0], len(tokens))
	at := func(i int) token {
		if i < 0 || i >= len(tokens) {
			return token{}
		}
		return tokens[i]
	}
	// Graphviz reads and ignores the name in "node name = [...]".
	isMacro := func(i int) bool { return at(i-1).kind == keyword && at(i+1).kind == '=' && at(i+2).kind == '[' }
	inList, skipTo := false, 0
	for i, t := range tokens {
		s.starts = append(s.starts, int32(len(s.text)))
		if i < skipTo {
			continue
		}
		if !inList && (i == 0 || at(i-1).kind == ';' || at(i-1).kind == '{') {
			if skipTo = endOfPlainRun(tokens, i); skipTo > i {
				s.text = append(strconv.AppendInt(s.text, int64(i), 10), "="+noNode+" "...)
				if at(skipTo-1).kind == ';' {
					skipTo-- // it stays, so that a second one is a fault
				}
				continue
			}
		}
		placeholder := t.text
		switch t.kind {
		case identifier:
			if !isMacro(i) {
				s.text = append(strconv.AppendInt(s.text, int64(i), 10), ' ')
			}
			continue
		case keyword:
			placeholder += " "
		case edgeOperator:
			placeholder = "--"
		case '=':
			if isMacro(i - 1) {
				continue
			}
		case '{':
			if !at(i-1).is("subgraph") && (!at(i-2).is("subgraph") || at(i-1).kind != identifier) {
				placeholder = "subgraph{"
			}
		case '[':
			if inList = true; at(i-1).kind == '}' {
				placeholder = "->" + noNode + "["
			}
			if skipTo = endOfPlainList(tokens, i); skipTo > i {
				s.text = strconv.AppendInt(append(s.text, placeholder...), int64(i), 10)
				continue
			}
		case ']':
			inList = false
		case ',', ';':
			if inList && at(i-1).kind == identifier && at(i+1).kind != '=' {
				continue
			}
			if !inList && t.kind == ',' && at(i-1).kind == identifier && at(i+1).kind == identifier {
				placeholder = "->"
			}
		}
		s.text = append(s.text, placeholder...)
	}
}

// explain puts the parser's complaint in the user's terms. Its error type is
// internal, so the place has to be read from the message.
func (s *skeleton) explain(err error, tokens []token) error {
	offset := len(s.text)
	if match := regexp.MustCompile(`offset=(\d+)`).FindStringSubmatch(err.Error()); match != nil {
		offset, _ = strconv.Atoi(match[1])
	}
	after, _ := slices.BinarySearch(s.starts, int32(offset+1))
	at := max(0, after-1)
	found, before := tokens[at], token{}
	if at > 0 {
		before = tokens[at-1]
	}
	hint := ""
	switch {
	case before.kind == edgeOperator:
		hint = "; expected a node or subgraph after " + before.text
	case before.kind == '=':
		hint = "; expected a value after ="
	case before.kind == ':':
		hint = "; expected a port after :"
	case before.is("subgraph"):
		hint = "; expected a name or { after subgraph"
	case before.kind == keyword:
		hint = "; expected [ after " + before.text
	case strings.HasSuffix(err.Error(), "one of: { "):
		hint = "; expected {"
	}
	if found.kind == keyword || before.kind == keyword {
		hint += " (a keyword needs double quotes to be a name)"
	}
	return found.origin.Errorf("unexpected %s%s", describe(found), hint)
}
