package result_test

import (
	"encoding/json"
	"errors"
	"io/fs"
	"testing"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

func decoders[T any](text string) map[string]func(*result.Result[T]) error {
	return map[string]func(*result.Result[T]) error{
		"json.Unmarshal": func(r *result.Result[T]) error { return json.Unmarshal([]byte(text), r) },
		"UnmarshalJSON":  func(r *result.Result[T]) error { return r.UnmarshalJSON([]byte(text)) },
		"UnmarshalYAML":  func(r *result.Result[T]) error { return r.UnmarshalYAML(testkit.YAMLNode(text)) },
	}
}

func requireForm[T any](t *testing.T, r result.Result[T], text string) {
	t.Helper()
	require.Equal(t, text, testkit.JSON(t, r))
	require.Equal(t, text, string(lo.Must(r.MarshalJSON())))
	require.Equal(t, text, testkit.JSON(t, lo.Must(r.MarshalYAML())))
	for name, decode := range decoders[T](text) {
		var got result.Result[T]
		require.NoError(t, decode(&got), name)
		require.Equal(t, r, got, name)
	}
	testkit.RequireGobRoundTrip(t, r)
}

func TestForms(t *testing.T) {
	requireForm(t, result.Ok(0), `{"ok":0}`)
	requireForm(t, bad, `{"error":"boom"}`)
	requireForm(t, result.Err[int](errors.New("")), `{"error":""}`)
	requireForm(t, result.Ok(bad), `{"ok":{"error":"boom"}}`)
	requireForm(t, result.Ok(struct{}{}), `{"ok":{}}`)
	requireForm(t, result.Ok[*int](nil), `{"ok":null}`)
	requireForm(t, result.Ok[[]int](nil), `{"ok":null}`)
	requireForm(t, result.Ok(option.None[int]()), `{"ok":null}`)
}

func TestOddFailuresAreWrittenAsFailures(t *testing.T) {
	assert.Equal(t, `{"error":"`+result.ErrUnset.Error()+`"}`, testkit.JSON(t, result.Result[int]{}))
	assert.Equal(t, `{"error":"\u003cnil\u003e"}`, testkit.JSON(t, result.Err[int]((*fs.PathError)(nil))))
	_, err := json.Marshal(result.Ok(make(chan int)))
	require.Error(t, err)
}

func TestAMissingMemberIsAFailure(t *testing.T) {
	require.ErrorIs(t, testkit.FromJSON[struct{ R result.Result[int] }](t, "{}").R.Err(), result.ErrUnset)
}

var malformed = []string{
	"", "null", "7", `"ok"`, "[]", `["ok",1]`, "{}", `{"OK":1}`, `{"other":1}`, `{"ok":1`, `{"ok":1} 2`,
	`{"ok":1,"error":"x"}`, `{"error":"x","ok":1}`, `{"ok":1,"other":2}`, `{"ok":"x"}`, `{"ok":null}`,
	`{"error":null}`, `{"error":5}`, `{"error":{"code":5}}`,
}

func TestMalformedInputIsRefused(t *testing.T) {
	for _, text := range malformed {
		for name, decode := range decoders[int](text) {
			_, err := testkit.Decoder(t, func() result.Result[int] { return good }, decode)
			require.Error(t, err, "%s of %s", name, text)
		}
	}
	for name, decode := range decoders[time.Time](`{"ok":null}`) {
		require.ErrorContains(t, decode(new(result.Result[time.Time])), `member "ok" is null, which time.Time cannot hold`, name)
	}
	repeated := decoders[int](`{"ok":1,"ok":2}`)
	require.Error(t, repeated["json.Unmarshal"](new(result.Result[int])))
	require.Error(t, repeated["UnmarshalJSON"](new(result.Result[int])))
}

func FuzzJSON(f *testing.F) {
	testkit.Seed(f, append(malformed, `{"ok":[1]}`, `{"error":""}`)...)
	f.Fuzz(func(t *testing.T, data []byte) {
		fresh := func() result.Result[[]int] { return result.Ok([]int{7}) }
		decode := decoders[[]int](string(data))
		got, err := testkit.Decoder(t, fresh, decode["json.Unmarshal"])
		direct, directErr := testkit.Decoder(t, fresh, decode["UnmarshalJSON"])
		require.Equal(t, err == nil, directErr == nil)
		require.Equal(t, got, direct)
	})
}

func FuzzGob(f *testing.F) {
	testkit.Seed(f, nil, lo.Must(good.GobEncode()), lo.Must(bad.GobEncode()))
	f.Fuzz(func(t *testing.T, data []byte) {
		_, _ = testkit.Decoder(t, func() result.Result[int] { return bad }, func(r *result.Result[int]) error { return r.GobDecode(data) })
	})
}
