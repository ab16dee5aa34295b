package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

type output struct {
	file    string // empty for standard output
	content []byte
}

// deliver writes finished outputs. Files are first written beside their places
// and then all renamed, so a full disk, a bad name or Ctrl-C changes none.
func deliver(stdout io.Writer, outputs ...output) (err error) {
	staged := make([]stagedFile, len(outputs))
	for i := 0; err == nil && i < len(outputs); i++ {
		staged[i], err = stage(outputs[i], i)
		err = fileError(outputs[i].file, err)
	}
	for i, out := range outputs {
		switch temporary := staged[i].temporary; {
		case err != nil && temporary != "":
			_ = os.Remove(temporary) // the first error is the one to report
		case err != nil:
		case temporary != "":
			err = fileError(out.file, os.Rename(temporary, staged[i].target))
		case isStdout(out.file):
			_, err = stdout.Write(out.content)
		default:
			err = fileError(out.file, os.WriteFile(out.file, out.content, 0o666))
		}
	}
	return err
}

func isStdout(name string) bool { return name == "" || name == "-" || name == "/dev/stdout" }

// stagedFile is empty for an output that has to be written in place.
type stagedFile struct{ temporary, target string }

func stage(out output, number int) (stagedFile, error) {
	target, err := filepath.EvalSymlinks(out.file)
	if err != nil {
		target = out.file
	}
	info, missing := os.Lstat(target)
	if isStdout(out.file) || strings.HasPrefix(out.file, "/dev/") ||
		missing == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return stagedFile{}, nil
	}
	if missing == nil && info.IsDir() {
		return stagedFile{}, errors.New("is a directory")
	}
	name := filepath.Join(filepath.Dir(target), fmt.Sprintf(".gvlayout-%d-%d", os.Getpid(), number))
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		if missing == nil {
			err = nil // the file may be writable where its folder is not
		}
		return stagedFile{}, err
	}
	if _, err = file.Write(out.content); err == nil && missing == nil {
		err = file.Chmod(info.Mode().Perm())
	}
	return stagedFile{name, target}, errors.Join(err, file.Close())
}

// fileError names the file that the user named, and not the system call.
func fileError(name string, err error) error {
	if err == nil {
		return nil
	}
	if pathError := new(fs.PathError); errors.As(err, &pathError) {
		err = pathError.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}
