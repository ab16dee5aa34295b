package nodesize

import (
	"strings"

	"gvlayout/engines/model"
)

// Arrows returns the length of the arrowhead at each end of an edge; zero for none.
func Arrows(attrs model.Attrs, directed bool) (tail, head float64) {
	const maxArrowSize = 1000
	atTail, atHead := false, directed
	switch attrs.Get("dir") {
	case "forward":
		atHead = true
	case "back":
		atTail, atHead = true, false
	case "both":
		atTail, atHead = true, true
	case "none":
		atHead = false
	}
	scale := number(attrs.Get("arrowsize"), 1, 0, maxArrowSize)
	if atTail {
		tail = scale * arrowLength(attrs.Get("arrowtail"))
	}
	if atHead {
		head = scale * arrowLength(attrs.Get("arrowhead"))
	}
	return tail, head
}

const normalArrow = 10

// arrowShapes has the length of each shape. The old names "empty" and "open"
// read as the modifiers "e" and "o" before "mpty" and "pen".
var arrowShapes = [...]struct {
	name   string
	length float64
}{
	{"invempty", 10}, {"normal", 10}, {"crow", 10}, {"tee", 5}, {"box", 10}, {"diamond", 12}, {"dot", 8},
	{"none", 5}, {"inv", 10}, {"vee", 10}, {"pen", 10}, {"mpty", 10}, {"curve", 10}, {"icurve", 10},
}

// arrowLength adds up the shapes in a name such as "olboxnonedot", in which "none" is a gap.
func arrowLength(name string) (length float64) {
	const maxShapes = 4
	if name == "" {
		return normalArrow
	}
	for i := 0; i < maxShapes && name != ""; i++ {
		if name == "none" && i == 0 || strings.HasPrefix(name, "none") && i == maxShapes-1 {
			break
		}
		shape, rest := cutArrowShape(name)
		length, name = length+shape, rest
	}
	return length
}

func cutArrowShape(name string) (length float64, rest string) {
	bare := strings.TrimLeft(strings.TrimPrefix(strings.TrimLeft(name, "oelr"), "half"), "oelr")
	for _, shape := range arrowShapes {
		if rest, ok := strings.CutPrefix(bare, shape.name); ok {
			return shape.length, rest
		}
	}
	if bare != name { // modifiers alone apply to a normal arrow
		return normalArrow, bare
	}
	return 0, ""
}
