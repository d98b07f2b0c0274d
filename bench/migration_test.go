package main_test

import (
	stdencoding "encoding"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/samber/mo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

// What docs/mo-and-rust.md says of mo, held to mo itself, which only this module has.
func TestWhatChangesWhenYouLeaveMo(t *testing.T) {
	type pair struct{ A, B int }
	theirs, ours := mo.Some(pair{7, 7}), option.Some(pair{7, 7})
	require.NoError(t, json.Unmarshal([]byte(`{"A":1}`), &theirs))
	require.NoError(t, json.Unmarshal([]byte(`{"A":1}`), &ours))
	assert.Equal(t, []pair{{1, 0}, {1, 7}}, []pair{theirs.MustGet(), ours.MustGet()})

	assert.True(t, mo.Either[int, int]{}.IsRight() && either.Either[int, int]{}.IsLeft())
	assert.True(t, mo.EmptyableToOption([]int{}).IsPresent() && option.NonEmpty([]int{}).IsNone())

	old := mo.Err[int](nil)
	assert.True(t, result.Of(old.Get()).IsOk(), "the pitfall")
	assert.True(t, old.IsError() && result.Err[int](old.Error()).IsErr())
}

func TestWhatLooksTheSameInMo(t *testing.T) {
	theirs, ours := mo.Right[string]("x"), either.Right[string]("x")
	first, second := func(string) int { return 1 }, func(string) int { return 2 }
	assert.Equal(t, []int{1, 2}, []int{mo.Fold[string, string](theirs, first, second), ours.Fold(first, second)})
	assert.Equal(t, []string{"{}", `{"right":"x"}`}, []string{testkit.JSON(t, theirs), testkit.JSON(t, ours)})
	assert.Equal(t, "{true 1} Some(1)", fmt.Sprint(mo.Some(1), option.Some(1)))
	assert.Implements(t, (*stdencoding.BinaryMarshaler)(nil), mo.Some(1))
	assert.NotImplements(t, (*stdencoding.BinaryMarshaler)(nil), option.Some(1))
}

// Each name must stand in the first column of its container's table, or else in the text of the page.
func TestGuideHasAllOfMo(t *testing.T) {
	page := string(lo.Must(os.ReadFile("../docs/mo-and-rust.md")))
	text := regexp.MustCompile(`(?m)^\|.*`).ReplaceAllString(page, "")
	firstColumn := func(heading string) string {
		_, section, _ := strings.Cut(page, "\n## "+heading+"\n")
		section, _, _ = strings.Cut(section, "\n## ")
		return strings.Join(regexp.MustCompile(`(?m)^\|[^|]*`).FindAllString(section, -1), "")
	}
	folder := strings.TrimSpace(string(lo.Must(exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/samber/mo").Output())))
	declaration := regexp.MustCompile(`(?m)^func (?:\(\w+ \*?(\w+)\[[^)]*\) )?([A-Z]\w*)`)
	family := regexp.MustCompile(`Future|Task|IO|State|Either[345]|Pipe`)

	checked := 0
	for _, pkg := range []string{"", "option", "result", "either"} {
		for _, file := range lo.Must(filepath.Glob(filepath.Join(folder, pkg, "*.go"))) {
			for _, match := range declaration.FindAllStringSubmatch(string(lo.Must(os.ReadFile(file))), -1) {
				receiver, name := match[1], match[2]
				where := firstColumn("Option") + firstColumn("Result") + firstColumn("Either")
				switch {
				case strings.HasSuffix(file, "_test.go"):
					continue
				case family.MatchString(receiver + name):
					name, where = family.FindString(receiver+name), text
				case pkg != "":
					name = pkg + "." + name
				case receiver != "":
					where = firstColumn(receiver)
				}
				assert.Regexp(t, "`"+name+"[`(]", where, "%s %s", receiver, name)
				checked++
			}
		}
	}
	assert.Greater(t, checked, 150)
}
