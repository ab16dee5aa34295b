package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"gvlayout/internal/testenv"
)

// workspace is a folder to run shell scripts in, with gvlayout and its links first on the PATH.
type workspace struct {
	*testing.T
	folder, bin string
}

func (w workspace) write(name, content string) {
	if err := os.WriteFile(filepath.Join(w.folder, name), []byte(content), 0o755); err != nil {
		w.Fatal(err)
	}
}

// expect runs a script, whose output and messages must hold each text in turn.
func (w workspace) expect(script string, texts ...string) {
	w.Helper()
	shell := exec.Command("bash", "-ec", script)
	shell.Dir = w.folder
	shell.Env = append(os.Environ(), "PATH="+w.bin+":"+os.Getenv("PATH"), "BIN="+w.bin, "REAL="+testenv.Tool(w, "dot"))
	output, err := shell.CombinedOutput()
	rest, found := string(output), err == nil
	for i := 0; found && i < len(texts); i++ {
		_, rest, found = strings.Cut(rest, texts[i])
	}
	if !found {
		w.Errorf("%s\nshould print %q; %v:\n%.3000s", script, texts, err, output)
	}
}

func TestToolchains(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs a shell and symbolic links")
	}
	testenv.Tool(t, "dot")
	t.Parallel()
	bin := filepath.Dir(testenv.Binary(t))
	for _, name := range []string{"dot", "ring", "gvlayout-tree"} {
		if err := os.Symlink("gvlayout", filepath.Join(bin, name)); err != nil {
			t.Fatal(err)
		}
	}
	for name, test := range map[string]func(workspace){"rendering": testRendering, "stand-in": testStandIn,
		"Sphinx": testSphinx, "Doxygen": testDoxygen, "Python": testPython, "shell": testShellSupport,
		"flags": testDotFlags, "no neato": testNoNeato, "gvpack": testGvpack, "dot2tex": testDot2tex} {
		t.Run(name, func(t *testing.T) {
			w := workspace{t, t.TempDir(), bin}
			w.write("plain.gv", `graph g { a [URL="http://example.org/a"]; a -- b -- c -- a }`)
			w.write("ours.gv", "graph { layout=ring; a -- b -- c -- a }")
			test(w)
		})
	}
}

// ringClass is in the SVG only if the ring engine drew it.
const ringClass = `class="edge ring`

func testRendering(w workspace) {
	w.expect("gvlayout -Kring -Tsvg -o out.svg plain.gv; cat out.svg", "<svg", ringClass)
	w.expect("ring -Tpng -oOUT -Tcmapx -oOUT.map < plain.gv; head -c4 OUT; cat OUT.map", "PNG",
		`href="http://example.org/a"`)
	w.expect("gvlayout-tree -v plain.gv", "tree laid out", "nop2")
	w.expect("PATH=$BIN; gvlayout -Tdot plain.gv; gvlayout -Tsvg plain.gv || echo exit $?", "nop2",
		"needs Graphviz", "exit 1")
	w.expect("echo old > a.svg; gvlayout -Tsvg -oa.svg -Tpng -omissing/b.png plain.gv || cat a.svg; ! ls .gvlayout*",
		"missing/b.png: no such", "old")
	w.expect("(gvlayout -o /dev/stdout plain.gv; echo after) > both; cat both", "nop2", "after")
	w.expect(`echo 'graph { subgraph cluster_a { URL="u"; a -- b } }' | gvlayout -Kgroups -Tcmapx |
		grep -E 'coords="[0-9],[0-9],[0-9]{3},[0-9]{3}"'`)
	w.expect("echo old > out; gvlayout -Tsvg -oout -Tnonsense -oother plain.gv || cat out", "nonsense", "old")
	w.expect(`echo 'digraph { a [shape=box, label="illegibility illustrated"]; a -> b }' > wide.gv
		width() { "$REAL" -Tplain | awk '$2 == "a" && $1 == "node" { printf "%.1f", $5 }'; }
		test "$(gvlayout --exact-sizes -Kortho wide.gv | width)" = "$(width < wide.gv)"`)
}

func testStandIn(w workspace) {
	w.expect(`for flags in -Tsvg "-Kneato -Tplain -Nshape=box"; do
		cmp <(dot $flags < plain.gv) <("$REAL" $flags plain.gv); done`)
	w.expect("dot -V 2>&1 | head -1; dot -V", "graphviz version", "graphviz version", "gvlayout version")
	w.expect("dot -oOUT -Tsvg -Kring < plain.gv; cat OUT; dot -Kdot -Tsvg ours.gv", ringClass, "</svg>", ringClass)
	w.expect("dot ours.gv -Tpng -o OUT; dot -Tpng -O ours.gv plain.gv; head -c4 OUT ours.gv.png plain.gv.png",
		"PNG", "PNG", "PNG")
	w.expect(`echo 'graph { a [pos="9,9"] }' | dot -Kneato -Tsvg -n2`, "<svg")
	w.expect(`cmp <(cat ours.gv plain.gv | dot -Tplain | tail -8) <("$REAL" -Tplain plain.gv)`)
	w.expect("echo 'graph {' | dot || echo exit $?; echo 'graph { layout=ring' | dot || true", "syntax error",
		"exit 1", "never closed")
	w.expect(`mkdir copy script; cp "$BIN/gvlayout" copy/dot
		printf '#!/bin/sh\nexec "$BIN/dot" "$@"\n' > script/dot; chmod +x script/dot
		export PATH=$PWD/copy:$PWD/script:$PATH; dot -Tsvg plain.gv ours.gv
		PATH=$PWD/copy:$PWD/script:$BIN dot plain.gv || true`, "<svg", ringClass, "needs Graphviz")
}

func testDotFlags(w workspace) {
	w.expect(`cmp <(dot -Kforce -Afontsize=60 -Tplain plain.gv) \
		<(dot -Kforce -Gfontsize=60 -Nfontsize=60 -Efontsize=60 -Tplain plain.gv)
		dot -A layout=ring -Tsvg plain.gv`, ringClass)
	w.write("pins.gv", `graph { a [pos="0,0!"]; b [pos="200,0!"]; a -- b }`)
	w.expect("dot -Kforce -s pins.gv; dot -Kforce -s36 pins.gv", `pos="200,0"`, `pos="400,0"`)
	w.expect("! cmp <(dot -Kring plain.gv) <(dot -Kring -y plain.gv)", "differ")
	w.write("icon.gv", `graph { a [shape=box, image="elsewhere/icon.svg"] }`)
	w.write("icon.svg", "<?xml version=\"1.0\"?>\n<svg width=\"382pt\" height=\"382pt\">\n</svg>\n")
	w.expect("dot --filepath=. -Kforce -Tplain icon.gv; gvlayout --filepath=. icon.gv; gvlayout icon.gv",
		"graph 1 4 4", "0,0,288,288", `image "elsewhere/icon.svg"`)
}

func testNoNeato(w workspace) {
	folder := testenv.PluginFolder(w)
	w.expect("export GVBINDIR="+folder+`; rm "$GVBINDIR"/*neato*; "$REAL" -c
		gvlayout -Tsvg plain.gv || echo exit $?`, "libgvplugin-neato-layout8", "exit 1")
}

// withoutBackground is the manual's filter for tools that cannot read one.
const withoutBackground = `gvpr -c 'BEG_G { $G._background = "" }'`

func testGvpack(w workspace) {
	w.write("other.gv", "graph { x -- y -- z -- x; z -- leaf }")
	w.expect("gvpack -u plain.gv other.gv | gvlayout -Kring -Tsvg", ringClass, ">leaf<")
	w.expect(`for f in plain other; do gvlayout -Kring $f.gv | dot | `+withoutBackground+` > $f.dot; done
		gvpack plain.dot other.dot | dot -Tsvg | grep -c 'class="edge'`, "7")
}

func testDot2tex(w workspace) {
	testenv.Tool(w, "dot2tex")
	w.write("named.gv", "graph { subgraph core { label=Core; a -- b -- c -- a } c -- leaf }")
	w.expect("gvlayout -Kring named.gv | "+withoutBackground+" | dot2tex", `\begin{tikzpicture}`, "{leaf}")
}

func testSphinx(w workspace) {
	python := testenv.Python(w, "sphinx")
	w.write("conf.py", `extensions = ["sphinx.ext.graphviz"]`)
	w.write("index.rst", "Net\n===\n\n.. graphviz:: plain.gv\n   :layout: ring\n")
	w.expect(python+" -m sphinx -qW . png; head -c4 png/_images/*.png; cat png/index.html", "PNG",
		"http://example.org/a")
	w.expect(python+" -m sphinx -qW -D graphviz_output_format=svg . svg; cat svg/_images/*.svg", ringClass)
}

func testDoxygen(w workspace) {
	testenv.Tool(w, "doxygen")
	w.write("net.h", "/** \\file\n\\dotfile ours.gv */\n/** A. */ struct A {};\n/** B. */ struct B : A {};\n")
	w.write("Doxyfile", "HAVE_DOT=YES\nDOT_IMAGE_FORMAT=svg\nDOTFILE_DIRS=.\nGENERATE_LATEX=NO\n"+
		"QUIET=YES\nWARN_AS_ERROR=YES\nDOT_PATH="+w.bin)
	w.expect("doxygen; cat html/dot_ours.svg html/structB__inherit__graph.svg", ringClass, "</svg>", "<svg")
}

func testPython(w workspace) {
	w.write("use.py", `
import graphviz, networkx, pydot, pygraphviz, subprocess
print(pydot.graph_from_dot_file("plain.gv")[0].create_svg(prog="ring").decode())
places = networkx.nx_pydot.pydot_layout(networkx.cycle_graph(5), prog="ring")
print("places:", len(set(places.values())))
print(graphviz.Source.from_file("ours.gv").pipe(format="svg").decode())
print(graphviz.Source('graph { z [pos="9,9"] }').pipe(format="svg", engine="neato", neato_no_op=2).decode())

def lay_out(source, engine):
    return subprocess.check_output(["gvlayout", "-K", engine], input=source, text=True)

graph = graphviz.Graph()
graph.edges(["ab", "bc", "ca"])
print(graphviz.Source(lay_out(graph.source, "ring")).pipe(format="svg").decode(), "graphviz done")
graph = pygraphviz.AGraph("plain.gv")
print(pygraphviz.AGraph(string=lay_out(graph.string(), "ring")).draw(format="svg", prog="dot").decode())
`)
	w.expect(testenv.Python(w, "pydot", "networkx", "graphviz", "pygraphviz")+" use.py",
		ringClass, "places: 5", ringClass, ">z<", ringClass, "graphviz done", ringClass)
}

func testShellSupport(w workspace) {
	w.expect(`source <(gvlayout completion bash)
		try() { COMP_WORDS=(gvlayout "$@"); COMP_CWORD=$#; _gvlayout || true; echo "${COMPREPLY[*]};"; }
		try -K rect; try -Kbub; try stats --ma; try rou`, "rectdual;", "-Kbubble;", "--max;", "route;")
	w.expect("gvlayout man; gvlayout completion fish", ".TH GVLAYOUT 1", `\-\-max`, ".B thick\\-grid",
		"complete -c gvlayout")
}
