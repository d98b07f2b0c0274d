package traverse_test

import (
	"errors"
	"fmt"
	"io/fs"
	"syscall"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

// These tests give RecoverIs and RecoverAs errors of several failures.

var (
	errKnown   = &fs.PathError{Op: "known", Err: fs.ErrClosed}
	errUnknown = errors.New("unknown")
)

func isRecoveredBy(err, target error) bool {
	return result.Err[int](err).RecoverIs(target, func(error) result.Result[int] { return result.Ok(1) }).IsOk()
}

func isRecoveredAs[E error](err error) bool {
	return result.Err[int](err).RecoverAs(func(E) result.Result[int] { return result.Ok(1) }).IsOk()
}

// ownJoin is a program's own list of errors, which == cannot compare.
type ownJoin []error

func (ownJoin) Error() string     { return "own" }
func (j ownJoin) Unwrap() []error { return j }

// drawError returns an error, and whether each of its failures is errKnown.
func drawError(t *rapid.T, depth int) (isKnown bool, err error) {
	kind := rapid.SampledFrom([]string{"leaf", "wrap", "two %w", "Join", "own", "list", "Defer", "Abort"}).Draw(t, "kind")
	if depth == 0 || kind == "leaf" {
		isKnown = rapid.IntRange(0, 3).Draw(t, "known") > 0
		return isKnown, lo.Ternary[error](isKnown, errKnown, errUnknown)
	}
	aIsKnown, a := drawError(t, depth-1)
	bIsKnown, b := drawError(t, depth-1)
	switch kind {
	case "wrap":
		return aIsKnown, fmt.Errorf("x: %w", a)
	case "Abort":
		return aIsKnown, traverse.Abort(a)
	case "two %w":
		return aIsKnown || bIsKnown, fmt.Errorf("%w: %w", a, b)
	case "Join":
		err = errors.Join(a, b)
	case "own":
		err = ownJoin{a, b}
	case "list":
		err = &traverse.Error{Failures: []traverse.Failure{{Err: a}, {Err: b}}}
	case "Defer":
		err = result.Do(func(s *result.Scope) int { s.Defer(func() error { return b }); return s.Try(1, a) }).Err()
	}
	return aIsKnown && bIsKnown, err
}

func TestRecoveryHidesNoOtherFailure(t *testing.T) {
	for range 5 {
		testkit.Property(t, func(t *rapid.T) {
			isKnown, err := drawError(t, 3)
			require.Equal(t, isKnown, isRecoveredBy(err, errKnown))
			require.Equal(t, isKnown, isRecoveredAs[*fs.PathError](err))
		})
	}
}

// converts is no *fs.PathError, but gives one to errors.As.
type converts struct{ error }

func (converts) As(target any) bool { return errors.As(errKnown, target) }

func TestErrorThatMatchesByItselfIsRecovered(t *testing.T) {
	list := traverse.All.Each([]error{errKnown, errUnknown}, func(err error) error { return err })
	assert.False(t, isRecoveredBy(list, errKnown))
	assert.True(t, isRecoveredBy(list, list))
	assert.True(t, isRecoveredAs[*traverse.Error](fmt.Errorf("x: %w", list)))
	assert.False(t, isRecoveredAs[*traverse.Error](errors.Join(list, errUnknown)))
	assert.False(t, isRecoveredAs[*traverse.Error](errors.Join(list, traverse.Abort(list))))
	assert.False(t, isRecoveredBy(errors.Join(errKnown, new(traverse.Error)), errKnown), "an empty list is a failure")

	assert.True(t, isRecoveredBy(errors.Join(syscall.ENOENT, fs.ErrNotExist), fs.ErrNotExist), "by an Is method")
	assert.True(t, isRecoveredAs[*fs.PathError](errors.Join(converts{errUnknown}, errKnown)), "by an As method")
	assert.True(t, isRecoveredBy(ownJoin{isAnything{}}, ownJoin{}), "a target that == cannot compare")
}

type isAnything struct{ error }

func (isAnything) Is(target error) bool { return target != result.ErrUndo }
