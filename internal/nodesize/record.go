package nodesize

import (
	"cmp"
	"math"
	"strings"

	"gvlayout/internal/geom"
)

const (
	recordExtraHeight = 1   // Graphviz makes a record this much higher than its fields
	maxNesting        = 100 // of records, tables and fonts
)

// compartment is a field of a record: a text, or a row or column of compartments.
type compartment struct {
	port, text string
	markup     *content // the text, if it is HTML
	parts      []compartment
	size       geom.Point
}

func (s *style) record(f font) measured {
	parser := recordParser{rest: s.label, delimiters: plainDelimiters}
	if s.html { // it is still cut into fields, each an HTML label of its own
		parser.delimiters = htmlDelimiters
	}
	whole := compartment{parts: parser.list(0)}
	if parser.failed {
		whole = compartment{text: `\N`}
	}
	whole.measure(s.across(), func(c *compartment) geom.Point {
		if s.html {
			c.markup = s.ruler.parseHTML(c.text, f, s.names)
			return s.pad(c.markup.measure())
		}
		return s.pad(f.block(s.names.expand(c.text)))
	})
	size := s.givenSize(&form{})
	if !isTrue(s.fixedSize) {
		size = larger(size, capped(whole.size))
	}
	return measured{inner: size, record: &whole}
}

// across reports whether a record's outermost fields stand side by side.
func (s *style) across() bool { return s.rankDir != "LR" && s.rankDir != "RL" }

func (c *compartment) measure(across bool, textSize func(*compartment) geom.Point) {
	if c.parts == nil {
		c.size = textSize(c)
	}
	for i := range c.parts {
		part := &c.parts[i]
		part.measure(!across, textSize)
		if across {
			c.size = geom.Pt(c.size.X+part.size.X, max(c.size.Y, part.size.Y))
		} else {
			c.size = geom.Pt(max(c.size.X, part.size.X), c.size.Y+part.size.Y)
		}
	}
}

// appendFields places the compartment in a box, sharing spare room evenly among its parts.
func (c *compartment) appendFields(fields []field, box geom.Box, across bool) []field {
	if c.port != "" {
		fields = append(fields, field{name: c.port, box: box})
	}
	if c.markup != nil && c.markup.table != nil {
		fields = c.markup.appendFields(fields, geom.BoxAt(box.Center(), c.markup.table.size))
	}
	spare := box.Size().Sub(c.size)
	share := func(total float64, i int) float64 {
		each := total / float64(len(c.parts))
		return math.Trunc(float64(i+1)*each) - math.Trunc(float64(i)*each)
	}
	for i := range c.parts {
		part, slot := &c.parts[i], box
		if across {
			slot.Max.X = box.Min.X + max(0, part.size.X+share(spare.X, i))
			box.Min.X = slot.Max.X
		} else {
			slot.Min.Y = box.Max.Y - max(0, part.size.Y+share(spare.Y, i))
			box.Max.Y = slot.Min.Y
		}
		fields = part.appendFields(fields, slot, !across)
	}
	return fields
}

const plainDelimiters, htmlDelimiters = "{}|<>", "{}|"

type recordParser struct {
	rest, delimiters string
	failed           bool
}

// list reads compartments up to a closing brace or the end.
func (p *recordParser) list(depth int) (parts []compartment) {
	for !p.failed {
		parts = append(parts, p.compartment(depth))
		if !p.take('|') {
			p.failed = p.failed || !p.take('}') && (depth > 0 || p.rest != "")
			break
		}
	}
	return parts
}

func (p *recordParser) compartment(depth int) (c compartment) {
	if p.rest = strings.TrimLeft(p.rest, blanks); depth < maxNesting && p.take('{') {
		c.parts = p.list(depth + 1)
		p.rest = strings.TrimLeft(p.rest, blanks)
		return c
	}
	c.text = p.words("")
	if p.take('<') {
		c.port = strings.TrimSuffix(p.words(""), " ")
		p.failed = p.failed || !p.take('>')
		c.text = p.words(c.text)
	}
	if !strings.HasSuffix(c.text, `\ `) {
		c.text = strings.TrimSuffix(c.text, " ")
	}
	c.text = cmp.Or(c.text, " ")
	return c
}

const blanks = " \t\r\n"

// words continues a text up to the next delimiter. Runs of spaces count as one, and control characters as none.
func (p *recordParser) words(start string) string {
	text := []byte(start)
	for ; p.rest != "" && strings.IndexByte(p.delimiters, p.rest[0]) < 0; p.rest = p.rest[1:] {
		switch c := p.rest[0]; {
		case c == '\\' && len(p.rest) > 1:
			if p.rest = p.rest[1:]; strings.IndexByte(p.delimiters, p.rest[0]) < 0 {
				text = append(text, c)
			}
			text = append(text, p.rest[0])
		case c > ' ', p.delimiters == htmlDelimiters && c != ' ', c == ' ' && len(text) > 0 && text[len(text)-1] != ' ':
			text = append(text, c)
		}
	}
	return string(text)
}

func (p *recordParser) take(delimiter byte) bool {
	if p.rest == "" || p.rest[0] != delimiter {
		return false
	}
	p.rest = p.rest[1:]
	return true
}
