package graphviz

import "unicode/utf8"

// RepairSVG reads the bytes of a picture that are not UTF-8 as Latin-1. Under charset=latin1
// Graphviz converts labels but copies names into comments as they are, and no viewer opens the result.
func RepairSVG(svg []byte) []byte {
	if utf8.Valid(svg) {
		return svg
	}
	repaired := make([]byte, 0, len(svg))
	for len(svg) > 0 {
		r, size := utf8.DecodeRune(svg)
		if size == 1 {
			r = rune(svg[0])
		}
		repaired, svg = utf8.AppendRune(repaired, r), svg[size:]
	}
	return repaired
}
