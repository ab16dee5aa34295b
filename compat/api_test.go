package compat

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"

	"gvlayout/internal/testenv"
)

func (a *api) check(path string, declarations []byte) (*types.Package, error) {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, path, declarations, 0)
	if err != nil {
		return nil, err
	}
	config := types.Config{Importer: a.importer, IgnoreFuncBodies: true}
	return config.Check(path, positions, []*ast.File{file}, nil)
}

// breaks returns what apidiff says would break a program that was written for the old declarations.
func (a *api) breaks(path string, old []byte) (messages []string) {
	before, err := a.check(path, old)
	if err != nil {
		return []string{err.Error()}
	}
	after, err := a.check(path, a.declare(path))
	if err != nil {
		return []string{err.Error()}
	}
	for _, change := range apidiff.Changes(before, after).Changes {
		if !change.Compatible {
			messages = append(messages, change.Message)
		}
	}
	return messages
}

func TestTheGoAPIRemains(t *testing.T) {
	for _, folder := range recorded(t, "api") {
		files, _ := filepath.Glob(filepath.Join(folder, "*.txt"))
		var paths []string
		for _, file := range files {
			paths = append(paths, strings.ReplaceAll(strings.TrimSuffix(filepath.Base(file), ".txt"), "-", "/"))
		}
		now := loadAPI(t, testenv.Root(t), paths)
		for i, path := range paths {
			for _, message := range now.breaks(path, testenv.ReadFile(t, files[i])) {
				t.Errorf("%s: %s", files[i], message)
			}
		}
	}
}

// Each case pretends that the release had something that the package lacks.
func TestABreakOfTheGoAPIIsFound(t *testing.T) {
	const path = "gvlayout/engines/model"
	now := loadAPI(t, testenv.Root(t), []string{path})
	for _, c := range []struct{ now, then, want string }{
		{"func NewGraph(", "func Gone(", "Gone: removed"},
		{"func (Point) Dist(", "func (Point) Gone(", "Point.Gone: removed"},
		{"\tDirected bool", "\tDirected int", "Graph.Directed: changed from int to bool"},
		{"type Attrs []Attr", "type Attrs [1]Attr", "Attrs: changed from [1]Attr to []Attr"},
		{"\tCorners []Point", "", "Shape: old is comparable, new is not"},
	} {
		found := now.breaks(path, []byte(strings.Replace(string(now.declare(path)), c.now, c.then, 1)))
		if !slices.Contains(found, c.want) {
			t.Errorf("got %q, want %q", found, c.want)
		}
	}
}
