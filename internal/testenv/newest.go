package testenv

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"
)

// NewestVersion is the version of the Graphviz that Newest runs.
const NewestVersion = "16"

const renderAll = `
const { instance } = require(process.argv[1]);
const inputs = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
instance().then(viz =>
	console.log(JSON.stringify(inputs.map(job => viz.renderString(job.DOT, { format: job.Format })))));`

// A Rendering is DOT, and the format to render it in.
type Rendering struct{ DOT, Format string }

// Newest renders with a current Graphviz, built as WebAssembly, which .ci/run
// installs. Starting it is slow, so a test should ask for all it needs at once.
func Newest(t testing.TB, jobs []Rendering) (outputs []string) {
	t.Helper()
	cache, _ := os.UserCacheDir()
	module := filepath.Join(cache, "gvlayout", "node_modules", "@viz-js", "viz")
	if _, err := os.Stat(module); err != nil {
		Missing(t, "the npm package @viz-js/viz at "+module)
	}
	input, err := json.Marshal(jobs)
	if err == nil {
		output, _ := Run(t, input, "node", "-e", renderAll, module)
		err = json.Unmarshal(output, &outputs)
	}
	if err != nil || len(outputs) != len(jobs) {
		t.Fatalf("%d outputs for %d graphs: %v", len(outputs), len(jobs), err)
	}
	return outputs
}
