package dotio

import (
	"slices"

	"gvlayout/engines/model"
)

// Nearly all of a file is plain: lists of NAME=VALUE pairs, and statements of one node or one edge. The
// skeleton leaves those out, since they need no syntax tree. Anything else, faults too, goes to the parser.

// endOfPlainList returns where the attribute list that opens at a token closes, if it is plain; else 0.
func endOfPlainList(tokens []token, open int) int {
	at := open + 1
	for kindAt(tokens, at) == identifier && kindAt(tokens, at+1) == '=' && kindAt(tokens, at+2) == identifier {
		if at += 3; kindAt(tokens, at) == ',' || kindAt(tokens, at) == ';' {
			at++
		}
	}
	if kindAt(tokens, at) == ']' {
		return at
	}
	return 0
}

// A plainStatement has the places of its tokens. It ends before end.
type plainStatement struct {
	tail, head int // the same for a node
	list       int // 0 if there is none
	end        int
}

// plainStatementAt reads the statement that starts at a token, if it is plain.
func plainStatementAt(tokens []token, start int) (s plainStatement, plain bool) {
	if s = (plainStatement{tail: start, head: start}); kindAt(tokens, start+1) == edgeOperator {
		s.head += 2
	}
	if s.end = s.head + 1; kindAt(tokens, s.end) == '[' {
		s.list, s.end = s.end, endOfPlainList(tokens, s.end)+1
	}
	if kindAt(tokens, s.tail) != identifier || kindAt(tokens, s.head) != identifier || s.end <= s.head {
		return s, false
	}
	switch kindAt(tokens, s.end) {
	case ';':
		s.end++
	case identifier, keyword, '}', endOfInput:
	default:
		return s, false
	}
	return s, true
}

// endOfPlainRun returns the token after the plain statements that follow each other from one on.
func endOfPlainRun(tokens []token, start int) int {
	for s, plain := plainStatementAt(tokens, start); plain; s, plain = plainStatementAt(tokens, start) {
		start = s.end
	}
	return start
}

func kindAt(tokens []token, at int) kind {
	if at >= len(tokens) {
		return endOfInput
	}
	return tokens[at].kind
}

// plainRun evaluates the statements that endOfPlainRun passes over.
func (e *evaluation) plainRun(in *scope, start int) error {
	for s, plain := plainStatementAt(e.tokens, start); plain; s, plain = plainStatementAt(e.tokens, s.end) {
		var attrs model.Attrs
		if s.list > 0 {
			attrs = e.appendPlainList(nil, s.list)
		}
		attrs = e.revise(attrs)
		tail := e.mention(in, e.tokens[s.tail])
		if s.head == s.tail {
			e.setNode(tail, attrs)
			continue
		}
		ends := []endpoint{{node: tail}, {node: e.mention(in, e.tokens[s.head])}}
		from, to := link{listed: ends[:1:1], origin: e.tokens[s.tail].origin}, link{listed: ends[1:]}
		if err := e.connect(in, from, to, attrs); err != nil {
			return err
		}
	}
	return nil
}

func (e *evaluation) appendPlainList(attrs model.Attrs, open int) model.Attrs {
	const tokensPerPair = 4 // with its comma
	list := e.tokens[open:endOfPlainList(e.tokens, open)]
	attrs = slices.Grow(attrs, len(list)/tokensPerPair)
	for i, t := range list {
		if t.kind == '=' {
			attrs = append(attrs, attrOf(list[i-1], list[i+1]))
		}
	}
	return attrs
}
