package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
)

// deliver writes finished output to a file, or to stdout if there is no name.
func deliver(stdout io.Writer, name string, output []byte) error {
	if name == "" || name == "-" {
		_, err := stdout.Write(output)
		return err
	}
	if err := replaceFile(name, output); err != nil {
		return fileError(name, err)
	}
	return nil
}

// replaceFile swaps an existing file for a complete new one, so that a full
// disk or Ctrl-C cannot leave it half written. Devices and pipes are written to.
func replaceFile(name string, content []byte) error {
	target, err := filepath.EvalSymlinks(name)
	if err != nil {
		return os.WriteFile(name, content, 0o666)
	}
	info, err := os.Stat(target)
	if err != nil || !info.Mode().IsRegular() {
		return os.WriteFile(name, content, 0o666)
	}
	temporary, err := os.CreateTemp(filepath.Dir(target), ".gvlayout-*")
	if err != nil {
		return os.WriteFile(name, content, 0o666) // the file may be writable where its folder is not
	}
	_, err = temporary.Write(content)
	if err = errors.Join(err, temporary.Chmod(info.Mode().Perm()), temporary.Close()); err == nil {
		err = os.Rename(temporary.Name(), target)
	}
	if err != nil {
		return errors.Join(err, os.Remove(temporary.Name()))
	}
	return nil
}
