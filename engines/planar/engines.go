// Package planar draws a natural-looking picture with as few crossings as it can.
package planar

import "gvlayout/engines/model"

// Engines returns the family's engines, the recommended ones first.
func Engines() []model.Engine {
	return []model.Engine{}
}
