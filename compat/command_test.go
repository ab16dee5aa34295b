package compat

import (
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/testenv"
)

const square = "graph square { a -- b -- c -- d -- a; a -- c }" // which the ring paper's engines refuse

// TestTheCommand builds it once for all that needs it.
func TestTheCommand(t *testing.T) {
	now := command(testenv.Binary(t))
	t.Run("keeps its names", func(t *testing.T) {
		offered := names(t, now)
		for _, file := range recorded(t, "names.txt") {
			for _, name := range lines(testenv.ReadFile(t, file)) {
				if !slices.Contains(offered, name) {
					t.Errorf("%s: gone: %s", file, name)
				}
			}
		}
	})
	t.Run("takes the same words", func(t *testing.T) {
		for _, line := range lines(testenv.ReadFile(t, "testdata/commands.txt")) {
			if len(now.run(t, []byte(square), strings.Fields(line)...)) == 0 {
				t.Errorf("gvlayout %s prints nothing", line)
			}
		}
	})
	for _, source := range recorded(t, "drawings/*.gv") {
		t.Run("measures "+source, func(t *testing.T) { checkMeasured(t, now, source) })
	}
}

// names lists the subcommands, flags, engines and JSON keys of a command.
func names(t *testing.T, c command) []string {
	help := string(c.run(t, nil, "--help"))
	found := flags("gvlayout", help)
	_, listing, _ := strings.Cut(help, "COMMANDS:\n")
	for _, name := range firstWords(listing) {
		found = append(found, "command "+name)
		found = append(found, flags(name, string(c.run(t, nil, name, "--help")))...)
	}
	for _, name := range firstWords(string(c.run(t, nil, "engines"))) {
		found = append(found, "engine "+name)
	}
	for name, engine := range map[string]string{"stats": "all", "route": "circular"} {
		for _, object := range lines(c.run(t, []byte(square), name, "--json", "-K", engine)) {
			found = append(found, keys(t, "key "+name+" ", []byte(object))...)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// firstWords returns the first column of a table, which ends at an empty line.
func firstWords(text string) (words []string) {
	table, _, _ := strings.Cut(text, "\n\n")
	for _, line := range lines([]byte(table)) {
		words = append(words, strings.TrimSuffix(strings.Fields(line)[0], ","))
	}
	return words
}

// flags lists those in a help text, and whether each takes a value.
func flags(command, help string) (found []string) {
	_, table, _ := strings.Cut(help, "OPTIONS:\n")
	flag := regexp.MustCompile(`(?:^|, )(--?[\w-]+)( \w)?`)
	for _, line := range lines([]byte(table)) {
		spellings, _, _ := strings.Cut(strings.TrimSpace(line), "  ")
		for _, match := range flag.FindAllStringSubmatch(spellings, -1) {
			if match[2] != "" {
				match[1] += " VALUE"
			}
			found = append(found, "flag "+command+" "+match[1])
		}
	}
	return found
}

// keys lists those of a JSON object at any depth, each with the type of its value.
func keys(t *testing.T, prefix string, text []byte) (found []string) {
	var object map[string]json.RawMessage
	if err := json.Unmarshal(text, &object); err != nil {
		t.Fatal(err)
	}
	kinds := map[byte]string{'{': "object", '[': "array", '"': "string", 't': "boolean", 'f': "boolean", 'n': "null"}
	for key, value := range object {
		found = append(found, prefix+key+" "+cmp.Or(kinds[value[0]], "number"))
		if value[0] == '{' {
			found = append(found, keys(t, prefix+key+".", value)...)
		}
	}
	return found
}

// attributes lists each engine's: the engine, what the attribute is set on, its name, and its choices or bounds.
func attributes(t *testing.T, c command) (found []string) {
	row := regexp.MustCompile(`(?m)^(\w+) +(graph|node|edge) .*?  ` +
		`(?:text|(true) or (false)|one of (.*?)|a (?:whole )?number from (\S+) (?:up|to (\S+)))  `)
	for _, engine := range firstWords(string(c.run(t, nil, "engines"))) {
		for _, match := range row.FindAllStringSubmatch(string(c.run(t, nil, "engines", engine)), -1) {
			line := fmt.Sprintln(engine, match[2], match[1], strings.ReplaceAll(strings.Join(match[3:], " "), ",", ""))
			found = append(found, strings.Join(strings.Fields(line), " "))
		}
	}
	return found
}

func TestAttributesRemainAndTakeTheSameValues(t *testing.T) {
	for _, file := range recorded(t, "attributes.txt") {
		for _, line := range lines(testenv.ReadFile(t, file)) {
			words := strings.Fields(line)
			engine, _ := engines.Find(words[0])
			options := slices.Concat(engine.Options, engines.SharedOptions())
			i := slices.IndexFunc(options, func(o model.Option) bool {
				return o.Scope.String() == words[1] && o.Name == words[2]
			})
			if i < 0 {
				t.Errorf("%s: gone: %s", file, line)
				continue
			}
			for _, value := range words[3:] {
				if err := options[i].Check(model.Attrs{{Name: words[2], Value: value}}); err != nil {
					t.Errorf("%s: engine %s: %v", file, engine.Name, err)
				}
			}
		}
	}
}
