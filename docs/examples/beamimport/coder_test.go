package main_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/testing/passert"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx"
	"github.com/stretchr/testify/require"

	beamimport "github.com/otherwise/otherwise/docs/examples/beamimport"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

type (
	withCoder struct {
		Some, None option.Option[string]
		Ok, Err    result.Result[int]
		Failures   option.Option[[]traverse.Failure] // Beam refuses a type in which it can see an error
	}
	withoutCoder struct {
		ID   int
		Some option.Option[string]
	}
)

func init() {
	beamimport.RegisterJSON[withCoder]()
	register.Function1x2(emitWithCoder)
	register.Function2x1(printWithCoder)
	register.Function1x2(emitWithoutCoder)
	register.Function2x1(printWithoutCoder)
	register.Iter1[withCoder]()
	register.Iter1[withoutCoder]()
}

func emitWithCoder([]byte) (int, withCoder) {
	failures := traverse.Failures(traverse.ErrorAt(3, traverse.ErrorAt("qty", rule.Min(1)(0))))
	return 0, withCoder{Some: option.Some("a"), Ok: result.Ok(1), Err: rule.Int("x"), Failures: option.Some(failures)}
}

func printWithCoder(_ int, next func(*withCoder) bool) string {
	var v withCoder
	next(&v)
	failure := v.Failures.MustGet()[0]
	violation, _ := errors.AsType[*rule.Violation](failure.Err)
	return fmt.Sprintln(v.Some, v.None, v.Ok, v.Err, failure.Path, violation.Code, violation.Params)
}

func emitWithoutCoder([]byte) (int, withoutCoder) { return 0, withoutCoder{7, option.Some("a")} }

func printWithoutCoder(_ int, next func(*withoutCoder) bool) string {
	var v withoutCoder
	next(&v)
	return fmt.Sprintln(v.ID, v.Some)
}

// requireAfterShuffle sends the element that emit makes through a GroupByKey to show.
func requireAfterShuffle[T any](t *testing.T, emit func([]byte) (int, T), show func(int, func(*T) bool) string, want string) {
	p, s := beam.NewPipelineWithRoot()
	passert.Equals(s, beam.ParDo(s, show, beam.GroupByKey(s, beam.ParDo(s, emit, beam.Impulse(s)))), want+"\n")
	require.NoError(t, beamx.Run(t.Context(), p))
}

func TestContainersSurviveAShuffleWithTheCoder(t *testing.T) {
	requireAfterShuffle(t, emitWithCoder, printWithCoder, "Some(a) None Ok(1) Err(must be an integer) [3].qty min map[min:1]")
}

func TestOptionIsLostWithoutTheCoder(t *testing.T) {
	requireAfterShuffle(t, emitWithoutCoder, printWithoutCoder, "7 None")
}
