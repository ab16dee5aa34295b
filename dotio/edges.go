package dotio

import (
	"context"

	"gvlayout/engines/model"
)

// edgeIdentity tells apart the edges that a later statement can refer to: all
// those of a strict graph, and those with a key.
type edgeIdentity struct {
	tail, head int
	key        string
}

// expandEdges makes the model's edges from the script's sets.
func (d *Document) expandEdges(ctx context.Context, count int) error {
	g, known := d.Graph, map[edgeIdentity]int{}
	g.Edges, d.edgeOf = make([]model.Edge, 0, count), make([]int32, 0, count)
	for i := range d.script {
		stmt := &d.script[i]
		if stmt.action != addEdges {
			continue
		}
		shared := merge(stmt.edges.defaults, stmt.attrs)
		for _, tail := range stmt.edges.tails {
			if err := ctx.Err(); err != nil {
				return err
			}
			for _, head := range stmt.edges.heads {
				e, created := d.identify(known, tail.node, head.node, stmt.attrs)
				if d.edgeOf = append(d.edgeOf, int32(e)); e == model.None {
					continue
				}
				if created {
					g.Edges = append(g.Edges,
						model.Edge{Tail: tail.node, Head: head.node, Attrs: shared, Origin: stmt.edges.origin})
				}
				edge, ports := &g.Edges[e], portAttrs(tail, head)
				if edge.Tail != tail.node {
					ports = portAttrs(head, tail)
				}
				if !created || ports != nil {
					edge.Attrs = merge(merge(edge.Attrs, ports), stmt.attrs)
				}
				if stmt.scope.parent != nil {
					stmt.scope.edges = append(stmt.scope.edges, e)
				}
			}
		}
	}
	return nil
}

// identify returns the edge that a statement means: an earlier one, the next
// new one, or None where a strict graph drops a second edge with another key.
func (d *Document) identify(known map[edgeIdentity]int, tail, head int, attrs model.Attrs) (e int, created bool) {
	key, keyed := attrs.Find("key")
	if !keyed && !d.header.strict {
		return len(d.Graph.Edges), true
	}
	if !d.header.directed {
		tail, head = min(tail, head), max(tail, head)
	}
	identity := edgeIdentity{tail, head, key.Value}
	if d.header.strict {
		identity.key = ""
	}
	e, found := known[identity]
	if !found {
		known[identity] = len(d.Graph.Edges)
		return len(d.Graph.Edges), true
	}
	if keyed && d.Graph.Edges[e].Attrs.Get("key") != key.Value {
		return model.None, false
	}
	return e, false
}

func portAttrs(tail, head endpoint) (attrs model.Attrs) {
	if tail.port != "" {
		attrs = attrs.With("tailport", tail.port)
	}
	if head.port != "" {
		attrs = attrs.With("headport", head.port)
	}
	return attrs
}
