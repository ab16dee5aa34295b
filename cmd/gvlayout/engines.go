package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/urfave/cli/v2"

	"gvlayout/engines"
	"gvlayout/engines/model"
)

func enginesCommand() *cli.Command {
	return &cli.Command{
		Name:      "engines",
		Usage:     "list the engines, or the options of one",
		ArgsUsage: "[NAME]",
		Action: func(c *cli.Context) error {
			table := tabwriter.NewWriter(c.App.Writer, 0, 0, 2, ' ', 0)
			switch c.NArg() {
			case 0:
				listEngines(table)
			case 1:
				engine, err := engines.Find(c.Args().First())
				if err != nil {
					return usageError{err}
				}
				describeEngine(table, engine)
			default:
				return usagef("engines takes one name at most")
			}
			return table.Flush()
		},
	}
}

func listEngines(table io.Writer) {
	for _, engine := range engines.All() {
		fmt.Fprintf(table, "%s\t%s\n", engine.Name, engine.Summary)
	}
	fmt.Fprintln(table, "\ngvlayout engines NAME lists the options of an engine.")
}

func describeEngine(table io.Writer, engine model.Engine) {
	fmt.Fprintf(table, "%s\n\n", strings.TrimSpace(engine.Name+": "+engine.Summary+"\n"+engine.Limit()))
	fmt.Fprintln(table, "OPTION\tON\tDEFAULT\tTAKES\tMEANING")
	for _, option := range slices.Concat(engine.Options, engines.SharedOptions()) {
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", option.Name, option.Scope, option.Default,
			option.Values(), option.Help)
	}
}
