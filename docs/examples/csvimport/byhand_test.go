package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/otherwise/otherwise/option"
)

var errMissing = errors.New("missing")

// parseByHand is parseNavaid in plain Go, for the benchmark to measure against. It
// gives no codes, and reads numbers only as strconv does.
func parseByHand(r row) (navaid, []error) {
	var errs []error
	note := func(column string, err error) {
		if err != nil {
			errs = append(errs, fmt.Errorf("%s: %w", column, err))
		}
	}
	n := navaid{Ident: r.Ident, Name: r.Name, Kind: r.Kind, Usage: r.Usage, Power: r.Power}
	var err error

	n.ID, err = integerByHand(r.ID)
	note("id", err)
	note("ident", present(r.Ident))
	note("name", present(r.Name))
	if err = present(r.Kind); err == nil && !slices.Contains(kinds, r.Kind) {
		err = errors.New("must be one of " + strings.Join(kinds, ", "))
	}
	note("type", err)
	n.FrequencyKHz, err = frequencyByHand(r.Frequency, r.Kind)
	note("frequency_khz", err)
	n.Latitude, err = degreesByHand(r.Latitude, 90)
	note("latitude_deg", err)
	n.Longitude, err = degreesByHand(r.Longitude, 180)
	note("longitude_deg", err)
	if r.Elevation != "" {
		feet, err := integerByHand(r.Elevation)
		n.ElevationFt = option.Some(feet)
		note("elevation_ft", err)
	}
	note("usageType", present(r.Usage))
	note("power", present(r.Power))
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
		return 0, errors.New("must be an integer")
	}
	return n, nil
}

func frequencyByHand(text, kind string) (int, error) {
	khz, err := integerByHand(text)
	switch {
	case err != nil:
		return 0, err
	case strings.HasPrefix(kind, "VOR") && (khz < 108_000 || khz > 118_000):
		return 0, errors.New("must be between 108000 and 118000")
	case strings.HasPrefix(kind, "NDB") && (khz < 190 || khz > 1750):
		return 0, errors.New("must be between 190 and 1750")
	case khz < 1:
		return 0, errors.New("must be at least 1")
	}
	return khz, nil
}

func degreesByHand(text string, limit float64) (float64, error) {
	if text == "" {
		return 0, errMissing
	}
	deg, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return 0, errors.New("must be a number")
	}
	if -limit <= deg && deg <= limit {
		return deg, nil
	}
	return 0, fmt.Errorf("must be between %v and %v", -limit, limit)
}
