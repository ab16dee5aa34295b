// Command fontmetrics writes the font metrics of package nodesize. It has Graphviz
// set each character in very large type, so that it sees the same fonts and
// substitutes as a drawing does. It needs Debian's graphviz, fonts-dejavu,
// fonts-liberation2 and fonts-urw-base35, and runs in internal/nodesize.
package main

import (
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"unicode"
)

const (
	fontSize      = 6144 // 8192 pixels to the em, so rounding loses nothing
	pointsPerUnit = 3    // a unit is 1/2048 em
	firstRare     = 0x460
	pastRare      = 0x2800
)

// face is a table of advances from first up to past: for each character the widest in any of the fonts.
type face struct {
	name        string
	first, past rune
	fonts       []string
}

func common(name string, fonts ...string) face { return face{name, ' ', firstRare, fonts} }

var faces = []face{
	common("serif", "DejaVu Serif", "DejaVu Serif Italic"),
	common("serif-bold", "DejaVu Serif Bold", "DejaVu Serif Bold Italic"),
	common("sans", "DejaVu Sans", "DejaVu Sans Oblique"),
	common("sans-bold", "DejaVu Sans Bold", "DejaVu Sans Bold Oblique"),
	common("mono", "DejaVu Sans Mono", "DejaVu Sans Mono Bold", "Liberation Mono"),
	common("arial", "Liberation Sans", "Nimbus Sans"),
	common("arial-bold", "Liberation Sans Bold", "Nimbus Sans Bold"),
	common("book", "URW Bookman", "URW Bookman Bold Italic", "C059 Bold", "P052 Bold", "URW Gothic", "Symbol",
		"D050000L"),
	{"rare", firstRare, pastRare, []string{"DejaVu Sans Bold", "DejaVu Serif Bold", "DejaVu Sans", "Liberation Sans"}},
}

func main() {
	for _, f := range faces {
		if err := os.WriteFile("metrics/"+f.name+".txt", []byte(f.table()), 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

// table returns the advances, then an empty line and the pairs that kerning moves apart.
func (f face) table() string {
	var characters, pairs []string
	for r := f.first; r < f.past; r++ {
		characters = append(characters, string(r))
	}
	for left := f.first; left <= '~'; left++ {
		for right := f.first; right <= '~'; right++ {
			pairs = append(pairs, string(left)+string(right))
		}
	}
	advances, kerning := make([]int, len(characters)), make([]int, len(pairs))
	for _, font := range f.fonts {
		single := widths(font, characters)
		for i := range advances {
			advances[i] = max(advances[i], single[i])
		}
		for i, width := range widths(font, pairs) {
			kerning[i] = max(kerning[i], width-single[pairs[i][0]-' ']-single[pairs[i][1]-' '])
		}
	}
	var table strings.Builder
	for i, advance := range advances {
		separator := " "
		if i%32 == 31 {
			separator = "\n"
		}
		table.WriteString(strconv.Itoa(advance) + separator)
	}
	table.WriteString("\n")
	for i, extra := range kerning {
		if extra > 1 { // one unit is rounding
			fmt.Fprintf(&table, "%s %d\n", pairs[i], extra)
		}
	}
	return table.String()
}

// widths returns the width of each text in units; zero for combining marks and control characters.
func widths(font string, texts []string) []int {
	var graph strings.Builder
	fmt.Fprintf(&graph, "graph{node[shape=plain pos=\"0,0\" fontsize=%d fontname=%q]\n", fontSize, font)
	escapes := strings.NewReplacer(`\`, `\\`, `"`, `\"`)
	for i, text := range texts {
		if !unicode.In([]rune(text)[0], unicode.Mn, unicode.Me, unicode.Cc, unicode.Zl, unicode.Zp) {
			fmt.Fprintf(&graph, "%d[label=\"%s\"]\n", i, escapes.Replace(text))
		}
	}
	neato := exec.Command("neato", "-n2", "-Tplain")
	neato.Stdin = strings.NewReader(graph.String() + "}")
	output, err := neato.Output()
	if err != nil {
		log.Fatal(err)
	}
	units := make([]int, len(texts))
	for line := range strings.Lines(string(output)) {
		var i int
		var x, y, inches float64
		if _, err := fmt.Sscanf(line, "node %d %g %g %g", &i, &x, &y, &inches); err == nil {
			units[i] = int(math.Round((inches*72 - 0.6) / pointsPerUnit))
		}
	}
	return units
}
