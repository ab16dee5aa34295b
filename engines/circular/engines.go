// Package circular draws nodes on circles: one for the graph, or one for each block or cluster.
package circular

import "gvlayout/engines/model"

// Engines returns the family's engines, the recommended ones first.
func Engines() []model.Engine {
	return []model.Engine{
		circularEngine,
		blocksEngine,
		groupsEngine,
		sixTollisEngine,
		swapEngine,
		groupsSixTollisEngine,
	}
}
