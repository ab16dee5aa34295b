package golden

import (
	"bytes"
	"maps"
	"slices"
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/testenv"
)

// The earlier positions would be hints, so those are turned off. No style or size may survive.
func TestAnEarlierLayoutLeavesNoTrace(t *testing.T) {
	text := bytes.Replace(testenv.ReadFile(t, "inputs/thick-beside-thin.gv"), []byte("{"), []byte("{ hints=false;"), 1)
	next := model.Engine{Name: "thick"}
	want, _ := draw(next, text)
	forEachEngine(t, func(t *testing.T, engine model.Engine) {
		first, _ := draw(engine, text)
		second, err := draw(next, first)
		if first != nil && (err != nil || !maps.EqualFunc(places(t, second), places(t, want), slices.Equal) ||
			bytes.Count(second, []byte("color")) != bytes.Count(want, []byte("color"))) {
			t.Errorf("%v\n%s\nwant\n%s", err, second, want)
		}
	})
}

func TestPinsSurviveASecondRun(t *testing.T) {
	text := []byte(`graph { a [pos="0,0!"]; b [pos="2,0", pin=true]; a -- c -- b }`)
	for range 2 {
		text, _ = draw(model.Engine{Name: "force"}, text)
		if at := places(t, text); at["0 node a"][0] != (model.Point{}) || at["0 node b"][0] != (model.Point{X: 144}) {
			t.Fatalf("%s", text)
		}
	}
}
