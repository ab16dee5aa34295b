package main

import (
	"os/exec"
	"strings"
	"testing"

	"gvlayout/internal/testenv"
)

func TestNearMissesGetAdvice(t *testing.T) {
	t.Chdir(t.TempDir())
	for args, want := range map[string]string{
		"help":             "GLOBAL OPTIONS",
		"help stats":       "--summary",
		"help ring":        "ringcolors",
		"help stast":       "did you mean stats?",
		"version":          "gvlayout version ",
		"comapre x.gv":     "did you mean compare?",
		"planer x.gv":      "write -K planar",
		"-K planer":        `did you mean "planar"?`,
		"--chek":           "did you mean --check?",
		"-keep":            "did you mean --keep?",
		"--engine ring":    "did you mean -K?",
		"-tsvg":            "did you mean -T?",
		"x.gv stats":       "must come first",
		"x.gv ring":        "write -K ring",
		"-O -o x.dot":      "no file of -o is written",
		"compare -o x.png": "writes a web page",
		"network":          "network: no such file",
	} {
		if got := command(t, "", strings.Fields(args)...); !strings.Contains(got.out+got.err, want) {
			t.Errorf("%s: %+v, want %q", args, got, want)
		}
	}
}

func TestAFileMayHaveTheNameOfAWord(t *testing.T) {
	t.Chdir(writeFolder(t, map[string]string{"help": square, "version": square, "ring": square}))
	for _, name := range []string{"help", "version", "ring"} {
		if got := succeed(t, "", name); !strings.Contains(got, "pos=") {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestTheOutputsNamePicksTheFormat(t *testing.T) {
	testenv.Tool(t, "dot")
	t.Chdir(t.TempDir())
	succeed(t, square, "-o", "a.SVG", "-o", "a.png", "-o", "a.txt")
	succeed(t, square, "-Tdot", "-o", "b.png")
	starts := map[string]string{"a.SVG": "<?xml", "a.png": "\x89PNG", "a.txt": "graph", "b.png": "graph"}
	for name, start := range starts {
		if got := string(testenv.ReadFile(t, name)); !strings.HasPrefix(got, start) {
			t.Errorf("%s starts with %.10q", name, got)
		}
	}
}

func TestOnATerminal(t *testing.T) {
	const inTerminal = "import pty, sys; pty.spawn(sys.argv[1:])"
	python, binary, file := testenv.Python(t), testenv.Binary(t), writeFile(t, "square.gv", square)
	for want, args := range map[string][]string{
		"usage: gvlayout":              nil,
		"is not written to a terminal": {"-Tpng", file},
		"name a file for it":           {"compare", file},
	} {
		output, _ := testenv.Run(t, nil, python, append([]string{"-c", inTerminal, binary}, args...)...)
		if !strings.Contains(string(output), want) {
			t.Errorf("%q: %.300q, want %q", args, output, want)
		}
	}
}

// The advice is run as it is given.
func TestOtherFormatsGetAWayToConvertThem(t *testing.T) {
	for _, tool := range []string{"graphml2gv", "gml2gv", "jq", "python3"} {
		testenv.Tool(t, tool)
	}
	t.Chdir(writeFolder(t, map[string]string{"csv2gv.py": readFile(t, "../../examples/csv2gv.py")}))
	for _, c := range [][2]string{
		{"GraphML", `<?xml version="1.0"?>` + "\n" + `<graphml><graph id="g" edgedefault="undirected">
			<node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>`},
		{"GML", "graph [\n node [ id 1 ]\n node [ id 2 ]\n edge [ source 1 target 2 ]\n]"},
		{"JSON", `{"nodes": [{"id": "a b"}, {"id": 2}], "links": [{"source": "a b", "target": 2}]}`},
		{"CSV", "from,to\r\n\"New York, NY\",Boston\r\n\r\n"},
		{"CSV", "\ufefffrom;to;weight\na;b;1,5\n"},
		{"JSON", `{"directed": true, "edges": [{"source": "a", "target": "b"}]}`},
		{"CSV", "from\tto\na\tb"},
	} {
		testenv.WriteFile(t, "FILE", []byte(c[1]))
		got := command(t, "", "FILE")
		_, advice, _ := strings.Cut(got.err, "convert it with: ")
		found := strings.HasPrefix(got.err, "FILE: this looks like "+c[0]+", not DOT; ")
		if output, err := exec.Command("sh", "-c", advice).CombinedOutput(); !found || err != nil {
			t.Fatalf("%+v: %v\n%s", got, err, output)
		}
		m := decode[measurement](t, succeed(t, "", "stats", "--layout", "--json", "network.gv"))[0]
		if m.Nodes != 2 || m.Edges != 1 || (m.Backward != nil) != strings.Contains(c[1], `"directed"`) {
			t.Errorf("%q becomes %s", c[1], testenv.ReadFile(t, "network.gv"))
		}
	}
}
