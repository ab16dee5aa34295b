package main

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"io"
)

// The policy forbids scripts and all loading. Each picture is an img, in which no link or script works anyway.
const pageHead = `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
<style>
body { margin: 24px; font: 15px/1.4 system-ui, sans-serif; color: #1f2328; background: #f4f5f7 }
h1 { font-size: 20px; overflow-wrap: anywhere }
section { display: grid; gap: 20px; grid-template-columns: repeat(auto-fill, minmax(min(400px, 100%%), 1fr)) }
article { padding: 16px; border: 1px solid #d0d7de; border-radius: 8px; background: white }
article.picked { border: 2px solid #0969da; padding: 15px }
h2 { margin: 0; font-size: 18px }
h2 small { margin-left: 8px; font-size: 14px; font-weight: normal; color: #0969da }
p { margin: 6px 0; overflow-wrap: anywhere }
.summary { min-height: 2.8em; color: #59636e }
.warning { color: #9a6700 }
.refusal { padding: 16px; white-space: pre-wrap; color: #a40e26; background: #fff5f5 }
code { padding: 2px 6px; border-radius: 4px; background: #eff1f3; user-select: all }
dl { display: flex; flex-wrap: wrap; gap: 4px 18px; margin: 8px 0 }
dt { font-size: 12px; color: #59636e }
dd { margin: 0; font-weight: 600 }
label { display: block; height: 340px; cursor: zoom-in }
img { display: block; width: 100%%; height: 100%%; object-fit: scale-down }
input { position: absolute; opacity: 0 }
input:focus-visible + img { outline: 2px solid #0969da }
input:checked + img { position: fixed; z-index: 1; inset: 0; box-sizing: border-box; padding: 16px;
	object-fit: contain; background: white; cursor: zoom-out }
</style>
`

// comparisonPage returns the web page. All text from a graph passes through html.EscapeString.
func comparisonPage(comparisons []comparison) []byte {
	var page bytes.Buffer
	fmt.Fprintf(&page, pageHead, html.EscapeString(comparisons[0].title))
	for _, graph := range comparisons {
		fmt.Fprintf(&page, "<h1>%s</h1>\n<section>\n", html.EscapeString(graph.title))
		for _, c := range graph.candidates {
			writeCandidate(&page, c)
		}
		page.WriteString("</section>\n")
	}
	return page.Bytes()
}

func writeCandidate(page io.Writer, c candidate) {
	paragraph := func(class, text string) { fmt.Fprintf(page, "<p class=%q>%s</p>\n", class, html.EscapeString(text)) }
	defer fmt.Fprintln(page, "</article>")
	if c.picked != "" {
		fmt.Fprintf(page, "<article class=\"picked\">\n<h2>%s<small>auto's pick</small></h2>\n", c.engine)
		paragraph("summary", "picked because "+c.picked)
	} else {
		fmt.Fprintf(page, "<article>\n<h2>%s</h2>\n", c.engine)
		paragraph("summary", c.summary)
	}
	if c.refusal != "" {
		paragraph("refusal", c.refusal)
		return
	}
	fmt.Fprintf(page, `<label><input type="checkbox" aria-label="enlarge">`+
		`<img alt="the graph as %s draws it" src="data:image/svg+xml;base64,%s"></label>`+"\n<dl>\n",
		c.engine, base64.StdEncoding.EncodeToString(c.svg))
	figure := func(name string, value float64, digits int) {
		fmt.Fprintf(page, "<div><dt>%s</dt><dd>%.*f</dd></div>\n", name, digits, value)
	}
	figure("crossings", float64(c.report.Crossings), 0)
	figure("overlaps", float64(c.report.Overlaps), 0)
	figure("through nodes", float64(c.report.Through), 0)
	if c.report.Backward != nil {
		figure("backward", float64(*c.report.Backward), 0)
	}
	figure("area", c.report.Area, 1)
	figure("text, pt", c.report.LabelSize, 1)
	switch {
	case c.isGraphviz:
		fmt.Fprintf(page, "</dl>\n<p>With Graphviz alone: <code>layout=%s</code></p>\n", c.engine)
	case c.addsThick:
		fmt.Fprintf(page, "</dl>\n<p>Paste into the graph: <code>layout=%q; thick=true</code></p>\n", c.engine)
	default:
		fmt.Fprintf(page, "</dl>\n<p>Paste into the graph: <code>layout=%q</code></p>\n", c.engine)
	}
	for _, warning := range c.warnings {
		paragraph("warning", warning)
	}
}
