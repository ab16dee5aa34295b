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
	fmt.Fprintf(page, ".TH GVLAYOUT 1 \"\" \"gvlayout %s\"\n.SH NAME\ngvlayout \\- %s\n.SH SYNOPSIS\n%s\n.SH DESCRIPTION\n%s\n.SH OPTIONS\n",
		release, app.Usage, escape(app.UsageText), escape(app.Description))
	flags(app.Flags)
	fmt.Fprintln(page, ".SH COMMANDS")
	for _, command := range app.Commands {
		fmt.Fprintf(page, ".SS gvlayout %s %s\n%s\n", command.Name, command.ArgsUsage, escape(strings.TrimSpace(command.Usage+"\n"+command.Description)))
		flags(command.Flags)
	}
	fmt.Fprintln(page, ".SH ENGINES")
	for _, engine := range engines.All() {
		item(engine.Name, engine.Summary)
	}
	fmt.Fprintln(page, ".SH EXIT STATUS\n0 on success, 1 for bad input or a figure over its limit, 2 for bad usage.\n.SH SEE ALSO\n.BR dot (1),\n.BR neato (1)")
}

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print a completion script for a shell",
		ArgsUsage: "bash|zsh|fish",
		Action: func(c *cli.Context) error {
			script, err := completionScript(c.App, c.Args().First())
			if err == nil {
				_, err = io.WriteString(c.App.Writer, script)
			}
			return err
		},
	}
}

func completionScript(app *cli.App, shell string) (string, error) {
	names := strings.Join(engineNames(), " ")
	switch shell {
	case "bash":
		return bashCompletion(app, names), nil
	case "zsh":
		return "autoload -U +X bashcompinit && bashcompinit\n" + bashCompletion(app, names), nil
	case "fish":
		script, err := app.ToFishCompletion()
		return script + fmt.Sprintf("complete -c gvlayout -s K -x -a '%s'\n", names), err
	}
	return "", usagef("completion needs bash, zsh or fish")
}

func bashCompletion(app *cli.App, engines string) string {
	spelled := func(flags []cli.Flag) (words string) {
		for _, flag := range flags {
			for _, name := range flag.Names() {
				words += " " + "--"[:min(len(name), 2)] + name
			}
		}
		return words
	}
	var commands, cases string
	for _, command := range app.Commands {
		commands += " " + command.Name
		cases += fmt.Sprintf("\t%s) flags='%s' ;;\n", command.Name, spelled(command.Flags))
	}
	return fmt.Sprintf(`_gvlayout() {
	local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} engines='%s' flags='%s'
	case ${COMP_WORDS[1]} in
%s	esac
	case "$before $word" in
	'-K '* | 'engines '*) COMPREPLY=($(compgen -W "$engines" -- "$word")) ;;
	*' -K'*) COMPREPLY=($(compgen -P -K -W "$engines" -- "${word#-K}")) ;;
	*' -'*) COMPREPLY=($(compgen -W "$flags" -- "$word")) ;;
	*) COMPREPLY=(); [ "$COMP_CWORD" != 1 ] || COMPREPLY=($(compgen -W '%s' -- "$word") $(compgen -f -- "$word")) ;;
	esac
}
complete -o default -o filenames -F _gvlayout gvlayout
`, engines, spelled(app.Flags), cases, commands)
}
