//go:build unix

package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

const rival = "neato -Goverlap=false"

// everyday times graphs of the size that a manual has, as a build would draw them.
func (b *bench) everyday() error {
	rome, errRome := b.rome()
	north, errNorth := b.set("north/*.dot", "tree")
	flows, errFlows := b.flows()
	zoo, errZoo := b.zoo()
	if err := errors.Join(errRome, errNorth, errFlows, errZoo); err != nil {
		return err
	}
	heading("Everyday graphs", "Graphs", "gvlayout", "Seconds", "Graphviz", "Seconds", "Ratio")
	return errors.Join(
		b.race("Rome, a process each", rome, rival, "-K planar", "-K ortho", "-K force", "-K groups", "-K ring"),
		b.race("North, a process each", north, "dot", "-K layered"),
		b.race("Flows, a process each", flows, "dot", "-K auto"),
		b.inOneCall(zoo))
}

// set returns the files of a public data set, or without -data a few generated ones of that kind.
func (b *bench) set(pattern, kind string) (files []string, err error) {
	if b.data != "" {
		if files, _ = filepath.Glob(filepath.Join(b.data, pattern)); files == nil {
			return nil, fmt.Errorf("%s has no %s", b.data, pattern)
		}
		return files, nil
	}
	for _, nodes := range []int{20, 50, 100} {
		file, err := b.graph(kind, nodes)
		if files = append(files, file); err != nil {
			return nil, err
		}
	}
	return files, nil
}

func (b *bench) rome() ([]string, error) { return b.set("rome/*.dot", "erdos-renyi --degree 2.6") }

func (b *bench) zoo() ([]string, error) { return b.set("zoo/planar/*.dot", "planar --degree 2.5") }

func (b *bench) flows() (files []string, err error) {
	if b.data == "" {
		return b.set("", "tree")
	}
	list, err := os.ReadFile(filepath.Join(b.data, "flows.txt"))
	for name := range strings.FieldsSeq(string(list)) {
		files = append(files, filepath.Join(b.data, name))
	}
	return files, err
}

// totals runs each command line once on each file. They take turns, so that a slow spell of the machine hits all alike.
func (b *bench) totals(files []string, lines ...string) ([]float64, error) {
	seconds := make([]float64, len(lines))
	for _, file := range files {
		for i, line := range lines {
			result := b.once(line, file)
			if seconds[i] += result.seconds; result.failure != "" {
				return nil, fmt.Errorf("%s on %s: %s", line, file, result.failure)
			}
		}
	}
	return seconds, nil
}

func printRace(graphs, ours string, seconds float64, theirs string, theirSeconds float64) {
	fmt.Printf("| %s | `%s` | %.1f | `%s` | %.1f | %.2f |\n", graphs, ours, seconds, theirs, theirSeconds,
		seconds/theirSeconds)
}

func (b *bench) race(graphs string, files []string, theirs string, ours ...string) error {
	seconds, err := b.totals(files, append(ours, theirs)...)
	for i := 0; err == nil && i < len(ours); i++ {
		printRace(graphs, ours[i], seconds[i], theirs, seconds[len(ours)])
	}
	return err
}

// inOneCall works on copies, since -O writes beside its input.
func (b *bench) inOneCall(files []string) error {
	copies := make([]string, len(files))
	for i, file := range files {
		copies[i] = filepath.Join(b.folder, fmt.Sprint("copy", i))
		text, err := os.ReadFile(file)
		if err := errors.Join(err, os.WriteFile(copies[i], text, 0o600)); err != nil {
			return err
		}
	}
	ours, theirs := b.best("-K auto -O", copies...), b.best("neato -Tdot -O", copies...)
	if failure := ours.failure + theirs.failure; failure != "" {
		return errors.New(failure)
	}
	printRace("Planar Zoo, in one call", "-K auto -O", ours.seconds, "neato -O", theirs.seconds)
	return nil
}
