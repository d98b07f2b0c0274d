package either_test

import (
	"encoding/json"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/internal/tests/testkit"
)

func requireForm[L, R any](t *testing.T, e either.Either[L, R], text string) {
	t.Helper()
	require.Equal(t, text, testkit.JSON(t, e))
	require.Equal(t, text, string(lo.Must(e.MarshalJSON())))
	require.Equal(t, text, testkit.JSON(t, lo.Must(e.MarshalYAML())))
	testkit.RequireGobRoundTrip(t, e)

	require.Equal(t, e, testkit.FromJSON[either.Either[L, R]](t, text))
	var fromJSON, fromYAML either.Either[L, R]
	require.NoError(t, fromJSON.UnmarshalJSON([]byte(text)))
	require.NoError(t, fromYAML.UnmarshalYAML(testkit.YAMLNode(text)))
	require.Equal(t, e, fromJSON)
	require.Equal(t, e, fromYAML)
}

func TestForms(t *testing.T) {
	requireForm(t, right, `{"right":7}`)
	requireForm(t, left, `{"left":"no"}`)
	requireForm(t, reply{}, `{"left":""}`)
	requireForm(t, either.Right[int](0), `{"right":0}`)
	requireForm(t, either.Left[error, int](errBoom), `{"left":"boom"}`)
	requireForm(t, either.Left[error, int](errBoom).Swap(), `{"right":"boom"}`)
	requireForm(t, either.Either[error, int]{}, `{"left":null}`)
}

func TestDecodeClearsTheOtherSide(t *testing.T) {
	e := left
	require.NoError(t, json.Unmarshal([]byte(`{"right":7}`), &e))
	require.Equal(t, right, e)
}

var malformed = []string{"null", "{}", `{"ok":1}`, `{"left":"x","right":1}`, `{"right":null}`, `{"right":"x"}`, `{"left":1}`}

func freshRight() reply { return right }

func TestMalformedInputIsRefused(t *testing.T) {
	for _, text := range malformed {
		_, err := testkit.Decoder(t, freshRight, func(e *reply) error { return json.Unmarshal([]byte(text), e) })
		require.Error(t, err, text)
	}
}

func FuzzJSON(f *testing.F) {
	testkit.Seed(f, append(malformed, `{"left":"x"}`, `{"right":1}`)...)
	f.Fuzz(func(t *testing.T, data []byte) {
		got, _ := testkit.Decoder(t, freshRight, func(e *reply) error { return json.Unmarshal(data, e) })
		direct, _ := testkit.Decoder(t, freshRight, func(e *reply) error { return e.UnmarshalJSON(data) })
		require.Equal(t, got, direct)
	})
}

func FuzzGob(f *testing.F) {
	testkit.Seed(f, nil, lo.Must(left.GobEncode()), lo.Must(right.GobEncode()))
	f.Fuzz(func(t *testing.T, data []byte) {
		_, _ = testkit.Decoder(t, freshRight, func(e *reply) error { return e.GobDecode(data) })
	})
}
