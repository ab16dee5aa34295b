package engines_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"gvlayout/engines/model"
)

// withNodeAt edits the pos of one node in our output.
func withNodeAt(drawn, name string, at model.Point) string {
	pos := regexp.MustCompile(`(?m)^(\s*` + name + ` \[.*pos=")[^"]*`)
	return pos.ReplaceAllString(drawn, fmt.Sprintf("${1}%g,%g", at.X, at.Y))
}

const orgChart = "digraph { r -> { a b c }; a -> { d e }; b -> f; d -> g; c -> h; "

func TestAMoveByHandHoldsThroughLaterEditsInAHierarchy(t *testing.T) {
	for _, engine := range []string{"tree", "bubble", "radial", "layered"} {
		drawn, want := filter(t, orgChart+"}", engine, ""), placesOf(results(t, orgChart+"}", engine, ""))
		// To the far side and a later rank, where its edge crosses others.
		want["h"] = model.Point{X: -150, Y: want["g"].Y}
		edited := withNodeAt(drawn, "h", want["h"])
		result := results(t, edited, engine, "")
		for name, at := range placesOf(result) {
			if at.Dist(want[name]) > 0.1 || len(result.Warnings) > 0 {
				t.Errorf("%s has %s at %v, want %v; %q", engine, name, at, want[name], result.Warnings)
			}
		}
		drawn, text := filter(t, edited, engine, ""), orgChart
		for _, edit := range []string{"c -> i; ", "b -> e; "} {
			text += edit
			if at := placesOf(results(t, text+"}", engine, drawn))["h"]; at.Dist(want["h"]) > 0.1 {
				t.Errorf("%s takes h to %v after %s", engine, at, edit)
			}
			drawn = filter(t, text+"}", engine, drawn)
		}
	}
}

func TestLayeredNamesAMoveThatItsRanksForbid(t *testing.T) {
	for node, text := range map[string]string{"d": orgChart + "}", "h": orgChart + "{ rank=same; h; f } }"} {
		before := placesOf(results(t, text, "layered", ""))
		to := model.Point{X: 500, Y: before["g"].Y}
		result := results(t, withNodeAt(filter(t, text, "layered", ""), node, to), "layered", "")
		before[node] = model.Point{X: to.X, Y: before[node].Y}
		for name, at := range placesOf(result) {
			if at.Dist(before[name]) > 0.1 {
				t.Errorf("%s is at %v, want %v", name, at, before[name])
			}
		}
		if len(result.Warnings) != 1 || !strings.Contains(result.Warnings[0], `node "`+node+`"`) {
			t.Errorf("moving %s: %q", node, result.Warnings)
		}
	}
}

func TestAnotherEditOfTheOutputIsNoMove(t *testing.T) {
	drawn := filter(t, orgChart+`a [label="a long name"]; b [shape=box]; c [shape=diamond] }`, "layered", "")
	again := filter(t, strings.Replace(drawn, "long", "much longer", 1), "layered", "")
	if strings.Contains(again, "moved=") {
		t.Error(again)
	}
}
