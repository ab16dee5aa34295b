package graphviz

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"gvlayout/internal/option"
)

// ErrNoNeato says that Graphviz lacks the engine that draws a graph as it was laid out.
var ErrNoNeato = errors.New("gvlayout: this needs the layout nop2 from Graphviz's neato plugin, which is missing; " +
	"on Debian and Ubuntu, install libgvplugin-neato-layout8")

var (
	lacksNop2     = regexp.MustCompile(`"nop2" not recognized|no layout engine support for "nop2"`)
	versionNumber = regexp.MustCompile(`version (\d+(\.\d+)*)`)
)

// Renderer is the installed Graphviz, ready to be called.
type Renderer struct {
	Version string // such as "2.43.0"; empty if dot does not say

	dot     Dot
	folders string
}

// NewRenderer finds Graphviz. If there are folders, as for Files, it may read files only from them.
func NewRenderer(ctx context.Context, folders string) (*Renderer, error) {
	dot, err := Find()
	if err != nil {
		return nil, err
	}
	r := &Renderer{dot: dot, folders: folders}
	said, _ := dot.Command(ctx, "-V").CombinedOutput() // a dot that fails here will fail again, with its reason
	if match := versionNumber.FindSubmatch(said); match != nil {
		r.Version = string(match[1])
	}
	return r, nil
}

// Run pipes DOT through dot, whose warnings go to messages.
func (r *Renderer) Run(ctx context.Context, input []byte, messages io.Writer, args ...string) ([]byte, error) {
	// Older versions have no --filepath, but do the same on what they take for a server.
	const lastWithServerPath option.Version = 5_99_99
	command := r.dot.Command(ctx, args...)
	if r.folders != "" && option.ParseVersion(r.Version).Before(lastWithServerPath+1) {
		command.Env = append(command.Env, "SERVER_NAME=gvlayout", "GV_FILE_PATH="+r.folders)
	} else if r.folders != "" {
		command.Args = append(command.Args, "--filepath="+r.folders)
	}
	var said bytes.Buffer
	command.Stdin, command.Stderr = bytes.NewReader(input), io.MultiWriter(messages, &said)
	output, err := command.Output()
	switch {
	case err == nil:
		return output, nil
	case lacksNop2.Match(said.Bytes()):
		return nil, ErrNoNeato
	}
	return nil, fmt.Errorf("gvlayout: %s %s: %w", r.dot, strings.Join(args, " "), err)
}
