// Package graphviz works with the Graphviz that is installed.
package graphviz

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// calledVariable lists the programs named dot that are running above this
// process. One may be a copy of gvlayout or a script that calls it, and must not
// be called again.
const calledVariable = "GVLAYOUT_CALLED"

// ErrNotInstalled says that there is no Graphviz to call.
var ErrNotInstalled = errors.New("gvlayout: this needs Graphviz, but its dot is not on the PATH; " +
	"install Graphviz, or write DOT with -Tdot and render it elsewhere")

// Dot is the path of Graphviz's own dot.
type Dot string

// Find returns the first dot on the PATH that is not gvlayout standing in for it.
func Find() (Dot, error) {
	executable, _ := os.Executable()
	ours := append(filepath.SplitList(os.Getenv(calledVariable)), executable)
	for _, folder := range filepath.SplitList(os.Getenv("PATH")) {
		// A relative folder could pick up a program that came with the input.
		path, err := exec.LookPath(filepath.Join(folder, "dot"))
		if err == nil && filepath.IsAbs(path) &&
			!slices.ContainsFunc(ours, func(other string) bool { return isSameFile(path, other) }) {
			return Dot(path), nil
		}
	}
	return "", ErrNotInstalled
}

func isSameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// Command returns a run of dot that is yet to be connected and started.
func (d Dot) Command(ctx context.Context, args ...string) *exec.Cmd {
	executable, _ := os.Executable()
	called := append(filepath.SplitList(os.Getenv(calledVariable)), executable, string(d))
	command := exec.CommandContext(ctx, string(d), args...)
	command.Env = append(os.Environ(), calledVariable+"="+strings.Join(called, string(filepath.ListSeparator)))
	return command
}
