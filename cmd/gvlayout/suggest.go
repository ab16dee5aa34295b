package main

import (
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"gvlayout/internal/spelling"
)

const shortUsage = `usage: gvlayout [flags] [file...]

  gvlayout network.gv -o network.svg        draw a graph
  gvlayout compare network.gv -o all.html   see it in every engine
  gvlayout engines                          list the engines, for -K
  gvlayout help                             list all flags and commands`

// noInputError says that a command would wait for a graph to be typed.
type noInputError struct{}

func (noInputError) Error() string { return shortUsage }

func exists(name string) bool {
	_, err := os.Lstat(name)
	return err == nil
}

// asFlags rewrites the words help and version as the flags that they mean, unless a file has that name.
func asFlags(app *cli.App, args []string) ([]string, error) {
	if len(args) == 0 || exists(args[0]) {
		return args, nil
	}
	switch {
	case args[0] == "version":
		return []string{"-V"}, nil
	case args[0] != "help":
		return args, nil
	case len(args) == 1 || args[1] == "help" || args[1] == "version":
		return []string{"--help"}, nil
	case app.Command(args[1]) != nil:
		return []string{args[1], "--help"}, nil
	case isEngine(args[1]):
		return []string{"engines", args[1]}, nil
	}
	return nil, usagef("there is no help on %q%s", args[1],
		didYouMean(spelling.Nearest(args[1], append(commandNames(app), engineNames()...))))
}

func commandNames(app *cli.App) []string {
	names := []string{"help", "version"}
	for _, command := range app.Commands {
		names = append(names, command.Name)
	}
	return names
}

func didYouMean(word string) string {
	if word == "" {
		return ""
	}
	return "; did you mean " + word + "?"
}

// mistakenFile returns an error if a word that is no file looks like a command or an engine.
func mistakenFile(app *cli.App, word string) error {
	if strings.ContainsAny(word, `./\`) || word == "-" || exists(word) {
		return nil
	}
	meant := spelling.Nearest(word, append(commandNames(app), engineNames()...))
	switch {
	case meant == "":
		return nil
	case isEngine(meant):
		return usagef("there is no file %q; to choose the engine, write -K %s", word, meant)
	}
	return usagef("there is no file or command %q; did you mean %s?", word, meant)
}

// unknownFlag returns an error that suggests the flag that was meant, if one is near.
func unknownFlag(flags []cli.Flag, arg string) error {
	typed, _, _ := strings.Cut(strings.TrimLeft(arg, "-"), "=")
	words := map[string]string{"engine": "K", "layout": "K", "output": "o", "out": "o", "format": "T", "type": "T",
		"verbose": "v", "quiet": "q"}
	names := []string{"help"}
	for _, flag := range flags {
		names = append(names, flag.Names()...)
	}
	meant := spelling.Nearest(typed, names)
	if letter := words[typed]; meant == "" && slices.Contains(names, letter) {
		meant = letter
	} else if meant == "" && !strings.HasPrefix(arg, "--") && typed != "" {
		meant = spelling.Nearest(typed[:1], names) // as in -kring
	}
	if meant != "" {
		meant = dashed(meant)
	}
	return usagef("unknown flag %s%s", arg, didYouMean(meant))
}

// dashed returns a flag as it is typed.
func dashed(name string) string { return "--"[:min(len(name), 2)] + name }
