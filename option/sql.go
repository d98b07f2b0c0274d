package option

import (
	"bytes"
	"database/sql"
	"database/sql/driver"
	"fmt"
	"reflect"
	"time"
)

// Scan implements [sql.Scanner] as [sql.Null] does: NULL is None. It never
// keeps the driver's buffer, and on an error it leaves o as it was.
func (o *Option[T]) Scan(src any) error {
	if buffer, ok := src.([]byte); ok {
		src = bytes.Clone(buffer) // sql.RawBytes and T's own Scan would keep it
	}
	var column sql.Null[T]
	if err := column.Scan(src); err != nil {
		return explainSQL[T, sql.Scanner](err)
	}
	*o = Of(column.V, column.Valid)
	return nil
}

// Value implements [driver.Valuer] as [sql.Null] does: None is NULL. Beside an
// error it returns a value that no driver takes.
func (o Option[T]) Value() (driver.Value, error) {
	// A pointer, so that a Value method on *T is found too.
	v, err := sql.Null[*T]{V: &o.value, Valid: o.ok}.Value()
	if err != nil {
		return noValue(func() {}), explainSQL[T, driver.Valuer](err)
	}
	return v, nil
}

// noValue stands beside an error. GORM drops that, and would turn a nil into IS
// NULL, or a struct into no condition at all.
type noValue func()

// explainSQL adds the way out for arrays and JSON columns, which drivers such
// as pgx convert only when no Scanner or Valuer stands in between.
func explainSQL[T, Hook any](err error) error {
	t, hook := reflect.TypeFor[T](), reflect.TypeFor[Hook]()
	switch t.Kind() {
	case reflect.Slice, reflect.Array, reflect.Map, reflect.Struct:
		if !reflect.PointerTo(t).Implements(hook) && !t.ConvertibleTo(reflect.TypeFor[[]byte]()) && t != reflect.TypeFor[time.Time]() {
			return fmt.Errorf("option: %s is no %s; use a pointer, with Ptr and FromPtr, or with pgx call pgxoption.Register: %w", t, hook, err)
		}
	}
	return err
}
