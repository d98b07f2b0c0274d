package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

// navaid is a radio navigation aid that has passed validation.
type navaid struct {
	id                  int
	ident, name, kind   string
	frequencyKHz        int
	latitude, longitude float64
	elevationFt         option.Option[int]
	usage, power        string
}

var (
	kinds = []string{"NDB", "NDB-DME", "VOR", "VOR-DME", "VORTAC", "TACAN", "DME"}

	errMissing     = errors.New("missing")
	errNotPositive = errors.New("must be positive")
)

// parseNavaid returns a navaid, or every failure of the row under its column.
func parseNavaid(r *row) result.Result[navaid] {
	if r.malformed != nil {
		return result.Err[navaid](r.malformed)
	}
	var rec traverse.Record
	return rec.Result(navaid{
		id:           rec.Field("id", integer(r.id)),
		ident:        rec.Field("ident", required(r.ident)),
		name:         rec.Field("name", required(r.name)),
		kind:         rec.Field("type", required(r.kind).Check(knownKind)),
		frequencyKHz: rec.Field("frequency_khz", frequency(r.frequency, r.kind)),
		latitude:     rec.Field("latitude_deg", degrees(r.latitude, 90)),
		longitude:    rec.Field("longitude_deg", degrees(r.longitude, 180)),
		elevationFt:  rec.Field("elevation_ft", option.NonZero(r.elevation).Traverse(integer)),
		usage:        rec.Field("usageType", required(r.usage)),
		power:        rec.Field("power", required(r.power)),
	})
}

func required(text string) result.Result[string] {
	return option.NonZero(text).OkOr(errMissing)
}

func integer(text string) result.Result[int] {
	return required(text).Try(strconv.Atoi).MapErr(plainly("an integer"))
}

func knownKind(kind string) error {
	if !slices.Contains(kinds, kind) {
		return fmt.Errorf("%q is not one of %s", kind, strings.Join(kinds, ", "))
	}
	return nil
}

func frequency(text, kind string) result.Result[int] {
	khz := integer(text).Ensure(func(n int) bool { return n > 0 }, errNotPositive)
	switch {
	case strings.HasPrefix(kind, "VOR"):
		return khz.Check(within(108_000, 118_000))
	case strings.HasPrefix(kind, "NDB"):
		return khz.Check(within(190, 1750))
	}
	return khz
}

func degrees(text string, limit float64) result.Result[float64] {
	return required(text).
		Try(func(s string) (float64, error) { return strconv.ParseFloat(s, 64) }).
		MapErr(plainly("a number")).
		Check(within(-limit, limit))
}

func within[N int | float64](low, high N) func(N) error {
	return func(n N) error {
		if low <= n && n <= high { // false for NaN
			return nil
		}
		return fmt.Errorf("%v is not between %v and %v", n, low, high)
	}
}

// plainly rewords the errors of strconv for someone who has a file to mend.
func plainly(want string) func(error) error {
	return func(err error) error {
		if bad, ok := errors.AsType[*strconv.NumError](err); ok {
			return fmt.Errorf("cannot read %q as %s", bad.Num, want)
		}
		return err
	}
}
