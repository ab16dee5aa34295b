package force

import (
	"context"

	"gvlayout/internal/edgeroute"
	"gvlayout/internal/geom"
	"gvlayout/internal/parallel"
)

const (
	detourClearance = 5.0
	mostRoutedEdges = 3000 // in a larger drawing nobody follows single edges
	// detourSteps is shared among the searches for a way, each of which gets at least edgeroute's default.
	detourSteps = 1_000_000
)

// routes leads the edges that still run through nodes or cluster labels around
// them. It also returns for how many it found no way.
func (s *placement) routes(ctx context.Context) (routes []geom.Path, blocked int) {
	if len(s.Edges) > mostRoutedEdges {
		return nil, 0
	}
	router := edgeroute.New(s.obstacles(), detourClearance)
	router.Steps = max(router.Steps, int(s.shareOfWhole()*detourSteps)/(1+len(s.Edges)))
	ways, found := make([]edgeroute.Way, len(s.Edges)), make([]bool, len(s.Edges))
	parallel.Chunks(len(s.Edges), taskPoints, func(from, to int) {
		for e := from; e < to && ctx.Err() == nil; e++ {
			edge := &s.Edges[e]
			trip := edgeroute.Trip{From: s.pos[edge.Tail], To: s.pos[edge.Head], Width: edge.Width}
			ways[e], found[e] = router.Find(trip)
		}
	})
	for _, isFound := range found {
		blocked += oneIf(!isFound)
	}
	return router.Draw(ctx, ways), blocked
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
