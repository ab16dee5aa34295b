package clusterplanar

import (
	"context"
	"math/rand/v2"

	"gvlayout/internal/clustertree"
	"gvlayout/internal/graphs"
)

// problem is a Graph prepared for the search.
type problem struct {
	Graph
	adjacency *graphs.Adjacency
	tree      *clustertree.Tree
}

func newProblem(g Graph) *problem {
	if g.Homes == nil {
		g.Homes = graphs.Filled(g.Nodes, None)
	}
	if g.Costs == nil {
		g.Costs = graphs.Filled(len(g.Edges), 1)
	}
	if g.Ports == nil {
		g.Ports = make([][]int, 2*len(g.Edges))
	}
	return &problem{Graph: g, adjacency: graphs.New(g.Nodes, g.Edges), tree: clustertree.New(g.Homes, g.Parents)}
}

func (p *problem) holds(cluster, node int) bool { return p.tree.Holds(p.tree.Item(cluster), node) }

// isEdge reports whether an owner is an edge of the graph.
func (p *problem) isEdge(owner int32) bool { return owner >= 0 && int(owner) < len(p.Edges) }

// partial is an embedding of the nodes placed so far, with the edges between them
// and the borders of their clusters.
type partial struct {
	planarMap
	vertexOf    []int32 // each node, or None
	placedCount []int32 // of each cluster, at any depth
}

func newPartial(p *problem) partial {
	fresh := partial{vertexOf: graphs.Filled(p.Nodes, int32(None)), placedCount: make([]int32, len(p.Parents))}
	d := fresh.addEdge(frame, None)
	fresh.darts[d^1].region = beyondFrame
	fresh.attachAlone(d, fresh.addVertex(None))
	fresh.attach(d^1, d)
	return fresh
}

// beyondFrame is the region behind the frame's loop, where nothing is put.
const beyondFrame = -2

func (p *partial) copyFrom(other *partial) {
	p.planarMap.copyFrom(&other.planarMap)
	p.vertexOf = append(p.vertexOf[:0], other.vertexOf...)
	p.placedCount = append(p.placedCount[:0], other.placedCount...)
}

// builder changes a partial embedding.
type builder struct {
	*problem
	partial
	random *rand.Rand
	steps  int // darts visited so far, as a measure of work

	face   []int32
	gain   []int
	queue  graphs.Heap[int32, arrival] // by distance
	visits []visit
	seenIn []int32 // the last search that came by each dart
	search int32
}

// pruneDummies removes the dummy edges that are no longer needed.
func (b *builder) pruneDummies() {
	var faces int
	b.face, faces = b.numberFaces(b.face)
	b.prune(b.face, faces)
	b.steps += len(b.darts)
}

// remove takes nodes out with their edges, and the borders that this leaves empty.
func (b *builder) remove(nodes []int) {
	for _, node := range nodes {
		b.vertices[b.vertexOf[node]].node, b.vertexOf[node] = None, None
		for c := b.Homes[node]; c != None; c = b.Parents[c] {
			b.placedCount[c]--
		}
	}
	for edge, owner := range b.owner {
		if b.isEdge(owner) && (b.vertexOf[b.Edges[owner][0]] == None || b.vertexOf[b.Edges[owner][1]] == None) ||
			int(owner) >= len(b.Edges) && b.placedCount[int(owner)-len(b.Edges)] == 0 {
			b.owner[edge] = dummy
		}
	}
	for d := range b.darts {
		if region := &b.darts[d].region; *region >= 0 {
			*region = b.drawnAround(int(*region))
		}
	}
	b.pruneDummies()
}

// drawnAround returns the cluster if it has a border yet, else its innermost ancestor that has.
func (b *builder) drawnAround(cluster int) int32 {
	for cluster != None && b.placedCount[cluster] == 0 {
		cluster = b.Parents[cluster]
	}
	return int32(cluster)
}

// place puts a node in the face that its placed neighbours reach most cheaply, and joins it to them.
// It fails only with the context's error, and then leaves the embedding incomplete.
func (b *builder) place(ctx context.Context, node int) error {
	var edges []int
	for i, neighbor := range b.adjacency.Neighbors(node) {
		if b.vertexOf[neighbor] != None {
			edges = append(edges, b.adjacency.Incident(node)[i])
		}
	}
	b.random.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	corner := b.split(b.bestFace(ctx, node, edges))
	var undrawn []int
	for c := b.Homes[node]; c != None; c = b.Parents[c] {
		if b.placedCount[c]++; b.placedCount[c] == 1 {
			undrawn = append(undrawn, c)
		}
	}
	for i := len(undrawn) - 1; i >= 0; i-- {
		corner = b.addLoopAt(b.addPendant(corner, dummy, None), int32(len(b.Edges)+undrawn[i]), int32(undrawn[i]))
	}
	back := b.addPendant(corner, dummy, int32(node))
	b.vertexOf[node] = b.darts[back].tail
	for _, e := range edges {
		if ctx.Err() != nil {
			break
		}
		b.route(e, b.openCorners(2*e))
	}
	return ctx.Err()
}

// bestFace returns a dart of the face in the node's cluster from which the edges cross least.
func (b *builder) bestFace(ctx context.Context, node int, edges []int) int32 {
	region := b.drawnAround(b.Homes[node])
	b.gain = append(b.gain[:0], make([]int, len(b.darts))...)
	for _, e := range edges {
		if ctx.Err() != nil {
			break
		}
		far := 2 * e
		if b.Edges[e][0] == node {
			far++
		}
		b.addGains(far, node, region)
	}
	best, equals := int32(None), 0
	for d := range int32(len(b.darts)) {
		if b.darts[d].region != region || b.owner[d/2] == unused || best != None && b.gain[d] < b.gain[best] {
			continue
		}
		if best == None || b.gain[d] > b.gain[best] {
			equals = 0
		}
		if equals++; b.random.IntN(equals) == 0 {
			best = d
		}
	}
	b.steps += len(b.darts) / 2
	return best
}

// addLoop starts a loop into the largest face that its port allows, and routes it back.
func (b *builder) addLoop(e int) {
	best, largest := int32(None), 0
	for _, corner := range b.openCorners(2 * e) {
		size := 1
		for d := b.faceNext(corner); d != corner; d = b.faceNext(d) {
			size++
		}
		if size > largest {
			best, largest = corner, size
		}
	}
	b.route(e, []int32{b.addPendant(best, int32(e), None)})
}
