package model

import "fmt"

// Origin says where something stands in the input: one more than its byte
// offset, or zero if it came from elsewhere.
type Origin int32

// Attr is one attribute, with quotes and escaped quotes already removed.
type Attr struct {
	Name, Value string
	HTML        bool // the value was written <like this>
	Origin      Origin
}

// Attrs are an object's attributes, inherited ones included. Of two with one
// name the later holds. Objects share them, so they are never changed in place.
type Attrs []Attr

// Find returns the attribute of that name, if there is one.
func (a Attrs) Find(name string) (Attr, bool) {
	for i := len(a) - 1; i >= 0; i-- {
		if a[i].Name == name {
			return a[i], true
		}
	}
	return Attr{}, false
}

// Get returns an attribute's value. As in Graphviz, empty means not set.
func (a Attrs) Get(name string) string {
	attr, _ := a.Find(name)
	return attr.Value
}

// With returns a copy in which name has the value.
func (a Attrs) With(name, value string) Attrs {
	return append(a[:len(a):len(a)], Attr{Name: name, Value: value})
}

// InputError is a fault in the graph, as opposed to one in gvlayout.
type InputError struct {
	Origin Origin
	Cause  string
}

func (e *InputError) Error() string { return e.Cause }

// Errorf returns an InputError about what stands here.
func (o Origin) Errorf(format string, args ...any) error {
	return &InputError{Origin: o, Cause: fmt.Sprintf(format, args...)}
}
