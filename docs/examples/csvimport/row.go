package main

import "strings"

// row is the text of one row, not yet validated.
type row struct {
	ID        string `csv:"id"`
	Ident     string `csv:"ident"`
	Name      string `csv:"name"`
	Kind      string `csv:"type"`
	Frequency string `csv:"frequency_khz"`
	Latitude  string `csv:"latitude_deg"`
	Longitude string `csv:"longitude_deg"`
	Elevation string `csv:"elevation_ft"`
	Usage     string `csv:"usageType"`
	Power     string `csv:"power"`
}

// normalized returns r with its codes in upper case, and with decimal points.
func normalized(r row) row {
	for _, code := range []*string{&r.Kind, &r.Usage, &r.Power} {
		*code = strings.ToUpper(strings.TrimSpace(*code))
	}
	// This is no guess: no angle has thousands, and rule.Int refuses 113.400 just as it does 113,400.
	for _, number := range []*string{&r.ID, &r.Frequency, &r.Latitude, &r.Longitude, &r.Elevation} {
		*number = strings.ReplaceAll(*number, ",", ".")
	}
	return r
}
