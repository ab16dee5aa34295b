package ring

import (
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/nodesize"
	"gvlayout/internal/ringcover"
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
func labelOf(g *model.Graph, ring ringcover.Ring) ringLabel {
	if !ring.Declared() {
		return ringLabel{}
	}
	label := ringLabel{lines: []string{ring.Title}, fontName: g.Attrs.Get("fontname")}
	label.fontSize = min(smallestFont+float64(fontPerNode*float64(len(ring.Nodes))), largestUsualFont)
	if ownAttr(g, ring, "label") != "" {
		label.lines = plainLines(ring)
	}
	if name := ring.Attrs.Get("fontname"); name != "" {
		label.fontName = name
	}
	const largestFont = 1000
	if size, err := strconv.ParseFloat(ownAttr(g, ring, "fontsize"), 64); err == nil && size >= 1 {
		label.fontSize = min(size, largestFont)
	}
	for _, line := range label.lines {
		label.size.X = max(label.size.X, nodesize.Text(line, label.fontName, label.fontSize).X)
		label.size.Y += float64(lineSpacing * label.fontSize)
	}
	return label
}

// ownAttr returns an attribute of a ring's subgraph, unless it only inherits it from the graph.
func ownAttr(g *model.Graph, ring ringcover.Ring, name string) string {
	if value := ring.Attrs.Get(name); value != g.Attrs.Get(name) {
		return value
	}
	return ""
}

// plainLines returns the lines of a ring's label that have text.
func plainLines(ring ringcover.Ring) (lines []string) {
	for _, line := range nodesize.Lines(ring.Attrs, "label", nodesize.Names{Graph: ring.Name}) {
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
