package guard_test

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
)

func TestVetReportsACopiedRecord(t *testing.T) {
	out, err := exec.CommandContext(t.Context(), "go", "vet", "./testdata/copied").CombinedOutput()
	require.Error(t, err)
	require.Contains(t, string(out), "byValue passes lock by value")
}

// Do finds itself on the stack, which must not depend on the module's name.
func TestDoWorksInAFork(t *testing.T) {
	fork, root := t.TempDir(), os.DirFS(testkit.Root())
	for _, pattern := range []string{"go.*", "result/*.go", "option/*.go", "option/internal/*/*.go", "internal/*/*.go", "internal/tests/testkit/*.go"} {
		for _, name := range lo.Must(fs.Glob(root, pattern)) {
			text := strings.ReplaceAll(string(lo.Must(fs.ReadFile(root, name))), "github.com/otherwise/otherwise", "example.com/fork/v2")
			require.NoError(t, os.MkdirAll(filepath.Join(fork, filepath.Dir(name)), 0o700))
			require.NoError(t, os.WriteFile(filepath.Join(fork, name), []byte(text), 0o600))
		}
	}
	out, err := exec.CommandContext(t.Context(), "go", "-C", fork, "test", "-v", "-run", "^TestDo", "./result").CombinedOutput()
	require.NoError(t, err, "%s", out)
	require.Contains(t, string(out), "--- PASS: TestDoWorksInACallDeferredByAPanic")
}
