package nodesize

import (
	"strings"

	"gvlayout/internal/geom"
)

// content is an HTML label or the inside of a cell: a table, lines of text or an image.
type content struct {
	table *table
	lines [][]run
	image geom.Point
}

// run is a stretch of text in one font.
type run struct {
	text string
	pen  pen
}

// pen is the font that the enclosing tags have chosen.
type pen struct {
	font
	face   string
	styled bool // by <b>, <i> or the like
	heavy  bool // by <b>, which outlasts a change of face
}

// tag is an opening or closing tag, with its name in lower case.
type tag struct {
	name, attrs string
	closing     bool
}

// htmlParser makes the best of whatever it is given; it is for Graphviz to reject a label.
type htmlParser struct {
	rest  string
	names Names
	ruler Ruler
}

func (r Ruler) parseHTML(label string, f font, names Names) *content {
	parser := htmlParser{rest: label, names: names, ruler: r}
	return parser.content(pen{font: f}, 0)
}

// next returns the text up to the next tag, and that tag; it has no name at the end of the label.
func (p *htmlParser) next() (text string, found tag) {
	text, p.rest, _ = strings.Cut(p.rest, "<")
	for strings.HasPrefix(p.rest, "!--") {
		var more string
		_, p.rest, _ = strings.Cut(p.rest, "-->")
		more, p.rest, _ = strings.Cut(p.rest, "<")
		text += more
	}
	var inside string
	inside, p.rest, _ = strings.Cut(p.rest, ">")
	inside, found.closing = strings.CutPrefix(inside, "/")
	end := strings.IndexAny(inside+" ", blanks+"/")
	found.name, found.attrs = strings.ToLower(inside[:end]), inside[end:]
	return text, found
}

// attr returns the value of an attribute, whatever the case of its name.
func (t tag) attr(name string) string {
	for rest := t.attrs; ; {
		key, after, _ := strings.Cut(rest, "=")
		if after = strings.TrimLeft(after, blanks); after == "" {
			return ""
		}
		var value string
		if value, rest, _ = strings.Cut(after[1:], after[:1]); strings.EqualFold(strings.TrimSpace(key), name) {
			return decodeEntities(value)
		}
	}
}

// content reads up to the end of a cell or of the label.
func (p *htmlParser) content(outer pen, depth int) *content {
	c, pens := &content{}, []pen{outer}
	var line []run
	for {
		text, found := p.next()
		current := pens[len(pens)-1]
		if text = strings.Map(dropControl, text); text != "" {
			line = append(line, run{p.names.expand(decodeEntities(text)), current})
		}
		switch found.name {
		case "", "td":
			if line != nil {
				c.lines = append(c.lines, line)
			}
			return c
		case "br":
			if found.closing {
				continue
			}
			if line == nil {
				line = []run{{pen: current}}
			}
			c.lines, line = append(c.lines, line), nil
		case "table":
			if !found.closing && depth < maxNesting {
				c.table = p.table(found, current, depth+1)
			}
		case "img":
			if c.lines, line = nil, nil; !found.closing {
				c.image = p.ruler.image(found.attr("src"))
			}
		case "font", "b", "i", "u", "o", "s", "sub", "sup":
			if !found.closing {
				pens = append(pens, current.with(found))
			} else if len(pens) > 1 {
				pens = pens[:len(pens)-1]
			}
		}
	}
}

func dropControl(r rune) rune {
	if r < ' ' {
		return -1
	}
	return r
}

func (p pen) with(t tag) pen {
	if t.name != "font" {
		p.styled, p.heavy = true, p.heavy || t.name == "b"
	} else {
		p.size = number(t.attr("point-size"), p.size, 0, maxFontSize)
		if face := t.attr("face"); face != "" {
			p.face = face
			p.family, p.bold = classify(face)
		}
	}
	p.bold = p.bold || p.heavy
	return p
}

// table reads rows up to the closing tag.
func (p *htmlParser) table(opening tag, outer pen, depth int) *table {
	t := newTable(opening)
	for row := -1; ; {
		switch _, found := p.next(); {
		case found.name == "" || found.name == "table" && found.closing:
			return t
		case found.name == "tr" && !found.closing:
			row++
		case found.name == "td" && !found.closing && strings.HasSuffix(found.attrs, "/"):
			t.addCell(found, max(row, 0), &content{})
		case found.name == "td" && !found.closing:
			t.addCell(found, max(row, 0), p.content(outer, depth))
		}
	}
}

func (c *content) measure() (size geom.Point) {
	if c.table != nil {
		return c.table.measure()
	}
	if c.image != (geom.Point{}) {
		return c.image
	}
	// Graphviz sets several lines in mixed fonts solid, with no leading.
	leaded := len(c.lines) == 1 || c.uniform()
	for _, line := range c.lines {
		var width, height float64
		for _, r := range line {
			width += r.pen.width(r.text)
			switch {
			case !leaded:
				height = max(height, r.pen.size)
			case r.text == "":
				height = max(height, blankLeading*r.pen.size)
			default:
				height = max(height, r.pen.height())
			}
		}
		size = geom.Pt(max(size.X, width), size.Y+height)
	}
	return size
}

func (c *content) uniform() bool {
	for _, line := range c.lines {
		if len(line) > 1 || line[0].pen.styled || line[0].pen != c.lines[0][0].pen {
			return false
		}
	}
	return true
}

// appendFields places the content, which has been measured, in a box.
func (c *content) appendFields(fields []field, box geom.Box) []field {
	if c.table == nil {
		return fields
	}
	return c.table.appendFields(fields, box)
}

func (c *content) appendLines(lines []string) []string {
	if c.table != nil {
		for i := range c.table.cells {
			lines = c.table.cells[i].content.appendLines(lines)
		}
		return lines
	}
	for _, line := range c.lines {
		var text strings.Builder
		for _, r := range line {
			text.WriteString(r.text)
		}
		lines = append(lines, strings.TrimSpace(text.String()))
	}
	return lines
}
