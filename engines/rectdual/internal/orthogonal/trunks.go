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
		if i == 0 || !s.options.Concentrate || s.portRangeOf(side[i-1]) != s.portRangeOf(d) ||
			!mayMerge(s.graph, [2]*bundle{s.bundleOf(side[i-1]), s.bundleOf(d)}, [2]int{side[i-1] & 1, d & 1}) {
			continue
		}
		before := &slots[side[i-1]]
		if before.trunk == none {
			before.trunk = side[i-1]
		}
		slots[d].trunk = before.trunk
	}
}

// mayMerge reports whether nothing is lost if the given ends of two bundles leave their node as one line.
func mayMerge(g *model.Graph, bundles [2]*bundle, ends [2]int) bool {
	if g.Directed && ends[0] != ends[1] {
		return false
	}
	var edges [2]*model.Edge
	for i, l := range bundles {
		if len(l.lanes) > 1 || l.ends[0].node == l.ends[1].node || l.ends[ends[i]].label != (vector{}) {
			return false
		}
		edges[i] = &g.Edges[l.lanes[0].edge]
	}
	if edges[0].Attrs.Get("style") == "invis" || edges[0].Width != edges[1].Width {
		return false
	}
	for _, name := range []string{"color", "style", "penwidth", "dir", "arrowhead", "arrowtail", "arrowsize", "lhead",
		"ltail"} {
		if edges[0].Attrs.Get(name) != edges[1].Attrs.Get(name) {
			return false
		}
	}
	return bundles[0].ends[ends[0]].arrow == bundles[1].ends[ends[1]].arrow
}

const (
	trunkFontSize = 9
	trunkColor    = "gray35"
	junctionDot   = 2.2 // radius, in points
)

// addTrunkLabel makes room, where the last branch joins a hyper-edge, for the name of the node that it leads to.
func (d *layoutBuilder) addTrunkLabel(w, end, dart int, slots []slot) {
	nf := &d.normalForm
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
	d.addLabel(w, i, trunkLabel(&nf.graph.Nodes[nf.Tail(dart)], pieces[i].toward, end))
}

// trunkLabel returns the name of the node at one end of a wire, for a segment that heads some way.
func trunkLabel(node *model.Node, toward heading, end int) labelBox {
	text := shortName(node)
	return labelBox{half: aboveOrRight(toward, halfOf(nodesize.Text(text, "", trunkFontSize))),
		pull: 2*end - 1, text: text}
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
