// Package force draws a graph so that distances on the page follow distances in the graph.
package force

import "gvlayout/engines/model"

// Engines returns the family's engines, the recommended ones first.
func Engines() []model.Engine {
	return []model.Engine{}
}
