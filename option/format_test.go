package option_test

import (
	"fmt"
	"log/slog"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

// password hides itself with pointer receivers.
type password struct{ Text string }

func (*password) String() string       { return "***" }
func (*password) LogValue() slog.Value { return slog.StringValue("hidden") }

func TestFormat(t *testing.T) {
	assert.Equal(t, "Some(7) None", some.String()+" "+none.String())
	assert.Equal(t, "Some(1.50) None", fmt.Sprintf("%.2f %.2f", option.Some(1.5), option.None[float64]()))
	assert.Equal(t, `Some(007) Some("a") Some("a")`, fmt.Sprintf("%03d %q %#v", some, option.Some("a"), option.Some("a")))
	assert.Equal(t, "Some({A:1})", fmt.Sprintf("%+v", option.Some(struct{ A int }{1})))
	assert.Equal(t, "Some(<nil>) Some(1m30s)", fmt.Sprint(option.Some[*int](nil), option.Some(90*time.Second)))
	assert.Equal(t, "Some(ff)", fmt.Sprintf("%x", option.Some(*big.NewInt(255))))
	assert.Equal(t, "Some(7)", fmt.Sprintf("%s", some), "a verb that does not suit the value")
	assert.Equal(t, `Some("%!q(")`, fmt.Sprintf("%q", option.Some("%!q(")), "text that only looks like a bad verb")
}

func TestLogValue(t *testing.T) {
	assert.Equal(t, "7", testkit.Logged(some))
	assert.Equal(t, "null", testkit.Logged(none))
	assert.Equal(t, slog.KindDuration, option.Some(time.Second).LogValue().Kind())
}

func TestSecretStaysHidden(t *testing.T) {
	secret := testkit.Secret("hunter2")
	for _, v := range []any{
		option.Some(secret), option.Some(&secret), option.Some[any](secret), option.Some(password{"hunter2"}),
		option.Some(option.Some(secret)), option.Some(result.Ok(option.Some(password{"hunter2"}))),
	} {
		assert.NotContains(t, fmt.Sprintf("%d", v), "hunter2")
		for _, verb := range []string{"%v", "%+v", "%s", "%q", "%.3f"} {
			assert.Contains(t, fmt.Sprintf(verb, v), "***", verb)
		}
		assert.Contains(t, testkit.Logged(v), "hidden")
	}
}

// Each of these hides itself through one method, with a pointer receiver.
type (
	byText     struct{ Text string }
	byJSON     struct{ Text string }
	byError    struct{ Text string }
	byGoString struct{ Text string }
	byFormat   struct{ Text string }
	pin        int
)

func (*byText) MarshalText() ([]byte, error) { return []byte("***"), nil }
func (*byJSON) MarshalJSON() ([]byte, error) { return []byte(`"***"`), nil }
func (*byError) Error() string               { return "***" }
func (*byGoString) GoString() string         { return "***" }
func (*byFormat) Format(f fmt.State, _ rune) { _, _ = fmt.Fprint(f, "***") }
func (*pin) Error() string                   { return "***" }

// outputs are the ways of showing a value.
func outputs(v any) (all []string) {
	var text strings.Builder
	slog.New(slog.NewTextHandler(&text, nil)).Info("", "v", v)
	for _, verb := range []string{"%v", "%+v", "%#v", "%s", "%q"} {
		all = append(all, fmt.Sprintf(verb, v))
	}
	return append(all, text.String(), testkit.Logged(v))
}

func requireHiddenAsByAPointer[T any](t *testing.T, v T) {
	hidden := 0
	for i, want := range outputs(&v) {
		if strings.Contains(want, "hunter2") {
			continue
		}
		hidden++
		for _, container := range []any{option.Some(v), result.Ok(v), either.Left[T, int](v), either.Right[int](option.Some(v))} {
			assert.NotContains(t, outputs(container)[i], "hunter2", "%T", container)
		}
	}
	assert.Positive(t, hidden)
}

func TestWhatAPointerHidesStaysHidden(t *testing.T) {
	requireHiddenAsByAPointer(t, password{"hunter2"})
	requireHiddenAsByAPointer(t, byText{"hunter2"})
	requireHiddenAsByAPointer(t, byJSON{"hunter2"})
	requireHiddenAsByAPointer(t, byError{"hunter2"})
	requireHiddenAsByAPointer(t, byGoString{"hunter2"})
	requireHiddenAsByAPointer(t, byFormat{"hunter2"})
	requireHiddenAsByAPointer(t, struct{ Keys [1]byText }{[1]byText{{"hunter2"}}})
	assert.Equal(t, "Some(***) Some(***) Some(7)", fmt.Sprintf("%v %d %d", option.Some[pin](7), option.Some(byError{"hunter2"}), option.Some[pin](7)))
}

// complaint looks like fmt's own, and counts how often it is printed.
type complaint struct{ printed *int }

func (c complaint) String() string { *c.printed++; return "%!v( %!s(" }

func TestNestedContainersPrintTheValueAFewTimes(t *testing.T) {
	var printed int
	var v any = complaint{&printed}
	for range 20 {
		v = option.Some(v)
	}
	assert.Contains(t, fmt.Sprint(v), "Some(%!v( %!s()")
	assert.Equal(t, 1, printed)
	assert.Contains(t, fmt.Sprintf("%s", v), "Some(%!v( %!s()")
	assert.LessOrEqual(t, printed, 1+21)
}
