package interop_test

import (
	"math"
	"net/netip"
	"strings"
	"testing"
	"time"

	burntsushi "github.com/BurntSushi/toml"
	pelletier "github.com/pelletier/go-toml/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
)

var tomls = map[string]codec{
	"BurntSushi": {burntsushi.Marshal, burntsushi.Unmarshal},
	"pelletier":  {pelletier.Marshal, pelletier.Unmarshal},
}

func (c codec) requireReads[T any](t *testing.T, text string, want T) {
	t.Helper()
	require.Equal(t, option.Some(want), c.read[field[option.Option[T]]](t, "v = "+text).V)
	c.requireRoundTrip(t, option.Some(want), option.None[T]())
}

func TestTOML(t *testing.T) {
	onEach(t, tomls, func(t *testing.T, c codec) {
		c.requireReads(t, `"hello"`, "hello")
		c.requireReads(t, `"null"`, "null")
		c.requireReads(t, "0", 0)
		c.requireReads(t, "false", false)
		c.requireReads(t, "0.123456789012", 0.123456789012)
		c.requireReads(t, "-inf", math.Inf(-1))
		c.requireReads(t, `"1m30s"`, 90*time.Second)
		c.requireReads(t, `"::1"`, netip.IPv6Loopback())
		c.requireReads(t, `"2024-02-29T01:02:03Z"`, leapDay)
		assert.True(t, c.read[field[option.Option[int]]](t, "").V.IsNone())
		assert.NotContains(t, c.write(t, field[option.Option[string]]{}), "null")
	})
}

func TestTOMLOmitemptyDropsOnlyNone(t *testing.T) {
	type limits struct {
		Low  option.Option[int] `toml:"low,omitempty"`
		High option.Option[int] `toml:"high,omitempty"`
	}
	onEach(t, tomls, func(t *testing.T, c codec) {
		assert.Equal(t, map[string]string{"low": "0"}, c.read[map[string]string](t, c.write(t, limits{Low: option.Some(0)})))
	})
}

func TestTOMLRefusals(t *testing.T) {
	type small = field[option.Option[int8]]
	onEach(t, tomls, func(t *testing.T, c codec) {
		for _, text := range []string{"v = 300", `v = "x"`, "v = 1.5", "v = [1]"} {
			_, err := testkit.Decoder(t, func() small { return small{option.Some[int8](7)} },
				func(v *small) error { return c.unmarshal([]byte(text), v) })
			require.Error(t, err, text)
		}
	})
}

func TestTOMLTableNeedsAPointer(t *testing.T) {
	const text = "[v]\nHost = 'h'"
	var direct field[option.Option[server]]
	require.ErrorContains(t, burntsushi.Unmarshal([]byte(text), &direct), "use a pointer")

	// pelletier calls no hook for a table, and notices only in strict mode.
	require.NoError(t, pelletier.Unmarshal([]byte(text), &direct))
	assert.True(t, direct.V.IsNone())
	require.Error(t, pelletier.NewDecoder(strings.NewReader(text)).DisallowUnknownFields().Decode(&direct))

	onEach(t, tomls, func(t *testing.T, c codec) {
		assert.Equal(t, option.Some(server{Host: "h"}), option.FromPtr(c.read[field[*server]](t, text).V))
	})
}

func TestTOMLLiteralsThatOnlyBurntSushiPassesOn(t *testing.T) {
	const date, grouped = "2024-02-29T01:02:03Z", "1_000"
	tomls["BurntSushi"].requireReads(t, date, leapDay)
	tomls["BurntSushi"].requireReads(t, grouped, 1000)
	require.Error(t, pelletier.Unmarshal([]byte("v = "+date), new(field[option.Option[time.Time]])))
	require.Error(t, pelletier.Unmarshal([]byte("v = "+grouped), new(field[option.Option[int]])))
}

func TestTOMLNumberIntoAString(t *testing.T) {
	for _, text := range []string{"v = 1.10", "v = 0o755"} {
		require.Error(t, burntsushi.Unmarshal([]byte(text), new(field[*string])))
		require.ErrorContains(t, burntsushi.Unmarshal([]byte(text), new(field[option.Option[string]])), "put it in quotes")
		assert.Equal(t, option.Some(text[4:]), tomls["pelletier"].read[field[option.Option[string]]](t, text).V)
	}
}
