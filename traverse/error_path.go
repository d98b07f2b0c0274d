package traverse

import (
	"encoding"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"unicode"

	"github.com/otherwise/otherwise/internal/shape"
)

// Path locates a failure. Its steps run from the outermost inward, and each is
// an int index, a field name, or a map's key.
//
// A path of more than 32 steps shares memory with the shorter ones that it grew
// from. Clone it before you change it or append to it.
type Path []any

// String returns the path as Go would spell it: [3].items[1].qty. A name or
// key that is not an identifier is quoted: ["a b"]. The empty path is "".
func (p Path) String() string {
	return string(p.appendText(make([]byte, 0, 64)))
}

func (p Path) appendText(b []byte) []byte {
	for i, step := range p {
		switch text, isName := stepText(step); {
		case !isName:
			b = append(append(append(b, '['), text...), ']')
		case !isIdentifier(text):
			b = append(strconv.AppendQuote(append(b, '['), text), ']')
		case i > 0:
			b = append(append(b, '.'), text...)
		default:
			b = append(b, text...)
		}
	}
	return b
}

// Pointer returns the path as an RFC 6901 JSON Pointer: /3/items/1/qty.
// The empty path is "", which points at the whole document.
func (p Path) Pointer() string {
	return string(p.appendPointer(make([]byte, 0, 64)))
}

var pointerEscaper = strings.NewReplacer("~", "~0", "/", "~1")

func (p Path) appendPointer(b []byte) []byte {
	for _, step := range p {
		text, _ := stepText(step)
		b = append(append(b, '/'), pointerEscaper.Replace(text)...)
	}
	return b
}

// size returns about how many bytes the path takes as text.
func (p Path) size() (bytes int) {
	for _, step := range p {
		text, _ := stepText(step)
		bytes += len(text) + len("[]")
	}
	return bytes
}

// stepText names a key as encoding/json does: a string as it is, another by its
// MarshalText method or its kind, and never by its String method.
func stepText(step any) (text string, isName bool) {
	switch step := step.(type) {
	case string:
		return step, true
	case int:
		return strconv.Itoa(step), false
	}
	v := reflect.ValueOf(step)
	if hook, ok := step.(encoding.TextMarshaler); ok && v.Kind() != reflect.String && !shape.IsNil(hook) {
		if text, err := hook.MarshalText(); err == nil {
			return string(text), true
		}
	}
	switch {
	case v.Kind() == reflect.String:
		return v.String(), true
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10), false
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10), false
	case v.CanFloat():
		if size := math.Abs(v.Float()); size != 0 && size < 1e-6 || size >= 1e21 {
			return strings.Replace(strconv.FormatFloat(v.Float(), 'e', -1, v.Type().Bits()), "e-0", "e-", 1), false
		}
		return strconv.FormatFloat(v.Float(), 'f', -1, v.Type().Bits()), false
	default:
		return fmt.Sprint(step), false
	}
}

// isIdentifier differs from go/token's in that a keyword such as "type" passes.
func isIdentifier(s string) bool {
	for i, r := range s {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r)) {
			return false
		}
	}
	return s != ""
}
