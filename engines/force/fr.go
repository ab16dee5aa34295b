package force

import (
	"context"
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/portable"
)

var (
	frRounds = model.Option{Name: "maxiter", Type: model.Integer, Default: "100", Max: math.MaxInt32,
		Help: "most rounds of moving the nodes"}
	dimensions = model.Option{Name: "dim", Type: model.Integer, Default: "2", Min: 2, Max: mostDimensions,
		Help: "dimensions of the space; the first two are drawn"}
)

const (
	mostDimensions      = 32
	convergedMove       = 0.002 // of the ideal distance; a round with no longer move is the last
	startingTemperature = 0.25  // of the side of the space
	totalCooling        = 0.002
	longestCooling      = 1000 // rounds; with more than these, cooling goes on until the nodes converge
)

// pointSet is points in any number of dimensions, one after another.
type pointSet struct {
	dim    int
	values []float64
}

func newPointSet(points, dim int) pointSet { return pointSet{dim, make([]float64, points*dim)} }

func (c pointSet) len() int { return len(c.values) / c.dim }

func (c pointSet) at(v int) []float64 { return c.values[v*c.dim : (v+1)*c.dim : (v+1)*c.dim] }

func squaredDistance(p, q []float64) float64 {
	sum := 0.0
	for axis := range p {
		apart := p[axis] - q[axis]
		sum += float64(apart * apart)
	}
	return sum
}

// addAway adds factor times the displacement from q to p.
func addAway(force, p, q []float64, factor float64) {
	for axis := range force {
		force[axis] += float64(factor * (p[axis] - q[axis]))
	}
}

// layoutFR is Fruchterman and Reingold's "Graph drawing by force-directed
// placement" (1991), as Algorithm 7 of Haase's thesis gives it. It works in
// units of the ideal distance k, so attraction is d² and repulsion 1/d.
// A round takes O(n² + m), or O(n log n + m) above exactLimit nodes.
func layoutFR(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	pos := newPointSet(len(g.Nodes), dimensions.Int(g.Attrs))
	side := portable.Pow(float64(len(g.Nodes)), 1/float64(pos.dim))
	random := option.Random(g, 0)
	for i := range pos.values {
		pos.values[i] = side * (float64(random.Float64()) - 0.5)
	}
	edges := g.Pairs()
	force, rounds := newPointSet(pos.len(), pos.dim), frRounds.Int(g.Attrs)
	temperature := startingTemperature * side
	cooling := portable.Pow(totalCooling, 1/float64(max(1, min(rounds, longestCooling))))
	for range rounds {
		repel(ctx, pos, force)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		attract(edges, pos, force)
		if displace(pos, force, temperature) < convergedMove {
			break
		}
		temperature *= cooling
	}
	drawing := project(pos, spacing(g)*shrinkage(g, pos))
	return drawing, separateUnlessRaw(ctx, g, drawing.Pos)
}

func attract(edges [][2]int, pos, force pointSet) {
	for _, ends := range edges {
		tail, head := ends[0], ends[1]
		distance := math.Sqrt(squaredDistance(pos.at(tail), pos.at(head)))
		addAway(force.at(tail), pos.at(tail), pos.at(head), -distance)
		addAway(force.at(head), pos.at(head), pos.at(tail), -distance)
	}
}

// displace moves each node by its force, but no further than temperature, and returns the longest move.
func displace(pos, force pointSet, temperature float64) (longest float64) {
	origin := make([]float64, pos.dim)
	for v := range pos.len() {
		if strength := math.Sqrt(squaredDistance(force.at(v), origin)); strength > 0 {
			move := min(strength, temperature)
			addAway(pos.at(v), force.at(v), origin, move/strength)
			longest = max(longest, move)
		}
	}
	return longest
}

// shrinkage brings the mean edge down to the ideal distance. Repulsion from all
// the other nodes stretches it to several times that, which only wastes the page.
// It stops where the nodes would no longer have a square of that side each.
func shrinkage(g *model.Graph, pos pointSet) float64 {
	if option.Raw(g) || len(g.Edges) == 0 {
		return 1
	}
	length, separateChildren := 0.0, 0.0
	for e := range g.Edges {
		length += math.Sqrt(squaredDistance(pos.at(g.Edges[e].Tail), pos.at(g.Edges[e].Head)))
	}
	for v := range pos.len() {
		separateChildren += squaredDistance(pos.at(v), pos.at((v+pos.len()/2)%pos.len()))
	}
	// The mean squared distance between two points of a disc is its area over pi.
	count := float64(pos.len())
	return min(1, max(float64(len(g.Edges))/length, count/math.Sqrt(math.Pi*separateChildren)))
}

// project converts to points and draws the first two dimensions.
func project(pos pointSet, unit float64) *model.Drawing {
	for i := range pos.values {
		pos.values[i] *= unit
	}
	drawing := &model.Drawing{Pos: make([]geom.Point, pos.len())}
	for v := range drawing.Pos {
		drawing.Pos[v] = geom.Pt(pos.at(v)[0], pos.at(v)[1])
		if pos.dim > 2 {
			drawing.Coordinates = append(drawing.Coordinates, pos.at(v))
		}
	}
	return drawing
}
