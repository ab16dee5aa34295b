package golden

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"gvlayout"
	"gvlayout/engines"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

func glob(t testing.TB, pattern string) []string {
	t.Helper()
	files, _ := filepath.Glob(pattern)
	if len(files) == 0 {
		t.Fatalf("no file matches %s", pattern)
	}
	return files
}

// snapshot returns what an engine makes of every input, refusals included. The examples are too large to keep whole,
// so they go in as checksums. The figures beside each name show in a diff whether a drawing got worse.
func snapshot(t *testing.T, engine string) []byte {
	var all bytes.Buffer
	for _, file := range glob(t, "inputs/*.gv") {
		output, figures := drawFile(t, engine, file)
		fmt.Fprintf(&all, "== %s %s\n%s", filepath.Base(file), figures, output)
	}
	for _, file := range glob(t, "../examples/*.gv") {
		output, figures := drawFile(t, engine, file)
		fmt.Fprintf(&all, "== examples/%s %08x %s\n", filepath.Base(file), crc32.ChecksumIEEE(output), figures)
	}
	return all.Bytes()
}

func drawFile(t *testing.T, engine, file string) (output []byte, figures string) {
	options := gvlayout.Options{Engine: engine, Name: filepath.Base(file)}
	results, err := gvlayout.LayoutDOT(t.Context(), bytes.NewReader(testenv.ReadFile(t, file)), options)
	if err != nil {
		return fmt.Appendln(nil, err), "refused"
	}
	var text bytes.Buffer
	var each []string
	for _, result := range results {
		if err := result.WriteDOT(&text); err != nil {
			t.Fatal(err)
		}
		p := quality.New(result.Graph, result.Drawing)
		each = append(each, fmt.Sprintf("crossings=%d overlaps=%d through=%d bends=%d area=%.2f stress=%.3f",
			quality.Count(p.Crossings), quality.Count(p.Overlaps), quality.Count(p.Through),
			p.Bends(), p.Area(), p.Stress()))
	}
	return text.Bytes(), strings.Join(each, "; ")
}

func TestGoldens(t *testing.T) {
	for _, engine := range engines.All() {
		testenv.Golden(t, filepath.Join("expected", engine.Name+".txt"), snapshot(t, engine.Name))
	}
}

func TestGoldensOnAnyNumberOfThreads(t *testing.T) {
	usual := runtime.GOMAXPROCS(0)
	defer runtime.GOMAXPROCS(usual)
	for _, threads := range []int{1, 2, 8} {
		if threads != usual { // which TestGoldens has
			runtime.GOMAXPROCS(threads)
			t.Run(fmt.Sprint(threads), TestGoldens)
		}
	}
}

func TestGoldensOnArm64(t *testing.T) {
	if testing.Short() || runtime.GOOS != "linux" {
		t.Skip("cross-compiles, and runs under qemu-user on Linux")
	}
	t.Parallel()
	qemu, binary := testenv.Tool(t, "qemu-aarch64"), filepath.Join(t.TempDir(), "golden.test")
	build := exec.Command("go", "test", "-c", "-o", binary)
	build.Env = append(os.Environ(), "GOARCH=arm64", "CGO_ENABLED=0")
	for _, command := range []*exec.Cmd{build, exec.Command(qemu, binary, "-test.run=^TestGoldens$")} {
		if output, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", command, err, output)
		}
	}
}
