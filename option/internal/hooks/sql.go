package hooks

import (
	"bytes"
	"database/sql"
	"database/sql/driver"
	"fmt"
	"reflect"
	"time"

	"github.com/otherwise/otherwise/internal/shape"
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

// Value writes a column as [sql.Null] does, but also finds a Value method on *T, and refuses a uint that is too large.
func Value(value any, ok bool) (driver.Value, error) {
	if !ok {
		return nil, nil
	}
	v, err := convert(value)
	if err != nil {
		return noValue(func() {}), explainSQL[driver.Valuer](typeOf(value), err)
	}
	return v, nil
}

func convert(v any) (_ driver.Value, err error) {
	v = dereference(v)
	// The converter would call this method too, but it refuses an int or a uint from it.
	if valuer, ok := v.(driver.Valuer); ok && (!shape.IsNil(v) || !typeOf(v).Implements(reflect.TypeFor[driver.Valuer]())) {
		if v, err = valuer.Value(); err != nil {
			return nil, err
		}
		v = dereference(v)
	}
	if _, isValuer := v.(driver.Valuer); !isValuer && reflect.ValueOf(v).Kind() == reflect.Uint {
		v = reflect.ValueOf(v).Uint() // the converter checks the range of a uint64 only
	}
	return driver.DefaultParameterConverter.ConvertValue(v)
}

// dereference follows pointers as far as one that is nil, or that database/sql knows what to do with.
func dereference(v any) any {
	if _, isValuer := v.(driver.Valuer); isValuer || driver.IsValue(v) {
		return v
	}
	if p := reflect.ValueOf(v); p.Kind() == reflect.Pointer && !p.IsNil() {
		return dereference(p.Elem().Interface())
	}
	return v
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
