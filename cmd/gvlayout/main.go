// A run is too short to watch for a change in its share of the processors.
//go:debug updatemaxprocs=0

// Command gvlayout lays out DOT graphs for Graphviz to render:
//
//	gvlayout -K ring network.gv | neato -n -Tsvg > network.svg
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"syscall"
)

// The exit codes.
const (
	exitOK       = 0
	exitBadInput = 1
	exitBadUsage = 2
)

// streams are the process's standard files, which tests replace.
type streams struct {
	in       io.Reader
	out, err io.Writer
}

// usageError is a fault in the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// Ctrl-C and a closed pipe keep their default action, which ends the process
// quietly: nothing is written until all the work is done.
func main() {
	prepareHeap()
	os.Exit(run(context.Background(), os.Args, streams{os.Stdin, os.Stdout, os.Stderr}))
}

func run(ctx context.Context, args []string, std streams) int {
	code, err := dispatch(ctx, args, std)
	switch {
	case err == nil || errors.Is(err, syscall.EPIPE):
		return code
	case errors.As(err, new(noInputError)):
		fmt.Fprintln(std.err, err)
		return exitBadUsage
	case errors.As(err, new(usageError)):
		fmt.Fprintf(std.err, "gvlayout: %v\nSee gvlayout --help.\n", err)
		return exitBadUsage
	}
	fmt.Fprintln(std.err, err)
	return exitBadInput
}

// dispatch runs gvlayout, or Graphviz's dot where the program's name makes the call one for that.
func dispatch(ctx context.Context, args []string, std streams) (code int, err error) {
	as := roleOf(args[0])
	if (as.isDot || as.engine != "") && slices.Contains(args[1:], "-V") {
		// Tools read the first line to learn which Graphviz they have.
		code, err = passOn(ctx, []string{"-V"}, std)
		fmt.Fprintln(std.err, versionLine())
		return code, err
	}
	if as.isDot {
		ours, err := as.translateDotCall(args, &std)
		if err != nil {
			return exitBadInput, err
		} else if ours == nil {
			return passOn(ctx, args[1:], std)
		}
		args = ours
	}
	app := newApp(std, as)
	if args, err = normalize(app, args); err == nil {
		err = app.RunContext(ctx, args)
	}
	return exitOK, err
}
