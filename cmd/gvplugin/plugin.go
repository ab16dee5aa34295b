//go:build gvplugin

package main

// #cgo pkg-config: libgvc
// #include "shim.h"
import "C"

import (
	"bytes"
	"context"
	"errors"
	"io"
	"strings"
	"unsafe"

	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/graphviz"
	"gvlayout/internal/option"
)

// gvlayoutRun is the layout function of every engine. It sets positions as
// attributes, and has Graphviz's nop2 engine take them from there.
//
//export gvlayoutRun
func gvlayoutRun(root *C.Agraph_t, engine *C.char) {
	gvc, next := C.take_over(root), "nop2"
	if err := layOut(gvc, newHost(root), C.GoString(engine)); err != nil {
		// A layout function cannot fail, and its callers crash without a layout.
		// The error still makes dot exit with 1.
		report(C.AGERR, cause(err))
		next = "twopi"
	}
	withCString(next, func(name *C.char) { C.hand_over(gvc, root, name, engine) })
}

func layOut(gvc *C.GVC_t, h *host, engine string) error {
	// In a drawing of ours, the name of the engine has taken the place of nop2, which says that it is one.
	if attrs := h.graph.Attrs; attrs.Get("bb") != "" && option.IsTrue(attrs, "notranslate") {
		h.graph.Attrs = attrs.With("layout", "nop2")
	}
	copied := dotio.Marshal(h.graph)
	document, err := readOne(dotio.Read, copied,
		dotio.Defaults{Images: graphviz.Files(""), Graphviz: C.GoString(C.gvcVersion(gvc))})
	if err != nil {
		return err
	}
	sizes, measured := measureNodes(gvc, h)
	if !measured {
		return errors.New(strings.TrimPrefix(graphviz.ErrNoNeato.Error(), "gvlayout: "))
	}
	if err := graphviz.Resize(document.Graph, sizes); err != nil {
		return err
	}
	drawing, err := engines.Layout(context.Background(), document.Graph, engine)
	if err != nil {
		return err
	}
	for _, warning := range document.Warnings {
		report(C.AGWARN, cause(warning))
	}
	for _, warning := range drawing.Warnings {
		report(C.AGWARN, warning)
	}
	// Going through DOT makes the plugin set exactly what the filter writes.
	var text bytes.Buffer
	if err := dotio.Write(&text, document, drawing); err != nil {
		return err
	}
	before, errBefore := readOne(dotio.ReadDrawn, copied, dotio.Defaults{})
	after, errAfter := readOne(dotio.ReadDrawn, text.Bytes(), dotio.Defaults{})
	if err := errors.Join(errBefore, errAfter); err != nil {
		return err
	}
	h.update(before.Graph, after.Graph)
	return nil
}

func readOne(
	read func(string, io.Reader, dotio.Defaults) ([]*dotio.Document, error), text []byte, given dotio.Defaults,
) (*dotio.Document, error) {
	documents, err := read("", bytes.NewReader(text), given)
	if err != nil {
		return nil, err
	}
	return documents[0], nil
}

// cause leaves out an error's place, which is in our copy of the graph and not in the user's file.
func cause(err error) string {
	if located := new(dotio.Error); errors.As(err, &located) {
		return located.Cause
	}
	return err.Error()
}

func measureNodes(gvc *C.GVC_t, h *host) (sizes []model.Point, measured bool) {
	inches := make([]C.double, 2*len(h.nodes)+1)
	if C.measure_nodes(gvc, h.root, &inches[0]) == 0 {
		return nil, false
	}
	for v := range h.nodes {
		sizes = append(sizes,
			model.Point{X: float64(inches[2*v]), Y: float64(inches[2*v+1])}.Scale(option.PointsPerInch))
	}
	return sizes, true
}

func report(level C.agerrlevel_t, message string) {
	withCString(message, func(text *C.char) { C.report(level, text) })
}

func withCString(text string, use func(*C.char)) {
	copied := C.CString(text)
	defer C.free(unsafe.Pointer(copied))
	use(copied)
}
