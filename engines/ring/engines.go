// Package ring draws a survivable network as its rings.
package ring

import "gvlayout/engines/model"

// Engines returns the family's engines, the recommended ones first.
func Engines() []model.Engine {
	return []model.Engine{}
}
