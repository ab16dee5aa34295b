package hint

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
)

// Farthest bounds the coordinates of a hint, in points. Graphviz cannot draw further out.
const Farthest = 1e9

// Read returns the graph with a hint for each node that has a source of one,
// copied if it has to change. A pin wins over the hint that a node has already,
// that over a pos without a pin, and that over geography. Unless pins hold, they
// become suggestions, and so does a drawing by another engine.
func Read(g *model.Graph, engine string, pinsHold bool) (hinted *model.Graph, warnings []string, err error) {
	hints, faults := hintsOf(g), faultList{}
	drawnBy, enabled := g.Attrs.Get(DrawnBy), Enabled.Bool(g.Attrs)
	for v := range g.Nodes {
		if hints[v].Kind == model.Previous && drawnBy != "" && drawnBy != engine {
			hints[v].Kind = model.Suggested
		}
		written, err := readPos(g, v)
		if err != nil && written.Kind == model.Pinned && pinsHold {
			return nil, nil, err
		} else if err != nil {
			faults.add(err.Error())
		} else if written.Kind > hints[v].Kind && (pinsHold || hints[v].Kind != model.Previous) {
			hints[v] = written
		}
		if hints[v].Kind != model.Pinned && !enabled {
			hints[v] = model.Hint{}
		} else if hints[v].Kind == model.Pinned && !pinsHold {
			hints[v].Kind = model.Suggested
		}
	}
	yieldToPins(g, hints)
	if !slices.ContainsFunc(hints, func(h model.Hint) bool { return h.Kind >= model.Previous }) {
		normalize(g, hints)
	}
	if Geography.Bool(g.Attrs) {
		addGeography(g, hints, &faults)
	}
	if slices.Equal(hints, hintsOf(g)) {
		return g, faults.warnings(), nil
	}
	return withNodeHints(g, hints), faults.warnings(), nil
}

// yieldToPins drops the previous places in components with pins, if most pins are far from where their nodes
// were: the two then give different pictures, and keeping to both would tangle it. One alone is a move by hand.
func yieldToPins(g *model.Graph, hints []model.Hint) {
	const far = 2 * usualLink
	var pins []int
	moved := 0
	for v, h := range hints {
		if before := g.Nodes[v].Hint; h.Kind == model.Pinned {
			if pins = append(pins, v); before.Kind == model.Previous && before.At.Dist(h.At) > far {
				moved++
			}
		}
	}
	if moved < 2 || 2*moved <= len(pins) {
		return
	}
	component, count := graphs.New(len(g.Nodes), g.Pairs()).Components()
	hasPin := make([]bool, count)
	for _, v := range pins {
		hasPin[component[v]] = true
	}
	for v := range hints {
		if hints[v].Kind == model.Previous && hasPin[component[v]] {
			hints[v] = model.Hint{}
		}
	}
}

// IsPinned reports whether a node asks to be held exactly.
func IsPinned(node *model.Node) bool {
	pos := strings.TrimSpace(node.Attrs.Get(Pos.Name))
	return node.Hint.Kind == model.Pinned || strings.HasSuffix(pos, "!") || pos != "" && Pin.Bool(node.Attrs)
}

// LonePin returns the pinned node and its place, if there is just one.
func LonePin(g *model.Graph) (v int, at geom.Point, lone bool) {
	v = model.None
	for w := range g.Nodes {
		if IsPinned(&g.Nodes[w]) && v != model.None {
			return model.None, at, false
		} else if IsPinned(&g.Nodes[w]) {
			v = w
		}
	}
	if v == model.None {
		return v, at, false
	}
	if given := g.Nodes[v].Hint; given.Kind == model.Pinned {
		return v, given.At, true
	}
	written, err := readPos(g, v)
	return v, written.At, err == nil
}

// readPos returns the hint that a node's pos gives. After an error it has only the kind.
func readPos(g *model.Graph, v int) (model.Hint, error) {
	node := &g.Nodes[v]
	attr, _ := node.Attrs.Find(Pos.Name)
	if attr.Value == "" {
		return model.Hint{}, nil
	}
	kind, unit := model.Suggested, 1.0
	if IsPinned(node) {
		kind = model.Pinned
	}
	if scale := InputScale.Float(g.Attrs); scale > 0 {
		unit = option.PointsPerInch / scale
	}
	at, ok := parsePoint(strings.TrimSuffix(strings.TrimSpace(attr.Value), "!"))
	if at = at.Scale(unit); !ok || !(math.Abs(at.X) <= Farthest && math.Abs(at.Y) <= Farthest) {
		return model.Hint{Kind: kind}, attr.Origin.Errorf(`node %q: pos=%q is not a place on the page such as "1.5,2!"`,
			node.Name, attr.Value)
	}
	return model.Hint{At: at, Kind: kind}, nil
}

// parsePoint reads "x,y", and ignores further coordinates.
func parsePoint(text string) (geom.Point, bool) {
	first, rest, found := strings.Cut(text, ",")
	if !found {
		return geom.Point{}, false
	}
	second, _, _ := strings.Cut(rest, ",")
	x, errX := strconv.ParseFloat(strings.TrimSpace(first), 64)
	y, errY := strconv.ParseFloat(strings.TrimSpace(second), 64)
	return geom.Pt(x, y), errX == nil && errY == nil
}

// normalize gives hints that have no scale of their own the usual one. It drops
// them if they are all at one place, since they then say nothing.
func normalize(g *model.Graph, hints []model.Hint) {
	bounds, count := geom.EmptyBox(), 0
	for _, h := range hints {
		if h.Kind != model.NoHint {
			bounds, count = bounds.Union(geom.Bounds(h.At)), count+1
		}
	}
	const leastSpan, widestSpan = 1e-9, 1e4 // the second in usual links, so that no hint is off the page
	if count == 0 || bounds.Size().Len() < leastSpan {
		clear(hints)
		return
	}
	link := medianLink(g, hints)
	if link == 0 {
		link = bounds.Size().Len() / math.Sqrt(float64(len(hints)))
	}
	link = max(link, bounds.Size().Len()/widestSpan)
	for v := range hints {
		if hints[v].Kind != model.NoHint {
			hints[v].At = hints[v].At.Sub(bounds.Min).Scale(usualLink / link)
		}
	}
}

// A faultList names the first few values that had to be ignored, and counts the rest.
type faultList struct {
	first []string
	more  int
}

func (f *faultList) add(fault string) {
	const named = 10
	if len(f.first) < named {
		f.first = append(f.first, fault+"; it is ignored")
	} else {
		f.more++
	}
}

func (f *faultList) warnings() []string {
	if f.more == 0 {
		return f.first
	}
	return append(f.first, fmt.Sprintf("the places of %d more nodes are ignored too", f.more))
}
