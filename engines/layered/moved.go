package layered

import (
	"fmt"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/hint"
)

func (d *diagram) isJustMoved(v int) bool { return hint.IsJustMoved(&d.Nodes[v]) }

// priceOfMoving returns what it costs to take a node from its previous place, given the usual price. One that the
// user has just moved gives way, so that the rest stays. From then on it is the others that give way.
func (d *diagram) priceOfMoving(v, usual int) int {
	switch {
	case d.isJustMoved(v):
		return usual / 2
	case hint.IsPlacedByHand(&d.Nodes[v]):
		return usual * 32
	}
	return usual
}

// levelMoved gives a node that was moved by hand a level of its own if there is room for one, and else the nearest.
func (d *diagram) levelMoved(m *memory, v int) {
	y := m.at[v].Y
	nearest, fits := model.None, true
	for w, level := range m.level {
		if level == model.None {
			continue
		}
		distance := math.Abs(m.y[level] - y)
		if nearest == model.None || distance < math.Abs(m.y[nearest]-y) {
			nearest = level
		}
		fits = fits && distance >= (d.size[v].Y+d.size[w].Y+d.rankSep)/2
	}
	if m.level[v] = nearest; !fits {
		return
	}
	own, _ := slices.BinarySearch(m.y, y)
	for w := range m.level {
		if m.level[w] >= own {
			m.level[w]++
		}
	}
	m.level[v], m.y = own, slices.Insert(m.y, own, y)
}

// moveWarnings names the nodes that are not where the user has just put them.
func (d *diagram) moveWarnings(pos []point) (warnings []string) {
	const tolerance, mostNamed = 1, 10
	shift, more := hint.Return(d.Graph, pos), 0
	for v, node := range d.Nodes {
		off, reason := d.turn(pos[v].Add(shift).Sub(node.Hint.At)), "its neighbours in the rank need the room"
		if !d.isJustMoved(v) || off.Len() <= tolerance {
			continue
		} else if len(warnings) == mostNamed {
			more++
			continue
		} else if math.Abs(off.Y) > tolerance {
			reason = "it goes to the nearest rank that its edges and rank constraints allow"
		}
		warnings = append(warnings, fmt.Sprintf("node %q cannot stay exactly at its pos: %s", node.Name, reason))
	}
	if more > 0 {
		warnings = append(warnings, fmt.Sprintf("%d more nodes cannot stay exactly at their pos", more))
	}
	return warnings
}
