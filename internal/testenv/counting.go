package testenv

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// CountingSteps returns a file for the go command's -overlay flag, with which every loop in the engines and their
// toolkits adds to steps.Count. That measures work alike on any machine, provided that it runs on one thread.
func CountingSteps(t testing.TB) string {
	t.Helper()
	const listFiles = `{{if and .Module .Module.Main}}{{range .GoFiles}}{{$.Dir}}/{{.}}{{"\n"}}{{end}}{{end}}`
	listing, _ := Run(t, nil, "go", "list", "-deps", "-f", listFiles, "gvlayout/engines")
	folder, replace := t.TempDir(), map[string]string{}
	for line := range strings.Lines(string(listing)) {
		if file := strings.TrimSpace(line); file != "" {
			replace[file] = filepath.Join(folder, fmt.Sprint(len(replace), ".go"))
			WriteFile(t, replace[file], countLoops(t, file))
		}
	}
	overlay, err := json.Marshal(struct{ Replace map[string]string }{replace})
	if err != nil {
		t.Fatal(err)
	}
	WriteFile(t, filepath.Join(folder, "overlay.json"), overlay)
	return filepath.Join(folder, "overlay.json")
}

// countLoops adds no line, so that messages still name the right ones.
func countLoops(t testing.TB, file string) []byte {
	text := ReadFile(t, file)
	tree, err := parser.ParseFile(token.NewFileSet(), file, text, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	var bodies []token.Pos
	for node := range ast.Preorder(tree) {
		switch loop := node.(type) {
		case *ast.ForStmt:
			bodies = append(bodies, loop.Body.Lbrace)
		case *ast.RangeStmt:
			bodies = append(bodies, loop.Body.Lbrace)
		}
	}
	if bodies == nil {
		return text
	}
	slices.Sort(bodies)
	for _, brace := range slices.Backward(bodies) {
		text = slices.Insert(text, int(brace-tree.FileStart)+1, []byte("_steps.Count++;")...)
	}
	const counter = `; import _steps "gvlayout/internal/testenv/steps"`
	return slices.Insert(text, int(tree.Name.End()-tree.FileStart), []byte(counter)...)
}

// WriteFile writes a file, or ends the test.
func WriteFile(t testing.TB, name string, content []byte) {
	t.Helper()
	if err := os.WriteFile(name, content, 0o666); err != nil {
		t.Fatal(err)
	}
}
