package guard_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"

	"github.com/otherwise/otherwise/internal/tests/testkit"
)

func TestAPIIsTheListedOne(t *testing.T) {
	text := string(lo.Must(os.ReadFile(filepath.Join(testkit.Root(), "docs", "api.txt"))))
	listed := lo.Reject(strings.Split(strings.ReplaceAll(text, "\r", ""), "\n"), func(line string, _ int) bool {
		return line == "" || line[0] == '#'
	})
	actual := lo.FlatMap(packages, func(pkg string, _ int) []string {
		return lo.Map(exports(t, pkg), func(e export, _ int) string { return pkg + ": " + e.declaration })
	})

	lost, unlisted := lo.Difference(listed, actual)
	for _, line := range lost {
		t.Errorf("lost or changed, which needs a step in docs/upgrading.md:\n%s", line)
	}
	for _, line := range unlisted {
		t.Errorf("exported, and missing from docs/api.txt:\n%s", line)
	}
}

func TestEachExportHasACommentAndAnExample(t *testing.T) {
	testkit.SkipIfShort(t)
	for _, pkg := range packages {
		inExamples := shown(t, pkg)
		for _, e := range exports(t, pkg) {
			if !e.isField {
				assert.True(t, strings.HasPrefix(e.comment, e.name+" "), "%s: %s: its comment must start with its name", pkg, e.declaration)
				assert.True(t, inExamples[e.owner+e.name], "%s: %s: no example shows it", pkg, e.declaration)
			}
		}
	}
}
