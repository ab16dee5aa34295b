package main

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/graphviz"
)

// A role is what the program's name makes it: gvlayout, one engine, or dot.
type role struct {
	engine   string
	isDot    bool
	dotFlags []string // that only Graphviz understands
}

func isEngine(name string) bool {
	_, err := engines.Find(name)
	return err == nil
}

// roleOf takes gvlayout-tree as well as tree, since some engines share a name with a common command.
func roleOf(program string) role {
	name := strings.TrimPrefix(strings.TrimSuffix(filepath.Base(program), ".exe"), "gvlayout-")
	if isEngine(name) {
		return role{engine: name}
	}
	return role{isDot: name == "dot"}
}

// dotCall is a command line meant for Graphviz's dot.
type dotCall struct {
	flags, foreignFlags, files []string
	layout                     model.Attrs // from -Glayout
	namesOurEngine             bool
	readsNoGraph               bool
}

func parseDotCall(args []string) (call dotCall) {
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if len(arg) < 2 || arg[0] != '-' {
			call.files = append(call.files, arg)
			continue
		}
		if len(arg) == 2 && strings.Contains("AGNEKTol", arg[1:]) && i+1 < len(args) {
			i++
			arg += args[i]
		}
		if value, found := strings.CutPrefix(arg[2:], "layout="); found && (arg[1] == 'G' || arg[1] == 'A') {
			call.layout = call.layout.With("layout", value)
		}
		switch {
		case arg[1] == 'K' && isEngine(arg[2:]):
			call.flags, call.namesOurEngine = append(call.flags, arg), true
		case strings.Contains("AGNEToOqsv", arg[1:2]) || isSharedLongFlag(arg):
			call.flags = append(call.flags, arg)
		default:
			call.foreignFlags = append(call.foreignFlags, arg)
			call.readsNoGraph = call.readsNoGraph || strings.Contains("V?cP-", arg[1:2])
		}
	}
	return call
}

// isSharedLongFlag reports whether a long flag in a call of dot is one that gvlayout takes.
func isSharedLongFlag(arg string) bool {
	return slices.Contains([]string{"--exact-sizes", "--strict", "--keep", "--check"}, arg) ||
		strings.HasPrefix(arg, "--filepath=") || strings.HasPrefix(arg, "--previous=")
}

// translateDotCall returns the command line for gvlayout if a call of dot asks for one of
// our engines, and nil if it is all Graphviz's. Standard input stays readable.
func (r *role) translateDotCall(args []string, std *streams) ([]string, error) {
	call := parseDotCall(args[1:])
	if call.readsNoGraph {
		return nil, nil
	}
	ours := call.namesOurEngine
	if !ours && (len(call.files) == 0 || slices.Contains(call.files, "-")) {
		text, err := io.ReadAll(std.in)
		if err != nil {
			return nil, err
		}
		std.in, ours = bytes.NewReader(text), call.asksForOurEngine(text)
	}
	for i := 0; !ours && i < len(call.files); i++ {
		// A pipe can be read only once, so it is left to dot, as is a file that is not there.
		if info, err := os.Stat(call.files[i]); err == nil && info.Mode().IsRegular() {
			text, _ := os.ReadFile(call.files[i])
			ours = call.asksForOurEngine(text)
		}
	}
	if !ours {
		return nil, nil
	}
	r.dotFlags = call.foreignFlags
	return slices.Concat(args[:1], call.flags, []string{"--"}, call.files), nil
}

func (call dotCall) asksForOurEngine(text []byte) bool {
	if len(call.layout) > 0 {
		return isEngine(call.layout.Get("layout"))
	}
	// Most files never mention layout, and need not be parsed. Zero bytes mean UTF-16.
	if !bytes.Contains(text, []byte("layout")) && !bytes.Contains(text, []byte{0}) {
		return false
	}
	documents, err := dotio.Read("", bytes.NewReader(text), dotio.Defaults{})
	if err != nil {
		// Whoever is asked for should explain the fault.
		match := regexp.MustCompile(`\blayout\s*=\s*"?([a-z-]+)`).FindSubmatch(text)
		return match != nil && isEngine(string(match[1]))
	}
	return slices.ContainsFunc(documents, func(document *dotio.Document) bool {
		_, ours := engines.Requested(document.Graph)
		return ours
	})
}

// passOn runs Graphviz's dot in our place, and returns its exit code.
func passOn(ctx context.Context, args []string, std streams) (int, error) {
	dot, err := graphviz.Find()
	if err != nil {
		return exitBadInput, err
	}
	command := dot.Command(ctx, args...)
	command.Stdin, command.Stdout, command.Stderr = std.in, std.out, std.err
	err = command.Run()
	if exit := new(exec.ExitError); errors.As(err, &exit) {
		return max(exit.ExitCode(), exitBadInput), nil
	}
	return exitOK, err
}
