package nodesize

import (
	"cmp"
	"encoding/xml"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// Names are what the escapes \G, \N, \T, \H and \E in a label stand for.
type Names struct{ Graph, Node, Tail, Head, Edge string }

// Label is Ruler.Label for the zero Ruler.
func Label(attrs model.Attrs, name string, names Names) geom.Point {
	return Ruler{}.Label(attrs, name, names)
}

// Label returns the size of the label in the attribute of that name (label,
// xlabel, headlabel or taillabel), in the font that the attributes give it.
func (r Ruler) Label(attrs model.Attrs, name string, names Names) geom.Point {
	label, _ := attrs.Find(name)
	if label.Value == "" {
		return geom.Point{}
	}
	fontName, fontSize := attrs.Get("fontname"), attrs.Get("fontsize")
	if name == "headlabel" || name == "taillabel" {
		fontName, fontSize = cmp.Or(attrs.Get("labelfontname"), fontName), cmp.Or(attrs.Get("labelfontsize"), fontSize)
	}
	size := func(l leading) geom.Point {
		f := newFont(fontName, fontSize).with(l)
		if label.HTML {
			return r.parseHTML(label.Value, f, names).measure()
		}
		return f.block(names.expand(withOwnLabel(attrs, name, label.Value)))
	}
	room := size(r.leading())
	if r.Version == 0 {
		// The gap kept round a label takes up what a line or two grow by.
		const absorbed = 4
		room.Y = max(size(tightLeading).Y, room.Y-absorbed)
	}
	return room
}

// Lines returns the label in the attribute of that name as plain lines, with
// escapes and entities resolved. Each cell of a table starts a new line. A
// node without a label has its name.
func Lines(attrs model.Attrs, name string, names Names) []string {
	label, found := attrs.Find(name)
	if !found && name == "label" && names.Edge == "" {
		label.Value = names.Node
	}
	if label.HTML {
		return Ruler{}.parseHTML(label.Value, font{}, names).appendLines(nil)
	}
	var lines []string
	for rest := decodeEntities(names.expand(withOwnLabel(attrs, name, label.Value))); rest != ""; {
		var line string
		line, rest = cutLine(rest)
		lines = append(lines, line)
	}
	return lines
}

// Text returns the size of one line of plain text. An empty name or a size of zero means Graphviz's default.
func Text(text, fontName string, fontSize float64) geom.Point {
	if text == "" {
		return geom.Point{}
	}
	f := newFont(fontName, "")
	if fontSize > 0 {
		f.size = min(max(fontSize, minFontSize), maxFontSize)
	}
	return geom.Pt(f.width(text), f.height())
}

// withOwnLabel resolves \L, which in an object's other labels stands for its main one.
func withOwnLabel(attrs model.Attrs, name, text string) string {
	if name == "label" || !strings.Contains(text, `\L`) {
		return text
	}
	return strings.Replace(text, `\L`, cmp.Or(attrs.Get("label"), `\N`), maxExpansions)
}

// maxExpansions bounds the names put into one label, whose length could otherwise grow quadratically.
const maxExpansions = 1000

// expand replaces the escapes that stand for names.
func (n Names) expand(text string) string {
	if text == `\N` && n.Edge == "" {
		return n.Node
	}
	var expanded []byte
	copied, count := 0, 0
	for i := 0; i+1 < len(text) && count < maxExpansions; i++ {
		if text[i] != '\\' {
			continue
		}
		i++
		if name := n.forEscape(text[i]); name != "" {
			expanded = append(append(expanded, text[copied:i-1]...), name...)
			copied = i + 1
			count++
		}
	}
	if copied == 0 {
		return text
	}
	return string(expanded) + text[copied:]
}

func (n Names) forEscape(letter byte) string {
	switch letter {
	case 'G':
		return n.Graph
	case 'N':
		return n.Node
	case 'T':
		return n.Tail
	case 'H':
		return n.Head
	case 'E':
		return n.Edge
	default:
		return ""
	}
}

// block returns the size of a text whose names have been expanded.
func (f font) block(text string) (size geom.Point) {
	for rest := decodeEntities(text); rest != ""; {
		var line string
		if line, rest = cutLine(rest); line == "" {
			size.Y += f.blankHeight()
		} else {
			size = geom.Pt(max(size.X, f.width(line)), size.Y+f.height())
		}
	}
	return size
}

// cutLine splits a text at the first newline, \n, \l or \r, and drops the other backslashes before it.
func cutLine(text string) (line, rest string) {
	var unescaped []byte
	copied, end := 0, len(text)
	for i := 0; i < end; i++ {
		switch {
		case text[i] == '\n':
			end, rest = i, text[i+1:]
		case text[i] != '\\' || i+1 == len(text):
		case text[i+1] == 'n' || text[i+1] == 'l' || text[i+1] == 'r':
			end, rest = i, text[i+2:]
		default:
			unescaped = append(unescaped, text[copied:i]...)
			i++
			copied = i
		}
	}
	if copied == 0 {
		return text[:end], rest
	}
	return string(unescaped) + text[copied:end], rest
}

// decodeEntities resolves numeric entities and those of HTML 4. Package html
// would resolve many more, which Graphviz draws letter by letter.
func decodeEntities(text string) string {
	const longest = len("&thetasym;")
	if strings.IndexByte(text, '&') < 0 {
		return text
	}
	var decoded strings.Builder
	for i := 0; i < len(text); i++ {
		if text[i] == '&' {
			name, _, closed := strings.Cut(text[i+1:min(len(text), i+longest)], ";")
			if value := entity(name); closed && value != "" {
				decoded.WriteString(value)
				i += len(name) + 1
				continue
			}
		}
		decoded.WriteByte(text[i])
	}
	return decoded.String()
}

func entity(name string) string {
	digits, numeric := strings.CutPrefix(name, "#")
	if !numeric {
		return xml.HTMLEntity[name]
	}
	base := 10
	if hex, ok := strings.CutPrefix(strings.ToLower(digits), "x"); ok {
		digits, base = hex, 16
	}
	if code, err := strconv.ParseUint(digits, base, 21); err == nil {
		return string(rune(code))
	}
	return ""
}
