package traverse

import (
	"strconv"
	"strings"

	"github.com/samber/lo"
)

var pointerUnescaper = strings.NewReplacer("~1", "/", "~0", "~")

func pointerTokens(pointer string) []string {
	return lo.Map(strings.Split(pointer, "/")[1:], func(token string, _ int) string { return pointerUnescaper.Replace(token) })
}

// parsePointer is for a pointer alone, which does not tell an index from a key of digits.
func parsePointer(pointer string) Path {
	return lo.Map(pointerTokens(pointer), func(token string, _ int) any {
		if index, ok := parseIndex(token).(int); ok && index >= 0 {
			return index
		}
		return token
	})
}

// parsePath is the inverse of String and Pointer. It needs both: the pointer says where
// each step ends, and the text says whether it is a name.
func parsePath(text, pointer string) (path Path, ok bool) {
	rest := text
	for _, token := range pointerTokens(pointer) {
		var step any
		if step, rest, ok = cutStep(rest, token); !ok {
			return nil, false
		}
		path = append(path, step)
	}
	// JSON has replaced each byte of the pointer that was not UTF-8, and so does []rune.
	return clonePath(path), path.String() == text && string([]rune(path.Pointer())) == pointer
}

// cutStep returns the step with which text begins, and what follows it.
func cutStep(text, token string) (step any, rest string, ok bool) {
	if rest, ok = strings.CutPrefix(text, "["+token+"]"); ok {
		return parseIndex(token), rest, true
	}
	if rest, ok = strings.CutPrefix(text, "["); !ok {
		rest, ok = strings.CutPrefix(strings.TrimPrefix(text, "."), token)
		return token, rest, ok
	}
	quoted, err := strconv.QuotedPrefix(rest)
	if err != nil {
		return nil, "", false
	}
	name, err := strconv.Unquote(quoted)
	rest, ok = strings.CutPrefix(rest[len(quoted):], "]")
	return name, rest, ok && err == nil
}

// parseIndex returns a step that is no name, in the first type that spells it the same way.
func parseIndex(text string) any {
	if n, err := strconv.Atoi(text); err == nil && strconv.Itoa(n) == text {
		return n
	}
	signed, _ := strconv.ParseInt(text, 10, 64)
	unsigned, _ := strconv.ParseUint(text, 10, 64)
	float, _ := strconv.ParseFloat(text, 64)
	for _, step := range []any{signed, unsigned, float} {
		if spelt, _ := stepText(step); spelt == text {
			return step
		}
	}
	return otherStep{text}
}

// otherStep is a step of which only the printed form is known, such as a struct.
type otherStep struct{ text string }

func (s otherStep) String() string { return s.text }
