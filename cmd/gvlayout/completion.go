package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"
)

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
		return zshCompletion(app, names), nil
	case "fish":
		script, err := app.ToFishCompletion()
		return script + fmt.Sprintf("complete -c gvlayout -s K -x -a '%s'\n", names), err
	}
	return "", usagef("completion needs bash, zsh or fish")
}

func spelled(flags []cli.Flag) (words string) {
	for _, flag := range flags {
		for _, name := range flag.Names() {
			words += " " + dashed(name)
		}
	}
	return words
}

// commandWords returns the commands, and a case statement's branches that set flags to each one's.
func commandWords(app *cli.App) (commands, branches string) {
	for _, command := range app.Commands {
		commands += " " + command.Name
		branches += fmt.Sprintf("\t%s) flags='%s' ;;\n", command.Name, spelled(command.Flags))
	}
	return commands, branches
}

func zshCompletion(app *cli.App, engines string) string {
	commands, branches := commandWords(app)
	return fmt.Sprintf(`#compdef gvlayout
local flags='%s'
case $words[2] in
%sesac
if [[ $words[CURRENT-1] == (-K|engines) ]] || compset -P -K; then
	compadd %s
elif [[ $PREFIX == -* ]]; then
	compadd -- ${=flags}
else
	(( CURRENT == 2 )) && compadd%s
	_files
fi
`, spelled(app.Flags), branches, engines, commands)
}

func bashCompletion(app *cli.App, engines string) string {
	commands, branches := commandWords(app)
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
`, engines, spelled(app.Flags), branches, commands)
}
