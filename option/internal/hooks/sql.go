package hooks

import (
	"bytes"
	"database/sql"
	"database/sql/driver"
	"fmt"
	"reflect"
	"time"
)

// Scan reads a column as [sql.Null] does.
func Scan(value any, ok *bool, src any) error {
	switch buffer := src.(type) {
	case nil:
		setNone(value, ok)
		return nil
	case []byte:
		src = bytes.Clone(buffer) // sql.RawBytes and T's own Scan would keep it
	}
	if assigned[string](value, src) || assigned[time.Time](value, src) {
		*ok = true
		return nil
	}
	if err := decode(value, ok, false, func(p any) error { return sql.ConvertAssign(driver.ScanContext{}, p, src) }); err != nil {
		return explainSQL[sql.Scanner](typeOf(value), err)
	}
	return nil
}

// assigned sets value to src if both are of the type T. That is for the benchmark row Scan.
func assigned[T any](value, src any) bool {
	p, wanted := value.(*T)
	v, given := src.(T)
	if wanted && given {
		*p = v
	}
	return wanted && given
}

// Value writes a column as [sql.Null] does, but also finds a Value method on *T.
func Value(value any, ok bool) (driver.Value, error) {
	v, err := sql.Null[any]{V: value, Valid: ok}.Value()
	if n, _ := v.(int64); n < 0 && isPlainUint(reflect.ValueOf(value)) { // database/sql checks the range of a uint64 only
		v, err = driver.DefaultParameterConverter.ConvertValue(uint64(n))
	}
	if err != nil {
		return noValue(func() {}), explainSQL[driver.Valuer](typeOf(value), err)
	}
	return v, nil
}

// isPlainUint reports whether v leads to a uint, with no Value method on the way.
func isPlainUint(v reflect.Value) bool {
	if v.Type().Implements(reflect.TypeFor[driver.Valuer]()) {
		return false
	}
	if v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface {
		return isPlainUint(v.Elem())
	}
	return v.Kind() == reflect.Uint
}

// noValue stands beside an error. GORM drops that, and would turn a nil into IS
// NULL, or a struct into no condition at all.
type noValue func()

// explainSQL adds the way out for arrays and JSON columns, which drivers such
// as pgx convert only when no Scanner or Valuer stands in between.
func explainSQL[Hook any](t reflect.Type, err error) error {
	hook := reflect.TypeFor[Hook]()
	switch t.Kind() {
	case reflect.Slice, reflect.Array, reflect.Map, reflect.Struct:
		if !reflect.PointerTo(t).Implements(hook) && !t.ConvertibleTo(reflect.TypeFor[[]byte]()) && t != reflect.TypeFor[time.Time]() {
			return fmt.Errorf("option: %s is no %s; use a pointer, with Ptr and FromPtr, or with pgx call pgxoption.Register: %w", t, hook, err)
		}
	}
	return err
}
