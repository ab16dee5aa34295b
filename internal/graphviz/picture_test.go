package graphviz_test

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gvlayout/dotio"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// picture is what Graphviz's JSON says that it drew.
type picture struct {
	Objects []object
	Edges   []struct {
		Tail, Head                   int
		Pos, Penwidth, Lhead, Ltail  string
		Tailport, Headport, Headclip string
		HeadArrow                    []operation `json:"_hdraw_"`
		TailArrow                    []operation `json:"_tdraw_"`
	}
}

type object struct {
	Name, Pos, Width, Height, Shape string
	Outline                         []operation `json:"_draw_"`
	Label                           []operation `json:"_ldraw_"`
}

type operation struct {
	Op, Text string
	Points   [][2]float64
	Pt       [2]float64
}

func parsePicture(t *testing.T, text string) (p picture) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &p); err != nil {
		t.Fatal(err)
	}
	return p
}

func pointOf(text string) model.Point {
	words := strings.Split(text, ",")
	x, _ := strconv.ParseFloat(words[len(words)-2], 64)
	y, _ := strconv.ParseFloat(words[len(words)-1], 64)
	return geom.Pt(x, y)
}

func (o object) center() model.Point { return pointOf(o.Pos) }

func (o object) shape() model.Shape {
	shape := model.Shape{Size: pointOf(o.Width + "," + o.Height).Scale(72)}
	for _, op := range o.Outline {
		shape.Round = shape.Round || strings.EqualFold(op.Op, "e")
		if len(op.Points) > 2 && strings.EqualFold(op.Op, "p") {
			var corners []model.Point
			for _, p := range op.Points {
				corners = append(corners, geom.Pt((p[0]-o.center().X)/shape.Size.X, (p[1]-o.center().Y)/shape.Size.Y))
			}
			shape.Corners = geom.Hull(corners)
		}
	}
	return shape
}

// ends returns where an edge meets its tail and its head.
func ends(pos string) (tail, head model.Point) {
	words := strings.Fields(pos)
	curve := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return word[0] == 's' || word[0] == 'e' })
	tail, head = pointOf(curve[0]), pointOf(curve[len(curve)-1])
	for _, word := range words {
		switch word[0] {
		case 's':
			tail = pointOf(word)
		case 'e':
			head = pointOf(word)
		}
	}
	return tail, head
}

func (p picture) checkOverlaps(t *testing.T) {
	t.Helper()
	const slack = 0.6 // the rooms of a floorplan touch
	for i, a := range p.Objects {
		for _, b := range p.Objects[:i] {
			if a.Pos != "" && b.Pos != "" &&
				a.shape().Grow(-slack).Overlaps(a.center(), b.shape().Grow(-slack), b.center()) {
				t.Errorf("%s overlaps %s", a.Name, b.Name)
			}
		}
	}
}

// strokeReach is how far the stroke of a normal arrowhead goes beyond its outline.
func strokeReach(penwidth string) float64 {
	pen, err := strconv.ParseFloat(penwidth, 64)
	if err != nil {
		pen = 1
	}
	slope := 0.35 * max(1, pen/4)
	return pen / 2 * math.Sqrt(1+slope*slope) / slope
}

// checkArrowheads finds those that stop short. A table without a frame is left
// out, since its width is the font's.
func (p picture) checkArrowheads(t *testing.T) (checked int) {
	t.Helper()
	const slack = 2
	check := func(node object, arrow []operation, penwidth string) {
		if slices.Contains([]string{"plain", "none", "plaintext"}, node.Shape) {
			return
		}
		reach, drawn := node.shape().Grow(strokeReach(penwidth)+slack), false
		for _, op := range arrow {
			for _, corner := range op.Points {
				if drawn = true; reach.Contains(geom.Pt(corner[0], corner[1]).Sub(node.center())) {
					checked++
					return
				}
			}
		}
		if drawn {
			t.Errorf("an arrowhead stops short of %s", node.Name)
		}
	}
	for _, edge := range p.Edges {
		if edge.Lhead == "" && edge.Ltail == "" {
			check(p.Objects[edge.Head], edge.HeadArrow, edge.Penwidth)
			check(p.Objects[edge.Tail], edge.TailArrow, edge.Penwidth)
		}
	}
	return checked
}

// rowAt returns the text in a node that is nearest in height to a point.
func (o object) rowAt(p model.Point) (text string) {
	const aboveBaseline = 4
	nearest := math.Inf(1)
	for _, op := range o.Label {
		if distance := math.Abs(op.Pt[1] + aboveBaseline - p.Y); op.Op == "T" && distance < nearest {
			text, nearest = op.Text, distance
		}
	}
	return text
}

// rows returns the text of the row at each end that has a port, in the order of the edges.
func (p picture) rows() (texts []string) {
	for _, edge := range p.Edges {
		tail, head := ends(edge.Pos)
		if edge.Tailport != "" {
			texts = append(texts, p.Objects[edge.Tail].rowAt(tail))
		}
		if edge.Headport != "" {
			texts = append(texts, p.Objects[edge.Head].rowAt(head))
		}
	}
	return texts
}

// checkPorts compares a drawing's routes with its ports, which Graphviz has measured.
func checkPorts(t *testing.T, document *dotio.Document) (checked int) {
	t.Helper()
	g := document.Graph
	drawing, err := document.Placed()
	if err != nil {
		t.Fatal(err)
	}
	check := func(e, v int, end *model.End, at model.Point) {
		if end == nil || end.Port == nil || end.Port.Field.Size() == g.Nodes[v].Shape.Size {
			return
		}
		field, slack := end.Port.Field.Shift(drawing.Pos[v]), 1.0
		if field.Min.X < at.X && at.X < field.Max.X {
			slack = 12 // from above or below, across the table's rim
		}
		if checked++; at.Y < field.Min.Y-slack || at.Y > field.Max.Y+slack {
			t.Errorf("edge %s ends at %v, off the row %v", g.EdgeName(e), at, field)
		}
	}
	for e, edge := range g.Edges {
		if pos := edge.Attrs.Get("pos"); pos != "" {
			tail, head := ends(pos)
			check(e, edge.Tail, edge.TailEnd, tail)
			check(e, edge.Head, edge.HeadEnd, head)
		}
	}
	return checked
}
