package traverse_test

import (
	"context"
	"errors"
	"slices"
	"sync"
	"testing"
	"testing/synctest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

type worker = func(context.Context, int) result.Result[int]

// onTwoWorkers gives f the elements 0 and 1 at once, in each way that there is.
var onTwoWorkers = map[string]func(context.Context, worker) ([]int, error){
	"Parallel": func(ctx context.Context, f worker) ([]int, error) {
		return traverse.Parallel(ctx, []int{0, 1}, 2, f).Get()
	},
	"pipeline": func(ctx context.Context, f worker) ([]int, error) {
		return traverse.FromSeq(slices.Values([]int{0, 1})).Parallel(2, f).Partition(ctx)
	},
}

func firstBug() { panic("first") }

func TestPanicsOfWorkersKeepEveryFailedUndo(t *testing.T) {
	errFirst, errSecond, errOuter := errors.New("undo 0"), errors.New("undo 1"), errors.New("outer undo")
	for name, run := range onTwoWorkers {
		for _, undos := range [][]error{{errFirst, nil}, {nil, errSecond}, {errFirst, errSecond}, {nil, nil}} {
			synctest.Test(t, func(t *testing.T) {
				var started sync.WaitGroup
				started.Add(2)
				work := func(ctx context.Context, i int) result.Result[int] {
					return result.Do(func(s *result.Scope) int {
						s.Undo(ctx, func(context.Context) error { return undos[i] })
						started.Done()
						if started.Wait(); i == 0 {
							firstBug()
						}
						<-ctx.Done()
						panic("second")
					})
				}
				err := result.Catch(func() ([]int, error) {
					return result.Do(func(s *result.Scope) []int {
						s.Undo(t.Context(), func(context.Context) error { return errOuter })
						return s.Try(run(t.Context(), work))
					}).Get()
				}).Err()

				for _, want := range append(undos, errOuter, result.ErrUndo) {
					assert.True(t, want == nil || errors.Is(err, want), "%s lost %v: %v", name, want, err)
				}
				first, ok := errors.AsType[*result.PanicError](err)
				require.True(t, ok)
				assert.Equal(t, "first", first.Value)
				assert.Contains(t, string(first.Stack), "firstBug")
			})
		}
	}
}
