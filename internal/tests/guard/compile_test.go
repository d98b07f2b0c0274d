package guard_test

import (
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
)

const module = "github.com/otherwise/otherwise/"

// functionsIn returns the functions that Go compiles for a package with that source.
func functionsIn(t *testing.T, source string) []string {
	overlay := testkit.Overlay(t, map[string]string{"testdata/structs/structs.go": source})
	archive := strings.TrimSpace(testkit.Go(t, "list", overlay, "-export", "-f", "{{.Export}}", "./testdata/structs"))
	return regexp.MustCompile(`(?m)^\s*[0-9a-f]+ [Tt] .*`).FindAllString(testkit.Go(t, "tool", "nm", archive), -1)
}

// Users pay for these functions in every build. Unlike the time, their number is the same on any machine.
func TestFunctionsCompiledForEachType(t *testing.T) {
	testkit.SkipIfShort(t)
	for _, c := range []struct {
		pkg, container string
		most           int
	}{
		{"option", "option.Option[T]", 330},
		{"result", "result.Result[T]", 150},
		{"either", "either.Either[string, T]", 580},
		{"traverse/rule", "rule.JSON[T]", 180},
		{"traverse", "traverse.Pipeline[string, T]", 90},
	} {
		t.Run(c.container, func(t *testing.T) {
			t.Parallel()
			count := func(n int) int { return len(functionsIn(t, testkit.Structs(n, []string{module + c.pkg}, c.container))) }
			each := count(2) - count(1)
			assert.Greater(t, each, 20, "the count has missed the methods")
			assert.LessOrEqual(t, each, c.most)
		})
	}
}

// A Go that has no opt-out from JSON v2 will not set the experiment's tag. The fallback, which
// accepts a repeated name, must not be chosen then.
func TestALaterGoGetsJSONv2(t *testing.T) {
	later := build.Default
	later.ToolTags = lo.Without(later.ToolTags, "goexperiment.jsonv2")
	later.ReleaseTags = append(slices.Clone(later.ReleaseTags), "go1.28")
	checked := 0
	require.NoError(t, filepath.WalkDir(testkit.Root(), func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" {
			return err
		}
		if line := regexp.MustCompile(`(?m)^//go:build .*jsonv2`).Find(lo.Must(os.ReadFile(path))); line != nil {
			assert.Equal(t, !slices.Contains(line, '!'), lo.Must(later.MatchFile(filepath.Split(path))), path)
			checked++
		}
		return nil
	}))
	require.Greater(t, checked, 10)
}
