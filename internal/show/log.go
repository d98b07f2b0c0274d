package show

import (
	"encoding"
	"encoding/json"
	"log/slog"
	"reflect"
	"slices"

	"github.com/otherwise/otherwise/internal/shape"
)

// Log returns *p as slog should see it.
func Log(p any) slog.Value {
	v := content(p)
	if onlyPointerHas[slog.LogValuer](p, v) || !has[slog.LogValuer](v) && logsByPointer(reflect.TypeOf(p).Elem()) {
		return slog.AnyValue(p).Resolve()
	}
	if _, isCyclic := logPrinter.search(v); isCyclic {
		return slog.StringValue(address(v))
	}
	return slog.AnyValue(v).Resolve()
}

// encodingHooks are the methods that slog's handlers call to encode a value.
var encodingHooks = append([]reflect.Type{
	reflect.TypeFor[json.Marshaler](), reflect.TypeFor[encoding.TextMarshaler](), reflect.TypeFor[encoding.TextAppender](),
}, streamingHooks...)

// logPrinter goes only where both the text handler and the JSON handler would. So a value that
// one of them can show is left to them.
var logPrinter = &printer{isLog: true, hooks: slices.Concat(textPrinter.hooks, encodingHooks, []reflect.Type{reflect.TypeFor[slog.LogValuer]()})}

// logsByPointer reports whether a handler would find a method through a pointer that
// it misses on the value. encoding/json finds those of the fields too.
func logsByPointer(t reflect.Type) bool {
	return byPointer.Of(t, func(t reflect.Type) bool { return needsPointer(t, textPrinter.hooks) || encodesByPointer(t) })
}

var byPointer shape.Memo

func encodesByPointer(t reflect.Type) bool {
	switch {
	case needsPointer(t, encodingHooks):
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
	return false
}

// needsPointer reports whether only a pointer to t has one of the hooks.
func needsPointer(t reflect.Type, hooks []reflect.Type) bool {
	return slices.ContainsFunc(hooks, func(hook reflect.Type) bool { return reflect.PointerTo(t).Implements(hook) && !t.Implements(hook) })
}

// LogGroup returns a group with *p as its one member.
func LogGroup(name string, p any) slog.Value {
	return slog.GroupValue(slog.Attr{Key: name, Value: Log(p)})
}
