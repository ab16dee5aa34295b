package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"gvlayout/internal/graphviz"
)

func isDOT(format string) bool { return format == "dot" || format == "gv" }

// isBinary reports whether a format, such as png or png:cairo, is not text.
func isBinary(format string) bool {
	name, _, _ := strings.Cut(format, ":")
	return slices.Contains([]string{"bmp", "exr", "gd", "gd2", "gif", "ico", "jp2", "jpe", "jpeg", "jpg", "pdf", "png",
		"psd", "sgi", "svgz", "tga", "tif", "tiff", "vmlz", "wbmp", "webp"}, name)
}

// holdsOnePicture reports whether a file of a format is spoilt by a second picture after the first.
func holdsOnePicture(format string) bool { return isBinary(format) || strings.HasPrefix(format, "svg") }

// formatOf returns the format that a file's name stands for: a picture's, or else dot.
func formatOf(file string) string {
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(file), "."))
	if isBinary(extension) || slices.Contains([]string{"svg", "ps", "eps"}, extension) {
		return extension
	}
	return "dot"
}

// The values of --renderer.
const (
	anyRenderer       = "auto"
	builtinRenderer   = "builtin"
	installedRenderer = "graphviz"
)

// findRenderer returns the Graphviz that --renderer asks for, which must be able to write the formats.
func findRenderer(ctx context.Context, choice, folders string, formats []string) (*graphviz.Renderer, error) {
	beyond := slices.IndexFunc(formats, func(format string) bool { return format != "svg" && !isDOT(format) })
	if choice == builtinRenderer && beyond >= 0 {
		return nil, usagef("the built-in renderer writes SVG only; %s needs Graphviz", formats[beyond])
	} else if choice == builtinRenderer {
		return graphviz.NewBuiltin(folders)
	}
	installed, err := graphviz.NewRenderer(ctx, folders)
	if choice == installedRenderer || !errors.Is(err, graphviz.ErrNotInstalled) {
		return installed, err
	}
	if beyond >= 0 {
		return nil, fmt.Errorf("%w\nSVG needs no Graphviz: use -Tsvg", err)
	}
	if builtin, missing := graphviz.NewBuiltin(folders); missing == nil {
		return builtin, nil
	}
	return nil, fmt.Errorf("%w\nFor SVG, gvrender will do as well: go install ./cmd/gvrender", err)
}
