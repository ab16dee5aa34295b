package dotio

import (
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/nodesize"
	"gvlayout/internal/option"
)

// drops reports whether an attribute belongs to an earlier layout.
func (*geometry) drops(on target, name string) bool {
	switch name {
	case "pos", "lp", "xlp", "head_lp", "tail_lp", "rects", "bb", "lwidth", "lheight",
		"_draw_", "_ldraw_", "_hdraw_", "_tdraw_", "_hldraw_", "_tldraw_":
		return true
	case "layout", "notranslate", "_background", "splines":
		return on == onGraph
	}
	return false
}

// geometry turns a drawing into the attributes that make Graphviz draw it.
// What a method returns is valid until the next call.
type geometry struct {
	*Document
	drawing    *model.Drawing
	sized      []bool // nodes whose exact size something depends on
	painted    bool   // frames are drawn in _background, not as Graphviz's clusters
	hidesEdges bool   // with splines=none Graphviz still draws an edge that has a pos
	attrs      model.Attrs
	text       []byte
}

func newGeometry(document *Document, drawing *model.Drawing) *geometry {
	g := &geometry{Document: document, drawing: drawing, sized: make([]bool, len(drawing.Pos))}
	g.hidesEdges = option.Edges(document.Graph) == option.NoEdges
	for e, route := range drawing.Routes {
		if edge := &document.Graph.Edges[e]; route != nil {
			g.sized[edge.Tail], g.sized[edge.Head] = true, true
		}
	}
	// Graphviz's own clusters would cover painted ones, so it is all or none.
	for c, frame := range drawing.Frames {
		g.painted = g.painted || frame != model.Frame{} && (frame.Round || !g.isNative(c))
	}
	// They would cover marks too.
	g.painted = g.painted || len(drawing.Marks) > 0 || drawing.Regions != nil
	return g
}

// isNative reports whether every version of Graphviz takes a cluster for one.
func (g *geometry) isNative(c int) bool {
	return c < len(g.scopeOf) && g.scopeOf[c] != nil && strings.HasPrefix(g.scopeOf[c].name.text, "cluster")
}

func (g *geometry) set(name, value string) {
	g.attrs = append(g.attrs, model.Attr{Name: name, Value: value})
}

func (g *geometry) setPoint(name string, p *model.Point) {
	if p != nil {
		g.set(name, pointText(*p))
	}
}

// entry returns an item of one of the drawing's optional slices.
func entry[T any](items []T, i int) (item T) {
	if i < len(items) {
		return items[i]
	}
	return item
}

// recordUndo notes that the attributes set so far are an engine's.
func (g *geometry) recordUndo(users model.Attrs) {
	if len(g.attrs) > 0 {
		g.set(undoAttr, undoRecord(g.attrs, users))
	}
}

func (g *geometry) ofNode(v int) model.Attrs {
	node, styled := &g.Graph.Nodes[v], entry(g.drawing.NodeAttrs, v)
	g.attrs = append(g.attrs[:0], styled...)
	size := node.Shape.Size
	if g.drawing.Shapes != nil {
		size = g.drawing.Shapes[v].Size
	}
	_, reshaped := styled.Find("shape")
	resized := reshaped || size != node.Shape.Size
	if !resized {
		g.recordUndo(node.Attrs) // a size that only confirms the estimate needs no undoing
	}
	if !resized {
		size.Y -= node.Slack
	}
	if resized || g.sized[v] && !nodesize.HugsTable(node.Attrs) {
		inches := nodesize.Inches(merge(node.Attrs, styled), size)
		g.set("width", inchesText(inches.X))
		g.set("height", inchesText(inches.Y))
	}
	if resized {
		g.recordUndo(node.Attrs)
	}
	g.set("pos", pointText(g.drawing.Pos[v]))
	if g.drawing.Anchored && strings.HasSuffix(node.Attrs.Get("pos"), "!") {
		g.set("pin", "true")
	}
	g.setPoint("xlp", entry(g.drawing.XLabels, v))
	return g.attrs
}

func (g *geometry) ofEdge(e int) model.Attrs {
	g.attrs = append(g.attrs[:0], entry(g.drawing.EdgeAttrs, e)...)
	g.recordUndo(g.Graph.Edges[e].Attrs)
	route, tips := entry(g.drawing.Routes, e), entry(g.drawing.Tips, e)
	if route == nil || g.hidesEdges {
		return g.attrs
	}
	g.text = g.text[:0]
	if tips.TailArrow != nil && !tips.TailPainted {
		g.text = append(appendPoint(append(g.text, "s,"...), *tips.TailArrow), ' ')
	}
	if tips.HeadArrow != nil && !tips.HeadPainted {
		g.text = append(appendPoint(append(g.text, "e,"...), *tips.HeadArrow), ' ')
	}
	for _, p := range route {
		g.text = append(appendPoint(g.text, p), ' ')
	}
	g.set("pos", string(g.text[:len(g.text)-1]))
	if label := entry(g.drawing.Labels, e); labelAttr(g.Graph.Edges[e].Attrs) == "label" {
		g.setPoint("lp", label)
	} else {
		g.setPoint("xlp", label)
	}
	g.setPoint("xlp", tips.XLabel)
	g.setPoint("tail_lp", tips.TailLabel)
	g.setPoint("head_lp", tips.HeadLabel)
	return g.attrs
}

func (g *geometry) ofScope(s *scope) model.Attrs {
	if g.attrs = g.attrs[:0]; s.parent == nil {
		return g.ofGraph()
	}
	if s.cluster != s.parent.cluster {
		g.setCluster(s.cluster)
	}
	return g.attrs
}

func (g *geometry) ofGraph() model.Attrs {
	g.set("layout", "nop2")
	g.set("notranslate", "true")
	g.set("bb", boxText(g.drawing.Bounds))
	// Any other setting would have Graphviz reroute the edges that we left straight.
	if g.hidesEdges {
		g.set("splines", "none")
	}
	if background := g.background(); background != "" {
		g.set("_background", background)
	}
	return g.attrs
}
