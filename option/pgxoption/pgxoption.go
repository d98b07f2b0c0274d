// Package pgxoption has pgx treat an Option[T] as a *T.
//
// Without it, pgx sees only an Option's Scan and Value methods. Those refuse
// arrays, ranges and JSON columns, and where pgx does not ask the server for a
// parameter's type, they send a time.Duration as a number of the wrong unit.
//
// Through database/sql it helps with arguments only, since that package scans into
// an Option by its Scan method. Scan an array or a JSON column into a pointer there.
package pgxoption

import (
	"reflect"
	"slices"
	"sync"

	"github.com/jackc/pgx/v5/pgtype"
)

// Register has m treat every Option[T] as a *T. Call it in a pool's AfterConnect,
// with conn.TypeMap().
//
// It wraps the Codec of each type that m knows, so call it after you have registered
// types of your own, or call it again. For a type that comes later, an Option is
// still written as a pointer is, but is read through its Scan method. That is enough
// for an enum, and not for an array or a composite.
func Register(m *pgtype.Map) {
	if text, _ := m.TypeForOID(pgtype.TextOID); !isWrapped(text) {
		// This one serves where no Codec is asked, as for a parameter of unknown type.
		m.TryWrapEncodePlanFuncs = append([]pgtype.TryWrapEncodePlanFunc{tryEncodeAsPointer}, m.TryWrapEncodePlanFuncs...)
	}
	// pgx asks only a Codec before it settles for a Scanner.
	for _, oid := range append(ownOIDs(m), builtinOIDs()...) {
		if t, ok := m.TypeForOID(oid); ok && !isWrapped(t) {
			m.RegisterType(wrap(t))
		}
	}
}

// wrap returns a copy of t that knows Options. An array and a composite ask the Codecs
// of their parts directly, and not through the Map, so those are wrapped too.
func wrap(t *pgtype.Type) *pgtype.Type {
	inner := t.Codec
	switch c := inner.(type) {
	case codec:
		return t
	case *pgtype.ArrayCodec:
		array := *c
		array.ElementType, inner = wrap(c.ElementType), &array
	case *pgtype.CompositeCodec:
		composite := *c
		composite.Fields, inner = slices.Clone(c.Fields), &composite
		for i, field := range c.Fields {
			composite.Fields[i].Type = wrap(field.Type)
		}
	}
	return &pgtype.Type{Name: t.Name, OID: t.OID, Codec: codec{inner}}
}

func isWrapped(t *pgtype.Type) bool {
	_, ok := t.Codec.(codec)
	return ok
}

var builtinOIDs = sync.OnceValue(func() (oids []uint32) {
	const firstUserOID = 16384
	m := pgtype.NewMap()
	for oid := range uint32(firstUserOID) {
		if _, ok := m.TypeForOID(oid); ok {
			oids = append(oids, oid)
		}
	}
	return oids
})

// ownOIDs returns those that were registered with m. A Map has no method that lists
// them, so this reads the keys of its private maps, and the caller checks each.
func ownOIDs(m *pgtype.Map) (oids []uint32) {
	for _, field := range reflect.ValueOf(m).Elem().Fields() {
		if field.Type() == reflect.TypeFor[map[uint32]*pgtype.Type]() {
			for key := range field.Seq() {
				oids = append(oids, uint32(key.Uint()))
			}
		}
	}
	return oids
}
