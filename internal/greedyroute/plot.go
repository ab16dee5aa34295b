package greedyroute

import (
	"bytes"
	"fmt"
	"html"
	"io"
)

// Series is one line in each panel of a plot.
type Series struct {
	Name     string
	Outcomes [Methods]Outcome
}

// The measures of a plot, in points.
const (
	panelSide, legendWidth = 288, 190
	axisRoom, titleRoom    = 46, 26
	innerWidth             = panelSide - axisRoom - 12
	innerHeight            = panelSide - axisRoom - titleRoom
	legendStep             = 15
)

// Plot returns an SVG with a panel for each method: the share of all messages
// that arrive within a number of hops. It is written out here because a plotting
// library would double the program's size, and slow down every start of the filter.
func Plot(series []Series) []byte {
	var svg bytes.Buffer
	const left = int(Methods) * panelSide
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%dpt" height="%dpt" viewBox="0 0 %[1]d %[2]d" `+
		`font-family="sans-serif" font-size="10">`+"\n"+`<rect width="100%%" height="100%%" fill="white"/>`+"\n",
		left+legendWidth, max(panelSide, titleRoom+legendStep*len(series)))
	for method := range Methods {
		fmt.Fprintf(&svg, `<g transform="translate(%d %d)">`+"\n", int(method)*panelSide+axisRoom, titleRoom)
		writePanel(&svg, method, series)
		svg.WriteString("</g>\n")
	}
	for i, s := range series {
		y := titleRoom + legendStep*i
		fmt.Fprintf(&svg, `<path d="M%d %dh20" %s/><text x="%d" y="%d">%s</text>`+"\n",
			left, y, lineStyle(i), left+26, y+3, html.EscapeString(s.Name))
	}
	svg.WriteString("</svg>\n")
	return svg.Bytes()
}

// lineStyle takes Okabe and Ito's colours, which colour-blind readers can tell apart. Further lines are dashed.
func lineStyle(i int) string {
	colors := []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"}
	dashes := []string{"none", "4 2", "1 2"}
	return fmt.Sprintf(`fill="none" stroke="%s" stroke-width="1.5" stroke-dasharray="%s"`,
		colors[i%len(colors)], dashes[i/len(colors)%len(dashes)])
}

func writePanel(svg io.Writer, method Method, series []Series) {
	hops, percent := 1, 1
	for _, s := range series {
		outcome := s.Outcomes[method]
		hops = max(hops, outcome.Hops.Max)
		percent = max(percent, int(delivered(outcome, hops)[hops]+0.999))
	}
	x, y := newAxis(hops), newAxis(percent)
	label := func(x, y float64, anchor, text string) {
		fmt.Fprintf(svg, `<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`+"\n", x, y, anchor, text)
	}
	for tick := 0; tick <= y.end; tick += y.step {
		at := innerHeight - y.place(float64(tick), innerHeight)
		fmt.Fprintf(svg, `<path d="M0 %.1fh%d" stroke="#dddddd" stroke-width="0.5"/>`+"\n", at, innerWidth)
		label(-5, at+3, "end", fmt.Sprint(tick))
	}
	for tick := 0; tick <= x.end; tick += x.step {
		label(x.place(float64(tick), innerWidth), innerHeight+14, "middle", fmt.Sprint(tick))
	}
	label(innerWidth/2, -10, "middle", method.String())
	label(innerWidth/2, innerHeight+30, "middle", "hops")
	fmt.Fprintf(svg, `<text transform="translate(-30 %d) rotate(-90)" text-anchor="middle">`+
		"messages delivered (%%)</text>\n"+`<path d="M0 0v%dh%d" fill="none" stroke="black" stroke-width="0.5"/>`+"\n",
		innerHeight/2, innerHeight, innerWidth)
	for i, s := range series {
		fmt.Fprintf(svg, `<polyline %s points="`, lineStyle(i))
		for hop, share := range delivered(s.Outcomes[method], hops) {
			fmt.Fprintf(svg, "%.1f,%.1f ", x.place(float64(hop), innerWidth), innerHeight-y.place(share, innerHeight))
		}
		fmt.Fprintln(svg, `"/>`)
	}
}

// An axis runs from zero to end, with a tick at every step.
type axis struct{ end, step int }

// newAxis returns one that holds a value, in at most five round steps.
func newAxis(value int) axis {
	for power := 1; ; power *= 10 {
		for _, step := range []int{power, 2 * power, 5 * power} {
			if value <= 5*step {
				return axis{(value + step - 1) / step * step, step}
			}
		}
	}
}

func (a axis) place(value, length float64) float64 { return value * length / float64(a.end) }

// delivered returns the percentage of messages that arrive within each number of hops.
func delivered(outcome Outcome, longest int) []float64 {
	shares, arrived := make([]float64, longest+1), 0
	for hops := range shares {
		if hops < len(outcome.Hops.Distribution) {
			arrived += outcome.Hops.Distribution[hops]
		}
		shares[hops] = 100 * float64(arrived) / float64(max(outcome.Attempts, 1))
	}
	return shares
}
