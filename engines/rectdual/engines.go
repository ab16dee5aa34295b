// Package rectdual draws floorplans and orthogonal drawings.
package rectdual

import "gvlayout/engines/model"

// Engines returns the family's engines, the recommended ones first.
func Engines() []model.Engine {
	return []model.Engine{orthoEngine()}
}
