package graphviz

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
)

// BuiltinVersion is that of the Graphviz inside gvrender.
const BuiltinVersion = "12.1.2"

// ErrNoBuiltin says that gvrender is not installed.
var ErrNoBuiltin = errors.New("gvlayout: the built-in renderer is the program gvrender, which is neither beside " +
	"gvlayout nor on the PATH; install it with go install ./cmd/gvrender")

// NewBuiltin finds gvrender, which takes dot's flags for SVG: beside this program, or else on the PATH.
func NewBuiltin(folders string) (*Renderer, error) {
	const program = "gvrender"
	var places []string
	if executable, err := os.Executable(); err == nil {
		places = append(places, filepath.Dir(executable))
	}
	for _, folder := range append(places, filepath.SplitList(os.Getenv("PATH"))...) {
		// A relative folder could pick up a program that came with the input.
		if path, err := exec.LookPath(filepath.Join(folder, program)); err == nil && filepath.IsAbs(path) {
			return &Renderer{Version: BuiltinVersion, dot: Dot(path), folders: folders}, nil
		}
	}
	return nil, ErrNoBuiltin
}
