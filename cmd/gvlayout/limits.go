package main

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/quality"
)

// A figure is one that --max and --min can limit.
type figure struct {
	name, meaning string
	of            func(*quality.Report) (value float64, applies bool)
}

func figures() []figure {
	type report = *quality.Report
	count := func(name, meaning string, field func(report) int) figure {
		return figure{name, meaning, func(r report) (float64, bool) { return float64(field(r)), true }}
	}
	optional := func(name, meaning string, field func(report) *int) figure {
		return figure{name, meaning, func(r report) (float64, bool) {
			return float64(*cmp.Or(field(r), new(0))), field(r) != nil
		}}
	}
	return []figure{
		count("crossings", "places where two edges cross", func(r report) int { return r.Crossings }),
		optional("circular_crossings", "pairs of edges whose ends alternate round the circle",
			func(r report) *int { return r.CircularCrossings }),
		count("overlaps", "pairs of nodes that overlap", func(r report) int { return r.Overlaps }),
		count("through", "times an edge runs through a node", func(r report) int { return r.Through }),
		count("occlusions", "pairs of edges that cover each other", func(r report) int { return r.Occlusions }),
		count("intruders", "nodes in the midst of a foreign cluster", func(r report) int { return r.Intruders }),
		count("detached", "edges that do not reach their nodes", func(r report) int { return r.Detached }),
		optional("backward", "edges that point against the flow", func(r report) *int { return r.Backward }),
		optional("astray", "links over 45 degrees off their compass direction",
			func(r report) *int { return r.Astray }),
		count("bends", "corners in edges", func(r report) int { return r.Bends }),
		count("slanted", "edges that are not all horizontal and vertical", func(r report) int { return r.Slanted }),
		{"area", "square inches a node", func(r report) (float64, bool) { return r.Area, true }},
		{"stress", "error of drawn distance against hops, from 0 to 1",
			func(r report) (float64, bool) { return r.Stress, true }},
		{"scale", "factor that fits the drawing on the page", func(r report) (float64, bool) { return r.Scale, true }},
		{"label_size", "points that the usual label has on the page",
			func(r report) (float64, bool) { return r.LabelSize, true }},
		{"moved", "share of nodes that have moved since the previous drawing",
			func(r report) (float64, bool) { return *cmp.Or(r.Moved, new(0.0)), r.Moved != nil }},
		count("components", "connected parts", func(r report) int { return r.Components }),
		count("bridges", "edges whose loss splits a part", func(r report) int { return r.Bridges }),
		count("cut_nodes", "nodes whose loss splits a part", func(r report) int { return r.CutNodes }),
	}
}

func formatFigure(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

type limit struct {
	figure
	bound   float64
	isLeast bool
}

type limits []limit

func parseLimits(most, least []string) (limits, error) {
	upper, errUpper := parseBounds("--max", most)
	lower, errLower := parseBounds("--min", least)
	return append(upper, lower...), cmp.Or(errUpper, errLower)
}

func parseBounds(flag string, flags []string) (parsed limits, err error) {
	known := figures()
	isSeparator := func(r rune) bool { return r == ',' || r == ' ' }
	for _, setting := range strings.FieldsFunc(strings.Join(flags, ","), isSeparator) {
		name, value, _ := strings.Cut(setting, "=")
		i := slices.IndexFunc(known, func(f figure) bool { return f.name == name })
		if i < 0 {
			names := make([]string, len(known))
			for i, f := range known {
				names[i] = f.name
			}
			return nil, usagef("%s: there is no figure %q; the figures are %s", flag, name, strings.Join(names, ", "))
		}
		bound, err := strconv.ParseFloat(value, 64)
		if err != nil || !(bound >= 0) {
			return nil, usagef("%s: %s needs a number from 0 up, as in %[2]s=0", flag, name)
		}
		parsed = append(parsed, limit{known[i], bound, flag == "--min"})
	}
	return parsed, nil
}

// check returns an error for the figures that are beyond their limits, naming what makes them so.
func (l limits) check(m measurement, picture *quality.Picture, g *model.Graph) (breaches error) {
	const mostNamed = 20
	for _, limit := range l {
		value, applies := limit.of(m.Report)
		if limit.name == "moved" && !applies {
			// A guard that cannot fail would be worse than none.
			breaches = errors.Join(breaches,
				fmt.Errorf("%v: moved needs --previous, with a drawing that shares a node", m.subject))
		} else if limit.isLeast && value < limit.bound {
			breaches = errors.Join(breaches, fmt.Errorf("%v: %s=%s is under the limit of %s", m.subject, limit.name,
				formatFigure(value), formatFigure(limit.bound)))
		}
		if limit.isLeast || value <= limit.bound {
			continue
		}
		lines := []string{fmt.Sprintf("%v: %s=%s is over the limit of %s", m.subject, limit.name, formatFigure(value),
			formatFigure(limit.bound))}
		for offender := range offenders(limit.name, picture, g) {
			if len(lines) > mostNamed {
				lines = append(lines, andMore(int(value)-mostNamed))
				break
			}
			lines = append(lines, offender)
		}
		breaches = errors.Join(breaches, errors.New(strings.Join(lines, "\n  ")))
	}
	return breaches
}

// andMore ends a list that was cut short. A figure that is a share gives no count.
func andMore(count int) string {
	if count <= 0 {
		return "and more"
	}
	return fmt.Sprintf("and %d more", count)
}

func offenders(name string, picture *quality.Picture, g *model.Graph) iter.Seq[string] {
	node := func(v int) string { return "node " + strconv.Quote(g.Nodes[v].Name) }
	edge := func(e int) string { return "edge " + g.EdgeName(e) }
	cluster := func(c int) string { return "cluster " + strconv.Quote(g.Clusters[c].Name) }
	return func(yield func(string) bool) {
		pairs := func(faults iter.Seq2[int, int], first func(int) string, verb string, second func(int) string) {
			faults(func(a, b int) bool { return yield(first(a) + verb + second(b)) })
		}
		each := func(items []int, describe func(int) string) {
			slices.Values(items)(func(item int) bool { return yield(describe(item)) })
		}
		switch name {
		case "crossings":
			pairs(picture.Crossings, edge, " crosses ", edge)
		case "overlaps":
			pairs(picture.Overlaps, node, " overlaps ", node)
		case "through":
			pairs(picture.Through, edge, " runs through ", node)
		case "occlusions":
			pairs(picture.Occlusions, edge, " covers ", edge)
		case "intruders":
			pairs(picture.Intruders, node, " lies in ", cluster)
		case "detached":
			each(picture.Detached(), edge)
		case "backward":
			each(picture.Backward(), edge)
		case "astray":
			astray, _ := picture.Astray()
			each(astray, edge)
		case "moved":
			moved, _ := picture.Moved()
			each(moved, node)
		case "bridges":
			each(picture.Bridges(), edge)
		case "cut_nodes":
			each(picture.CutNodes(), node)
		}
	}
}
