package option

import (
	"slices"
	"strings"

	"gvlayout/engines/model"
)

// Replace returns a copy of attributes in which name has the value, and stands once.
func Replace(attrs model.Attrs, name, value string) model.Attrs {
	others := slices.DeleteFunc(slices.Clone(attrs), func(attr model.Attr) bool { return attr.Name == name })
	return append(others, model.Attr{Name: name, Value: value})
}

// Color returns one of an object's colours in a form that does not need its colorscheme.
func Color(attrs model.Attrs, color string) string {
	if scheme := attrs.Get("colorscheme"); scheme != "" && color != "" && strings.Trim(color, "0123456789") == "" {
		return "/" + scheme + "/" + color
	}
	return color
}
