package spelling

import (
	"strings"
	"testing"
)

func TestSlips(t *testing.T) {
	for pair, want := range map[[2]string]int{
		{"", ""}: 0, {"", "ring"}: 4, {"RING", "ring"}: 0, {"rnig", "ring"}: 1, {"rin", "ring"}: 1,
		{"rings", "ring"}:     1,
		{"kitten", "sitting"}: 3, {"ca", "abc"}: 3,
	} {
		if got, back := Slips(pair[0], pair[1]), Slips(pair[1], pair[0]); got != want || back != want {
			t.Errorf("%q: %d and %d, want %d", pair, got, back, want)
		}
	}
}

func TestNearestIsNothingIfAllAreFar(t *testing.T) {
	words := []string{"stats", "route", "K"}
	for typed, want := range map[string]string{
		"stast": "stats", "k": "K", "x": "", "network": "", strings.Repeat("s", 1<<20): "",
	} {
		if got := Nearest(typed, words); got != want {
			t.Errorf("%.20q: %q, want %q", typed, got, want)
		}
	}
}
