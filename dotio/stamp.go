package dotio

import (
	"fmt"
	"hash/crc32"
	"io"
	"strings"

	"gvlayout/engines/model"
)

// A stamp is the comment on the last line of a drawing, such as
//
//	// gvlayout engine=planar splines=curved input=0a1b2c3d output=4e5f6a7b
//
// It tells a later run who drew the graph, and whether anything has changed
// since. Graphviz drops comments, so only a file that we wrote has one.
type stamp struct {
	engine  string
	splines string // the attribute itself cannot stay in the output
	tints   string // the pen of each cluster's tint, with commas between; what is painted names no cluster
	moved   string // a checksum of the name of each node that was moved by hand, with commas between
	input   string // checksum of the graph that was laid out
	intact  bool   // nothing has been edited
}

const stampStart = "\t// gvlayout "

// isWord reports whether a value can stand in a stamp as it is.
func isWord(text string) bool {
	const longest = 40
	return text != "" && len(text) <= longest &&
		strings.Trim(strings.ToLower(text), "abcdefghijklmnopqrstuvwxyz0123456789-") == ""
}

func checksumText(sum uint32) string { return fmt.Sprintf("%08x", sum) }

// stampLine returns the stamp for a drawing whose text so far has this checksum.
func (d *Document) stampLine(drawing *model.Drawing, output uint32) string {
	if !isWord(drawing.Engine) {
		return ""
	}
	line := stampStart + "engine=" + drawing.Engine
	if splines := d.Graph.Attrs.Get("splines"); isWord(splines) {
		line += " splines=" + splines
	}
	if tints := tintList(drawing.Tints[:min(len(drawing.Tints), len(d.Graph.Clusters))]); tints != "" {
		line += " tints=" + tints
	}
	if moved := d.movedList(drawing.Engine); moved != "" {
		line += " moved=" + moved
	}
	return line + " input=" + d.checksum() + " output=" + checksumText(output) + "\n"
}

// tintList returns the tints as a stamp has them; empty if there is none.
func tintList(tints []model.Tint) string {
	pens := make([]string, len(tints))
	for c, tint := range tints {
		if pen := strings.TrimPrefix(tint.Pen, "#"); isWord(pen) {
			pens[c] = pen
		}
	}
	return strings.TrimRight(strings.Join(pens, ","), ",")
}

// checksum covers all that a layout depends on, but not comments, spacing or encoding.
func (d *Document) checksum() string {
	sum := crc32.NewIEEE()
	_ = Restyle(sum, d, nil, nil) // writing to a checksum cannot fail
	var sizes []byte              // which may come from images, or from Graphviz
	for v := range d.Graph.Nodes {
		sizes = appendPoint(sizes[:0], d.Graph.Nodes[v].Shape.Size)
		_, _ = sum.Write(sizes)
	}
	return checksumText(sum.Sum32())
}

// readStamp returns the stamp in the text of one graph; the zero stamp if it has none.
func readStamp(text string) (s stamp) {
	body, rest, found := cutLast(text, stampStart)
	line, rest, _ := strings.Cut(rest, "\n")
	if !found || !strings.HasPrefix(line, "engine=") {
		return s
	}
	for field := range strings.FieldsSeq(line) {
		switch name, value, _ := strings.Cut(field, "="); name {
		case "engine":
			s.engine = value
		case "splines":
			s.splines = value
		case "tints":
			s.tints = value
		case "moved":
			s.moved = value
		case "input":
			s.input = value
		case "output":
			s.intact = value == checksumText(crc32.ChecksumIEEE([]byte(body))) ||
				value == checksumText(crc32.ChecksumIEEE([]byte(strings.ReplaceAll(body, "\r\n", "\n"))))
		}
	}
	s.intact = s.intact && strings.TrimSpace(rest) == "}" // a statement may have been added below it
	return s
}

func cutLast(text, separator string) (before, after string, found bool) {
	i := strings.LastIndex(text, separator)
	if i < 0 {
		return text, "", false
	}
	return text[:i], text[i+len(separator):], true
}

// writeStamped writes a drawing, with its stamp before the closing brace.
func writeStamped(output io.Writer, document *Document, drawing *model.Drawing, newChanges func() changes) error {
	sum := crc32.NewIEEE()
	if err := write(io.MultiWriter(output, sum), document, newChanges); err != nil {
		return err
	}
	_, err := io.WriteString(output, document.stampLine(drawing, sum.Sum32())+closing)
	return err
}
