package option_test

import (
	"fmt"
	"log/slog"
	"math/big"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/otherwise/otherwise/internal/testkit"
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
