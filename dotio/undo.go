package dotio

import (
	"net/url"
	"slices"
	"strings"

	"gvlayout/engines/model"
)

// undoAttr lists the attributes that an engine set on an object, each with the
// value that it had before, if any. Without it a second layout would take a weak
// link's red or a weight's pen width for the user's own, and keep them when they
// are no longer true.
const undoAttr = "_gvlayout"

// undoRecord returns the value of undoAttr for attributes about to be written over the user's.
func undoRecord(ours, users model.Attrs) string {
	var buffer [64]byte
	record := buffer[:0]
	for _, attr := range ours {
		if record = append(record, attr.Name...); users.Get(attr.Name) != "" {
			record = append(append(record, '='), url.QueryEscape(users.Get(attr.Name))...)
		}
		record = append(record, ' ')
	}
	return string(record[:len(record)-1])
}

// undone returns an attribute list as it was before an engine styled it.
func undone(attrs model.Attrs) model.Attrs {
	record, styled := attrs.Find(undoAttr)
	if !styled {
		return attrs
	}
	ours := model.Attrs{record}
	for entry := range strings.FieldsSeq(record.Value) {
		name, escaped, _ := strings.Cut(entry, "=")
		value, _ := url.QueryUnescape(escaped)
		ours = append(ours,
			model.Attr{Name: name, Value: repair(strings.ReplaceAll(value, "\x00", "")), Origin: record.Origin})
	}
	kept := appendWithout(nil, attrs, ours)
	return append(kept, slices.DeleteFunc(ours[1:],
		func(attr model.Attr) bool { return attr.Value == "" || attr.Name == undoAttr })...)
}
