// Package rectdual draws floorplans and orthogonal drawings.
package rectdual

import "gvlayout/engines/model"

// Engines returns the family's engines, the recommended ones first.
func Engines() []model.Engine {
	return []model.Engine{
		dualEngine("rectdual",
			"a floorplan: nodes are rooms that tile a rectangle, and neighbours share a wall", tiled),
		orthoEngine(),
		dualEngine("visibility", "boxes stretched so that each edge is one horizontal or vertical line", visibility),
		dualEngine("onebend", "boxes near their natural size, with at most one bend in an edge", oneBend),
	}
}
