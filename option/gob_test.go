package option_test

import (
	"io"
	"math/big"
	"net/url"
	"testing"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

func TestGob(t *testing.T) {
	testkit.RequireGobRoundTrip(t, none, some, option.Some(0))
	testkit.RequireGobRoundTrip(t, option.Some(none), option.Some(some))
	testkit.RequireGobRoundTrip(t, option.Some[*int](nil), option.Some(new(0)))
	testkit.RequireGobRoundTrip(t, option.Some[any](nil), option.Some[any]("x"))
	testkit.RequireGobRoundTrip(t, option.Some(time.Unix(0, 0).UTC()))
	testkit.RequireGobRoundTrip(t, option.Some(*big.NewInt(5)))
	testkit.RequireGobRoundTrip(t, option.Some(struct{}{}))
	testkit.RequireGobRoundTrip(t, defaults())

	o := some
	require.NoError(t, o.GobDecode(lo.Must(none.GobEncode())))
	require.Equal(t, none, o)

	var list option.Option[[]int]
	require.NoError(t, list.GobDecode(lo.Must(option.Some([]int{}).GobEncode())))
	require.Equal(t, option.Some[[]int](nil), list, "gob does not tell empty from nil")

	_, err := option.Some(make(chan int)).GobEncode()
	require.Error(t, err)
}

func TestGobRefusesOtherData(t *testing.T) {
	for name, data := range map[string][]byte{
		"empty":             nil,
		"another type":      lo.Must(option.Some("x").GobEncode()),
		"another container": lo.Must(result.Ok(1).GobEncode()),
		"nil for an int":    lo.Must(option.Some[*int](nil).GobEncode()),
		"extra bytes":       append(lo.Must(some.GobEncode()), 0),
	} {
		_, err := testkit.Decoder(t, func() option.Option[int] { return some }, func(o *option.Option[int]) error { return o.GobDecode(data) })
		require.Error(t, err, name)
		require.NotErrorIs(t, err, io.EOF, name)
	}
}

func FuzzGob(f *testing.F) {
	testkit.Seed(f, lo.Must(none.GobEncode()), lo.Must(some.GobEncode()), lo.Must(option.Some([]string{"a"}).GobEncode()))
	f.Fuzz(func(t *testing.T, data []byte) {
		_, _ = testkit.Decoder(t, func() option.Option[[]string] { return option.Some([]string{"before"}) },
			func(o *option.Option[[]string]) error { return o.GobDecode(data) })
	})
}

func TestGobOfAPointerThatEncodesItself(t *testing.T) {
	link := &url.URL{Scheme: "https", Host: "example.com"}
	testkit.RequireGobRoundTrip(t, option.Some(big.NewInt(5)), option.Some[*big.Int](nil))
	testkit.RequireGobRoundTrip(t, result.Ok(link), result.Ok(&url.URL{}))
	testkit.RequireGobRoundTrip(t, either.Left[**url.URL, *time.Time](&link), either.Right[**url.URL](new(time.Unix(0, 0).UTC())))

	_, err := option.Some(new(*big.Int)).GobEncode()
	require.ErrorContains(t, err, "nil *big.Int")
}
