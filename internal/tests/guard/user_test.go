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
	testkit.SkipIfShort(t)
	out, err := exec.CommandContext(t.Context(), "go", "vet", "./testdata/copied").CombinedOutput()
	require.Error(t, err)
	require.Contains(t, string(out), "byValue passes lock by value")
}

// Do finds itself on the stack, which must not depend on the module's name.
func TestDoWorksInAFork(t *testing.T) {
	testkit.SkipIfShort(t)
	fork, root := map[string]string{}, os.DirFS(testkit.Root())
	for _, pattern := range []string{"go.*", "result/*.go", "option/*.go", "option/internal/*/*.go", "internal/*/*.go", "internal/tests/testkit/*.go"} {
		for _, name := range lo.Must(fs.Glob(root, pattern)) {
			fork[filepath.Join(testkit.Root(), name)] = strings.ReplaceAll(string(lo.Must(fs.ReadFile(root, name))), "github.com/otherwise/otherwise", "example.com/fork/v2")
		}
	}
	out := testkit.Go(t, "test", testkit.Overlay(t, fork), "-v", "-run", "^TestDo", "example.com/fork/v2/result")
	require.Contains(t, out, "--- PASS: TestDoWorksInACallDeferredByAPanic")
}
