package docs

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"gvlayout/internal/testenv"
)

const tutorial = "start.md"

func blocks(language, page string) (all []string) {
	for _, block := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(page, -1) {
		all = append(all, block[1])
	}
	return all
}

// TestTheTutorialAndItsRecipe follows the page step by step, and then breaks what the recipe guards.
func TestTheTutorialAndItsRecipe(t *testing.T) {
	if testing.Short() || runtime.GOOS != "linux" {
		t.Skip("builds the programs, on Linux")
	}
	t.Parallel()
	testenv.Tool(t, "python3")
	page, folder := string(testenv.ReadFile(t, tutorial)), t.TempDir()
	environment := []string{"PATH=" + programs(t) + ":" + os.Getenv("PATH"), "ROOT=" + testenv.Root(t)}
	steps := blocks("sh", page)
	shell(t, folder, `cp -R "$ROOT/examples" .`+"\n"+strings.Join(steps, "")+"cp -R diagrams good", environment...)
	recipe := strings.ReplaceAll(strings.TrimPrefix(blocks("yaml", page)[0], "steps:"), "- run:", "")
	draw := steps[len(steps)-1]
	for _, c := range []struct{ name, change, want string }{
		{"as committed", "", ""},
		{"new", "echo 'graph { a -- b }' > diagrams/new.gv", "new.gv.svg: missing"},
		{"edited", "sed -i 's/Test lab/Lab/' diagrams/offices.gv", "offices.gv.dot: would change"},
		{"edited and drawn", "sed -i 's/Test lab/Lab/' diagrams/offices.gv\n" + draw, ""},
		{"faulty", "echo 'graph { a -- }' > diagrams/offices.gv", "offices.gv:1:14"},
		{"ignored", "echo 'graph { layout=planar; rankdir=LR; a -- b }' > diagrams/x.gv\n" + draw, "ignores rankdir"},
		{"overlapping", `echo 'graph { a [pos="0,0!"]; b [pos="0.2,0!"]; a -- b }' > diagrams/x.gv` + "\n" + draw,
			"overlaps=1 is over"},
	} {
		shell(t, folder, "rm -r diagrams; cp -R good diagrams\n"+c.change, environment...)
		command := exec.Command("bash", "-ec", recipe)
		command.Dir, command.Env = folder, append(os.Environ(), environment...)
		if output, err := command.CombinedOutput(); (err == nil) != (c.want == "") ||
			!strings.Contains(string(output), c.want) {
			t.Errorf("%s: %v, want %q\n%s", c.name, err, c.want, output)
		}
	}
}

func TestSpreadsheetsAsPeopleSaveThem(t *testing.T) {
	python, file := testenv.Python(t), filepath.Join(t.TempDir(), "links.csv")
	const want = "graph {\n\t\"Köln, \\\"Süd\\\"\" -- \"b\" [\"weight\"=\"1.5\"]\n\t\"b\" -- \"c\"\n}\n"
	for _, text := range []string{
		"From,To,Weight\n\"Köln, \"\"Süd\"\"\",b,1.5\nb,c,\n",
		"\ufeffFrom;To;Weight\r\n\"Köln, \"\"Süd\"\"\";b;1,5\r\n;;\r\nb ; c\r\n",
		"From\tTo\tWeight\r\"K\xf6ln, \"\"S\xfcd\"\"\"\tb\t1.5\rb\tc",
		"sep=;\nOur links, 2020\n\nWeight;Target;Source\n1,5;b;\"Köln, \"\"S\xfcd\"\"\"\n;c;b\n",
		"Site A,Site B,Weight\n\"Köln, \"\"Süd\"\"\",b,1.5\nb,c\n",
	} {
		testenv.WriteFile(t, file, []byte(text))
		if got, _ := testenv.Run(t, nil, python, "../examples/csv2gv.py", file); string(got) != want {
			t.Errorf("%q becomes\n%s", text, got)
		}
	}
}

func TestSpreadsheetsAreNotMisreadInSilence(t *testing.T) {
	python, file := testenv.Python(t), filepath.Join(t.TempDir(), "links.csv")
	for text, want := range map[string]string{
		"From;To;Weight\na;b;1.200,5":       `"1200.5"`,
		"From;To;Weight\na;b;1\u00a0200,5":  `"1200.5"`,
		"From,To,Weight\na,b,\"1,200.5\"":   `"1200.5"`,
		"From,To,Weight\na,b,1.200":         `"1.200"`,
		"From;To;Weight\na;b;1.200":         ":2: the weight 1.200 can be read in two ways",
		"From,To,Weight\na,b,n/a":           ":2: the weight n/a is not a number",
		"From,To\nShop, High Street,Office": ":2: the row has more cells",
		"a,b\nb,c":                          "is taken for the header",
		"From,To\n":                         "there is no link",
	} {
		testenv.WriteFile(t, file, []byte(text))
		got, _ := exec.Command(python, "../examples/csv2gv.py", file).CombinedOutput()
		if !strings.Contains(string(got), want) {
			t.Errorf("%q becomes %s, want %s", text, got, want)
		}
	}
}
