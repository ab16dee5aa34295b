package option

import (
	"strconv"
	"strings"

	"gvlayout/engines/model"
)

// Graphviz declares the attribute that names the renderer's version.
var Graphviz = model.Option{Name: "graphviz", Takes: "a version, such as 2.43 or 16",
	Help: "version of the Graphviz that will render; unset leaves room for any"}

// Version is a version of Graphviz as one number, 80004 for 8.0.4. Zero is unknown.
type Version int

// The versions that changed what a drawing must allow for.
const (
	// InsetArrows is the first to draw an arrowhead so that its stroke ends at the tip that it was given.
	InsetArrows Version = 7_00_00
	// TallText is the first to take the height of a line from the font.
	TallText Version = 8_00_04
)

// ParseVersion reads "2.43", "16" or "12.2.1~dev". Parts that are left out count as the latest.
func ParseVersion(text string) (version Version) {
	const latest = 99
	text = strings.TrimSpace(text)
	if end := strings.IndexAny(text, "~-+ "); end >= 0 {
		text = text[:end]
	}
	parts := strings.Split(text, ".")
	for i := range 3 {
		number := uint64(latest)
		if i < len(parts) {
			var err error
			if number, err = strconv.ParseUint(parts[i], 10, 32); err != nil {
				return 0
			}
		}
		version = 100*version + Version(min(number, latest))
	}
	return version
}

// Renderer returns the version that a graph names.
func Renderer(g *model.Graph) Version { return ParseVersion(g.Attrs.Get(Graphviz.Name)) }

// Before reports whether the version is known, and older than another.
func (v Version) Before(other Version) bool { return v != 0 && v < other }
