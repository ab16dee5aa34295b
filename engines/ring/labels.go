package ring

import (
	"html"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/measure"
	"gvlayout/internal/rings"
)

const (
	// A label grows with its ring, so that it can be read when the whole drawing is in view.
	smallestFont, fontPerNode, largestUsualFont = 12, 1.5, 40
	lineSpacing                                 = 1.2 // in font sizes
)

// A ringLabel is the text inside a ring. The zero value is no label.
type ringLabel struct {
	lines    []string
	fontName string
	fontSize float64
	size, at model.Point
}

// labelOf returns a declared ring's label, or else its name.
func labelOf(g *model.Graph, ring rings.Ring) ringLabel {
	if !ring.Declared() {
		return ringLabel{}
	}
	label := ringLabel{lines: []string{ring.Title}, fontName: g.Attrs.Get("fontname")}
	label.fontSize = min(smallestFont+float64(fontPerNode*float64(len(ring.Nodes))), largestUsualFont)
	if attr, _ := ring.Attrs.Find("label"); ownAttr(g, ring, "label") != "" {
		label.lines = plainLines(attr, ring.Name)
	}
	if name := ring.Attrs.Get("fontname"); name != "" {
		label.fontName = name
	}
	const largestFont = 1000
	if size, err := strconv.ParseFloat(ownAttr(g, ring, "fontsize"), 64); err == nil && size >= 1 {
		label.fontSize = min(size, largestFont)
	}
	for _, line := range label.lines {
		label.size.X = max(label.size.X, measure.Text(line, label.fontName, label.fontSize).X)
		label.size.Y += float64(lineSpacing * label.fontSize)
	}
	return label
}

// ownAttr returns an attribute of a ring's subgraph, unless it only inherits it from the graph.
func ownAttr(g *model.Graph, ring rings.Ring, name string) string {
	if value := ring.Attrs.Get(name); value != g.Attrs.Get(name) {
		return value
	}
	return ""
}

// plainLines takes the escapes or the markup out of a label.
func plainLines(label model.Attr, name string) []string {
	var text string
	if label.HTML {
		for _, piece := range strings.Split(">"+label.Value, "<") {
			tag, words, _ := strings.Cut(piece, ">")
			if tag = strings.ToLower(tag); strings.HasPrefix(tag, "br") || tag == "/tr" {
				text += "\n"
			}
			text += strings.ReplaceAll(words, "\n", "")
		}
	} else {
		text = strings.NewReplacer(`\\`, `\`, `\n`, "\n", `\l`, "\n", `\r`, "\n", `\G`, name).Replace(label.Value)
	}
	var lines []string
	for line := range strings.Lines(html.UnescapeString(text)) {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

func (l ringLabel) marks(pen string) (marks []model.Mark) {
	for i, line := range l.lines {
		at := l.at
		at.Y += l.size.Y/2 - float64((float64(i)+0.5)*lineSpacing*l.fontSize)
		marks = append(marks, model.Mark{Text: line, At: at, Pen: pen, FontName: l.fontName, FontSize: l.fontSize})
	}
	return marks
}
