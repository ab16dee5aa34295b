package dotio

import (
	"cmp"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/nodesize"
	"gvlayout/internal/option"
)

const defaultClusterMargin = 8

func (s *scope) isCluster() bool {
	if !s.named() {
		return option.IsTrue(s.local[onGraph], "cluster")
	}
	return strings.HasPrefix(strings.ToLower(s.name.text), "cluster") || option.IsTrue(s.attrs, "cluster")
}

// findClusters lists the clusters and puts each node in its innermost one.
func (d *Document) findClusters(mentions []mention) {
	g := d.Graph
	d.scopes[0].cluster = model.None
	for _, s := range d.scopes[1:] {
		if s.cluster = s.parent.cluster; s.isCluster() {
			s.cluster = d.addCluster(model.Cluster{Name: s.name.text, Parent: s.cluster, Attrs: s.attrs,
				Origin: s.name.origin}, s)
		}
	}
	warned := map[int]bool{}
	for _, m := range mentions {
		node, cluster := &g.Nodes[m.node], m.scope.cluster
		if g.Within(cluster, node.Cluster) {
			node.Cluster = cluster
		} else if !g.Within(node.Cluster, cluster) && !warned[m.node] {
			warned[m.node] = true
			d.warn(m.origin, "node %q is in both %q and %q; it stays in the first",
				node.Name, g.Clusters[node.Cluster].Name, g.Clusters[cluster].Name)
		}
	}
	d.groupBy("cluster")
	attr, _ := g.Attrs.Find(option.GroupBy.Name)
	if attr.Value != "" && attr.Value != "cluster" && !d.groupBy(attr.Value) {
		d.warn(attr.Origin, "groupby=%q, but no node has that attribute", attr.Value)
	}
}

func (d *Document) addCluster(cluster model.Cluster, from *scope) int {
	cluster.Label = d.ruler.Label(cluster.Attrs, "label", nodesize.Names{Graph: cluster.Name})
	cluster.Margin = defaultClusterMargin
	if margin, ok := nonNegative(cluster.Attrs.Get("margin")); ok {
		cluster.Margin = min(margin, maxLength)
	}
	d.Graph.Clusters, d.scopeOf = append(d.Graph.Clusters, cluster), append(d.scopeOf, from)
	return len(d.Graph.Clusters) - 1
}

// groupBy puts nodes with the same value of an attribute into one cluster,
// inside any that they are in already, and reports whether a node has it.
func (d *Document) groupBy(attribute string) (used bool) {
	type group struct {
		parent int
		value  string
	}
	g, declared, made := d.Graph, d.clustersByName(), map[group]int{}
	var fonts model.Attrs
	for _, attr := range g.Attrs {
		if strings.HasPrefix(attr.Name, "font") {
			fonts = append(fonts, attr)
		}
	}
	for v := range g.Nodes {
		node := &g.Nodes[v]
		attr, _ := node.Attrs.Find(attribute)
		if attr.Value == "" {
			continue
		}
		used = true
		key := group{node.Cluster, attr.Value}
		cluster, found := made[key]
		for _, name := range []string{attr.Value, "cluster_" + attr.Value} {
			if named, ok := declared[name]; ok && !found && g.Within(named, node.Cluster) {
				cluster, found = named, true
			}
		}
		if !found {
			label := strings.ReplaceAll(attr.Value, `\`, `\\`)
			cluster = d.addCluster(model.Cluster{Name: attr.Value, Parent: node.Cluster,
				Attrs: fonts.With("label", label), Origin: attr.Origin}, nil)
		}
		node.Cluster, made[key] = cluster, cluster
	}
	return used
}

func (d *Document) clustersByName() map[string]int {
	named := map[string]int{}
	for c, cluster := range slices.Backward(d.Graph.Clusters) {
		named[cluster.Name] = c
	}
	delete(named, "")
	return named
}

// listSubgraphs gives the model the named subgraphs, which may declare rings, and those that constrain ranks or orders.
func (d *Document) listSubgraphs() {
	for _, s := range slices.Backward(d.scopes[1:]) {
		slices.Sort(s.edges)
		if s.edges = slices.Compact(s.edges); s.parent.parent != nil {
			s.parent.edges = append(s.parent.edges, s.edges...)
		}
	}
	for _, s := range d.scopes[1:] {
		if !s.named() && s.attrs.Get("rank") == "" && s.local[onGraph].Get("ordering") == "" {
			continue
		}
		attrs := s.attrs
		if _, own := s.local[onGraph].Find("label"); !own && attrs.Get("label") != "" {
			attrs = attrs.With("label", "") // an inherited one is the title of something else
		}
		d.Graph.Subgraphs = append(d.Graph.Subgraphs,
			model.Subgraph{Name: s.name.text, Within: s.parent.path(), Nodes: s.nodes(), Edges: s.edges,
				Label: d.ruler.Label(attrs, "label", nodesize.Names{Graph: s.name.text}), Attrs: attrs,
				Origin: cmp.Or(s.name.origin, d.header.origin)})
	}
}
