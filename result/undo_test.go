package result_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
)

// statement is one step of the body of a Do.
type statement struct {
	Name  string
	Kind  string      // Defer, Undo, Do, fail, panic or Goexit
	Scope int         // the level of the Scope that it uses
	Label string      // from Wrap, if any
	Ends  string      // how a clean-up ends: ok, error, Check, panic or Goexit
	Body  []statement // of a Do
}

func drawBody(t *rapid.T, level int, prefix string) []statement {
	kinds := []string{"Undo", "Defer", "Undo", "Defer", "Do", "Undo", "Defer", "Do", "fail", "fail", "panic", "Goexit"}
	endings := []string{"ok", "ok", "ok", "error", "ok", "error", "Check", "ok", "panic", "Goexit"}
	return lo.Times(rapid.IntRange(0, 6).Draw(t, "length"), func(i int) statement {
		s := statement{Name: fmt.Sprint(prefix, i), Kind: rapid.SampledFrom(kinds).Draw(t, "kind"), Scope: level - rapid.IntRange(0, level).Draw(t, "outward")}
		s.Label = rapid.SampledFrom([]string{"", "a: ", "a: b: "}).Draw(t, "label")
		if s.Ends = rapid.SampledFrom(endings).Draw(t, "ends"); s.Kind == "Do" && level < 3 {
			s.Body = drawBody(t, level+1, s.Name+".")
		}
		return s
	})
}

// play runs a body with the library. The log gets each clean-up, and each outcome of a Do.
func play(scopes []*result.Scope, body []statement, log *[]string) {
	end := func(s statement, how string) error {
		switch how {
		case "error":
			return errors.New(s.Name)
		case "fail", "Check":
			labelled(scopes[s.Scope], s.Label).Check(errors.New(s.Name))
		case "panic":
			panic(s.Name)
		case "Goexit":
			runtime.Goexit()
		}
		return nil
	}
	err := do(func(scope *result.Scope) {
		scopes = append(slices.Clip(scopes), scope)
		for _, s := range body {
			cleanup := func() error { *log = append(*log, s.Name); return end(s, s.Ends) }
			switch s.Kind {
			case "Defer":
				labelled(scopes[s.Scope], s.Label).Defer(cleanup)
			case "Undo":
				labelled(scopes[s.Scope], s.Label).Undo(context.Background(), func(context.Context) error { return cleanup() })
			case "Do":
				play(scopes, s.Body, log)
			default:
				_ = end(s, s.Kind)
			}
		}
	}).Err()
	*log = append(*log, fmt.Sprint("Do: ", strings.ReplaceAll(fmt.Sprint(err), "\n", ", "), " ", errors.Is(err, result.ErrUndo)))
}

// model is the same without a panic, as plain data.
type model struct {
	log      []string
	cleanups [][]statement // of each level
	errs     []string
	leaveTo  int    // the level whose Do is being left for, or -1
	crashed  bool   // by a panic or a Goexit
	exited   bool   // by a Goexit
	panicked string // the latest value
}

func (m *model) play(level int, body []statement) {
	m.cleanups = append(m.cleanups[:level], nil)
	for _, s := range body {
		switch {
		case m.crashed || m.leaveTo >= 0:
		case s.Kind == "Defer", s.Kind == "Undo":
			m.cleanups[s.Scope] = append(m.cleanups[s.Scope], s)
		case s.Kind == "Do":
			m.play(level+1, s.Body)
		case s.Kind == "fail":
			m.leaveTo, m.errs = s.Scope, []string{s.Label + s.Name}
		default:
			m.crash(s.Name, s.Kind)
		}
	}
	for left := m.cleanups[level]; ; {
		s, i, ok := lo.FindLastIndexOf(left, func(s statement) bool { return s.Kind == "Defer" || m.crashed || m.errs != nil })
		if !ok {
			break
		}
		left, m.log = slices.Delete(left, i, i+1), append(m.log, s.Name)
		if s.Ends == "error" || s.Ends == "Check" {
			m.errs = append(m.errs, lo.Ternary(s.Kind == "Undo", "undo failed: ", "")+s.Label+s.Name)
		}
		if s.Ends == "panic" && s.Kind == "Undo" {
			m.errs = append(m.errs, "undo failed: "+s.Label+"panic: "+s.Name)
		}
		if s.Ends == "panic" || s.Ends == "Goexit" {
			m.crash(s.Name, s.Ends)
		}
	}
	if !m.crashed && (m.leaveTo < 0 || m.leaveTo == level) {
		text := lo.CoalesceOrEmpty(strings.Join(m.errs, ", "), "<nil>")
		m.log = append(m.log, fmt.Sprint("Do: ", text, " ", strings.Contains(text, "undo")))
		m.errs, m.leaveTo = nil, -1
	}
}

func (m *model) crash(name, how string) {
	m.crashed, m.panicked = true, name
	m.exited = m.exited || how == "Goexit"
}

// requirePanic checks that the value of a panic names each failed undo once, and is untouched if there is none.
func (m *model) requirePanic(t *rapid.T, value any) {
	if !strings.Contains(fmt.Sprint(m.errs), "undo failed") {
		require.Equal(t, m.panicked, value)
		return
	}
	err, _ := value.(error)
	require.ErrorIs(t, err, result.ErrUndo)
	require.ErrorAs(t, err, new(*result.PanicError))
	lines := strings.Split(err.Error(), "\n")
	for _, want := range m.errs {
		if strings.HasPrefix(want, "undo failed") {
			require.Equal(t, 1, lo.Count(lines, want), "%q in %q", want, lines)
		}
	}
}

func TestUndoAndDeferAgainstAPlainModel(t *testing.T) {
	for range 10 {
		testkit.Property(t, func(t *rapid.T) {
			for range 10 {
				body := drawBody(t, 0, "")
				want := model{leaveTo: -1}
				want.play(0, body)

				var log []string
				returned, ended := false, make(chan any)
				go func() {
					defer func() { ended <- recover() }()
					play(nil, body, &log)
					returned = true
				}()
				value := <-ended
				require.Equal(t, want.log, log)
				require.Equal(t, want.crashed, !returned)
				if want.crashed && !want.exited {
					want.requirePanic(t, value)
				}
			}
		})
	}
}

func failingUndo(context.Context) error { return errClose }

func TestUndoOutlivesItsContext(t *testing.T) {
	type key struct{}
	ctx, cancel := context.WithCancel(context.WithValue(t.Context(), key{}, 7))
	var seen []any
	got := do(func(s *result.Scope) {
		s.Undo(ctx, func(ctx context.Context) error { seen = []any{ctx.Err(), ctx.Value(key{})}; return nil })
		cancel()
		s.Check(ctx.Err())
	})
	assert.Equal(t, result.Err[int](context.Canceled), got)
	assert.Equal(t, []any{nil, 7}, seen)
}

func TestRecoveryPassesOverAFailedUndo(t *testing.T) {
	declined := &fs.PathError{Op: "charge", Err: errBoom}
	r := do(func(s *result.Scope) { s.Undo(t.Context(), failingUndo); s.Check(declined) }).Wrap("book")
	for _, target := range []error{errBoom, errClose, result.ErrUndo} {
		require.ErrorIs(t, r.Err(), target)
		assert.Equal(t, target == result.ErrUndo, r.RecoverIs(target, func(error) result.Result[int] { return good }).IsOk()) //nolint:errorlint // the target itself
	}
	handle := func(*fs.PathError) result.Result[int] { return good }
	assert.Equal(t, r, r.RecoverAs(handle))
	assert.Equal(t, good, result.Err[int]((*fs.PathError)(nil)).RecoverAs(handle), "a nil pointer is not unwrapped")
}

func TestAnUndosErrorSurvivesEveryExit(t *testing.T) {
	for name, inner := range map[string]func(outer *result.Scope){
		"a later clean-up leaves the outer Scope": func(outer *result.Scope) {
			_ = do(func(s *result.Scope) {
				s.Defer(func() error { outer.Check(errBoom); return nil })
				s.Undo(t.Context(), failingUndo)
				s.Check(errOther)
			})
		},
		"another exit replaces the one that carries it": func(outer *result.Scope) {
			_ = do(func(middle *result.Scope) {
				defer middle.Check(errOther)
				_ = do(func(s *result.Scope) { s.Undo(t.Context(), failingUndo); outer.Check(errBoom) })
			})
		},
		"the undo hands its error to the Scope that is leaving": func(outer *result.Scope) {
			_ = do(func(s *result.Scope) {
				s.Undo(t.Context(), func(context.Context) error { outer.Check(errClose); return nil })
				s.Defer(func() error { outer.Check(errOther); return nil })
				outer.Check(errBoom)
			})
		},
		"a deferred call gives it to a Scope that has failed": func(outer *result.Scope) {
			defer outer.Check(fmt.Errorf("%w: %w", result.ErrUndo, errClose))
			outer.Check(errBoom)
		},
		"it is the failure of a Do that a deferred call leaves": func(outer *result.Scope) {
			_ = do(func(s *result.Scope) {
				defer outer.Check(errBoom)
				s.Defer(func() error { return nil })
				s.Check(fmt.Errorf("%w: %w", result.ErrUndo, errClose))
			})
		},
		"it is the failure of a Do that a clean-up leaves": func(outer *result.Scope) {
			_ = do(func(s *result.Scope) {
				s.Defer(func() error { outer.Check(errBoom); return nil })
				s.Check(fmt.Errorf("%w: %w", result.ErrUndo, errClose))
			})
		},
		"the exit is swallowed": func(outer *result.Scope) {
			testkit.Recovered(func() {
				_ = do(func(s *result.Scope) { s.Undo(t.Context(), failingUndo); outer.Check(errBoom) })
			})
		},
	} {
		require.EqualError(t, do(inner).Err(), "boom\nundo failed: close", name)
	}
}

func TestUndoThatFailsAnOuterScopeHasFailed(t *testing.T) {
	require.EqualError(t, do(func(outer *result.Scope) {
		_ = do(func(s *result.Scope) {
			s.Undo(t.Context(), func(context.Context) error { outer.Wrap("refund").Check(errClose); return nil })
			s.Check(errBoom)
		})
	}).Err(), "undo failed: refund: close")
}

func TestZipWithKeepsAFailedUndo(t *testing.T) {
	undone := do(func(s *result.Scope) { s.Undo(t.Context(), failingUndo); s.Check(errOther) })
	sum := func(a, b int) int { return a + b }
	require.EqualError(t, bad.ZipWith(undone, sum).Err(), "boom\nother\nundo failed: close")
	require.ErrorIs(t, result.Result[int]{}.ZipWith(undone, sum).Err(), result.ErrUnset)
}

func TestCleanUpsCostTheSameEach(t *testing.T) {
	testkit.RequireLinear(t, 200, func(n int) float64 {
		return testkit.Allocated(func() {
			require.True(t, do(func(s *result.Scope) {
				for range n {
					s.Defer(func() error { return nil })
					s.Undo(t.Context(), failingUndo)
				}
			}).IsOk())
		})
	})
}

// searched counts how often it is asked whether it matches another error.
type searched struct{ times *float64 }

func (searched) Error() string   { return "searched" }
func (s searched) Is(error) bool { *s.times++; return false }

func TestNestedDosDoNotSearchTheirErrorAtEachLevel(t *testing.T) {
	times := 0.0
	var nest func(int) result.Result[int]
	nest = func(levels int) result.Result[int] {
		return do(func(s *result.Scope) {
			s.Defer(func() error { return searched{&times} })
			if levels > 0 {
				s.Bind(nest(levels - 1))
			}
		})
	}
	testkit.RequireLinear(t, 50, func(levels int) float64 {
		times = 1
		require.True(t, nest(levels).IsErr())
		return times
	})
}

func TestUndoIsMarkedOnce(t *testing.T) {
	require.EqualError(t, do(func(s *result.Scope) {
		s.Undo(t.Context(), func(context.Context) error {
			return do(func(inner *result.Scope) {
				inner.Undo(t.Context(), func(context.Context) error { s.Check(errClose); return nil })
				inner.Check(errOther)
			}).Err()
		})
		s.Check(errBoom)
	}).Err(), "boom\nundo failed: close")
}

func TestUndoRunsAlthoughTheExitWasSwallowed(t *testing.T) {
	wentOn := false
	got := do(func(s *result.Scope) {
		s.Undo(t.Context(), failingUndo)
		func() { defer func() { _ = recover() }(); s.Check(errBoom) }()
	})
	require.ErrorIs(t, got.Err(), errClose)

	got = do(func(s *result.Scope) {
		func() { defer func() { _ = recover() }(); s.Check(errBoom) }()
		s.Undo(t.Context(), failingUndo)
		wentOn = true
	})
	require.ErrorIs(t, got.Err(), errClose)
	assert.False(t, wentOn, "Undo leaves a Scope that has failed")
}

func TestUndoIsMarkedWhateverItsErrorSays(t *testing.T) {
	for _, err := range []error{errors.New("undo failed: x"), fmt.Errorf("inner: %w", result.ErrUndo)} {
		got := do(func(s *result.Scope) {
			s.Undo(t.Context(), func(context.Context) error { return err })
			s.Check(errBoom)
		})
		require.ErrorIs(t, got.Err(), result.ErrUndo)
		require.EqualError(t, got.Err(), "boom\nundo failed: "+err.Error())
	}
}
