package golden

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gvlayout"
	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/quality"
)

// forEachEngine runs a test for every engine, side by side.
func forEachEngine(t *testing.T, test func(t *testing.T, engine model.Engine)) {
	t.Parallel()
	for _, engine := range engines.All() {
		t.Run(engine.Name, func(t *testing.T) {
			t.Parallel()
			test(t, engine)
		})
	}
}

// draw lays a file out and checks what every engine promises. It returns the
// DOT, or nothing if the engine rightly refused.
func draw(engine model.Engine, text []byte) ([]byte, error) {
	options := gvlayout.Options{Engine: engine.Name}
	results, err := gvlayout.LayoutDOT(context.Background(), bytes.NewReader(text), options)
	pristine, _ := dotio.Read("", bytes.NewReader(text), dotio.Defaults{})
	if wrong := checkRefusal(engine, pristine, err); wrong != nil || err != nil {
		return nil, wrong
	}
	var output bytes.Buffer
	for i, result := range results {
		if !reflect.DeepEqual(result.Graph, pristine[i].Graph) {
			return nil, errors.New("the engine changed the graph")
		}
		g, d := result.Graph, result.Drawing
		picture := quality.New(g, d)
		err := errors.Join(checkNodes(g, d, picture), checkEdges(g, d), checkClarity(g, d, picture), checkFrames(g, d),
			result.WriteDOT(&output))
		if err != nil {
			return nil, err
		}
	}
	return output.Bytes(), nil
}

func shapeOf(g *model.Graph, d *model.Drawing, v int) model.Shape {
	if d.Shapes != nil {
		return d.Shapes[v]
	}
	return g.Nodes[v].Shape
}

func isStandIn(d *model.Drawing, v int) bool {
	return d.NodeAttrs != nil && d.NodeAttrs[v].Get("style") == "invis"
}

func checkNodes(g *model.Graph, d *model.Drawing, picture *quality.Picture) error {
	for v, center := range d.Pos {
		if !d.Bounds.Grow(0.01).Contains(center) {
			return fmt.Errorf("node %q at %v is outside %v", g.Nodes[v].Name, center, d.Bounds)
		}
	}
	for v, w := range picture.Overlaps {
		if !option.Raw(g) && !d.Anchored && !isStandIn(d, v) && !isStandIn(d, w) {
			return fmt.Errorf("nodes %q and %q overlap", g.Nodes[v].Name, g.Nodes[w].Name)
		}
	}
	return nil
}

// checkEdges wants every loop and parallel edge on a route of its own, every
// route to reach its nodes, and every label and arrowhead to have a place.
func checkEdges(g *model.Graph, d *model.Drawing) error {
	taken := map[string]bool{}
	for e, edge := range g.Edges {
		var route model.Path
		if d.Routes != nil {
			route = d.Routes[e]
		}
		oneWay := route
		if edge.Tail > edge.Head {
			oneWay = route.Reversed()
		}
		key := fmt.Sprintf("%d %d %.1f", min(edge.Tail, edge.Head), max(edge.Tail, edge.Head), oneWay)
		switch {
		case taken[key] && !option.IsTrue(g.Attrs, "concentrate") || route == nil && edge.Tail == edge.Head:
			return fmt.Errorf("edge %s has no route of its own", g.EdgeName(e))
		case edge.Label != model.Point{} && (route == nil || d.Labels[e] == nil || !d.Labels[e].Finite()):
			return fmt.Errorf("the label of edge %s has no place", g.EdgeName(e))
		case route != nil && (edge.HeadArrow > 0 && d.Tips[e].HeadArrow == nil ||
			edge.TailArrow > 0 && d.Tips[e].TailArrow == nil):
			return fmt.Errorf("edge %s lacks an arrowhead", g.EdgeName(e))
		case slices.ContainsFunc(route, func(p model.Point) bool { return !p.Finite() }):
			return fmt.Errorf("edge %s is not finite", g.EdgeName(e))
		case route != nil && !(reaches(g, d, e, route[0], edge.Tail, edge.TailEnd, edge.TailArrow) &&
			reaches(g, d, e, route[len(route)-1], edge.Head, edge.HeadEnd, edge.HeadArrow)):
			return fmt.Errorf("edge %s does not reach its nodes: %.1f", g.EdgeName(e), route)
		}
		taken[key] = true
	}
	return nil
}

// reaches reports whether a route ends at its node, or short of it by no more than its arrowhead needs.
func reaches(g *model.Graph, d *model.Drawing, e int, at model.Point, v int, end *model.End, arrow float64) bool {
	if end != nil && end.Cluster != model.None || isStandIn(d, v) {
		return true
	}
	slack := 1.0
	if arrow > 0 {
		width := g.Edges[e].Width
		if promises[d.Engine].widensEdges || strings.HasSuffix(d.Reason, "its links differ in weight") {
			const arrowLength = 0.8 // of a painted arrowhead, in widths
			width = fullWidth(g, d, e)
			arrow = max(arrow, arrowLength*width)
		}
		slack += arrow + min(2*width, 6+width/2) // the stroke juts out past the tip
	}
	box := geom.BoxAt(d.Pos[v], shapeOf(g, d, v).Size)
	return box.Grow(slack).Contains(at) || arrow == 0 && isJoined(d, at, box.Grow(1))
}

// isJoined reports whether a painted area carries a wide stroke on from its end to a node.
func isJoined(d *model.Drawing, end model.Point, node model.Box) bool {
	return slices.ContainsFunc(d.Marks, func(mark model.Mark) bool {
		if mark.Fill == "" || !slices.ContainsFunc(mark.Path, node.Contains) {
			return false
		}
		// A join starts with the side that lies across its stroke.
		return geom.Nearest(mark.Path[0], mark.Path[3], end).Dist(end) <= 1
	})
}

// fullWidth returns how wide a thick engine drew an edge. Where it has a load, that width is painted behind it.
func fullWidth(g *model.Graph, d *model.Drawing, e int) float64 {
	width, _ := strconv.ParseFloat(d.EdgeAttrs[e].Get("penwidth"), 64)
	for _, mark := range d.Marks {
		if slices.Equal(mark.Path, d.Routes[e]) || slices.Equal(mark.Path, d.Routes[e].Reversed()) {
			width = max(width, mark.Width)
		}
	}
	return max(width, g.Edges[e].Width)
}

// checkFrames wants a cluster's outline to hold the centres of its members and of no other node.
func checkFrames(g *model.Graph, d *model.Drawing) error {
	for c, frame := range d.Frames {
		if frame == (model.Frame{}) || c >= len(g.Clusters) || option.Raw(g) || d.Anchored {
			continue
		}
		outline := model.Shape{Size: frame.Box.Size(), Round: frame.Round}
		for v, node := range g.Nodes {
			inside := outline.Contains(d.Pos[v].Sub(frame.Box.Center()))
			if inside != g.Within(node.Cluster, c) && !isStandIn(d, v) {
				return fmt.Errorf("node %q in the outline of %q: %v", node.Name, g.Clusters[c].Name, inside)
			}
		}
	}
	return nil
}

func TestOptionsAreDeclaredSoundly(t *testing.T) {
	for _, engine := range engines.All() {
		for _, declared := range engine.Options {
			err := declared.Check(model.Attrs{{Name: declared.Name, Value: declared.Default}})
			if err != nil || declared.Help == "" {
				t.Errorf("%s: option %s needs help and a valid default: %v", engine.Name, declared.Name, err)
			}
		}
		if _, err := engines.Find(engine.Instead); err != nil && engine.MaxNodes+engine.MaxEdges > 0 {
			t.Errorf("%s has a limit: %v", engine.Name, err)
		}
	}
}
