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
		return fmt.Sprintf(advice, "JSON",
			`jq -r '"graph {", ((.links // .edges)[] | "\(.source|@json) -- \(.target|@json)"), "}"' FILE > network.gv`)
	case strings.HasPrefix(start, "PK\x03\x04"):
		return "this looks like a spreadsheet or an archive, not DOT; save the list of links as CSV"
	}
	line, _, _ := strings.Cut(start, "\n")
	at := strings.IndexAny(line, ",;\t")
	if at <= 0 || strings.ContainsAny(start, "{}\x00") || matches(`^[^\n]*(--|->)|^(?i:strict|graph|digraph)\s`) {
		return ""
	}
	separator := strings.Replace(line[at:at+1], "\t", `\t`, 1)
	return fmt.Sprintf(advice, "CSV", `tr -d '"\r' < FILE | awk -F'`+separator+`' 'BEGIN {print "graph {"} `+
		`NR > 1 && NF > 1 {print "\"" $1 "\" -- \"" $2 "\""} END {print "}"}' > network.gv`)
}
