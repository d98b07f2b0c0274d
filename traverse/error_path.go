package traverse

import (
	"encoding"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"unicode"

	"github.com/otherwise/otherwise/internal/nilptr"
)

// Path locates a failure. Its steps run from the outermost inward, and each is
// an int index, a field name, or a map's key.
//
// A path of more than 32 steps shares memory with the shorter ones that it grew
// from. Clone it before you change it or append to it.
type Path []any

// String returns the path as Go would spell it: [3].items[1].qty. A name or
// key that is no identifier is quoted: ["a b"]. The empty path is "".
func (p Path) String() string {
	var b strings.Builder
	for i, step := range p {
		switch text, isName := stepText(step); {
		case !isName:
			b.WriteString("[" + text + "]")
		case !isIdentifier(text):
			b.WriteString("[" + strconv.Quote(text) + "]")
		case i > 0:
			b.WriteString("." + text)
		default:
			b.WriteString(text)
		}
	}
	return b.String()
}

var pointerEscaper = strings.NewReplacer("~", "~0", "/", "~1")

// Pointer returns the path as an RFC 6901 JSON Pointer: /3/items/1/qty.
// The empty path is "", which points at the whole document.
func (p Path) Pointer() string {
	var b strings.Builder
	for _, step := range p {
		text, _ := stepText(step)
		b.WriteString("/" + pointerEscaper.Replace(text))
	}
	return b.String()
}

// stepText names a key as encoding/json does: a string as it is, another by its
// MarshalText method or its kind, and never by its String method.
func stepText(step any) (text string, isName bool) {
	v := reflect.ValueOf(step)
	if hook, ok := step.(encoding.TextMarshaler); ok && v.Kind() != reflect.String && !nilptr.Is(hook) {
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
