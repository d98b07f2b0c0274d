package show

import (
	"encoding"
	"encoding/json"
	"fmt"
	"log/slog"
	"reflect"

	"github.com/otherwise/otherwise/internal/shape"
)

// Log returns *p as slog should see it.
func Log(p any) slog.Value {
	v := content(p)
	if onlyPointerHas[slog.LogValuer](p, v) || !has[slog.LogValuer](v) && logsByPointer(reflect.TypeOf(p).Elem()) {
		return slog.AnyValue(p).Resolve()
	}
	return slog.AnyValue(v).Resolve()
}

// logsByPointer reports whether a handler would find a method through a pointer that
// it misses on the value. encoding/json finds those of the fields too.
func logsByPointer(t reflect.Type) bool {
	return byPointer.Of(t, func(t reflect.Type) bool {
		return needsPointer[fmt.Stringer](t) || needsPointer[fmt.Formatter](t) || needsPointer[error](t) || encodesByPointer(t)
	})
}

var byPointer shape.Memo

func encodesByPointer(t reflect.Type) bool {
	switch {
	case needsPointer[json.Marshaler](t), needsPointer[encoding.TextMarshaler](t), needsPointer[encoding.TextAppender](t):
		return true
	case t.Kind() == reflect.Array:
		return encodesByPointer(t.Elem())
	case t.Kind() == reflect.Struct:
		for field := range t.Fields() {
			if (field.IsExported() || field.Anonymous) && encodesByPointer(field.Type) {
				return true
			}
		}
	}
	return streamsByPointer(t)
}

func needsPointer[I any](t reflect.Type) bool {
	return reflect.PointerTo(t).Implements(reflect.TypeFor[I]()) && !t.Implements(reflect.TypeFor[I]())
}

// LogGroup returns a group with *p as its one member.
func LogGroup(name string, p any) slog.Value {
	return slog.GroupValue(slog.Attr{Key: name, Value: Log(p)})
}
