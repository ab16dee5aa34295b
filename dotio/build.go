package dotio

import (
	"context"
	"math"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/nodesize"
	"gvlayout/internal/option"
	"gvlayout/internal/parallel"
)

// build turns the evaluated script into the graph that engines see.
func (d *Document) build(ctx context.Context, state *evaluation, given reading) error {
	d.Graph = &model.Graph{Name: d.header.name.text, Directed: d.header.directed, Nodes: state.nodes,
		Attrs: state.root().attrs}
	if d.isDrawing() {
		// Positions in a finished drawing are in points, and pins must be read so.
		d.Graph.Attrs = d.Graph.Attrs.With("inputscale", "72")
	}
	if err := d.expandEdges(ctx, state.edgeCount); err != nil {
		return err
	}
	images := newImages(given.Images, d.Graph.Attrs)
	d.ruler = nodesize.Ruler{Version: d.rendererVersion(given.Graphviz), Image: images.size}
	d.findClusters(state.mentions)
	d.listSubgraphs()
	bodies := d.measureNodes(ctx)
	clusterNamed := d.clustersByName()
	for e := range d.Graph.Edges {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := d.describeEdge(e, bodies, clusterNamed); err != nil {
			return err
		}
	}
	d.warnOfImages(images)
	if given.undo { // the graph is to be laid out
		d.warnOfUnsurePorts(bodies)
	}
	return ctx.Err()
}

// rendererVersion returns the version of Graphviz to draw for, and leaves it in the graph for the shared steps.
func (d *Document) rendererVersion(known string) option.Version {
	name := option.Graphviz.Name
	if known != "" {
		d.Graph.Attrs = d.Graph.Attrs.With(name, known)
	}
	version := option.Renderer(d.Graph)
	if attr, _ := d.Graph.Attrs.Find(name); attr.Value != "" && version == 0 {
		d.warn(attr.Origin, "%s=%q is not %s; it is ignored", name, attr.Value, option.Graphviz.Takes)
	}
	return version
}

// warnOfUnsurePorts names the first port that no route can meet on all versions of Graphviz.
func (d *Document) warnOfUnsurePorts(bodies map[int]*nodesize.Body) {
	for e := 0; len(bodies) > 0 && e < len(d.Graph.Edges); e++ {
		edge := &d.Graph.Edges[e]
		for i, v := range [2]int{edge.Tail, edge.Head} {
			if port := edge.Attrs.Get([2]string{"tailport", "headport"}[i]); port != "" && bodies[v].Unsure(port) {
				d.warn(edge.Origin, "this edge meets port %q of node %q only on Graphviz before 8.0.4, whose rows are "+
					"lower; name your version, as in graphviz=16, or render with -T", port, d.Graph.Nodes[v].Name)
				return
			}
		}
	}
}

// measureNodes sizes the nodes, and returns the bodies of those that an edge may need a port of.
func (d *Document) measureNodes(ctx context.Context) map[int]*nodesize.Body {
	g, bodies := d.Graph, map[int]*nodesize.Body{}
	for _, edge := range g.Edges {
		if edge.Attrs.Get("tailport") != "" || edge.Attrs.Get("headport") != "" {
			bodies[edge.Tail], bodies[edge.Head] = new(nodesize.Body), new(nodesize.Body)
		}
	}
	rankdir := g.Attrs.Get("rankdir")
	parallel.Chunks(len(g.Nodes), 4096, func(from, to int) {
		for v := from; v < to && ctx.Err() == nil; v++ {
			node := &g.Nodes[v]
			attrs, names := node.Attrs, nodesize.Names{Graph: g.Name, Node: node.Name}
			if rankdir != "" && strings.HasSuffix(attrs.Get("shape"), "record") {
				attrs = attrs.With("rankdir", rankdir)
			}
			body := d.ruler.Node(attrs, names)
			if node.Shape, node.Slack = body.Shape, body.Slack; attrs.Get("xlabel") != "" {
				node.XLabel = d.ruler.Label(attrs, "xlabel", names)
			}
			if kept := bodies[v]; kept != nil {
				*kept = body
			}
		}
	})
	return bodies
}

// labelAttr names the attribute that holds the edge's main label.
func labelAttr(attrs model.Attrs) string {
	if attrs.Get("label") == "" {
		return "xlabel"
	}
	return "label"
}

func (d *Document) describeEdge(e int, bodies map[int]*nodesize.Body, clusterNamed map[string]int) error {
	g, edge := d.Graph, &d.Graph.Edges[e]
	edge.Weight, edge.Width = 1, penWidth(edge.Attrs)
	edge.TailArrow, edge.HeadArrow = nodesize.Arrows(edge.Attrs, g.Directed)
	if len(edge.Attrs) == 0 {
		return nil
	}
	if weight, _ := edge.Attrs.Find("weight"); weight.Value != "" {
		var ok bool
		if edge.Weight, ok = nonNegative(weight.Value); !ok {
			return weight.Origin.Errorf("edge %s: weight=%q is not a number from 0 up", g.EdgeName(e), weight.Value)
		}
	}
	label := func(name string) model.Point {
		if edge.Attrs.Get(name) == "" {
			return model.Point{}
		}
		tail, head := g.Nodes[edge.Tail].Name, g.Nodes[edge.Head].Name
		return d.ruler.Label(edge.Attrs, name,
			nodesize.Names{Graph: g.Name, Tail: tail, Head: head, Edge: tail + d.header.operator() + head})
	}
	end := func(side string, node, other int) *model.End {
		end := model.End{Cluster: model.None, Label: label(side + "label")}
		port := edge.Attrs.Get(side + "port")
		if port != "" {
			end.Port = bodies[node].Port(port)
		}
		if cluster, ok := clusterNamed[edge.Attrs.Get("l"+side)]; ok && option.IsTrue(g.Attrs, "compound") &&
			g.Within(g.Nodes[node].Cluster, cluster) && !g.Within(g.Nodes[other].Cluster, cluster) {
			end.Cluster = cluster
		}
		// Even an unknown port needs a route from us: Graphviz would take "swp1" for south-west.
		if port == "" && end == (model.End{Cluster: model.None}) {
			return nil
		}
		return new(end)
	}
	if edge.Label = label("label"); labelAttr(edge.Attrs) == "label" {
		edge.XLabel = label("xlabel")
	} else {
		edge.Label = label("xlabel")
	}
	edge.TailEnd, edge.HeadEnd = end("tail", edge.Tail, edge.Head), end("head", edge.Head, edge.Tail)
	return nil
}

func nonNegative(text string) (float64, bool) {
	if text == "" {
		return 0, false
	}
	number, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return math.Abs(number), err == nil && number >= 0 && number <= math.MaxFloat64
}

// maxLength bounds pens and margins, so that absurd ones cannot overflow a drawing.
const maxLength = 10_000

func penWidth(attrs model.Attrs) float64 {
	if width, ok := nonNegative(attrs.Get("penwidth")); ok {
		return min(width, maxLength)
	}
	style := attrs.Get("style")
	if _, rest, found := strings.Cut(style, "setlinewidth("); found {
		number, _, _ := strings.Cut(rest, ")")
		if width, ok := nonNegative(number); ok {
			return min(width, maxLength)
		}
	}
	if strings.Contains(style, "bold") {
		return 2
	}
	return 1
}
