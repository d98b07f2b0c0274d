package pgxoption

import (
	"database/sql/driver"
	"errors"
	"reflect"
	"strings"

	"github.com/jackc/pgx/v5/pgtype"
)

// keepDimensions makes up for wrapping an ArrayCodec. CopyFrom sends a value that
// has no binary form by way of its text, and would flatten an array on that way
// unless the Codec is an *ArrayCodec itself. Direct is the plan for value, or nil.
func keepDimensions(m *pgtype.Map, oid uint32, array *pgtype.ArrayCodec, value any, direct pgtype.EncodePlan) pgtype.EncodePlan {
	switch value.(type) {
	case string:
	case pgtype.ArrayGetter:
		// pgx's own wrappers of a slice are seen as that slice, below. Their plans are
		// shared between element types, so making one for text would spoil others.
		if !strings.Contains(reflect.TypeOf(value).String(), "pgtype.Array[") {
			return direct
		}
	case driver.Valuer: // it comes back here as what it gives
		return direct
	default:
		t := reflect.TypeOf(value)
		if t == nil || t.Kind() != reflect.Slice || t.Elem().Kind() != reflect.Slice {
			return direct
		}
		direct = wrapped(m, oid, value)
	}
	return arrayPlan{m, oid, array, direct}
}

// wrapped returns the plan that m would go on to find for value, or nil.
func wrapped(m *pgtype.Map, oid uint32, value any) pgtype.EncodePlan {
	for _, try := range m.TryWrapEncodePlanFuncs {
		if plan, inner, ok := try(value); ok {
			if next := m.PlanEncode(oid, pgtype.BinaryFormatCode, inner); next != nil {
				plan.SetNext(next)
				return plan
			}
		}
	}
	return nil
}

type arrayPlan struct {
	m      *pgtype.Map
	oid    uint32
	array  *pgtype.ArrayCodec
	direct pgtype.EncodePlan
}

var errNoBinaryForm = errors.New("pgxoption: the array has no binary form")

func (p arrayPlan) Encode(value any, buf []byte) (out []byte, err error) {
	if err = errNoBinaryForm; p.direct != nil {
		if out, err = p.direct.Encode(value, buf); err == nil {
			return out, nil
		}
	}
	text, textErr := p.m.Encode(p.oid, pgtype.TextFormatCode, value, []byte{})
	var parsed pgtype.Array[any]
	if textErr != nil || p.m.Scan(p.oid, pgtype.TextFormatCode, text, &parsed) != nil ||
		len(parsed.Dims) == 0 || len(parsed.Dims) == 1 && parsed.Dims[0].LowerBound == 1 {
		return nil, err // pgx's own way loses nothing
	}
	return p.array.PlanEncode(p.m, p.oid, pgtype.BinaryFormatCode, parsed).Encode(parsed, buf)
}
