package tree

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/option"
)

var effort = option.Effort(100, "how long to search for orders and a compact shape, as a multiple of the usual")

// withEffort scales a usual count of rounds or steps by the effort that the graph asks for.
func withEffort(g *model.Graph, usual int) int {
	return int(min(math.MaxInt32, math.Ceil(float64(usual)*effort.Float(g.Attrs))))
}
