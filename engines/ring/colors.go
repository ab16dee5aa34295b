package ring

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
)

// palette has five colours of Okabe and Ito and two of Paul Tol's muted scheme,
// both made for colour-blind readers. Red is kept for weak points.
var palette = [...]string{"#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#999933", "#332288"}

const (
	tintStrength = 0.15 // of a ring's colour in its inside
	mostTinted   = 5000 // rings
	fontStrength = 0.75 // of a ring's colour, against black, in its label
)

// A ringStyle is how one ring is shown.
type ringStyle struct {
	class                string
	pen, tint, fontColor string // of its links, its inside and its label; empty for none
	secondary            bool   // it shows only on the links that no earlier ring has
	outline              model.Path
	area                 float64 // negative if the ring runs clockwise
}

func (p *picture) ringStyles() []ringStyle {
	g := p.network.Graph
	rings, found := make([]ringStyle, len(p.cover)), 0
	colored, painted := ringColors.Bool(g.Attrs), p.paintedLinks()
	for r, color := range p.chooseColors() {
		ring, style := p.cover[r], &rings[r]
		style.secondary = ring.Shortcut
		if colored && len(p.cover) <= mostTinted {
			style.outline = p.outline(ring)
			style.area = signedArea(style.outline)
		}
		if style.class = "ring-" + classWord(strings.TrimPrefix(ring.Title, "ring ")); !ring.Declared() {
			found++
			style.class = "ring-found-" + strconv.Itoa(found)
		}
		// A ring whose links the user has mostly painted is left to the user's scheme.
		if colored && 2*countTrue(painted, ring.Links) <= len(ring.Links) {
			style.pen = cmp.Or(ownAttr(g, ring, "pencolor"), ownAttr(g, ring, "color"), palette[color])
		}
		if style.pen != "" && p.isTinted() && !ring.Shortcut {
			style.tint = cmp.Or(ownAttr(g, ring, "fillcolor"), ownAttr(g, ring, "bgcolor"), tint(style.pen, g))
		}
		if p.labels[r].lines == nil {
			continue
		}
		style.fontColor = cmp.Or(ring.Attrs.Get("fontcolor"), g.Attrs.Get("fontcolor"),
			blend(style.pen, fontStrength, 0), style.pen, "black")
	}
	return rings
}

// isTinted reports whether rings are filled. Thousands of outlines would double the output for little.
func (p *picture) isTinted() bool {
	attrs := p.network.Graph.Attrs
	return len(p.cover) > 0 && len(p.cover) <= mostTinted && ringColors.Bool(attrs) && ringFills.Bool(attrs)
}

// paintedLinks reports for each link whether the user gave one of its edges a colour.
func (p *picture) paintedLinks() []bool {
	painted := make([]bool, len(p.network.Edges))
	for e, link := range p.network.LinkOf {
		if link != model.None && p.network.Graph.Edges[e].Attrs.Get("color") != "" {
			painted[link] = true
		}
	}
	return painted
}

func countTrue(flags []bool, among []int) (count int) {
	for _, i := range among {
		if flags[i] {
			count++
		}
	}
	return count
}

// chooseColors gives each ring the colour that is rarest on its links, then the one that it
// had before, then the rarest at its nodes, then overall. So neighbours differ where the palette allows.
func (p *picture) chooseColors() []int {
	var uses [len(palette)]int
	onLink, atNode := make([]uint8, len(p.network.Edges)), make([]uint8, p.network.Len())
	colors := make([]int, len(p.cover))
	votes, order := p.previousColors()
	for _, r := range order {
		ring := p.cover[r]
		var linkClashes, nodeClashes [len(palette)]int
		for i, v := range ring.Nodes {
			for color := range palette {
				linkClashes[color] += int(onLink[ring.Links[i]] >> color & 1)
				nodeClashes[color] += int(atNode[v] >> color & 1)
			}
		}
		best := 0
		for color := range palette {
			onLinks, atNodes := linkClashes[color]-linkClashes[best], nodeClashes[color]-nodeClashes[best]
			if cmp.Or(onLinks, votes[r][best]-votes[r][color], atNodes, uses[color]-uses[best]) < 0 {
				best = color
			}
		}
		colors[r] = best
		uses[best]++
		for i, v := range ring.Nodes {
			onLink[ring.Links[i]] |= 1 << best
			atNode[v] |= 1 << best
		}
	}
	return colors
}

// previousColors counts the links of each ring that the previous drawing had in each colour, where
// that is most of them. It lists the rings with those first that were most nearly of one colour.
func (p *picture) previousColors() (votes [][len(palette)]int, order []int) {
	had := make([]uint8, len(p.network.Edges))
	for e, link := range p.network.LinkOf {
		if drawn := p.network.Graph.Edges[e].Hint; drawn != nil && link != model.None {
			for color, name := range palette {
				if strings.Contains(drawn.Attrs.Get("color"), name) {
					had[link] |= 1 << color
				}
			}
		}
	}
	votes = make([][len(palette)]int, len(p.cover))
	claims := make([]float64, len(p.cover))
	for r, ring := range p.cover {
		for color := range palette {
			count := 0
			for _, link := range ring.Links {
				count += int(had[link] >> color & 1)
			}
			if 2*count >= len(ring.Links) {
				votes[r][color], claims[r] = count, max(claims[r], float64(count)/float64(len(ring.Links)))
			}
		}
	}
	return votes, graphs.Descending(claims)
}

// tint returns a pale form of a colour. It is opaque, so that nested rings do
// not mix, unless the page has a colour of its own.
func tint(color string, g *model.Graph) string {
	if pale := blend(color, tintStrength, math.MaxUint8); pale == "" || g.Attrs.Get("bgcolor") == "" {
		return pale
	}
	return fmt.Sprintf("%s%02x", color, int(math.Round(tintStrength*math.MaxUint8)))
}

// blend mixes a share of a colour "#rrggbb" with a grey. It returns "" for any other form.
func blend(color string, share, grey float64) string {
	digits, isHex := strings.CutPrefix(color, "#")
	value, err := strconv.ParseUint(digits, 16, 24)
	if !isHex || len(digits) != len("rrggbb") || err != nil {
		return ""
	}
	channel := func(shift int) int {
		return int(math.Round(grey + float64(share*(float64(value>>shift&0xff)-grey))))
	}
	return fmt.Sprintf("#%02x%02x%02x", channel(16), channel(8), channel(0))
}

// classWord makes a name fit to be one CSS class.
func classWord(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' {
			return r
		}
		return '-'
	}, name)
}

// marks fills the rings, the larger first so that none is hidden, and then labels them.
func (p *picture) marks(rings []ringStyle) (marks []model.Mark) {
	order := graphs.Sequence(len(rings))
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Compare(math.Abs(rings[b].area), math.Abs(rings[a].area))
	})
	for _, r := range order {
		if rings[r].tint != "" {
			marks = append(marks, model.Mark{Path: rings[r].outline, Fill: rings[r].tint})
		}
	}
	for r, label := range p.labels {
		marks = append(marks, label.marks(rings[r].fontColor)...)
	}
	return marks
}
