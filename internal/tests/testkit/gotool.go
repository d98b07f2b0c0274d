package testkit

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/require"
)

// Go runs the go command, which must succeed, and returns what it prints.
func Go(tb testing.TB, args ...string) string {
	tb.Helper()
	out, err := exec.CommandContext(tb.Context(), "go", args...).CombinedOutput()
	require.NoError(tb, err, "%s", out)
	return string(out)
}

// Overlay returns the flag with which the go command sees files that have those names and texts.
// Unlike files in a temporary folder, they have the same paths in each run, so Go's cache serves them.
func Overlay(tb testing.TB, files map[string]string) string {
	tb.Helper()
	folder, replace := tb.TempDir(), map[string]string{}
	for name, text := range files {
		file := filepath.Join(folder, strconv.Itoa(len(replace)))
		require.NoError(tb, os.WriteFile(file, []byte(text), 0o600))
		replace[lo.Must(filepath.Abs(name))] = file
	}
	list := filepath.Join(folder, "overlay.json")
	require.NoError(tb, os.WriteFile(list, lo.Must(json.Marshal(map[string]map[string]string{"Replace": replace})), 0o600))
	return "-overlay=" + list
}
