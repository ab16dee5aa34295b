// Command gvrender renders laid-out DOT as SVG with an embedded Graphviz, so
// that none has to be installed and every machine writes the same bytes:
//
//	gvlayout network.gv | gvrender > network.svg
//
// It is a program apart because that Graphviz takes time to start, which the
// filter must not pay. gvlayout calls it for -Tsvg.
package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	_ "gvlayout/cmd/gvrender/internal/cachedir"
	"gvlayout/dotio"
	"gvlayout/internal/graphviz"
)

const usage = `usage: gvrender [-Tsvg] [--filepath=FOLDERS] [file...]
Renders DOT that gvlayout has laid out as SVG, on standard output.
With -Tdot it writes the graph with the sizes that it would draw.`

// A call is the command line, in dot's manner.
type call struct {
	format, folders string
	files           []string
	quiet           bool
	answer          string // to -V or -h, instead of any work
}

func main() {
	c, err := parse(os.Args[1:])
	if len(os.Args) == 1 && term.IsTerminal(int(os.Stdin.Fd())) {
		err = errors.New("name a file, or pipe a graph in")
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "gvrender: %v\n%s\n", err, usage)
		os.Exit(2)
	}
	if err := c.run(context.Background(), os.Stdin, os.Stdout, os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func parse(args []string) (c call, err error) {
	c.format = "svg"
	for _, arg := range args {
		switch {
		case arg == "-V" || arg == "--version":
			c.answer = "gvrender - graphviz version " + graphviz.BuiltinVersion
		case arg == "-h" || arg == "--help" || arg == "-?":
			c.answer = usage
		case arg == "-Tsvg" || arg == "-Tdot":
			c.format = arg[2:]
		case strings.HasPrefix(arg, "-T"):
			return c, fmt.Errorf("%s: only SVG is built in; other formats need Graphviz", arg)
		case strings.HasPrefix(arg, "--filepath="):
			_, c.folders, _ = strings.Cut(arg, "=")
		case arg == "-q":
			c.quiet = true
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			c.files = append(c.files, arg)
		default:
			return c, fmt.Errorf("unknown flag %s", arg)
		}
	}
	if c.files == nil {
		c.files = []string{"-"}
	}
	return c, nil
}

// run holds its output back, so that a failure leaves none.
func (c call) run(ctx context.Context, stdin io.Reader, stdout, stderr io.Writer) error {
	if c.answer != "" {
		_, err := fmt.Fprintln(stdout, c.answer)
		return err
	}
	var output bytes.Buffer
	for _, name := range c.files {
		documents, err := read(name, stdin)
		if err != nil {
			return err
		}
		for _, document := range documents {
			picture, warning, err := render(ctx, document, c.format, graphviz.Files(c.folders))
			if err != nil {
				return err
			}
			if warning != "" && !c.quiet {
				fmt.Fprintln(stderr, "Warning:", warning)
			}
			output.Write(picture)
		}
	}
	_, err := output.WriteTo(stdout)
	return err
}

func read(name string, input io.Reader) ([]*dotio.Document, error) {
	if name == "-" {
		name = "<stdin>"
	} else {
		file, err := os.Open(name)
		if err != nil {
			return nil, err
		}
		defer file.Close() //nolint:errcheck // only read
		input = file
	}
	documents, err := dotio.ReadDrawn(name, input, dotio.Defaults{})
	if err == nil && len(documents) == 0 {
		err = errors.New(name + ": the input holds no graph")
	}
	return documents, err
}
