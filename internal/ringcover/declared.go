package ringcover

import (
	"slices"
	"strings"
	"unicode"

	"gvlayout/engines/model"
)

// Attribute is the edge attribute that lists the rings which an edge is on.
const Attribute = "ring"

// A declaration is what a graph says about one ring.
type declaration struct {
	Ring          // with no order yet
	members []int // may repeat
	edges   []int
	claim   claim
}

// A claim says how firmly something is called a ring.
type claim int

const (
	// hinted is a cluster, or a name such as "ringtones". It is a ring if its
	// members form a cycle, and otherwise just a group.
	hinted claim = iota
	// named is a subgraph such as "ring_east". A cycle must pass through all
	// its members; other edges among them are chords.
	named
	// tagged is a set of edges with the ring attribute, which must be a cycle.
	tagged
)

// Declares reports whether a graph is about rings: it names one in a subgraph
// or on an edge, or it has clusters and the edges inside each are one cycle.
// It takes linear time, and does not check that a named ring is sound.
func Declares(g *model.Graph) bool {
	found := declarations(g)
	if slices.ContainsFunc(found, func(d declaration) bool { return d.claim != hinted }) {
		return true
	}
	if len(found) == 0 || slices.ContainsFunc(found, func(d declaration) bool { return len(d.members) < 3 }) {
		return false
	}
	finder := newCycleFinder(NewNetwork(g))
	return !slices.ContainsFunc(found, func(d declaration) bool {
		_, fault := finder.cycle(d)
		return fault != ""
	})
}

// Check returns an error if a ring that the graph declares is not a cycle.
func Check(g *model.Graph) error {
	if declarations(g) == nil {
		return nil
	}
	_, err := NewNetwork(g).Declared()
	return err
}

// Declared returns the rings that the graph declares, each once, or an error
// that says where one of them breaks. Two nodes joined twice are a sound ring,
// but one link here, so they are left out.
func (n *Network) Declared() ([]Ring, error) {
	found := declarations(n.Graph)
	if len(found) == 0 {
		return nil, nil
	}
	var rings []Ring
	finder, byLeastLink := newCycleFinder(n), map[int][]int{}
	for _, d := range found {
		ring, fault := finder.cycle(d)
		if fault != "" && d.claim != hinted {
			return nil, d.Origin.Errorf("ring %q is not a cycle: %s", d.Name, fault)
		}
		if len(ring.Links) == 0 {
			continue
		}
		least := slices.Min(ring.Links)
		if !slices.ContainsFunc(byLeastLink[least], func(r int) bool { return sameLinks(rings[r], ring) }) {
			byLeastLink[least] = append(byLeastLink[least], len(rings))
			rings = append(rings, ring)
		}
	}
	return rings, nil
}

func sameLinks(a, b Ring) bool {
	return slices.Equal(slices.Sorted(slices.Values(a.Links)), slices.Sorted(slices.Values(b.Links)))
}

// declarations lists the subgraphs that may be rings, then the names on edges.
// Edges with ring=east join a subgraph ring_east.
func declarations(g *model.Graph) []declaration {
	var found []declaration
	byName := map[string]int{}
	for _, sub := range g.Subgraphs {
		title, claim, ok := readName(sub.Name)
		if !ok || len(sub.Nodes) == 0 {
			continue
		}
		if claim == named {
			byName[title], byName[sub.Name] = len(found), len(found)
		}
		found = append(found, declaration{
			Ring:    Ring{Name: sub.Name, Title: title, Attrs: sub.Attrs, Origin: sub.Origin},
			members: slices.Clip(sub.Nodes), edges: slices.Clip(sub.Edges), claim: claim,
		})
	}
	for e, names := range Tags(g) {
		edge := &g.Edges[e]
		for _, name := range names {
			if _, known := byName[name]; !known {
				byName[name] = len(found)
				ring := Ring{Name: name, Title: name, Origin: edge.Origin}
				found = append(found, declaration{Ring: ring, claim: tagged})
			}
			d := &found[byName[name]]
			d.members, d.edges = append(d.members, edge.Tail, edge.Head), append(d.edges, e)
		}
	}
	return found
}

// readName says whether a subgraph's name may be a ring's, and takes its prefix off.
func readName(name string) (title string, how claim, ok bool) {
	for _, prefix := range []string{"ring", "cluster"} {
		if len(name) < len(prefix) || !strings.EqualFold(name[:len(prefix)], prefix) {
			continue
		}
		rest := name[len(prefix):]
		if continuesWord(name[len(prefix)-1], rest) {
			return name, hinted, true
		}
		if title = strings.TrimLeft(rest, "_-.: "); !strings.ContainsFunc(title, unicode.IsLetter) {
			title = strings.TrimSpace("ring " + title)
		}
		if prefix == "cluster" {
			return title, hinted, true
		}
		return title, named, true
	}
	return "", hinted, false
}

// continuesWord tells "ringtones" and "RINGTONES" from "ring_east", "ring2" and "ringEast".
func continuesWord(last byte, rest string) bool {
	for _, next := range rest {
		return unicode.IsLetter(next) && (!unicode.IsUpper(next) || unicode.IsUpper(rune(last)))
	}
	return false
}

// Tags returns the ring names on each edge, or nil if no edge has any. Commas,
// semicolons and colons part names. So do spaces, where every word is also a
// name by itself: "east west" can be two rings, and "metro north" one.
func Tags(g *model.Graph) [][]string {
	var tags [][]string
	known := map[string]bool{}
	for e := range g.Edges {
		value := g.Edges[e].Attrs.Get(Attribute)
		if value == "" {
			continue
		}
		if tags == nil {
			tags = make([][]string, len(g.Edges))
		}
		for _, name := range strings.FieldsFunc(value, func(r rune) bool { return strings.ContainsRune(",;:", r) }) {
			if name = strings.TrimSpace(name); name != "" {
				tags[e], known[name] = append(tags[e], name), true
			}
		}
	}
	for e, names := range tags {
		if len(names) != 1 {
			continue
		}
		words := strings.Fields(names[0])
		if !slices.ContainsFunc(words, func(word string) bool { return !known[word] }) {
			tags[e] = words
		}
	}
	return tags
}
