package option_test

import (
	"encoding/json"
	"flag"
	"io/fs"
	"math/big"
	"net/netip"
	"testing"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
)

func requireText[T any](t *testing.T, v T, text string, invalid ...string) {
	t.Helper()
	fresh := func() option.Option[T] { return option.Some(v) }
	require.Equal(t, text, string(lo.Must(fresh().MarshalText())))
	require.Empty(t, lo.Must(option.None[T]().MarshalText()))

	var o option.Option[T]
	require.NoError(t, o.UnmarshalText([]byte(text)))
	require.Equal(t, fresh(), o)
	require.NoError(t, o.UnmarshalText(nil))
	require.Zero(t, o)

	for _, text := range invalid {
		_, err := testkit.Decoder(t, fresh, func(o *option.Option[T]) error { return o.UnmarshalText([]byte(text)) })
		require.Error(t, err, text)
	}
}

func TestText(t *testing.T) {
	requireText(t, "hello", "hello")
	requireText(t, "null", "null")
	requireText(t, testkit.Secret("named"), "named")
	requireText(t, false, "false", "no")
	requireText(t, int8(-128), "-128", "128", "1.0", "null", " 1")
	requireText(t, uint16(65535), "65535", "65536", "-1")
	requireText(t, time.March, "3", "March")
	requireText(t, float32(0.1), "0.1", "1e39")
	requireText(t, 1e-9, "1e-09", "x")
	requireText(t, complex64(1+2i), "(1+2i)", "x")
	requireText(t, 90*time.Second, "1m30s", "90")
	requireText(t, netip.MustParseAddr("192.0.2.1"), "192.0.2.1", "192.0.2")
	requireText(t, *big.NewInt(12), "12", "9x")
	requireText(t, big.NewInt(12), "12", "9x")
	requireText(t, some, "7", "x")
	assert.Empty(t, lo.Must(option.Some[*big.Int](nil).MarshalText()))
}

func TestTextOfAnotherTypeIsAnErrorThatNamesIt(t *testing.T) {
	for _, o := range []option.Option[[]int]{{}, option.Some([]int{1})} {
		_, err := o.MarshalText()
		require.ErrorContains(t, err, "[]int has no text form")
		require.ErrorContains(t, o.UnmarshalText([]byte("1")), "[]int has no text form")
	}
	require.ErrorContains(t, new(option.Option[*int]).UnmarshalText([]byte("1")), "*int has no text form")
}

func TestFlag(t *testing.T) {
	var name, absent option.Option[string]
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.TextVar(&name, "name", name, "")
	flags.TextVar(&absent, "absent", absent, "")
	require.NoError(t, flags.Parse([]string{"-name", "hello"}))
	assert.Equal(t, option.Some("hello"), name)
	assert.Zero(t, absent)
}

func TestUnmarshalTOML(t *testing.T) {
	var when option.Option[time.Time]
	epoch := time.Unix(0, 0).UTC()
	require.NoError(t, when.UnmarshalTOML(epoch))
	require.Error(t, when.UnmarshalTOML(epoch.AddDate(20_000, 0, 0)))
	require.ErrorContains(t, when.UnmarshalTOML([]any{}), "table or array")
	assert.Equal(t, option.Some(epoch), when)
}

func fuzzText[T any](t *testing.T, text []byte, before T) {
	got, err := testkit.Decoder(t, func() option.Option[T] { return option.Some(before) },
		func(o *option.Option[T]) error { return o.UnmarshalText(text) })
	if err == nil {
		written := lo.Must(got.MarshalText())
		require.NoError(t, got.UnmarshalText(written))
		require.Equal(t, written, lo.Must(got.MarshalText()))
	}
}

func FuzzText(f *testing.F) {
	testkit.Seed(f, "", "7", "-129", "1e400", "NaN", "true", "1m30s", "::1", "(1+2i)")
	f.Fuzz(func(t *testing.T, text []byte) {
		fuzzText(t, text, "before")
		fuzzText(t, text, true)
		fuzzText(t, text, int8(1))
		fuzzText(t, text, uint64(1))
		fuzzText(t, text, float32(1))
		fuzzText(t, text, 1i)
		fuzzText(t, text, time.Second)
		fuzzText(t, text, netip.IPv6Loopback())
	})
}

func TestTOMLNumberIsNoString(t *testing.T) {
	for _, value := range []any{1.10, int64(0o755), time.Time{}} {
		require.ErrorContains(t, new(option.Option[string]).UnmarshalTOML(value), "put it in quotes")
		require.ErrorContains(t, new(option.Option[option.Option[testkit.Secret]]).UnmarshalTOML(value), "put it in quotes")
	}
	require.NoError(t, new(option.Option[json.Number]).UnmarshalTOML(1.10))
}

func TestFileModeIsOctalAfterAZero(t *testing.T) {
	var mode option.Option[fs.FileMode]
	for _, text := range []string{"0644", "0o644", string(lo.Must(option.Some[fs.FileMode](0o644).MarshalText()))} {
		require.NoError(t, mode.UnmarshalText([]byte(text)))
		assert.Equal(t, option.Some[fs.FileMode](0o644), mode, text)
	}
	require.Error(t, mode.UnmarshalText([]byte("0648")))
}
