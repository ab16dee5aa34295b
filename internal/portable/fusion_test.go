package portable

import (
	"cmp"
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gvlayout/internal/testenv"
)

// A site is where the compiler fuses a multiplication into an addition.
type site struct {
	file         string
	line, column int
}

// fusedSites compiles the module for arm64, with some files replaced, and has the compiler list what it fused.
func fusedSites(t *testing.T, replaced map[string]string) (sites []site) {
	root, overlay := testenv.Root(t), filepath.Join(t.TempDir(), "overlay.json")
	text, _ := json.Marshal(map[string]map[string]string{"Replace": replaced})
	if err := os.WriteFile(overlay, text, 0o666); err != nil {
		t.Fatal(err)
	}
	build := exec.Command("go", "build", "-trimpath", "-overlay", overlay,
		"-gcflags=gvlayout/...=-d=fmahash=vy", ".", "./cmd/gvlayout")
	build.Dir, build.Env = root, append(os.Environ(), "GOARCH=arm64", "CGO_ENABLED=0")
	output, err := build.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%.3000s", err, output)
	}
	// The last place on a line is the innermost, where calls were inlined.
	triggered := regexp.MustCompile(`(?m)^fmahash triggered .*?gvlayout/([^ ;:]+):(\d+):(\d+) [01]+$`)
	for _, match := range triggered.FindAllStringSubmatch(string(output), -1) {
		line, _ := strconv.Atoi(match[2])
		column, _ := strconv.Atoi(match[3])
		sites = append(sites, site{filepath.Join(root, match[1]), line, column})
	}
	return sites
}

// isExact reports whether an expression only halves or quarters, so that fusing it changes nothing.
func isExact(expr ast.Expr) bool {
	division, ok := ast.Unparen(expr).(*ast.BinaryExpr)
	if !ok || division.Op != token.QUO {
		return false
	}
	divisor, ok := division.Y.(*ast.BasicLit)
	return ok && slices.Contains([]string{"2", "4", "8", "16"}, divisor.Value)
}

// withoutExactFusing returns a file's text with the exact operands at the sites rounded explicitly.
func withoutExactFusing(t *testing.T, file string, sites []site) string {
	text, positions := string(testenv.ReadFile(t, file)), token.NewFileSet()
	tree, err := parser.ParseFile(positions, file, text, 0)
	if err != nil {
		t.Fatal(err)
	}
	type insertion struct {
		at   int
		text string
	}
	var insertions []insertion
	round := func(operator token.Pos, operands ...ast.Expr) {
		at := positions.Position(operator)
		for _, operand := range operands {
			if isExact(operand) && slices.Contains(sites, site{file, at.Line, at.Column}) {
				insertions = append(insertions, insertion{positions.Position(operand.Pos()).Offset, "float64("},
					insertion{positions.Position(operand.End()).Offset, ")"})
			}
		}
	}
	for node := range ast.Preorder(tree) {
		switch node := node.(type) {
		case *ast.BinaryExpr:
			round(node.OpPos, node.X, node.Y)
		case *ast.AssignStmt:
			round(node.TokPos, node.Rhs...)
		}
	}
	slices.SortFunc(insertions, func(a, b insertion) int { return cmp.Compare(b.at, a.at) })
	for _, inserted := range insertions {
		text = text[:inserted.at] + inserted.text + text[inserted.at:]
	}
	return text
}

// Goldens under emulation can only sample; this covers every line.
func TestNoArithmeticIsFusedOnArm64(t *testing.T) {
	if testing.Short() {
		t.Skip("cross-compiles")
	}
	sites, replaced := fusedSites(t, nil), map[string]string{}
	if len(sites) == 0 {
		t.Fatal("the compiler reported nothing, not even halving; has its fmahash flag changed?")
	}
	for _, s := range sites {
		if replaced[s.file] == "" {
			replaced[s.file] = filepath.Join(t.TempDir(), filepath.Base(s.file))
			if err := os.WriteFile(replaced[s.file], []byte(withoutExactFusing(t, s.file, sites)), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
	for _, s := range slices.Compact(fusedSites(t, replaced)) {
		line := strings.Split(string(testenv.ReadFile(t, s.file)), "\n")[s.line-1]
		t.Errorf("%s:%d: wrap the product in float64() so that it is rounded on every processor\n%s",
			s.file, s.line, line)
	}
}
