package dotio

import (
	"strings"

	"gvlayout/engines/model"
)

// A kind is one of these, or the character itself for { } [ ] = ; , and :.
type kind byte

const (
	endOfInput kind = iota
	identifier
	keyword
	edgeOperator
)

type token struct {
	text   string // an identifier's value; a keyword in lower case
	origin model.Origin
	kind   kind
	html   bool
}

func (t token) is(word string) bool { return t.kind == keyword && t.text == word }

// scanner splits DOT into tokens by Graphviz's rules, which are wider than gographviz's.
type scanner struct {
	text     string
	at       int
	latin1   bool
	splits   []int // where a number starts that runs into a letter or a second dot; one for each such word
	splitEnd int
}

// atEnd reports whether no further graph follows. Graphviz stops at an @, and DOS at Ctrl-Z.
func (s *scanner) atEnd() bool {
	return s.skipSpace() == nil && (s.at == len(s.text) || s.text[s.at] == '@' || s.text[s.at] == '\x1a')
}

func (s *scanner) skipSpace() error {
	for s.at < len(s.text) {
		switch rest := s.text[s.at:]; {
		case rest[0] == ' ' || '\t' <= rest[0] && rest[0] <= '\r':
			s.at++
		case rest[0] == '#' || strings.HasPrefix(rest, "//"):
			line, _, _ := strings.Cut(rest, "\n")
			s.at += len(line)
		case strings.HasPrefix(rest, "/*"):
			end := strings.Index(rest[2:], "*/")
			if end < 0 {
				return originOf(s.at).Errorf("this comment is never closed with */")
			}
			s.at += end + 4
		case strings.HasPrefix(rest, byteOrderMark):
			s.at += len(byteOrderMark)
		default:
			return nil
		}
	}
	return nil
}

func (s *scanner) next() (token, error) {
	if err := s.skipSpace(); err != nil {
		return token{}, err
	}
	rest, origin := s.text[s.at:], originOf(s.at)
	take := func(length int, k kind) (token, error) {
		s.at += length
		return token{text: rest[:length], origin: origin, kind: k}, nil
	}
	switch {
	case rest == "":
		return token{origin: originOf(len(strings.TrimRight(s.text, " \t\r\n")))}, nil
	case isLetter(rest[0]):
		return s.word(), nil
	case rest[0] == '"' || rest[0] == '<':
		return s.joinedStrings()
	case strings.HasPrefix(rest, "--") || strings.HasPrefix(rest, "->"):
		return take(2, edgeOperator)
	case numeralLength(rest) > 0:
		s.noteSplit(numeralLength(rest))
		return take(numeralLength(rest), identifier)
	case strings.IndexByte("{}[]=;,:", rest[0]) >= 0:
		return take(1, kind(rest[0]))
	}
	return token{}, origin.Errorf("unexpected character %q; a name or value that holds it needs double quotes", rest[0])
}

// noteSplit records the number at hand if it is only the start of what was meant as one word, such as 10G.
func (s *scanner) noteSplit(length int) {
	if s.at < s.splitEnd {
		return
	}
	if word := unquotedWord(s.text[s.at:]); len(word) > length {
		s.splits, s.splitEnd = append(s.splits, s.at), s.at+len(word)
	}
}

// unquotedWord returns the number that a text starts with, and the letters, digits and dots that follow it.
func unquotedWord(text string) string {
	end := numeralLength(text)
	for end < len(text) && (isLetter(text[end]) || isDigit(text[end]) || text[end] == '.') {
		end++
	}
	return text[:end]
}

// warnOfSplits reports the first few words that were split, and forgets them all.
func (d *Document) warnOfSplits(s *scanner) {
	const enough = 5
	for _, at := range s.splits[:min(len(s.splits), enough)] {
		word := unquotedWord(s.text[at:])
		d.warn(originOf(at), "%s is split after %.40s, as in Graphviz; put it in double quotes",
			describe(token{text: s.decode(word), kind: identifier}), word[:numeralLength(word)])
	}
	s.splits = nil
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' || c >= 0x80 }

func wordLength(text string) int {
	length := 0
	for length < len(text) && (isLetter(text[length]) || length > 0 && isDigit(text[length])) {
		length++
	}
	return length
}

func numeralLength(text string) int {
	length, digits, dotted := 0, 0, false
	for ; length < len(text); length++ {
		if c := text[length]; isDigit(c) {
			digits++
		} else if c == '.' && !dotted {
			dotted = true
		} else if c != '-' || length > 0 {
			break
		}
	}
	if digits == 0 {
		return 0
	}
	return length
}

// asKeyword returns the keyword that a word spells in any case, or "".
func asKeyword(word string) string {
	for _, known := range [...]string{"node", "edge", "graph", "digraph", "subgraph", "strict"} {
		if len(word) == len(known) && strings.EqualFold(word, known) {
			return known
		}
	}
	return ""
}

func (s *scanner) word() token {
	origin, word := originOf(s.at), s.text[s.at:s.at+wordLength(s.text[s.at:])]
	s.at += len(word)
	if known := asKeyword(word); known != "" {
		return token{text: known, origin: origin, kind: keyword}
	}
	return token{text: s.decode(word), origin: origin, kind: identifier}
}

func (s *scanner) decode(text string) string {
	if s.latin1 {
		return fromLatin1(text)
	}
	return repair(text)
}

// joinedStrings reads "one" + "or more" quoted or HTML strings as one identifier.
func (s *scanner) joinedStrings() (token, error) {
	joined := token{origin: originOf(s.at), kind: identifier, html: s.text[s.at] == '<'}
	for pieces := make([]string, 0, 1); ; joined.html = false {
		piece, err := s.oneString()
		if err == nil {
			err = s.skipSpace()
		}
		if err != nil {
			return token{}, err
		}
		if pieces = append(pieces, piece); !strings.HasPrefix(s.text[s.at:], "+") {
			joined.text = s.decode(strings.Join(pieces, ""))
			return joined, nil
		}
		s.at++
		if err := s.skipSpace(); err != nil {
			return token{}, err
		}
	}
}

func (s *scanner) oneString() (string, error) {
	switch rest := s.text[s.at:]; {
	case strings.HasPrefix(rest, `"`):
		return s.quoted()
	case strings.HasPrefix(rest, "<"):
		return s.html()
	}
	return "", originOf(s.at).Errorf("a quoted string must follow +")
}

// Other backslashes are for labels to interpret, and stay.
var unescape = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "\\\n", "")

func (s *scanner) quoted() (string, error) {
	start, escaped := s.at, false
	for end := start + 1; end < len(s.text); end++ {
		switch s.text[end] {
		case '\\':
			end, escaped = end+1, true
		case '"':
			if s.at = end + 1; escaped {
				return unescape.Replace(s.text[start+1 : end]), nil
			}
			return s.text[start+1 : end], nil
		}
	}
	return "", originOf(start).Errorf(`this string is never closed with "`)
}

func (s *scanner) html() (string, error) {
	start, depth := s.at, 0
	for end := start; end < len(s.text); end++ {
		switch s.text[end] {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				s.at = end + 1
				return s.text[start+1 : end], nil
			}
		}
	}
	return "", originOf(start).Errorf("this HTML string is never closed with >")
}
