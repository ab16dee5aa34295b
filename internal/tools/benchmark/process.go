//go:build unix

package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"time"

	"gvlayout/dotio"
	"gvlayout/internal/quality"
)

// A run is the cost of one whole process. Its output is in the bench's output file.
type run struct {
	seconds, megabytes float64
	failure            string
}

// once runs a command line on files. An engine of ours is written "-K engine".
func (b *bench) once(line string, files ...string) run {
	args := append(strings.Fields(line), files...)
	if args[0] == "-K" {
		args = append([]string{b.binary}, args...)
	}
	ctx, cancel := context.WithTimeout(context.Background(), b.timeout)
	defer cancel()
	output, err := os.Create(b.output)
	if err != nil {
		return run{failure: err.Error()}
	}
	defer output.Close() //nolint:errcheck // only the child writes to it
	var messages strings.Builder
	command := exec.CommandContext(ctx, args[0], args[1:]...)
	command.Stdout, command.Stderr = output, &messages
	start := time.Now()
	err = command.Run()
	result := run{seconds: time.Since(start).Seconds()}
	switch {
	case ctx.Err() != nil:
		result.failure = fmt.Sprintf("over %v", b.timeout)
	case strings.Contains(messages.String(), "limit"):
		result.failure = fmt.Sprintf("refused in %.1f s", result.seconds)
	case err != nil:
		result.failure = err.Error()
	default:
		result.megabytes = peakMegabytes(command.ProcessState)
	}
	return result
}

func peakMegabytes(state *os.ProcessState) float64 {
	peak := float64(state.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" {
		return peak / (1 << 20) // in bytes there
	}
	return peak / (1 << 10)
}

// best repeats a short run and returns the fastest, which noise has touched least.
func (b *bench) best(line string, files ...string) run {
	const mostRuns = 20
	best := b.once(line, files...)
	for runs, spent := 1, best.seconds; best.failure == "" && runs < mostRuns && spent < b.patience.Seconds(); runs++ {
		again := b.once(line, files...)
		if spent += again.seconds; again.failure == "" && again.seconds < best.seconds {
			best = again
		}
	}
	return best
}

// cells returns the table cells for time and memory.
func (r run) cells() string {
	if r.failure != "" {
		return r.failure + " | "
	}
	return fmt.Sprintf("%.3g | %.0f", r.seconds, r.megabytes)
}

// picture reads the output of the last run.
func (b *bench) picture() (*quality.Picture, error) {
	text, err := os.ReadFile(b.output)
	if err != nil {
		return nil, err
	}
	documents, err := dotio.ReadDrawn(b.output, bytes.NewReader(text), dotio.Defaults{})
	if err != nil {
		return nil, err
	}
	drawing, err := documents[0].Placed()
	if err != nil {
		return nil, err
	}
	return quality.New(documents[0].Graph, drawing), nil
}
