package interop_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/go-viper/mapstructure/v2"
	"github.com/knadh/koanf/v2"
	"github.com/samber/lo"
	"github.com/spf13/viper"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
)

// parsed is a koanf provider.
type parsed map[string]any

func (p parsed) Read() (map[string]any, error) { return p, nil }
func (parsed) ReadBytes() ([]byte, error)      { return nil, errors.ErrUnsupported }

// loaders read YAML into a target, with the recipe's hook.
func loaders(t *testing.T) map[string]func(text string, target any) error {
	return map[string]func(string, any) error{
		"viper": func(text string, target any) error {
			v := viper.New()
			v.SetConfigType("yaml")
			require.NoError(t, v.ReadConfig(strings.NewReader(text)))
			return v.Unmarshal(target, decodeOptions)
		},
		"koanf": func(text string, target any) error {
			k := koanf.New(".")
			require.NoError(t, k.Load(parsed(yamls["v3"].read[map[string]any](t, text)), nil))
			config := &mapstructure.DecoderConfig{WeaklyTypedInput: true, DecodeHook: mapstructure.StringToTimeDurationHookFunc()}
			decodeOptions(config)
			return k.UnmarshalWithConf("", target, koanf.UnmarshalConf{DecoderConfig: config})
		},
	}
}

func requireLoadsLikeAPointer[T any](t *testing.T, preset func() *T, values ...string) {
	t.Helper()
	for name, load := range loaders(t) {
		for i, value := range append(values, "null") {
			want, got := field[*T]{preset()}, field[option.Option[T]]{option.FromPtr(preset())}
			wantErr, err := load("v: "+value, &want), load("v: "+value, &got)
			require.Equal(t, wantErr == nil, err == nil, "%s %s: %v", name, value, err)
			require.True(t, i > 0 || got.V.IsSome(), "the first value is a good one")
			if err == nil {
				require.Equal(t, want.V, got.V.Ptr(), "%s %s", name, value)
			}
		}
	}
}

func TestConfigRecipe(t *testing.T) {
	requireLoadsLikeAPointer(t, lo.Empty[*int], "0", `"8080"`, "x", "{a: 1}")
	requireLoadsLikeAPointer(t, lo.Empty[*string], `""`, "null", "5")
	requireLoadsLikeAPointer(t, lo.Empty[*bool], "false")
	requireLoadsLikeAPointer(t, lo.Empty[*time.Duration], "90s", "x")
	requireLoadsLikeAPointer(t, lo.Empty[*[]int], "[1, 2]", "[x]")
	requireLoadsLikeAPointer(t, func() *server { return &server{Port: 80} }, "{host: h, tags: {a: 1}}", "{port: x}")
	requireLoadsLikeAPointer(t, lo.Empty[*field[option.Option[int]]], "{v: 5}")
}

func TestZapLogsThePointer(t *testing.T) {
	logged := func(f zap.Field) string {
		return strings.TrimSpace(lo.Must(zapcore.NewJSONEncoder(zapcore.EncoderConfig{}).EncodeEntry(zapcore.Entry{}, []zap.Field{f})).String())
	}
	assert.Equal(t, `{"v":"Some(5)"}`, logged(zap.Any("v", option.Some(5))))
	type user struct {
		Password string `json:"-"`
	}
	assert.Equal(t, `{"v":"Some(interop_test.user)"}`, logged(zap.Any("v", option.Some(user{"secret"}))))
	for _, o := range []option.Option[int]{{}, option.Some(5)} {
		assert.Equal(t, `{"v":`+testkit.JSON(t, o.Ptr())+"}", logged(zap.Any("v", o.Ptr())))
	}
}

func TestTableIsRefusedWithoutTheHook(t *testing.T) {
	settings := map[string]any{"v": map[string]any{"host": "h"}}
	v, k := viper.New(), koanf.New(".")
	require.NoError(t, v.MergeConfigMap(settings))
	require.NoError(t, k.Load(parsed(settings), nil))
	for _, target := range []any{new(field[option.Option[server]]), new(field[either.Either[string, server]])} {
		require.Error(t, v.Unmarshal(target), "%T", target)
		require.Error(t, k.Unmarshal("", target), "%T", target)
	}
	require.NoError(t, v.Unmarshal(new(struct{ Absent option.Option[server] })))
}
