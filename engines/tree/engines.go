// Package tree draws a graph around a spanning tree.
package tree

import "gvlayout/engines/model"

// Engines returns the family's engines, the recommended ones first.
func Engines() []model.Engine {
	return []model.Engine{}
}
