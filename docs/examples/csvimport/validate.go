package main

import (
	"strings"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// navaid is a radio navigation aid that has passed validation.
type navaid struct {
	ID           int                `json:"id"`
	Ident        string             `json:"ident"`
	Name         string             `json:"name"`
	Kind         string             `json:"type"`
	FrequencyKHz int                `json:"frequency_khz"`
	Latitude     float64            `json:"latitude_deg"`
	Longitude    float64            `json:"longitude_deg"`
	ElevationFt  option.Option[int] `json:"elevation_ft"`
	Usage        string             `json:"usageType"`
	Power        string             `json:"power"`
}

var kinds = []string{"NDB", "NDB-DME", "VOR", "VOR-DME", "VORTAC", "TACAN", "DME"}

// parseNavaid returns a navaid, or every failure of the row under its column.
func parseNavaid(r row) result.Result[navaid] {
	var rec traverse.Record
	return rec.Result(navaid{
		ID:           rec.Field("id", rule.Int(r.ID)),
		Ident:        rec.Field("ident", rule.Text(r.Ident)),
		Name:         rec.Field("name", rule.Text(r.Name)),
		Kind:         rec.Field("type", rule.Text(r.Kind).Check(rule.OneOf(kinds...))),
		FrequencyKHz: rec.Field("frequency_khz", frequency(r.Frequency, r.Kind)),
		Latitude:     rec.Field("latitude_deg", rule.Float(r.Latitude).Check(rule.Between(-90.0, 90))),
		Longitude:    rec.Field("longitude_deg", rule.Float(r.Longitude).Check(rule.Between(-180.0, 180))),
		ElevationFt:  rec.Field("elevation_ft", rule.Optional(rule.Int(r.Elevation))),
		Usage:        rec.Field("usageType", rule.Text(r.Usage)),
		Power:        rec.Field("power", rule.Text(r.Power)),
	})
}

func frequency(text, kind string) result.Result[int] {
	switch {
	case strings.HasPrefix(kind, "VOR"):
		return rule.Int(text).Check(rule.Between(108_000, 118_000))
	case strings.HasPrefix(kind, "NDB"):
		return rule.Int(text).Check(rule.Between(190, 1750))
	}
	return rule.Int(text).Check(rule.Min(1))
}
