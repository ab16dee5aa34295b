package quality

import (
	"math"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
	"gvlayout/internal/parallel"
)

// corners returns a line without the points that are within a point of straight
// (Douglas and Peucker).
func corners(line []geom.Point) []geom.Point {
	kept, pending := []geom.Point{line[0]}, []int{len(line) - 1}
	for from := 0; len(pending) > 0; {
		to, farthest, distance := pending[len(pending)-1], 0, 1.0
		for i := from + 1; i < to; i++ {
			if off := geom.Nearest(line[from], line[to], line[i]).Dist(line[i]); off > distance {
				farthest, distance = i, off
			}
		}
		if farthest > 0 {
			pending = append(pending, farthest)
		} else {
			kept, pending, from = append(kept, line[to]), pending[:len(pending)-1], to
		}
	}
	return kept
}

// Bends counts the corners of edges. A curve counts as the corners that it takes to follow it.
func (p *Picture) Bends() (count int) {
	for _, l := range p.links {
		count += len(corners(l.line)) - 2
	}
	return count
}

// Slanted counts the edges with a stretch that is neither horizontal nor vertical.
func (p *Picture) Slanted() (count int) {
	for _, l := range p.links {
		line := corners(l.line)
		for i := 1; i < len(line); i++ {
			if step := line[i].Sub(line[i-1]); min(math.Abs(step.X), math.Abs(step.Y)) > 1 {
				count++
				break
			}
		}
	}
	return count
}

// Area returns the square inches of drawing for each node.
func (p *Picture) Area() float64 {
	if len(p.pos) == 0 {
		return 0
	}
	return p.extent().Area() / (option.PointsPerInch * option.PointsPerInch) / float64(len(p.pos))
}

// extent returns the box around the nodes and edges.
func (p *Picture) extent() geom.Box {
	bounds := geom.BoundsOfShapes(p.pos, p.shapes)
	for _, l := range p.links {
		bounds = bounds.Union(geom.Bounds(l.line...))
	}
	return bounds
}

// Stress returns the mean squared relative error of drawn distance against
// hops, at the best scale. Above 200 nodes it is taken from 200 of them.
func (p *Picture) Stress() float64 {
	const maxSources = 200
	pairs := make([][2]int, len(p.links))
	for i, l := range p.links {
		pairs[i] = [2]int{l.tail, l.head}
	}
	adjacency := graphs.New(len(p.pos), pairs)
	sources := rand.New(rand.NewPCG(1, 0)).Perm(len(p.pos))[:min(len(p.pos), maxSources)]
	type moments struct{ count, sum, squares float64 }
	each := make([]moments, len(sources))
	parallel.Each(len(sources), func(i int) {
		tree := adjacency.BreadthFirst(sources[i])
		var m moments
		for _, v := range tree.Order[1:] {
			ratio := p.pos[v].Dist(p.pos[sources[i]]) / float64(tree.Depth[v])
			m = moments{m.count + 1, m.sum + ratio, m.squares + float64(ratio*ratio)}
		}
		each[i] = m
	})
	var all moments
	for _, m := range each {
		all = moments{all.count + m.count, all.sum + m.sum, all.squares + m.squares}
	}
	if all.count == 0 {
		return 0
	}
	return max(0, 1-all.sum*all.sum/max(all.squares, 1e-12)/all.count)
}

// AngularResolution returns the smallest angle, in degrees, between two edges
// where they leave a node, seen from its centre; 360 if no node has two.
func (p *Picture) AngularResolution() float64 {
	angles := make([][]float64, len(p.pos))
	leaving := func(v int, end, next geom.Point) {
		if end == p.pos[v] {
			end = next
		}
		angles[v] = append(angles[v], end.Sub(p.pos[v]).Angle())
	}
	for _, l := range p.links {
		leaving(l.tail, l.line[0], l.line[1])
		leaving(l.head, l.line[len(l.line)-1], l.line[len(l.line)-2])
	}
	least := 2 * math.Pi
	for _, around := range angles {
		slices.Sort(around)
		for i := 1; i < len(around); i++ {
			least = min(least, around[i]-around[i-1], around[0]+2*math.Pi-around[len(around)-1])
		}
	}
	return least * 180 / math.Pi
}
