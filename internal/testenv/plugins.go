package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// PluginFolder returns a private copy of Graphviz's plugin folder, for GVBINDIR.
func PluginFolder(t testing.TB) string {
	t.Helper()
	libdir, err := exec.Command("pkg-config", "--variable=libdir", "libgvc").Output()
	if err != nil {
		Missing(t, "pkg-config and Graphviz's headers")
	}
	plugins, _ := filepath.Glob(filepath.Join(strings.TrimSpace(string(libdir)), "graphviz", "libgvplugin_*"))
	folder := t.TempDir()
	for _, plugin := range plugins {
		if strings.Contains(plugin, "_gvlayout.") {
			continue
		}
		if err := os.Symlink(plugin, filepath.Join(folder, filepath.Base(plugin))); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}
