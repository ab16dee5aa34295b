package nodesize

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/testenv"
)

// attrsOf reads "name=value;name=value", in which a label in angle brackets is HTML and comes last.
func attrsOf(list string) (attrs model.Attrs) {
	list, label, labelled := strings.Cut(list, "label=")
	for pair := range strings.SplitSeq(list, ";") {
		if name, value, ok := strings.Cut(pair, "="); ok {
			attrs = attrs.With(name, value)
		}
	}
	if html := strings.HasPrefix(label, "<<") || strings.HasPrefix(label, "<{"); html {
		return append(attrs, model.Attr{Name: "label", Value: label[1 : len(label)-1], HTML: true})
	} else if labelled {
		return attrs.With("label", label)
	}
	return attrs
}

func dotList(attrs model.Attrs) string {
	var list strings.Builder
	for _, attr := range attrs {
		if attr.HTML {
			fmt.Fprintf(&list, "%s=<%s> ", attr.Name, attr.Value)
		} else {
			fmt.Fprintf(&list, `%s="%s" `, attr.Name, strings.ReplaceAll(attr.Value, `"`, `\"`))
		}
	}
	return "[" + list.String() + "]"
}

type drawnGraph struct {
	Objects []struct {
		Width, Height, Pos string
		Draw               []struct{ Points [][2]float64 } `json:"_draw_"`
	}
	Edges []struct{ Pos string }
}

func draw(t *testing.T, dot string) (drawn drawnGraph) {
	t.Helper()
	output, _ := testenv.Run(t, []byte(dot), "neato", "-n2", "-Gnotranslate=true", "-Tjson")
	if err := json.Unmarshal(output, &drawn); err != nil {
		t.Fatal(err)
	}
	return drawn
}

func drawNodes(t *testing.T, nodes []model.Attrs) drawnGraph {
	t.Helper()
	var dot strings.Builder
	for i, attrs := range nodes {
		fmt.Fprintf(&dot, "n%d %s\n", i, dotList(attrs))
	}
	return draw(t, `graph G {node[pos="0,0"]`+dot.String()+"}")
}

func pointOf(text string) geom.Point {
	words := strings.Split(text, ",")
	x, _ := strconv.ParseFloat(words[len(words)-2], 64)
	y, _ := strconv.ParseFloat(words[len(words)-1], 64)
	return geom.Pt(x, y)
}

func (g drawnGraph) size(i int) geom.Point {
	return pointOf(g.Objects[i].Width + "," + g.Objects[i].Height).Scale(72)
}

// debian measures for the Graphviz that these tests compare with.
var debian = Ruler{Version: 2_43_00}

func nodeAt(i int, attrs model.Attrs) Body {
	return debian.Node(attrs, Names{Graph: "G", Node: "n" + strconv.Itoa(i)})
}

// covers reports whether a size is no smaller than Graphviz's, and at most a share and two points larger.
func covers(got, want geom.Point, share float64) bool {
	const printed = 0.9995 // Graphviz writes five digits, and sharper corners have longer peripheries
	return got.X >= want.X*printed && got.Y >= want.Y*printed && got.X <= want.X*(1+share)+2 &&
		got.Y <= want.Y*(1+share)+2
}

// needsDejaVu skips a test of close agreement on a machine with other fonts.
func needsDejaVu(t *testing.T) {
	t.Helper()
	if _, log := testenv.Run(t, []byte("graph{a}"), "dot", "-v"); !bytes.Contains(log, []byte("DejaVuSerif.ttf")) {
		t.Skip("Graphviz does not set its default font in DejaVu Serif here")
	}
}

func shapeCases() (nodes []model.Attrs) {
	for shape := range strings.FieldsSeq(`box polygon ellipse oval circle point egg triangle plaintext plain diamond
		trapezium parallelogram house pentagon hexagon septagon octagon doublecircle doubleoctagon tripleoctagon
		invtriangle invtrapezium invhouse Mdiamond Msquare Mcircle rect square star none underline cylinder note tab
		folder box3d component promoter cds rarrow record Mrecord polygon;sides=7;skew=.4 polygon;sides=2;distortion=.5
		polygon;sides=1 polygon;sides=5;distortion=-.7;skew=-1;orientation=20`) {
		for _, rest := range []string{"", "label=", `label=a longer label`, `label=one\ntwo\lthree`, "peripheries=3",
			"peripheries=0", "regular=true", "width=2", "height=1.3;label=some words", "width=.1;height=0;label=",
			"fixedsize=true;width=.4;label=too long to fit", "fixedsize=shape;width=.4;label=too long to fit",
			"margin=.3,.1", "margin=0;width=0;height=0", "orientation=30", "labelloc=t;label=at the top",
			"regular=1;peripheries=2;orientation=90"} {
			nodes = append(nodes, attrsOf("shape="+shape+";"+rest))
		}
	}
	return nodes
}

func TestShapesMatchGraphviz(t *testing.T) {
	needsDejaVu(t)
	nodes := shapeCases()
	drawn := drawNodes(t, nodes)
	for i, attrs := range nodes {
		if got := nodeAt(i, attrs).Shape.Size; !covers(got, drawn.size(i), 0.03) {
			t.Errorf("%s: %v, Graphviz %v", dotList(attrs), got, drawn.size(i))
		}
	}
}

func TestInchesGiveTheSizeAndOutline(t *testing.T) {
	nodes := slices.DeleteFunc(shapeCases(), func(attrs model.Attrs) bool { return attrs.Get("shape") == "plain" })
	shapes := make([]geom.Shape, len(nodes))
	for i, attrs := range nodes {
		shapes[i] = nodeAt(i, attrs).Shape
		inches := Inches(attrs, shapes[i].Size)
		nodes[i] = attrs.With("width", fmt.Sprintf("%.4f", inches.X)).With("height", fmt.Sprintf("%.4f", inches.Y))
	}
	drawn := drawNodes(t, nodes)
	for i, attrs := range nodes {
		if attrs.Get("fixedsize") == "shape" {
			continue
		}
		if shapes[i].Size.Dist(drawn.size(i)) > 0.1 {
			t.Errorf("%s: %v, Graphviz %v", dotList(attrs), shapes[i].Size, drawn.size(i))
		}
		var outermost [][2]float64
		for _, operation := range drawn.Objects[i].Draw {
			if len(operation.Points) == len(shapes[i].Corners) && attrs.Get("shape") != "component" {
				// its tabs have four corners too
				outermost = operation.Points
			}
		}
		outline := shapes[i].Outline(geom.Point{})
		for _, corner := range outermost {
			if !slices.ContainsFunc(outline,
				func(p geom.Point) bool { return p.Dist(geom.Pt(corner[0], corner[1])) < 0.6 }) {
				t.Errorf("%s: Graphviz's corner %v is not in the outline", dotList(attrs), corner)
				break
			}
		}
	}
}

func TestTextIsNeverSmallerThanGraphviz(t *testing.T) {
	var nodes []model.Attrs
	for _, font := range []string{"", "Times-Bold", "Times-Italic", "Times", "Times New Roman", "Helvetica",
		"helvetica", "Helvetica-Bold", "Arial", "Arial Bold", "Helvetica,Arial,sans-serif", "Courier", "Courier New",
		"monospace",
		"Consolas", "Menlo", "Georgia", "Palatino", "Palatino-Italic", "Bookman-Demi", "Symbol", "sans bold",
		"unheard of"} {
		for _, size := range []string{"7", "9", "10.5", "14", "31"} {
			for _, text := range []string{"The quick brown fox", "JPEG-AAC fifl", "illicit 0123456789",
				"Ærøskøbing Łódź",
				"Москва Αθήνα", "東京タワー", "שלום مرحبا", "a → b ≤ c ✓",
				"😀😀", `a\n\nb\l`, "a\tb", `\N of \G`,
				"&lt;&eacute;&#65;&#x42;&check;", `back\\slash \q`} {
				nodes = append(nodes, attrsOf("shape=plain;fontname="+font+";fontsize="+size+";label="+text))
			}
		}
	}
	drawn := drawNodes(t, nodes)
	for i, attrs := range nodes {
		if got := nodeAt(i, attrs).Shape.Size; !covers(got, drawn.size(i), math.Inf(1)) {
			t.Errorf("%s: %v, Graphviz %v", dotList(attrs), got, drawn.size(i))
		}
	}
}

var structuredLabels = []string{
	`shape=record;label=<a> left|<b> mid\ dle|<c> right`,
	`shape=record;width=4;height=2;label={<a> one |{ <b> two  words| <c>}| three\l}|x \| y`,
	`shape=Mrecord;margin=.2;label=<a>|{<b> 1|2|{3|<c>\N}}`,
	`shape=record;rankdir=LR;label=<a> left|{<b> one|<c> two}`,
	`shape=plain;label=<<table><tr><td port="a">one</td><td port="B">two<br/>lines</td></tr>` +
		`<tr><td colspan="2" port="c">x</td></tr></table>>`,
	`shape=none;label=<<TABLE BORDER="0" CELLBORDER="3" CELLSPACING="0" CELLPADDING="7"> ` +
		`<TR><TD ROWSPAN="2" PORT="a"><B>bold</B></TD>
		<TD PORT="b" WIDTH="90">&amp;</TD></TR><!-- <td> -->` +
		`<TR><TD PORT='c'><FONT POINT-SIZE="30">big</FONT> small</TD></TR></TABLE>>`,
	`label=<<font face="Courier"><table port="a" border="4"><tr><td>a wide heading</td></tr>` +
		`<tr><td><table><tr><td port="b">in</td><td port="c"></td></tr></table></td></tr></table></font>>`,
	`shape=box;label=<<table width="200"><tr><td port="a" fixedsize="true" width="20" height="20">x</td>` +
		`<td port="b" height="60">y</td><td port="c" colspan="3">zzz</td></tr></table>>`,
	`shape=box;label=<<i>one</i><br/><br/>two <u>and</u> <b><font face="Helvetica">three</font></b>>`,
	`shape=record;label=<{Class|one<br align="left"/>two<br/>||<br/>|<i>more</i>}>`,
	`shape=record;label=<<b>HTML</b> in a <i>record</i>>`,
}

func TestRecordsAndTablesMatchGraphviz(t *testing.T) {
	needsDejaVu(t)
	for _, text := range structuredLabels {
		attrs := attrsOf(text)
		body := nodeAt(0, attrs)
		dot := fmt.Sprintf(`graph G {rankdir="%s" n0[pos="0,0"]%s far[pos="0,2000"]`, attrs.Get("rankdir"),
			dotList(attrs))
		var ports []string
		for _, port := range []string{"a:n", "b:se", "a:sw", "b:w", "e"} {
			if body.Port(port) != nil {
				ports, dot = append(ports, port), dot+" n0:"+port+" -- far"
			}
		}
		if hasPorts := strings.Contains(text, "<a>") || strings.Contains(text, `"a"`); hasPorts && len(ports) != 5 {
			t.Errorf("%s: only ports %v", text, ports)
		}
		drawn := draw(t, dot+"}")
		if !covers(body.Shape.Size, drawn.size(0), 0.02) {
			t.Errorf("%s: %v, Graphviz %v", text, body.Shape.Size, drawn.size(0))
		}
		for e, port := range ports {
			if want := pointOf(strings.Fields(drawn.Edges[e].Pos)[0]); body.Port(port).At.Dist(want) > 2 {
				t.Errorf("%s: %s at %v, Graphviz %v", text, port, body.Port(port).At, want)
			}
		}
	}
}

func TestArrowsMatchGraphviz(t *testing.T) {
	cases := []string{"", "dir=back", "dir=none", "dir=both;arrowtail=odot;arrowsize=2", "arrowtail=tee",
		"arrowsize=.5"}
	for name := range strings.FieldsSeq(`none tee diamond ediamond open halfopen empty invempty invodot olboxrcrow
		nonenormal teenoneteetee dotdotdotnone dotdotdotdotdot curve icurve vee unknown`) {
		cases = append(cases, "arrowhead="+name)
	}
	dot := `digraph {node[shape=point]`
	for i, text := range cases {
		dot += fmt.Sprintf(` a%d[pos="0,0"] b%[1]d[pos="300,0"] a%[1]d -> b%[1]d %s`, i, dotList(attrsOf(text)))
	}
	for e, edge := range draw(t, dot+"}").Edges {
		var wantTail, wantHead float64
		words := strings.Fields(edge.Pos)
		for _, word := range words {
			switch word[0] {
			case 's':
				wantTail = pointOf(word).Dist(pointOf(words[len(words)-4]))
			case 'e':
				wantHead = pointOf(word).Dist(pointOf(words[len(words)-1]))
			}
		}
		tail, head := Arrows(attrsOf(cases[e]), true)
		if math.Abs(tail-wantTail) > 0.6 || math.Abs(head-wantHead) > 0.6 {
			t.Errorf("%s: %v and %v, Graphviz %v and %v", cases[e], tail, head, wantTail, wantHead)
		}
	}
}

// listAttributes is a gvpr program that prints the nodes of a graph, and says which labels are HTML.
const listAttributes = `BEGIN{string a} N{printf("\002%s\001%s\001rankdir=%s",
	$G.name, $.name, hasAttr($G,"rankdir")?$G.rankdir:"");
	for(a=fstAttr($G,"N");a!="";a=nxtAttr($G,"N",a)) printf("\001%s%s=%s", ishtml(aget($,a))?"<":"", a, aget($,a));}`

func TestRealNodesAreCovered(t *testing.T) {
	needsDejaVu(t)
	near, total := 0, 0
	for _, file := range append(testenv.Shared(t, "data/wild/*.[dg][ov]*"),
		testenv.Shared(t, "data/graphviz/*.[dg][ov]*")...) {
		input, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		if !utf8.Valid(input) {
			continue // recoding is the reader's job
		}
		input = regexp.MustCompile(`(?i)<img[^>]*>`).ReplaceAll(input, nil) // the files are not there
		listing, _ := testenv.Run(t, input, "gvpr", listAttributes)
		var bodies []Body
		var dot strings.Builder
		var rankDir, graph string
		for _, node := range strings.Split(string(listing), "\002")[1:] {
			words := strings.Split(node, "\001")
			var attrs model.Attrs
			for _, word := range words[2:] {
				name, value, _ := strings.Cut(strings.TrimPrefix(word, "<"), "=")
				if value != "" && name != "pos" || name == "label" {
					attrs = append(attrs, model.Attr{Name: name, Value: value, HTML: word[0] == '<'})
				}
			}
			rankDir, graph = attrs.Get("rankdir"), words[0]
			bodies = append(bodies, debian.Node(attrs, Names{Graph: graph, Node: words[1]}))
			fmt.Fprintf(&dot, "\"%s\"%s\n", strings.ReplaceAll(words[1], `"`, `\"`), dotList(attrs))
		}
		drawn := draw(t, fmt.Sprintf(`graph "%s" {rankdir="%s" node[pos="0,0"] %s}`, graph, rankDir, dot.String()))
		for i, body := range bodies {
			if !covers(body.Shape.Size, drawn.size(i), math.Inf(1)) {
				t.Errorf("%s: node %d is %v, in Graphviz %v", filepath.Base(file), i, body.Shape.Size, drawn.size(i))
			}
			if total++; covers(body.Shape.Size, drawn.size(i), 0.15) {
				near++
			}
		}
	}
	if t.Logf("%d of %d nodes within 15%%", near, total); near < total*95/100 {
		// the rest allow for a wider substitute font
		t.Error("too many nodes are oversized")
	}
}
