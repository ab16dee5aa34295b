// Package thick draws edges as wide as their weight, so that they cover nothing.
package thick

import "gvlayout/engines/model"

// Engines returns the family's engines, the recommended ones first.
func Engines() []model.Engine {
	return []model.Engine{thickEngine(), gridEngine()}
}
