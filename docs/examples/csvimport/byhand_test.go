package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/otherwise/otherwise/option"
)

// parseByHand is parseNavaid in plain Go, for the benchmark to measure against.
func parseByHand(r *row) (navaid, []error) {
	if r.malformed != nil {
		return navaid{}, []error{r.malformed}
	}
	var errs []error
	note := func(column string, err error) {
		if err != nil {
			errs = append(errs, fmt.Errorf("%s: %w", column, err))
		}
	}
	n := navaid{ident: r.ident, name: r.name, kind: r.kind, usage: r.usage, power: r.power}
	var err error

	n.id, err = integerByHand(r.id)
	note("id", err)
	note("ident", present(r.ident))
	note("name", present(r.name))
	if err = present(r.kind); err == nil {
		err = knownKind(r.kind)
	}
	note("type", err)
	n.frequencyKHz, err = frequencyByHand(r.frequency, r.kind)
	note("frequency_khz", err)
	n.latitude, err = degreesByHand(r.latitude, 90)
	note("latitude_deg", err)
	n.longitude, err = degreesByHand(r.longitude, 180)
	note("longitude_deg", err)
	if r.elevation != "" {
		feet, err := integerByHand(r.elevation)
		n.elevationFt = option.Some(feet)
		note("elevation_ft", err)
	}
	note("usageType", present(r.usage))
	note("power", present(r.power))
	return n, errs
}

func present(text string) error {
	if text == "" {
		return errMissing
	}
	return nil
}

func integerByHand(text string) (int, error) {
	if text == "" {
		return 0, errMissing
	}
	n, err := strconv.Atoi(text)
	if err != nil {
		return 0, fmt.Errorf("cannot read %q as an integer", text)
	}
	return n, nil
}

func frequencyByHand(text, kind string) (int, error) {
	khz, err := integerByHand(text)
	switch {
	case err != nil:
		return 0, err
	case khz <= 0:
		return 0, errNotPositive
	case strings.HasPrefix(kind, "VOR") && (khz < 108_000 || khz > 118_000):
		return 0, fmt.Errorf("%d is not between 108000 and 118000", khz)
	case strings.HasPrefix(kind, "NDB") && (khz < 190 || khz > 1750):
		return 0, fmt.Errorf("%d is not between 190 and 1750", khz)
	}
	return khz, nil
}

func degreesByHand(text string, limit float64) (float64, error) {
	if text == "" {
		return 0, errMissing
	}
	deg, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return 0, fmt.Errorf("cannot read %q as a number", text)
	}
	if -limit <= deg && deg <= limit {
		return deg, nil
	}
	return 0, fmt.Errorf("%v is not between %v and %v", deg, -limit, limit)
}
