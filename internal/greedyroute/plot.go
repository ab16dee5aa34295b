package greedyroute

import (
	"bytes"
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Series is one line in each panel of a plot.
type Series struct {
	Name     string
	Outcomes [Methods]Outcome
}

// lineColors is how many there are; further lines are dashed.
const lineColors = 7

// lineColor returns Okabe and Ito's colours, which colour-blind readers can tell apart.
func lineColor(i int) color.RGBA {
	colors := [lineColors]uint32{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000}
	rgb := colors[i%len(colors)]
	return color.RGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 0xff}
}

// Plot returns an SVG with a panel for each method: the share of all messages
// that arrive within a number of hops.
func Plot(series []Series) ([]byte, error) {
	const panelSide, legendRoom = 4 * vg.Inch, 2.6 * vg.Inch
	canvas := vgsvg.New(vg.Length(Methods)*panelSide+legendRoom, panelSide)
	page, legend, panels := draw.New(canvas), plot.NewLegend(), make([]*plot.Plot, Methods)
	page.FillPolygon(color.White, []vg.Point{page.Min, {X: page.Max.X}, page.Max, {Y: page.Max.Y}})
	for method := range Methods {
		panel, longest := plot.New(), 1
		panel.Title.Text, panel.X.Label.Text, panel.Y.Label.Text = method.String(), "hops", "messages delivered (%)"
		panel.Add(&plotter.Grid{Horizontal: draw.LineStyle{Color: color.Gray{Y: 0xdd}, Width: 0.5}})
		for _, s := range series {
			longest = max(longest, s.Outcomes[method].Hops.Max)
		}
		for i, s := range series {
			line, err := plotter.NewLine(delivered(s.Outcomes[method], longest))
			if err != nil {
				return nil, err
			}
			if line.Color, line.Width = lineColor(i), 1.5; i >= lineColors {
				line.Dashes = []vg.Length{4, 2}
			}
			if panel.Add(line); method == Greedy {
				legend.Add(s.Name, line)
			}
		}
		panel.Y.Max, panels[method] = max(panel.Y.Max, 1), panel
	}
	tiles := draw.Tiles{Rows: 1, Cols: int(Methods), PadX: 12, PadTop: 6, PadLeft: 6, PadBottom: 6,
		PadRight: legendRoom}
	for method, area := range plot.Align([][]*plot.Plot{panels}, tiles, page)[0] {
		panels[method].Draw(area)
	}
	legend.Top, legend.XOffs, legend.YOffs = true, -6, -24
	legend.Draw(page)
	var svg bytes.Buffer
	_, err := canvas.WriteTo(&svg)
	return svg.Bytes(), err
}

func delivered(outcome Outcome, longest int) plotter.XYs {
	points, arrived := make(plotter.XYs, longest+1), 0
	for hops := range points {
		if hops < len(outcome.Hops.Distribution) {
			arrived += outcome.Hops.Distribution[hops]
		}
		points[hops] = plotter.XY{X: float64(hops), Y: 100 * float64(arrived) / float64(max(outcome.Attempts, 1))}
	}
	return points
}
