package force

import (
	"context"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/edgeroute"
	"gvlayout/internal/geom"
	"gvlayout/internal/parallel"
)

var splines = model.Option{Name: "splines", Default: "true",
	Help: "false or line keeps an edge straight even where it runs through a node"}

const (
	detourClearance = 5.0
	mostRoutedEdges = 3000 // in a larger drawing nobody follows single edges
	// A way with more corners or more added length is harder to follow than the straight line.
	mostCorners, longestDetour = 6, 1.3
)

// routes leads the edges that still run through nodes or cluster labels around them, where that is easy.
func (s *placement) routes(ctx context.Context) []geom.Path {
	if len(s.Edges) > mostRoutedEdges ||
		slices.Contains([]string{"false", "line", "no", "0"}, strings.ToLower(splines.Text(s.Attrs))) {
		return nil
	}
	router := edgeroute.New(s.obstacles(), detourClearance)
	router.Steps = edgeroute.DefaultSteps / 2
	found := make([]*edgeroute.Way, len(s.Edges))
	parallel.Chunks(len(s.Edges), taskPoints, func(from, to int) {
		for e := from; e < to && ctx.Err() == nil; e++ {
			trip := edgeroute.Trip{From: s.pos[s.Edges[e].Tail], To: s.pos[s.Edges[e].Head]}
			way, _ := router.Find(trip)
			line := way.Line()
			if len(line) > 2 && len(line) <= mostCorners+2 &&
				geom.Length(line) <= longestDetour*trip.From.Dist(trip.To) {
				found[e] = &way
			}
		}
	})
	var routed []int
	var ways []edgeroute.Way
	for e, way := range found {
		if way != nil {
			routed, ways = append(routed, e), append(ways, *way)
		}
	}
	routes := make([]geom.Path, len(s.Edges))
	for i, path := range router.Draw(ctx, ways) {
		routes[routed[i]] = path
	}
	return routes
}

func (s *placement) obstacles() []edgeroute.Obstacle {
	var obstacles []edgeroute.Obstacle
	for item := range s.tree.Root {
		if s.tree.IsNode(item) {
			obstacles = append(obstacles, edgeroute.Obstacle{Center: s.pos[item], Shape: s.shapes[item]})
		} else if clusterLabel := s.clusterLabel(item); clusterLabel.Area() > 0 {
			obstacles = append(obstacles, edgeroute.Obstacle{
				Center: clusterLabel.Center(), Shape: geom.Shape{Size: clusterLabel.Size()},
			})
		}
	}
	return obstacles
}
