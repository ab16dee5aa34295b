package docs

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"gvlayout/internal/testenv"
)

func pages(t *testing.T) map[string]string {
	files, _ := filepath.Glob("*.md")
	texts := map[string]string{}
	for _, file := range append(files, "../README.md") {
		texts[file] = string(testenv.ReadFile(t, file))
	}
	return texts
}

func TestLinksLeadSomewhere(t *testing.T) {
	links := regexp.MustCompile(`(?:\]\(|src=")([^):"#]*)(?:#([^)]*))?[)"]`)
	for page, text := range pages(t) {
		for _, link := range links.FindAllStringSubmatch(text, -1) {
			target := filepath.Join(filepath.Dir(page), link[1])
			if link[1] == "" {
				target = page
			}
			content, err := os.ReadFile(target)
			content = bytes.ReplaceAll(content, []byte("'"), nil) // an anchor drops apostrophes
			heading := regexp.MustCompile("(?im)^#+ `?" + strings.ReplaceAll(link[2], "-", "\\W+"))
			_, missing := os.Stat(target)
			if missing != nil || link[2] != "" && (err != nil || !heading.Match(content)) {
				t.Errorf("%s: %s leads nowhere", page, link[0])
			}
		}
	}
}

// A reader has the repository and nothing beside it.
func TestPagesCiteNothingOutsideTheRepository(t *testing.T) {
	outside := regexp.MustCompile(`\.\./shared|\bshared/(data|tools|papers)|\bjudge\b|BASELINES|DESIGN\.md`)
	for page, text := range pages(t) {
		for i, line := range strings.Split(text, "\n") {
			if cited := outside.FindString(line); cited != "" {
				t.Errorf("%s:%d cites %s; use gvlayout stats --summary and data.md", page, i+1, cited)
			}
		}
	}
}

func shell(t *testing.T, folder, script string, environment ...string) string {
	t.Helper()
	command := exec.Command("bash", "-eo", "pipefail", "-c", script)
	command.Dir, command.Env = folder, append(os.Environ(), environment...)
	output, err := command.CombinedOutput()
	if err != nil {
		t.Errorf("%s\n%v\n%.3000s", script, err, output)
	}
	return string(output)
}

// programs builds gvlayout and gvrender, and returns their folder.
func programs(t *testing.T) string {
	folder := filepath.Dir(testenv.Binary(t))
	testenv.Run(t, nil, "go", "build", "-C", testenv.Root(t), "-o", folder, "./cmd/gvrender")
	return folder
}

// TestCommandsRun runs every sh block. One that builds runs in the repository,
// with what it installs sent to temporary folders; the others run beside a copy of the examples.
func TestCommandsRun(t *testing.T) {
	if testing.Short() || runtime.GOOS != "linux" {
		t.Skip("builds the plugin and the packages, on Linux")
	}
	testenv.Tool(t, "neato")
	root, bin := testenv.Root(t), programs(t)
	// The experiments run on small graphs, and the tests do not run themselves again.
	shorten := strings.NewReplacer("go test ./...", "true", "tools/benchmark", "tools/benchmark -nodes 200 -patience 0",
		"tools/routingtable", "tools/routingtable -nodes 200 -graphs 1", "docs/routing.svg", "$DIST/routing.svg",
		"> metro.svg", "| grep -q '</svg>'")
	publicData := regexp.MustCompile(` data/\S+`)
	for page, text := range pages(t) {
		if page == tutorial {
			continue // its steps build on each other, and have a test of their own
		}
		for _, block := range blocks("sh", text) {
			t.Run(filepath.Base(page), func(t *testing.T) {
				t.Parallel()
				folder := t.TempDir()
				script := publicData.ReplaceAllString(shorten.Replace(block), " examples/fibre-backbone.gv")
				environment := []string{"PATH=" + bin + ":" + os.Getenv("PATH"), "GOBIN=" + folder, "DIST=" + folder}
				if strings.Contains(script, "plugin.sh") {
					environment = append(environment, "GVBINDIR="+testenv.PluginFolder(t))
				}
				if regexp.MustCompile(`^(go |cmd/|packaging/)`).MatchString(script) {
					shell(t, root, script, environment...)
				} else {
					shell(t, folder, `cp -R "$ROOT/examples" .`+"\n"+script, append(environment, "ROOT="+root)...)
				}
				if strings.HasPrefix(script, "packaging/") {
					checkPackages(t, folder)
				}
			})
		}
	}
}

const mainJob = ` -K ring <<< 'graph { a -- b -- c -- a }' | neato -n -Tsvg`

func checkPackages(t *testing.T, dist string) {
	testenv.Tool(t, "dpkg-deb")
	if runtime.GOARCH != "amd64" {
		t.Skip("the packages are for amd64")
	}
	output := shell(t, dist, "tar xf *.tar.gz; dpkg-deb -x *.deb deb; test -s deb/usr/share/man/man1/gvlayout.1.gz\n"+
		"gvlayout_*/gvlayout"+mainJob+"\ndeb/usr/bin/gvlayout"+mainJob+`
		for licences in gvlayout_*/licences deb/usr/share/doc/gvlayout/licences; do
			grep -q 'Eclipse Public License' $licences/graphviz-EPL-1.0.txt
			test -s $licences/modules/github.com/goccy/go-graphviz/LICENSE
		done
		for program in gvlayout_*/gvlayout deb/usr/bin/gvlayout; do PATH= $program -Tsvg <<< 'graph { a }'; done
		test -z "$(find . -name '*.go')"`)
	if strings.Count(output, "</svg>") != 4 {
		t.Errorf("the packaged programs print:\n%s", output)
	}
}

func TestInstallingFromAClone(t *testing.T) {
	root := testenv.Root(t)
	if _, err := os.Stat(filepath.Join(root, ".git")); testing.Short() || err != nil {
		t.Skip("builds a clone of the git repository")
	}
	testenv.Tool(t, "neato")
	t.Parallel()
	output := shell(t, t.TempDir(), `git clone -q "file://$ROOT" clone
		GOBIN=$PWD go install -C clone ./cmd/gvlayout; rm -rf clone; ./gvlayout`+mainJob, "ROOT="+root)
	if !strings.Contains(output, "</svg>") {
		t.Errorf("the installed program prints:\n%s", output)
	}
}
