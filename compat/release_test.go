package compat

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gvlayout/internal/testenv"
)

var (
	release  = flag.String("release", "", "the folder in testdata to record a release in")
	checkout = flag.String("checkout", "", "the source of the release to record")
)

// recorded returns the files that match a pattern in the folders of all releases.
func recorded(t *testing.T, pattern string) []string {
	t.Helper()
	files, _ := filepath.Glob(filepath.Join("testdata", "*", pattern))
	if len(files) == 0 {
		t.Fatalf("no release has %s", pattern)
	}
	return files
}

func lines(text []byte) []string { return strings.Split(strings.TrimSpace(string(text)), "\n") }

// A command is a built gvlayout.
type command string

func (c command) run(t *testing.T, input []byte, args ...string) []byte {
	t.Helper()
	output, _ := testenv.Run(t, input, string(c), args...)
	return output
}

func TestRecord(t *testing.T) {
	if *release == "" || *checkout == "" {
		t.Skip("records a release, given -release and -checkout")
	}
	folder, old := filepath.Join("testdata", *release), command(filepath.Join(t.TempDir(), "gvlayout"))
	testenv.Run(t, nil, "go", "build", "-C", *checkout, "-o", string(old), "./cmd/gvlayout")
	if err := os.MkdirAll(filepath.Join(folder, "api"), 0o777); err != nil {
		t.Fatal(err)
	}
	api := loadAPI(t, *checkout, nil)
	for _, path := range api.paths {
		testenv.WriteFile(t, filepath.Join(folder, "api", strings.ReplaceAll(path, "/", "-")+".txt"), api.declare(path))
	}
	for name, list := range map[string][]string{"names.txt": names(t, old), "attributes.txt": attributes(t, old)} {
		testenv.WriteFile(t, filepath.Join(folder, name), []byte(strings.Join(list, "\n")+"\n"))
	}
	sources, _ := filepath.Glob(filepath.Join(folder, "drawings", "*.gv"))
	for _, source := range sources {
		drawn := old.run(t, nil, "-K", engineOf(source), source)
		testenv.WriteFile(t, source+".dot", drawn)
		testenv.WriteFile(t, source+".json", old.run(t, drawn, "stats", "--json"))
	}
}
