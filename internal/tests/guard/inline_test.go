package guard_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	_ "github.com/otherwise/otherwise/traverse" // so that a change to the library voids a cached pass
)

// A chain is as fast as plain Go only while each step is inlined. To see what a
// method costs, of a budget of 80: go build -gcflags=-m=2 ./testdata/hot
func TestHotPathsAreInlined(t *testing.T) {
	testkit.SkipIfShort(t)
	report := testkit.Go(t, "build", "-gcflags=-m", "./testdata/hot")

	call := regexp.MustCompile(`^\t(?:[_, ]+= )?\w+\.(\w+)`)
	checked := 0
	for i, line := range strings.Split(string(lo.Must(os.ReadFile("testdata/hot/hot.go"))), "\n") {
		if name := call.FindStringSubmatch(line); name != nil {
			inlined := regexp.MustCompile(fmt.Sprintf(`(?m)hot\.go:%d:\d+: inlining call to .*\.%s(\[go\.shape.*)?$`, i+1, name[1]))
			assert.True(t, inlined.MatchString(report), "not inlined:%s", line)
			checked++
		}
	}
	require.Greater(t, checked, 100)
}
