package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"gvlayout/engines"
)

func manCommand() *cli.Command {
	return &cli.Command{
		Name:  "man",
		Usage: "print the manual page",
		Action: func(c *cli.Context) error {
			var page strings.Builder
			writeManPage(&page, c.App)
			_, err := io.WriteString(c.App.Writer, page.String())
			return err
		},
	}
}

// writeManPage is ours because urfave/cli's has no place for the engines.
func writeManPage(page io.Writer, app *cli.App) {
	escape := strings.NewReplacer(`\`, `\e`, "-", `\-`, "\n", "\n.br\n").Replace
	item := func(term, meaning string) { fmt.Fprintf(page, ".TP\n.B %s\n\\&%s\n", escape(term), escape(meaning)) }
	flags := func(flags []cli.Flag) {
		for _, flag := range flags {
			term, meaning, _ := strings.Cut(flag.String(), "\t")
			item(term, meaning)
		}
	}
	fmt.Fprintf(page, ".TH GVLAYOUT 1 \"\" \"gvlayout %s\"\n.SH NAME\ngvlayout \\- %s\n"+
		".SH SYNOPSIS\n%s\n.SH DESCRIPTION\n%s\n.SH OPTIONS\n",
		release, app.Usage, escape(app.UsageText), escape(app.Description))
	flags(app.Flags)
	fmt.Fprintln(page, ".SH COMMANDS")
	for _, command := range app.Commands {
		fmt.Fprintf(page, ".SS gvlayout %s %s\n%s\n", command.Name, command.ArgsUsage,
			escape(strings.TrimSpace(command.Usage+"\n"+command.Description)))
		flags(command.Flags)
	}
	fmt.Fprintln(page, ".SH ENGINES")
	for _, engine := range engines.All() {
		item(engine.Name, engine.Summary)
	}
	fmt.Fprintln(page, ".SH EXIT STATUS\n0 on success, 1 for bad input or a check that fails, 2 for bad usage.\n"+
		".SH SEE ALSO\n.BR dot (1),\n.BR neato (1)")
}
