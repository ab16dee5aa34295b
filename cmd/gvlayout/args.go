package main

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"
)

// normalize rewrites Graphviz's habits into what urfave/cli takes: a value may
// be attached to its flag (-Kring), and flags may follow files.
func normalize(app *cli.App, args []string) ([]string, error) {
	head, flags := slices.Clone(args[:1]), app.Flags
	rest, err := asFlags(app, args[1:])
	if err != nil {
		return nil, err
	}
	hasCommand := len(rest) > 0 && app.Command(rest[0]) != nil
	if hasCommand {
		head, rest, flags = append(head, rest[0]), rest[1:], app.Command(rest[0]).Flags
	}
	var files []string
	for len(rest) > 0 {
		arg := rest[0]
		rest = rest[1:]
		switch {
		case arg == "--":
			files, rest = append(files, rest...), nil
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			files = append(files, arg)
		case arg == "-?" || arg == "-h" || arg == "--help" || arg == "-help":
			return append(head, "--help"), nil
		case arg == "-A" && len(rest) > 0:
			rest = slices.Concat([]string{arg + rest[0]}, rest[1:])
		case len(arg) > 2 && arg[1] == 'A':
			rest = slices.Concat([]string{"-G" + arg[2:], "-N" + arg[2:], "-E" + arg[2:]}, rest)
		case arg[1] == 's' && !hasCommand:
			scale, err := inputScale(flags, arg)
			if err != nil {
				return nil, err
			}
			head = append(head, "-G=inputscale="+scale)
		default:
			name, value, takesValue, known := splitFlag(flags, arg)
			if !known {
				return nil, unknownFlag(flags, arg)
			}
			if takesValue && value == "" {
				if len(rest) == 0 {
					return nil, usagef("flag %s needs a value", arg)
				}
				value, rest = rest[0], rest[1:]
			}
			if takesValue || value != "" {
				name += "=" + value
			}
			head = append(head, "-"+name)
		}
	}
	for i := 0; !hasCommand && i < len(files); i++ {
		if app.Command(files[i]) != nil && (i == 0 || !exists(files[i])) {
			return nil, usagef("the command %s must come first; for a file of that name, write ./%[1]s", files[i])
		}
		if err := mistakenFile(app, files[i]); err != nil {
			return nil, err
		}
	}
	return slices.Concat(head, []string{"--"}, files), nil
}

// inputScale reads Graphviz's -s: the units of pos to the inch. Alone, or with zero, it means points.
func inputScale(flags []cli.Flag, arg string) (string, error) {
	scale, err := strconv.ParseFloat(cmp.Or(arg[2:], "0"), 64)
	switch {
	case err != nil:
		return "", unknownFlag(flags, arg)
	case !(scale >= 0):
		return "", usagef("%s is not a scale from 0 up", arg)
	case scale == 0:
		return "72", nil
	}
	return arg[2:], nil
}

// splitFlag reads -Xvalue, --name=value or a bare flag.
func splitFlag(flags []cli.Flag, arg string) (name, value string, takesValue, known bool) {
	name, value = arg[1:2], arg[2:]
	if strings.HasPrefix(arg, "--") {
		name, value, _ = strings.Cut(arg[2:], "=")
	}
	i := slices.IndexFunc(flags, func(flag cli.Flag) bool { return slices.Contains(flag.Names(), name) })
	if i < 0 {
		return "", "", false, false
	}
	if _, isSwitch := flags[i].(*cli.BoolFlag); !isSwitch || strings.HasPrefix(arg, "--") {
		return name, value, !isSwitch, true
	}
	// Graphviz lets a level follow its switches, as in -q2.
	return name, "", false, strings.Trim(value, "0123456789") == ""
}
