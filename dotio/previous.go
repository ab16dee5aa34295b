package dotio

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
)

// Follow makes the document's next layout keep to an earlier drawing, by giving
// hints to the nodes and edges of Graph. The previous documents come from
// ReadDrawn. Of several, the one of the same name counts, or else the most alike;
// nodes match by name. If none shares a node with a position, Follow adds to Warnings.
func (d *Document) Follow(previous []*Document) {
	if len(previous) == 0 {
		return
	}
	best := previous[0]
	if len(previous) > 1 {
		best = d.likest(previous)
	}
	now := hint.Match(best.Graph, d.Graph)
	isMatched := func(v int) bool { return v != model.None }
	if best.hasPlaces() && slices.ContainsFunc(now, isMatched) {
		d.previous = best
		hint.MatchRenamed(best.Graph, d.Graph, now)
		d.takeHints(best, now)
		d.yieldToChanges(best, now)
	} else if len(d.Graph.Nodes) > 0 {
		d.warn(0, "the previous drawing, %s, has a position for none of this graph's nodes", previous[0].File())
	}
}

// likest returns the drawing of this very graph, or else the one most like it that has places, or else the first.
func (d *Document) likest(previous []*Document) *Document {
	best, checksum, most := previous[0], d.checksum(), 0
	for _, candidate := range previous {
		if candidate.stamp.input == checksum {
			return candidate
		}
	}
	for _, candidate := range previous {
		if likeness := hint.Likeness(candidate.Graph, d.Graph); likeness > most && candidate.hasPlaces() {
			best, most = candidate, likeness
		}
	}
	return best
}

func (d *Document) hasPlaces() bool {
	return slices.ContainsFunc(d.Graph.Nodes, func(node model.Node) bool { return placeOf(&node).Kind != model.NoHint })
}

// yieldToChanges weakens the hints if the author has since asked for another
// picture: what the file says comes before what the reader knows.
func (d *Document) yieldToChanges(previous *Document, now []int) {
	g, before := d.Graph, previous.Graph.Attrs
	isNew := func(name string) bool { return g.Attrs.Get(name) != "" && g.Attrs.Get(name) != before.Get(name) }
	// Graphviz's files have settings that only its command line gave, so only in ours does one count as taken out.
	differs := func(name string) bool {
		return isNew(name) || previous.stamp.engine != "" && g.Attrs.Get(name) != before.Get(name)
	}
	isLocated := func(node model.Node) bool { return hint.IsLocated(&node) }
	resorted := false
	for v, w := range now {
		resorted = resorted || w != model.None && g.Attrs.Get("packmode") != "" &&
			g.Nodes[w].Attrs.Get("sortv") != previous.Graph.Nodes[v].Attrs.Get("sortv")
	}
	flow := func(attrs model.Attrs) string { return strings.ToUpper(cmp.Or(attrs.Get("rankdir"), "TB")) }
	respaced := slices.DeleteFunc([]string{"nodesep", "ranksep", "mindist", "sep"},
		func(name string) bool { return !differs(name) })
	g.Attrs = g.Attrs.With(hint.Respaced, strings.Join(respaced, " "))
	kind := model.Previous
	switch {
	case flow(g.Attrs) != flow(before), resorted,
		hint.Geography.Bool(g.Attrs) != hint.Geography.Bool(before) && slices.ContainsFunc(g.Nodes, isLocated),
		slices.ContainsFunc([]string{"root", "start", "packmode", "normalize"}, isNew):
		kind = model.NoHint
	case differs("scale"):
		kind = model.Suggested
	case (isNew("size") || isNew("ratio")) && hint.Enabled.Bool(g.Attrs):
		d.warn(0, "the page has changed, but the previous drawing comes first; hints=false fits the new page")
	}
	for v, outdated := range hint.Outdated(previous.Graph, g, now) {
		if place := &g.Nodes[v].Hint; outdated || kind == model.NoHint {
			*place = model.Hint{}
		} else {
			place.Kind = min(place.Kind, kind)
		}
	}
	for e := range g.Edges {
		if edge := &g.Edges[e]; min(g.Nodes[edge.Tail].Hint.Kind, g.Nodes[edge.Head].Hint.Kind) < model.Previous {
			edge.Hint = nil
		}
	}
}

// Unchanged returns the text of the drawing that the document follows, if
// gvlayout wrote that from this very graph with this engine and nobody has edited it.
func (d *Document) Unchanged(engine string) (text string, unchanged bool) {
	previous := d.previous
	if previous == nil || !previous.stamp.intact || previous.stamp.engine != engine ||
		len(previous.Graph.Edges) != len(d.Graph.Edges) || // much quicker to see than another checksum
		!hint.Enabled.Bool(d.Graph.Attrs) || previous.stamp.input != d.checksum() {
		return "", false
	}
	if previous.usesCRLF() {
		return previous.text + "\r\n", true
	}
	return previous.text + "\n", true
}

func (d *Document) usesCRLF() bool { return len(d.text) > 3 && d.text[len(d.text)-3:] == "\r\n}" }

// isDrawing reports whether the document is a finished drawing, whose positions are in points.
func (d *Document) isDrawing() bool {
	g := d.Graph
	return d.isOurs() || g.Attrs.Get("bb") != "" &&
		!slices.ContainsFunc(g.Nodes, func(node model.Node) bool { return node.Attrs.Get("pos") == "" })
}

func (d *Document) isOurs() bool {
	return d.stamp.engine != "" || d.Graph.Attrs.Get("layout") == "nop2"
}

// followItself is for our own output, laid out again: drawn is the same text, with the engine's styles.
func (d *Document) followItself(drawn *Document) {
	if _, found := d.Graph.Attrs.Find("splines"); !found && d.stamp.splines != "" {
		d.Graph.Attrs = d.Graph.Attrs.With("splines", d.stamp.splines)
	}
	d.takeHints(drawn, hint.Match(drawn.Graph, d.Graph))
}

// placeOf returns where a node is drawn, if that is a place on the page.
func placeOf(node *model.Node) model.Hint {
	at, ok := parsePoint(node.Attrs.Get("pos"))
	if !ok || !onPage(at) {
		return model.Hint{}
	}
	return model.Hint{At: at, Kind: model.Previous}
}

func onPage(p model.Point) bool { return max(math.Abs(p.X), math.Abs(p.Y)) <= hint.Farthest }

// takeHints replaces the document's hints by those of a drawing. It takes
// the nodes that have no place out of the match.
func (d *Document) takeHints(drawn *Document, now []int) {
	g, before := d.Graph, drawn.Graph
	g.Attrs = g.Attrs.With(hint.DrawnBy, drawn.stamp.engine)
	for v := range g.Nodes {
		g.Nodes[v].Hint = model.Hint{}
	}
	for v, w := range now {
		place := placeOf(&before.Nodes[v])
		if w == model.None || place.Kind == model.NoHint {
			now[v] = model.None
			continue
		}
		node := &g.Nodes[w]
		node.Hint = place
		if size := before.Nodes[v].Shape.Size; drawn.isOurs() && size.Dist(hint.DrawnSize(node)) > 0.1 {
			node.Attrs = node.Attrs.With(hint.DrawnAs, string(appendPoint(nil, size)))
		}
	}
	d.takeMoves(drawn, now)
	d.takeTints(drawn)
	d.takeCircles(drawn, now)
	d.takeFrames(drawn)
	waiting := make(map[[2]int][]int, len(before.Edges)) // the drawing's edges between two of the document's nodes
	for e, edge := range before.Edges {
		if tail, head := now[edge.Tail], now[edge.Head]; tail != model.None && head != model.None {
			waiting[d.edgeKey(tail, head)] = append(waiting[d.edgeKey(tail, head)], e)
		} else {
			markRelinked(g, tail, head)
		}
	}
	for e := range g.Edges {
		edge := &g.Edges[e]
		key := d.edgeKey(edge.Tail, edge.Head)
		if edge.Hint = nil; len(waiting[key]) > 0 {
			var match int
			match, waiting[key] = takeMatch(edge, before, waiting[key])
			if edge.Hint = drawn.edgeHint(match); now[before.Edges[match].Tail] != edge.Tail {
				edge.Hint = hint.Reversed(edge.Hint)
			}
		} else {
			markRelinked(g, edge.Tail, edge.Head)
		}
	}
	for ends, lost := range waiting {
		if len(lost) > 0 {
			markRelinked(g, ends[0], ends[1])
		}
	}
	d.takeAlike(drawn, now)
	d.takeAsked(drawn)
}

// markRelinked marks the ends of an edge that is new or gone, as far as the graph still has them.
func markRelinked(g *model.Graph, ends ...int) {
	for _, v := range ends {
		if v != model.None && g.Nodes[v].Attrs.Get(hint.Relinked) == "" {
			g.Nodes[v].Attrs = g.Nodes[v].Attrs.With(hint.Relinked, "true")
		}
	}
}

// takeTints notes in each cluster the tint that the one of its name had in a drawing.
func (d *Document) takeTints(drawn *Document) {
	pens, before := map[string]string{}, drawn.Graph.Clusters
	for c, pen := range strings.Split(drawn.stamp.tints, ",") {
		if c < len(before) && pen != "" && before[c].Name != "" {
			pens[before[c].Name] = "#" + pen
		}
	}
	for c := range d.Graph.Clusters {
		if cluster := &d.Graph.Clusters[c]; pens[cluster.Name] != "" {
			cluster.Attrs = cluster.Attrs.With(hint.DrawnTint, pens[cluster.Name])
		}
	}
}

func (d *Document) edgeKey(tail, head int) [2]int {
	if d.Graph.Directed {
		return [2]int{tail, head}
	}
	return [2]int{min(tail, head), max(tail, head)}
}

// takeMatch takes from parallel edges the first with the same label and ports, or else the first.
func takeMatch(edge *model.Edge, before *model.Graph, parallel []int) (match int, rest []int) {
	const mostCompared = 64
	identity := func(edge *model.Edge) [3]string {
		ports := [2]string{edge.Attrs.Get("tailport"), edge.Attrs.Get("headport")}
		return [3]string{edge.Attrs.Get("label"), min(ports[0], ports[1]), max(ports[0], ports[1])}
	}
	i := max(0, slices.IndexFunc(parallel[:min(len(parallel), mostCompared)],
		func(e int) bool { return identity(&before.Edges[e]) == identity(edge) }))
	graphs.MoveToFront(parallel, i)
	return parallel[0], parallel[1:]
}

// edgeHint returns an edge as it is drawn; nil if its route is unsound or no longer reaches its nodes.
func (d *Document) edgeHint(e int) *model.EdgeHint {
	g, edge := d.Graph, &d.Graph.Edges[e]
	drawn, tips := &model.EdgeHint{Attrs: edge.Attrs}, model.Tips{}
	pos := edge.Attrs.Get("pos")
	if pos == "" {
		return drawn
	}
	if !parseRoute(pos, &drawn.Route, &tips) || slices.ContainsFunc(drawn.Route, func(p model.Point) bool {
		return !onPage(p)
	}) {
		return nil
	}
	reaches := func(at, tip *model.Point, v int, end *model.End) bool {
		box := geom.BoxAt(placeOf(&g.Nodes[v]).At, g.Nodes[v].Shape.Size)
		return end != nil && end.Cluster != model.None || box.Grow(hint.Reach(edge)).Contains(*cmp.Or(tip, at))
	}
	if !reaches(&drawn.Route[0], tips.TailArrow, edge.Tail, edge.TailEnd) ||
		!reaches(&drawn.Route[len(drawn.Route)-1], tips.HeadArrow, edge.Head, edge.HeadEnd) {
		return nil
	}
	return drawn
}
