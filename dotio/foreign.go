package dotio

import (
	"fmt"
	"regexp"
	"strings"
)

// foreignFormat says what a text that is not DOT looks like, and how to convert it; nothing if it looks like nothing.
func foreignFormat(text string) string {
	const enough = 4096
	start := strings.TrimLeft(text[:min(len(text), enough)], byteOrderMark+" \t\r\n")
	matches := func(pattern string) bool { return regexp.MustCompile(pattern).MatchString(start) }
	const advice = "this looks like %s, not DOT; convert it with: %s"
	switch {
	case matches(`(?s)^<.*<graphml\b|^<graphml\b`):
		return fmt.Sprintf(advice, "GraphML", "graphml2gv FILE > network.gv")
	case matches(`(?s)^<.*<gxl\b|^<gxl\b`):
		return fmt.Sprintf(advice, "GXL", "gxl2gv FILE > network.gv")
	case matches(`(?s)^(Creator\b.*|Version\b.*|#[^{]*)?\bgraph\s*\[`):
		return fmt.Sprintf(advice, "GML", "gml2gv FILE > network.gv")
	case matches(`^(\{\s*"|\[\s*[\[{"])`):
		kind, link := "graph", "--"
		if matches(`"directed"\s*:\s*true`) {
			kind, link = "digraph", "->"
		}
		return fmt.Sprintf(advice, "JSON", `jq -r '"`+kind+` {", ((.links // .edges)[] | "\(.source|@json) `+link+
			` \(.target|@json)"), "}"' FILE > network.gv`)
	case strings.HasPrefix(start, "PK\x03\x04"):
		return "this looks like a spreadsheet or an archive, not DOT; save the list of links as CSV"
	}
	line, _, _ := strings.Cut(start, "\n")
	at := strings.IndexAny(line, ",;\t")
	if at <= 0 || strings.ContainsAny(start, "{}\x00") || matches(`^[^\n]*(--|->)|^(?i:strict|graph|digraph)\s`) {
		return ""
	}
	return "this looks like CSV, not DOT; take csv2gv.py from gvlayout's examples folder, and " +
		"convert it with: python3 csv2gv.py FILE > network.gv"
}
