package testenv

import (
	"flag"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite goldens and generated files")

// Updating reports whether the tests were run with -update.
func Updating() bool { return *update }

// ReadFile returns the content of a file that must exist.
func ReadFile(t testing.TB, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

// Golden compares a file with what it should hold, and shows the first line
// that differs before and after. With -update it rewrites the file instead.
func Golden(t testing.TB, name string, content []byte) {
	t.Helper()
	if *update {
		WriteFile(t, name, content)
	}
	const end = "\n(end of file)"
	before, after := strings.Split(string(ReadFile(t, name))+end, "\n"), strings.Split(string(content)+end, "\n")
	for i := range min(len(before), len(after)) {
		if before[i] != after[i] {
			t.Errorf("%s:%d changed; if that is meant, run this package's tests with -update\n"+
				"before: %.300s\nafter:  %.300s", name, i+1, before[i], after[i])
			return
		}
	}
}
