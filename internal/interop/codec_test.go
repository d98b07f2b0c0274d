package interop_test

import (
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
)

// codec is one library's way in and out.
type codec struct {
	marshal   func(any) ([]byte, error)
	unmarshal func([]byte, any) error
}

func (c codec) write[T any](t *testing.T, v T) string {
	t.Helper()
	data, err := c.marshal(v)
	require.NoError(t, err)
	return string(data)
}

func (c codec) read[T any](t *testing.T, text string) (v T) {
	t.Helper()
	require.NoError(t, c.unmarshal([]byte(text), &v), text)
	return v
}

func (c codec) requireRoundTrip[T any](t *testing.T, values ...T) {
	t.Helper()
	for _, v := range values {
		require.Empty(t, cmp.Diff(field[T]{v}, c.read[field[T]](t, c.write(t, field[T]{v}))))
	}
}

type field[T any] struct {
	V T `yaml:"v" toml:"v"`
}

func onEach(t *testing.T, codecs map[string]codec, test func(*testing.T, codec)) {
	for name, c := range codecs {
		t.Run(name, func(t *testing.T) { test(t, c) })
	}
}

func (c codec) survives[T any](t *testing.T, data []byte, fresh func() T) {
	_, _ = testkit.Decoder(t, fresh, func(v *T) error { return c.unmarshal(data, v) })
}

type server struct {
	Host string
	Tags map[string]int
	Port int
}

var leapDay = time.Date(2024, 2, 29, 1, 2, 3, 0, time.UTC)
