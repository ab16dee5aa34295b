package main

import (
	"fmt"
	"strings"
	"testing"
)

func longPath() string {
	var text strings.Builder
	for v := range 250 {
		fmt.Fprintf(&text, "%d -- %d\n", v, v+1)
	}
	return "graph {\n" + text.String() + "}"
}

func TestRouteOnRadialDeliversBeyondTheUsualHopLimit(t *testing.T) {
	route := func(args ...string) routingResult {
		return decode[routingResult](t, succeed(t, longPath(), append([]string{"route", "--json"}, args...)...))[0]
	}
	one, two := route("-Kradial"), route("--space=hyperbolic", "--trees=2")
	for _, outcome := range one.outcomes() {
		if outcome.Success != 1 || outcome.Stretch != 1 || outcome.Hops.Max <= 100 {
			t.Errorf("%+v", outcome)
		}
	}
	if one.Space != "hyperbolic" || one.Bits == 0 || two.Bits <= one.Bits || two.Greedy.Success != 1 {
		t.Errorf("in the %s space, with %d bits and then %d", one.Space, one.Bits, two.Bits)
	}
	if got := route("-Kradial", "--greedy-hops=20").Greedy.Hops.Max; got != 20 {
		t.Errorf("a limit of 20 hops lets %d pass", got)
	}
	if got := route("-Kballoon", "--fail=0.1"); got.Failed != 25 || got.Nodes >= 226 {
		t.Errorf("%d nodes failed and %d are left", got.Failed, got.Nodes)
	}
	got := command(t, longPath(), "route", "-Kradial", "--from=0", "--to=250")
	if !strings.Contains(got.err, "arrives") {
		t.Error(got.err)
	}
}

func TestRouteRefusesEmbeddingsThatMakeNoSense(t *testing.T) {
	for args, want := range map[string]string{
		"--fail=1": "not a share", "--fail=NaN": "not a share", "-Kradial --trees=0": "--trees 0",
		"-Ktree --trees=2": "needs the hyperbolic", "-Ktree --space=hyperbolic": "goes with -K radial",
		"-Kradial --fail=0.999": "no two nodes", "--fail=0.1 --from=0 --to=1": "do not go with",
	} {
		if got := command(t, longPath(), strings.Fields("route "+args)...); !strings.Contains(got.err, want) {
			t.Errorf("%s: %q", args, got.err)
		}
	}
}

func TestRouteWarnsOfARootThatNamesNoNode(t *testing.T) {
	for root, want := range map[string]bool{"nowhere": true, "7": false} {
		got := command(t, "graph { 6 -- 7 }", "route", "-Kradial", "-Groot="+root)
		if strings.Contains(got.err, "names no node") != want {
			t.Errorf("root=%s: %q", root, got.err)
		}
	}
}
