package stress

import (
	"context"

	"gvlayout/internal/portable"
)

// pair is two nodes and their distance in the graph.
type pair struct {
	first, second int32
	distance      float32
}

// A pair at distance d is put right in full while the rate is at least d².
const (
	gentleRate = 1.0
	finalRate  = 0.02
)

// relaxAllPairs is stochastic gradient descent on the full stress (Zheng, Pawar
// and Goodman, "Graph drawing by stochastic gradient descent", 2018): each round
// moves every pair toward its distance, in random order and less far than the last.
func (s *system) relaxAllPairs(ctx context.Context) error {
	pairs, longest := s.allPairs()
	rate := gentleRate
	if s.afresh {
		rate = max(gentleRate, longest*longest/4)
	}
	cooling := portable.Pow(finalRate/rate, 1/float64(max(1, s.Rounds-1)))
	for range s.Rounds {
		if err := ctx.Err(); err != nil {
			return err
		}
		s.random.Shuffle(len(pairs), func(i, j int) { pairs[i], pairs[j] = pairs[j], pairs[i] })
		for _, p := range pairs {
			s.relaxPair(int(p.first), int(p.second), float64(p.distance), rate)
		}
		rate *= cooling
	}
	return nil
}

func (s *system) allPairs() (pairs []pair, longest float64) {
	pairs = make([]pair, 0, s.Nodes*(s.Nodes-1)/2)
	for i, v := range s.pivots {
		for w, distance := range s.distances[i][:v] {
			if !s.isPinned(v) || !s.isPinned(w) {
				pairs = append(pairs, pair{int32(v), int32(w), distance})
				longest = max(longest, float64(distance))
			}
		}
	}
	return pairs, longest
}

func (s *system) relaxPair(v, w int, distance, rate float64) {
	apart := s.pos[v].Sub(s.pos[w])
	drawn := apart.Len() + tiny
	share := 0.5
	if square := distance * distance; rate < square {
		share = rate / square / 2
	}
	move := apart.Scale(share * (distance - drawn) / drawn)
	if !s.isPinned(v) {
		s.pos[v] = s.pos[v].Add(move)
	}
	if !s.isPinned(w) {
		s.pos[w] = s.pos[w].Sub(move)
	}
}

// tiny keeps a division by the distance of coincident nodes finite.
const tiny = 1e-9
