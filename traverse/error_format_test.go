package traverse_test

import (
	"fmt"
	"log/slog"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// traced prints a stack under %+v, as the errors of pkg/errors do.
type traced struct{}

func (traced) Error() string { return "boom" }

func (traced) Format(f fmt.State, _ rune) {
	if _, _ = fmt.Fprint(f, "boom"); f.Flag('+') {
		_, _ = fmt.Fprint(f, "\n\tat main.go:1")
	}
}

func TestPlusReachesTheCauses(t *testing.T) {
	for _, err := range []error{under("a", traced{}), under("a", traverse.Abort(traced{}))} {
		assert.Equal(t, "Err(a: boom\n\tat main.go:1)", fmt.Sprintf("%+v", result.Err[int](err)))
		assert.Equal(t, `a: boom|"a: boom"|  a: boom|a:`, fmt.Sprintf("%v|%q|%9s|%.2s", err, err, err, err))
	}
}

func TestAFailedAssertionShowsMessages(t *testing.T) {
	assert.Equal(t, `Err(&traverse.Error{Failures:[]traverse.Failure{traverse.Failure{Path:traverse.Path{0}, `+
		`Err:(*errors.errorString)("negative")}}, Truncated:false})`, fmt.Sprintf("%#v", traverse.Slice([]int{-1}, double)))
	assert.Contains(t, fmt.Sprintf("%#v", traverse.Abort(errDown)), `"database down"`)
	assert.Equal(t, "(*traverse.Error)(nil)", fmt.Sprintf("%#v", (*traverse.Error)(nil)))
	assert.Contains(t, traverse.Failure{}.GoString(), "Err:<nil>")
}

func TestLogsAreBounded(t *testing.T) {
	list := func(n int) error { return traverse.All.Each(make([]int, n), failWith(errBoom)) }
	assert.Equal(t, testkit.JSON(t, list(10)), testkit.Logged(list(10)))
	assert.Equal(t, "null", testkit.Logged((*traverse.Error)(nil)))

	long := list(100_000)
	want := strings.Replace(testkit.JSON(t, list(10)), `"truncated"`, `"more":99990,"truncated"`, 1)
	assert.Equal(t, want, testkit.Logged(long))
	assert.Equal(t, `{"error":`+want+"}", testkit.Logged(result.Err[int](long)))
	require.ErrorIs(t, slog.AnyValue(long).Resolve().Any().(error), long)

	var text strings.Builder
	slog.New(slog.NewTextHandler(&text, nil)).Info("", "err", long)
	assert.Contains(t, text.String(), fmt.Sprintf("err=%q", long.Error()))
}

func TestCodesInJSON(t *testing.T) {
	const place = `{"path":"","pointer":"",`
	for want, err := range map[string]error{
		`"detail":"missing","code":"required"}`:                                                   rule.ErrRequired,
		`"detail":"w: must be at least 1","code":"min","params":{"min":1}}`:                       fmt.Errorf("w: %w", rule.Min(1)(0)),
		`"detail":"must be between 0 and +Inf","code":"between","params":{"max":"+Inf","min":0}}`: rule.Between(0, math.Inf(1))(-1),
		`"detail":"\u003cnil\u003e"}`:                                                             (*rule.Violation)(nil),
	} {
		assert.Equal(t, place+want, testkit.JSON(t, traverse.Failure{Err: err}))
	}
}
