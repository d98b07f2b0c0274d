package option_test

import (
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"math"
	"testing"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
)

// keeper is a Scanner that holds on to what it is given.
type keeper struct{ bytes []byte }

func (k *keeper) Scan(src any) error           { k.bytes = src.([]byte); return nil }
func (k *keeper) Value() (driver.Value, error) { return k.bytes, nil }

func scanAndOverwrite[T any](t *testing.T) T {
	var o option.Option[T]
	buffer := []byte("kept")
	require.NoError(t, o.Scan(buffer))
	clear(buffer)
	return o.MustGet()
}

func TestScanNeverKeepsTheDriversBuffer(t *testing.T) {
	assert.EqualValues(t, "kept", scanAndOverwrite[[]byte](t))
	assert.EqualValues(t, "kept", scanAndOverwrite[sql.RawBytes](t))
	assert.EqualValues(t, "kept", scanAndOverwrite[json.RawMessage](t))
	assert.EqualValues(t, "kept", scanAndOverwrite[any](t))
	assert.EqualValues(t, "kept", scanAndOverwrite[keeper](t).bytes)
}

func TestScanAndValue(t *testing.T) {
	var o option.Option[int]
	require.NoError(t, o.Scan(int64(0)))
	assert.Equal(t, option.Some(0), o)
	assert.Equal(t, int64(0), lo.Must(o.Value()))
	require.NoError(t, o.Scan(nil))
	assert.Equal(t, none, o)
	assert.Nil(t, lo.Must(o.Value()))

	assert.Equal(t, int64(3), lo.Must(option.Some(time.March).Value()))
	assert.Equal(t, []byte("x"), lo.Must(option.Some(keeper{[]byte("x")}).Value()))
	assert.Nil(t, lo.Must(option.Some[*int](nil).Value()))
}

// bits stores all the bits of a uint, and so may give a negative number.
type bits uint

func (b *bits) Value() (driver.Value, error) { return int64(*b), nil }

func TestUintIsNeverWrittenAsANegativeNumber(t *testing.T) {
	type id uint
	_, tooLarge := option.Some[uint64](1 << 63).Value()
	require.Error(t, tooLarge)
	for _, n := range []uint{0, math.MaxInt, math.MaxInt + 1, math.MaxUint} {
		for _, o := range []driver.Valuer{
			option.Some(n), option.Some(id(n)), option.Some(&n), option.Some(new(new(id(n)))), option.Some[any](n), option.Some[any](&n),
			option.Some(option.Some(n)),
		} {
			v, err := o.Value()
			if uint64(n) <= math.MaxInt64 {
				require.NoError(t, err)
				assert.Equal(t, int64(n), v)
			} else {
				require.ErrorContains(t, err, tooLarge.Error(), "%#v", o)
				assert.False(t, driver.IsValue(v), "%#v", o)
			}
		}
		for _, o := range []driver.Valuer{option.Some(bits(n)), option.Some(new(bits(n))), option.Some(int64(n))} {
			assert.Equal(t, int64(n), lo.Must(o.Value()), "%#v", o)
		}
	}
}

func TestSQLArrayErrorShowsTheWayOut(t *testing.T) {
	o := option.Some([]int{1})
	_, err := o.Value()
	require.ErrorContains(t, err, "use a pointer")
	require.ErrorContains(t, o.Scan("{1}"), "use a pointer")
	require.ErrorContains(t, new(option.Option[settings]).Scan("{}"), "use a pointer")

	for _, scalar := range []sql.Scanner{
		new(option.Option[int]), new(option.Option[time.Time]), new(option.Option[[]byte]), new(option.Option[sql.NullInt64]),
	} {
		assert.NotContains(t, scalar.Scan(struct{}{}).Error(), "use a pointer")
	}
}

func TestValidatorValue(t *testing.T) {
	assert.Equal(t, new(7), some.ValidatorValue())
	assert.Equal(t, (*int)(nil), none.ValidatorValue())
}

func fuzzScan[T any](t *testing.T, src any, before T) {
	_, _ = testkit.Decoder(t, func() option.Option[T] { return option.Some(before) },
		func(o *option.Option[T]) error { return o.Scan(src) })
}

func FuzzScan(f *testing.F) {
	f.Add("7", int64(300), 1.5)
	f.Add("x", int64(-1), 1e300)
	f.Fuzz(func(t *testing.T, text string, n int64, x float64) {
		for _, src := range []any{nil, text, []byte(text), n, x, n > 0, time.Unix(n, 0)} {
			fuzzScan(t, src, uint8(1))
			fuzzScan(t, src, float32(1))
			fuzzScan(t, src, true)
			fuzzScan(t, src, "before")
			fuzzScan(t, src, time.Unix(1, 0))
			fuzzScan(t, src, new(1))
		}
	})
}

// own gives database/sql whatever it holds.
type own struct{ v any }

func (o own) Value() (driver.Value, error) { return o.v, nil }

// orZero has a Value that takes a nil pointer.
type orZero struct{}

func (*orZero) Value() (driver.Value, error) { return 0, nil }

func TestWhatATypesOwnValueReturnsIsConverted(t *testing.T) {
	type id uint
	for _, n := range []uint{7, math.MaxUint} {
		for _, v := range []any{n, id(n), &n} {
			for _, o := range []driver.Valuer{option.Some(own{v}), option.Some(&own{v}), option.Some[any](own{v})} {
				got, err := o.Value()
				assert.Equal(t, uint64(n) > math.MaxInt64, err != nil, "%#v", o)
				assert.Equal(t, err == nil, got == int64(n), "%#v", o)
			}
		}
	}
	assert.Equal(t, int64(7), lo.Must(option.Some(&own{7}).Value()))
	assert.Equal(t, int64(0), lo.Must(option.Some[*orZero](nil).Value()))
	assert.Nil(t, lo.Must(option.Some[*own](nil).Value()))
}
