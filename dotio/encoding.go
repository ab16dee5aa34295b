package dotio

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

const byteOrderMark = "\uFEFF"

// decodeMarked turns UTF-16 and UTF-32 into UTF-8 and drops a byte-order mark.
// DOT starts with an ASCII character, so zero bytes give an unmarked file away.
func decodeMarked(raw string) (text string, unicode bool) {
	head := (raw[:min(len(raw), 4)] + "    ")[:4]
	switch {
	case head[2:] == "\x00\x00" && head[0] != 0:
		raw = decodeUnits(raw, 4, false)
	case head[:2] == "\x00\x00" && head[3] != 0:
		raw = decodeUnits(raw, 4, true)
	case head[:2] == "\xff\xfe" || head[0] != 0 && head[1] == 0:
		raw = decodeUnits(raw, 2, false)
	case head[:2] == "\xfe\xff" || head[0] == 0 && head[1] != 0:
		raw = decodeUnits(raw, 2, true)
	case !strings.HasPrefix(raw, byteOrderMark):
		return raw, false
	}
	return strings.TrimPrefix(raw, byteOrderMark), true
}

func decodeUnits(raw string, width int, bigEndian bool) string {
	var text strings.Builder
	var pending rune
	for ; len(raw) >= width; raw = raw[width:] {
		var unit rune
		for i := range width {
			if !bigEndian {
				i = width - 1 - i
			}
			unit = unit<<8 | rune(raw[i])
		}
		switch {
		case pending != 0:
			text.WriteRune(utf16.DecodeRune(pending, unit))
			pending = 0
		case utf16.IsSurrogate(unit):
			pending = unit
		default:
			text.WriteRune(unit)
		}
	}
	return text.String()
}

// repair reads the bytes that are not UTF-8 as Windows-1252.
func repair(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	var repaired strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if size == 1 {
			r = charmap.Windows1252.DecodeByte(text[0])
		}
		repaired.WriteRune(r)
		text = text[size:]
	}
	return repaired.String()
}

// isSingleByte reports whether a charset attribute names Latin-1, or Big-5,
// whose bytes survive the same treatment.
func isSingleByte(charset string) bool {
	return slices.Contains([]string{"latin1", "latin-1", "l1", "iso-8859-1", "iso_8859-1", "iso8859-1", "iso-ir-100",
		"big5", "big-5"}, strings.ToLower(charset))
}

func fromLatin1(text string) string {
	runes := make([]rune, len(text))
	for i := range runes {
		runes[i] = rune(text[i])
	}
	return string(runes)
}

// toLatin1 writes what Latin-1 lacks as entities, which Graphviz decodes in labels.
func toLatin1(text []byte) []byte {
	encoded := make([]byte, 0, len(text))
	for _, r := range string(text) {
		if r < 256 {
			encoded = append(encoded, byte(r))
		} else {
			encoded = append(encoded, "&#"+strconv.Itoa(int(r))+";"...)
		}
	}
	return encoded
}
