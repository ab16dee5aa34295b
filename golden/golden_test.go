package golden

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"gvlayout"
	"gvlayout/engines"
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

// snapshot returns what an engine makes of every input, refusals included. The
// examples are too large to keep whole, so they go in as checksums.
func snapshot(t *testing.T, engine string) []byte {
	var all bytes.Buffer
	filter := func(output io.Writer, file string) {
		options := gvlayout.Options{Engine: engine, Name: filepath.Base(file)}
		if err := gvlayout.Filter(t.Context(), output, bytes.NewReader(testenv.ReadFile(t, file)), options); err != nil {
			fmt.Fprintln(output, err)
		}
	}
	for _, file := range glob(t, "inputs/*.gv") {
		fmt.Fprintf(&all, "== %s\n", filepath.Base(file))
		filter(&all, file)
	}
	for _, file := range glob(t, "../examples/*.gv") {
		sum := crc32.NewIEEE()
		filter(sum, file)
		fmt.Fprintf(&all, "== examples/%s %08x\n", filepath.Base(file), sum.Sum32())
	}
	return all.Bytes()
}

func TestGoldens(t *testing.T) {
	for _, engine := range engines.All() {
		testenv.Golden(t, filepath.Join("expected", engine.Name+".txt"), snapshot(t, engine.Name))
	}
}

func TestGoldensOnAnyNumberOfThreads(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, threads := range []int{1, 2, 8} {
		runtime.GOMAXPROCS(threads)
		t.Run(fmt.Sprint(threads), TestGoldens)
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
