package graphviz

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Files returns the files that Graphviz would let a graph name. Unlike most
// file systems it takes any path of the machine. With folders, a list as for
// dot's --filepath, only the last part of a name counts, and is looked for in
// them. On a web server, which sets SERVER_NAME, the folders must be given there
// or in GV_FILE_PATH.
func Files(folders string) fs.FS {
	server := os.Getenv("SERVER_NAME") != ""
	if server && folders == "" {
		folders = os.Getenv("GV_FILE_PATH")
	}
	return files{confined: server || folders != "", folders: filepath.SplitList(folders)}
}

type files struct {
	confined bool
	folders  []string
}

var errOnServer = errors.New("files are not read where SERVER_NAME is set and GV_FILE_PATH is not")

func (f files) locate(name string) (string, error) {
	if !f.confined {
		return name, nil
	}
	if len(f.folders) == 0 {
		return "", errOnServer
	}
	base := name[strings.LastIndexAny(name, `/\:`)+1:]
	for _, folder := range f.folders {
		path := filepath.Join(folder, base)
		if _, err := os.Stat(path); err == nil && folder != "" && filepath.IsLocal(base) {
			return path, nil
		}
	}
	return "", fs.ErrNotExist
}

func (f files) Stat(name string) (fs.FileInfo, error) {
	path, err := f.locate(name)
	if err != nil {
		return nil, err
	}
	return os.Stat(path)
}

func (f files) Open(name string) (fs.File, error) {
	path, err := f.locate(name)
	if err != nil {
		return nil, err
	}
	return os.Open(path)
}
