package orthogonal

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/nodesize"
	"gvlayout/internal/option"
)

// findTrunks marks the neighbouring darts on one side that merge into a hyper-edge.
func (s *shape) findTrunks(side []int, slots []slot) {
	for i, d := range side {
		slots[d].trunk = none
		if i == 0 || !s.options.Concentrate || !s.mayMerge(side[i-1], d) {
			continue
		}
		before := &slots[side[i-1]]
		if before.trunk == none {
			before.trunk = side[i-1]
		}
		slots[d].trunk = before.trunk
	}
}

// mayMerge reports whether nothing is lost if two darts leave their node as one line.
func (s *shape) mayMerge(a, b int) bool {
	if s.graph.Directed && a&1 != b&1 || s.portRangeOf(a) != s.portRangeOf(b) {
		return false
	}
	var edges [2]*model.Edge
	for i, d := range [2]int{a, b} {
		bundle := s.bundleOf(d)
		if len(bundle.lanes) > 1 || bundle.ends[0].node == bundle.ends[1].node || bundle.ends[d&1].label != (vector{}) {
			return false
		}
		edges[i] = &s.graph.Edges[bundle.lanes[0].edge]
	}
	if edges[0].Attrs.Get("style") == "invis" {
		return false
	}
	for _, name := range []string{"color", "style", "penwidth", "dir", "arrowhead", "arrowtail", "arrowsize", "lhead",
		"ltail"} {
		if edges[0].Attrs.Get(name) != edges[1].Attrs.Get(name) {
			return false
		}
	}
	return s.bundleOf(a).ends[a&1].arrow == s.bundleOf(b).ends[b&1].arrow
}

const (
	trunkFontSize = 9
	trunkColor    = "gray35"
	junctionDot   = 2.2 // radius, in points
)

// addTrunkLabel makes room, where the last branch joins a hyper-edge, for the name of the node that it leads to.
func (d *layoutBuilder) addTrunkLabel(w, end, dart int, slots []slot) {
	nf := d.normalForm
	trunk := slots[dart].trunk
	// The innermost member is the one with no other between it and the side's straight dart.
	inward := nf.Next(dart)
	if nf.fork[dart] == left {
		inward = nf.Prev(dart)
	}
	if trunk == none || nf.fork[dart] != 0 && nf.bundleOf(inward) != nil && slots[inward].trunk == trunk {
		return
	}
	pieces := nf.wirePieces[w]
	i := end * (len(pieces) - 1)
	if pieces[i].shared {
		i += 1 - 2*end
	}
	text := shortName(&nf.graph.Nodes[nf.Tail(dart)])
	name := labelBox{half: aboveOrRight(pieces[i].toward, halfOf(nodesize.Text(text, "", trunkFontSize))),
		pull: 2*end - 1, text: text}
	d.addLabel(w, i, name)
}

// shortName returns the start of a node's label if that is plain text, else of its name.
func shortName(node *model.Node) string {
	const longest = 20
	name := node.Name
	if label, _ := node.Attrs.Find("label"); label.Value != "" && !label.HTML &&
		!strings.ContainsAny(label.Value, "\\|{<&\n") {
		name = label.Value
	}
	if letters := []rune(name); len(letters) > longest {
		return string(letters[:longest-1]) + "…"
	}
	return name
}

// junctionDots marks where branches join a hyper-edge, to tell that from a crossing.
func (s *layout) junctionDots(g *model.Graph) []model.Mark {
	type branch struct {
		trunk, length int
		at            vector
		color         string
	}
	var branches []branch
	for index := range s.wires {
		w := &s.wires[index]
		for end := 0; w.bundle != nil && end < 2; end++ {
			if i, side := w.endSegment(end); w.slots[end].trunk != none {
				var at vector
				at[side.axis()], at[side.across()] = s.limit(w, i, 1-end), w.segments[i].level
				color := option.FirstColor(g.Edges[w.bundle.lanes[0].edge].Attrs)
				branches = append(branches, branch{w.slots[end].trunk, s.length(w, i), at, color})
			}
		}
	}
	slices.SortStableFunc(branches, func(a, b branch) int { return cmp.Or(a.trunk-b.trunk, a.length-b.length) })
	var dots []model.Mark
	for i, b := range branches {
		if i+1 < len(branches) && branches[i+1].trunk == b.trunk {
			dots = append(dots, model.Mark{Path: geom.Arc(b.at.inPoints(), junctionDot, 0, 2*math.Pi), Fill: b.color})
		}
	}
	return dots
}
