package dotio

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"gvlayout/engines/model"
)

// appendID writes a name or value so that Graphviz reads back the same text.
func appendID(out []byte, text string, html bool) []byte {
	switch {
	case html:
		return append(append(append(out, '<'), text...), '>')
	case text != "" && numeralLength(text) == len(text),
		text != "" && len(text) < longestRun && wordLength(text) == len(text) && asKeyword(text) == "" &&
			!strings.HasPrefix(text, byteOrderMark):
		return append(out, text...)
	}
	return appendQuoted(out, text)
}

// longestRun keeps lines of a string well under the 16 KiB that Graphviz's scanner can hold.
const longestRun = 4000

func appendQuoted(out []byte, text string) []byte {
	out = append(out, '"')
	if len(text) <= longestRun && !strings.Contains(text, `"`) && !strings.Contains(text, `\`) {
		return append(append(out, text...), '"')
	}
	for i, lineStart := 0, 0; i < len(text); i++ {
		c := text[i]
		if i-lineStart > longestRun && utf8.RuneStart(c) {
			out, lineStart = append(out, "\\\n"...), i
		}
		switch {
		case c == '"':
			out = append(out, '\\')
		case c == '\\' && strings.HasPrefix(text[i+1:], `\`):
			out, i = append(out, '\\'), i+1
		case c == '\\' && (i+1 == len(text) || text[i+1] == '"' || text[i+1] == '\n'):
			out = append(out, '\\') // alone, it would swallow what follows
		}
		out = append(out, c)
	}
	return append(out, '"')
}

// appendNumber writes a coordinate to a hundredth of a point.
func appendNumber(out []byte, number float64) []byte {
	if math.Abs(number) > 1e15 {
		return strconv.AppendFloat(out, number, 'f', 0, 64)
	}
	hundredths := int64(math.Round(number * 100))
	if hundredths < 0 {
		out, hundredths = append(out, '-'), -hundredths
	}
	out = strconv.AppendInt(out, hundredths/100, 10)
	if tenths, last := byte(hundredths%100/10), byte(hundredths%10); last != 0 {
		out = append(out, '.', '0'+tenths, '0'+last)
	} else if tenths != 0 {
		out = append(out, '.', '0'+tenths)
	}
	return out
}

func appendPoint(out []byte, p model.Point) []byte {
	return appendNumber(append(appendNumber(out, p.X), ','), p.Y)
}

func pointText(p model.Point) string {
	var buffer [48]byte
	return string(appendPoint(buffer[:0], p))
}

func boxText(box model.Box) string { return pointText(box.Min) + "," + pointText(box.Max) }

func inchesText(inches float64) string {
	return strconv.FormatFloat(math.Round(inches*1e4)/1e4, 'f', -1, 64)
}
