// Package testenv finds what some tests need from outside the repository.
// Where a tool is missing they skip, except in CI, where they must run.
package testenv

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Missing skips the test, or fails it in CI.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("CI needs %s", what)
	}
	t.Skipf("needs %s", what)
}

// Tool returns the path of an installed program.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, name+" on the PATH")
	}
	return path
}

// Run pipes input through an installed program, which must succeed.
func Run(t testing.TB, input []byte, name string, args ...string) (stdout, stderr []byte) {
	t.Helper()
	var out, messages bytes.Buffer
	command := exec.Command(Tool(t, name), args...)
	command.Stdin, command.Stdout, command.Stderr = bytes.NewReader(input), &out, &messages
	if err := command.Run(); err != nil {
		t.Fatalf("%s %v: %v\n%s%.2000s", name, args, err, &messages, &out)
	}
	return out.Bytes(), messages.Bytes()
}

// Root returns the top folder of the repository.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	for ; err == nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	t.Fatal("no go.mod above the working directory")
	return ""
}

// Shared returns the files that match a pattern, such as "data/rome/*.dot", in
// the folder of public data and measuring tools beside the repository. Without
// that folder the test skips, also in CI; with it, the files must be there.
func Shared(t testing.TB, pattern string) []string {
	t.Helper()
	folder := filepath.Join(Root(t), "..", "shared")
	if _, err := os.Stat(folder); errors.Is(err, fs.ErrNotExist) {
		t.Skipf("needs %s from the public data in ../shared, which is absent", pattern)
	}
	files, _ := filepath.Glob(filepath.Join(folder, pattern))
	if len(files) == 0 {
		Missing(t, "../shared/"+pattern)
	}
	return files
}

// Binary builds the gvlayout command into a folder of its own, and returns its path.
func Binary(t testing.TB) string {
	t.Helper()
	// The go command reuses a test's result unless something that the test itself read has changed.
	if _, err := os.ReadDir(filepath.Join(Root(t), "cmd", "gvlayout")); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "gvlayout")
	Run(t, nil, "go", "build", "-C", Root(t), "-o", path, "./cmd/gvlayout")
	return path
}

// Python returns the path of the system's Python, which must have the modules.
func Python(t testing.TB, modules ...string) string {
	t.Helper()
	const python = "/usr/bin/python3" // where Debian's packages install theirs
	for _, module := range modules {
		if exec.Command(python, "-c", "import "+module).Run() != nil {
			Missing(t, "the Python module "+module)
		}
	}
	return python
}
