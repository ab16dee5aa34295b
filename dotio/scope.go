package dotio

import (
	"maps"
	"slices"

	"gvlayout/engines/model"
)

// target is what an attribute statement applies to.
type target uint8

const (
	onGraph target = iota
	onNodes
	onEdges
)

func (t target) String() string { return [...]string{"graph", "node", "edge"}[t] }

// scope is the root graph or a subgraph. A named one may be opened many times.
type scope struct {
	name     token // of kind endOfInput if there is none
	parent   *scope
	children map[string]*scope
	local    [3]model.Attrs // set here, by target
	visible  [3]model.Attrs // local on top of what the parents had when it was last opened
	attrs    model.Attrs    // its own: local on top of what the parents had when it was created
	members  map[int]bool   // at any depth; not kept for the root
	edges    []int
	lastEnd  int // the statement that closes it for the last time
	cluster  int // the innermost that it is or lies in
}

func (s *scope) named() bool { return s.name.kind == identifier }

// merge returns base with more on top. Names stay unique, so that a file which
// keeps changing its defaults does not make the lists grow.
func merge(base, more model.Attrs) model.Attrs {
	if len(more) == 0 {
		return base
	}
	if len(base) == 0 {
		return more
	}
	merged := make(model.Attrs, 0, len(base)+len(more))
	return append(appendWithout(merged, base, more), more...)
}

// appendWithout appends the attributes whose names are not among others.
func appendWithout(to, attrs, others model.Attrs) model.Attrs {
	for _, attr := range attrs {
		if _, replaced := others.Find(attr.Name); !replaced {
			to = append(to, attr)
		}
	}
	return to
}

func (s *scope) set(on target, attrs model.Attrs) {
	s.local[on], s.visible[on] = merge(s.local[on], attrs), merge(s.visible[on], attrs)
	if on == onGraph {
		s.attrs = merge(s.attrs, attrs)
	}
}

// open returns the child of that name, or a new one.
func (s *scope) open(name token) (child *scope, created bool) {
	if child = s.children[name.text]; child == nil || name.kind != identifier {
		child, created = &scope{name: name, parent: s, attrs: s.visible[onGraph]}, true
	}
	if child.named() {
		if s.children == nil {
			s.children = map[string]*scope{}
		}
		s.children[name.text] = child
	}
	for on := range child.visible {
		child.visible[on] = merge(s.visible[on], child.local[on])
	}
	return child, created
}

// admit makes a node a member here and above, and reports whether that is news.
func (s *scope) admit(node int) bool {
	if s.parent == nil || s.members[node] {
		return false
	}
	if s.members == nil {
		s.members = map[int]bool{}
	}
	s.members[node] = true
	s.parent.admit(node)
	return true
}

// nodes returns the members in the order of their creation, as Graphviz lists them.
func (s *scope) nodes() []int { return slices.Sorted(maps.Keys(s.members)) }

// path returns the names of the subgraphs from the root down to this one.
func (s *scope) path() (names []string) {
	for ; s != nil; s = s.parent {
		if s.named() {
			names = append(names, s.name.text)
		}
	}
	slices.Reverse(names)
	return names
}
