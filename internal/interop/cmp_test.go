package interop_test

import (
	"errors"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

func TestGoCmp(t *testing.T) {
	type event struct {
		At      option.Option[time.Time]
		Outcome result.Result[option.Option[time.Time]]
		Failure result.Result[int]
		Side    either.Either[string, time.Time]
	}
	at := func(when time.Time) event {
		return event{option.Some(when), result.Ok(option.Some(when)), result.Err[int](errors.New("boom")), either.Right[string](when)}
	}
	noon := time.Date(2024, 2, 29, 12, 0, 0, 0, time.UTC)

	assert.Empty(t, cmp.Diff(at(noon), at(noon.In(time.FixedZone("east", 3600)))))
	assert.Empty(t, cmp.Diff(event{}, event{}))

	diff := cmp.Diff(at(noon), at(noon.Add(time.Hour)))
	assert.Contains(t, diff, "Some(2024-02-29 12:00:00")
	assert.Contains(t, diff, "Some(2024-02-29 13:00:00")
	assert.False(t, cmp.Equal(option.Some(0), option.None[int]()))
}
