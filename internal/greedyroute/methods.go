package greedyroute

// Method is a rule for forwarding a message.
type Method int

// The methods, in the order in which they are reported.
const (
	// Greedy forwards to the neighbour closest to the target, if that is progress.
	Greedy Method = iota
	// Backtracking does so among the unvisited, and steps back from a dead end.
	Backtracking
	// Lookahead forwards toward the closest of the neighbours and their neighbours.
	Lookahead
	// Methods is their number.
	Methods
)

func (m Method) String() string { return [...]string{"greedy", "backtracking", "lookahead"}[m] }

// Route returns the nodes that a message visits, starting with its source. It
// ends at the target, where the message is stuck, or after maxHops.
func (n *Network) Route(method Method, source, target, maxHops int) []int {
	walk, trail := []int{source}, []int{source}
	var deadEnds []int // the other nodes visited are on the trail, and so further away than here
	for at := source; at != target && len(walk) <= maxHops; walk = append(walk, at) {
		var next int
		here := candidate{at, n.space.distance(at, target)}
		switch method {
		case Backtracking:
			if next = n.closer(at, target, here, deadEnds).node; next != at {
				trail = append(trail, next)
			} else if len(trail) > 1 {
				trail, deadEnds = trail[:len(trail)-1], append(deadEnds, at)
				next = trail[len(trail)-1]
			}
		case Lookahead:
			next = n.lookAhead(here, target)
		default:
			next = n.closer(at, target, here, nil).node
		}
		if next == at {
			break
		}
		at = next
	}
	return walk
}

func (n *Network) lookAhead(here candidate, target int) (next int) {
	best := n.closer(here.node, target, here, nil)
	if n.horizons != nil && len(n.neighbors[here.node]) > hubDegree && best.node != target {
		return n.lookAheadFromHub(here.node, target, best)
	}
	next = best.node
	for _, via := range n.neighbors[here.node] {
		if best.node == target {
			break
		}
		if further := n.closer(via, target, best, nil); further != best {
			best, next = further, via
		}
	}
	return next
}
