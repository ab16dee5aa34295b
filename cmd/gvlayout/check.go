package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
)

// checkCheck finds a --check that has no file to compare with, and so could never fail.
func (r *renderer) checkCheck() error {
	if r.Bool("check") && !r.Bool("O") && slices.ContainsFunc(r.targets, isStdout) {
		return usagef("--check compares files, so it needs -O, or a -o for each -T")
	}
	return nil
}

// check lists the outputs that writing would change.
func check(stdout io.Writer, outputs []output) error {
	stale := 0
	for _, out := range outputs {
		state := "would change"
		switch stored, err := os.ReadFile(out.file); {
		case errors.Is(err, fs.ErrNotExist):
			state = "missing"
		case err != nil:
			return fileError(out.file, err)
		case bytes.Equal(stored, out.content):
			continue
		}
		stale++
		fmt.Fprintf(stdout, "%s: %s\n", out.file, state)
	}
	if stale > 0 {
		return fmt.Errorf("gvlayout: %d of %d outputs are out of date; run this again without --check",
			stale, len(outputs))
	}
	return nil
}
