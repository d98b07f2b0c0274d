package testkit

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"log/slog"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/require"
)

// Secret hides itself from fmt and from slog.
type Secret string

func (Secret) String() string { return "***" }

// LogValue implements [slog.LogValuer].
func (Secret) LogValue() slog.Value { return slog.StringValue("hidden") }

// Logged returns the JSON that slog writes for v.
func Logged[T any](v T) string {
	var out strings.Builder
	slog.New(slog.NewJSONHandler(&out, nil)).Info("", "v", v)
	_, logged, _ := strings.Cut(out.String(), `"v":`)
	return strings.TrimSuffix(logged, "}\n")
}

// JSON returns what encoding/json writes for v.
func JSON[T any](tb testing.TB, v T) string {
	tb.Helper()
	data, err := json.Marshal(v)
	require.NoError(tb, err)
	return string(data)
}

// FromJSON returns what encoding/json reads from text.
func FromJSON[T any](tb testing.TB, text string) (v T) {
	tb.Helper()
	require.NoError(tb, json.Unmarshal([]byte(text), &v), text)
	return v
}

// RequireGobRoundTrip checks that each value survives gob as a struct's field.
func RequireGobRoundTrip[T any](tb testing.TB, values ...T) {
	tb.Helper()
	type record struct{ Field T }
	for _, v := range values {
		var wire bytes.Buffer
		var got record
		require.NoError(tb, gob.NewEncoder(&wire).Encode(record{v}))
		require.NoError(tb, gob.NewDecoder(&wire).Decode(&got))
		require.Equal(tb, v, got.Field)
	}
}

// YAMLNode stands in for the function that a YAML decoder passes to
// UnmarshalYAML, for a node spelt as JSON. The real decoders are tested in
// internal/interop.
func YAMLNode(text string) func(any) error {
	return func(target any) error {
		untyped, ok := target.(*map[any]any)
		if !ok {
			return json.Unmarshal([]byte(text), target)
		}
		var members map[string]any
		err := json.Unmarshal([]byte(text), &members)
		*untyped = lo.MapKeys(members, func(_ any, name string) any { return name })
		return err
	}
}

// Decoder checks a decoder on any input: it must not panic, and if it fails it
// must leave the target as fresh made it. It returns the outcome.
func Decoder[T any](tb testing.TB, fresh func() T, decode func(*T) error) (T, error) {
	tb.Helper()
	target := fresh()
	err := decode(&target)
	if err != nil {
		require.Equal(tb, fresh(), target, "changed by a decode that failed with %v", err)
	}
	return target, err
}

// Seed adds each input to the corpus of f, as bytes.
func Seed[S string | []byte](f *testing.F, inputs ...S) {
	for _, input := range inputs {
		f.Add([]byte(input))
	}
}
