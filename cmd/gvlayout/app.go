package main

import (
	"fmt"

	"github.com/urfave/cli/v2"
)

func newApp(std streams, as role) *cli.App {
	app := &cli.App{
		Name:  "gvlayout",
		Usage: "network layouts for Graphviz",
		UsageText: "gvlayout [flags] [file...]\ngvlayout network.gv -o network.svg\n" +
			"gvlayout -K ring network.gv | neato -n -Tsvg > network.svg",
		Description: "Reads DOT, runs a layout engine and writes the same graph with positions.\n" +
			"Linked under an engine's name it runs that engine; linked as dot it stands in for Graphviz's.",
		Flags: append(layoutFlags("the graph's layout= if it is one of ours, else auto"),
			&cli.StringSliceFlag{Name: "T",
				Usage:       "render as `FORMAT`, such as svg or png",
				DefaultText: "the extension of -o if that is a picture's, else dot"},
			&cli.StringSliceFlag{Name: "o", KeepSpace: true, TakesFile: true,
				Usage: "write to `FILE` instead of standard output; one for each -T"},
			&cli.BoolFlag{Name: "O", Usage: "name each output after its input and format", DisableDefaultText: true},
			&cli.BoolFlag{Name: "keep", DisableDefaultText: true,
				Usage: "keep to the DOT output that is about to be replaced, if there is one"},
			&cli.BoolFlag{Name: "check", DisableDefaultText: true,
				Usage: "write nothing; list the outputs that are missing or would change, and exit 1 if there is one"},
			&cli.BoolFlag{Name: "V", Aliases: []string{"version"}, Usage: "print the version",
				DisableDefaultText: true},
		),
		Commands: []*cli.Command{
			enginesCommand(), compareCommand(), statsCommand(), routeCommand(), generateCommand(),
			completionCommand(), manCommand(),
		},
		Action: func(c *cli.Context) error {
			if c.Bool("V") {
				_, err := fmt.Fprintln(c.App.Writer, versionLine())
				return err
			}
			return as.job(filter)(c)
		},
		Reader:                    std.in,
		Writer:                    std.out,
		ErrWriter:                 std.err,
		HideVersion:               true,
		HideHelpCommand:           true,
		DisableSliceFlagSeparator: true,
		OnUsageError:              asUsageError,
		ExitErrHandler:            func(*cli.Context, error) {}, // run chooses the exit code
	}
	for _, command := range app.Commands {
		command.OnUsageError, command.HideHelpCommand = asUsageError, true
	}
	return app
}

func asUsageError(_ *cli.Context, err error, _ bool) error { return usageError{err} }

// layoutFlags are those of every command that reads graphs and may lay them out.
func layoutFlags(withoutEngine string) []cli.Flag {
	attribute := func(name, what string) cli.Flag {
		return &cli.StringSliceFlag{Name: name, KeepSpace: true, Usage: "set " + what + ", as `NAME=VALUE`"}
	}
	return []cli.Flag{
		&cli.StringFlag{Name: "K", Usage: "lay out with `ENGINE`", DefaultText: withoutEngine},
		attribute("G", "a graph attribute or engine option"),
		attribute("N", "a default node attribute"),
		attribute("E", "a default edge attribute"),
		&cli.StringFlag{Name: "previous", TakesFile: true,
			Usage: "keep to the drawing in `FILE`, so that only what has changed moves"},
		&cli.StringFlag{Name: "renderer", DefaultText: "the installed one, else the built-in one",
			Usage: "draw pictures with `WHICH`: graphviz, or builtin for the same SVG on every machine"},
		&cli.BoolFlag{Name: "strict", Usage: "make every warning an error", DisableDefaultText: true},
		&cli.StringFlag{Name: "filepath", TakesFile: true,
			Usage: "look for images only in `FOLDERS`, by the last part of their names"},
		&cli.BoolFlag{Name: "exact-sizes",
			Usage:              "take node sizes from the installed Graphviz and its fonts, as rendering does",
			DisableDefaultText: true},
		&cli.BoolFlag{Name: "v", Usage: "say which engine ran and how long it took", DisableDefaultText: true},
		&cli.BoolFlag{Name: "q", Usage: "print no warnings and no progress", DisableDefaultText: true},
	}
}

func outputFlag() cli.Flag {
	return &cli.StringFlag{Name: "o", Usage: "write to `FILE` instead of standard output", TakesFile: true}
}

func jsonFlag() cli.Flag {
	return &cli.BoolFlag{Name: "json", Usage: "print JSON, one object a line", DisableDefaultText: true}
}

// intWithin returns an integer flag's value, which must lie in a range.
func intWithin(c *cli.Context, name string, least, most int) (int, error) {
	value := c.Int(name)
	if value < least || value > most {
		return 0, usagef("--%s %d is not from %d to %d", name, value, least, most)
	}
	return value, nil
}
