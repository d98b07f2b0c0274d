package interop_test

import (
	"io/fs"
	"testing"

	"dario.cat/mergo"
	"github.com/caarlos0/env/v11"
	"github.com/ilyakaznacheev/cleanenv"
	"github.com/jinzhu/copier"
	kelsey "github.com/kelseyhightower/envconfig"
	"github.com/mitchellh/copystructure"
	"github.com/mitchellh/hashstructure/v2"
	"github.com/samber/lo"
	"github.com/sethvargo/go-envconfig"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/vmihailenco/msgpack/v5"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

// These tests pin what libraries that work by reflection do to a container, with a nil error.

func merged[V any](t *testing.T, dst, src V, opts ...func(*mergo.Config)) V {
	t.Helper()
	into := holding[V]{dst}
	require.NoError(t, mergo.Merge(&into, holding[V]{src}, opts...))
	return into.V
}

func TestMergoLosesOptions(t *testing.T) {
	none := option.None[int]()
	assert.Equal(t, none, merged(t, none, option.Some(2)))
	assert.Equal(t, none, merged(t, option.Some(1), none, mergo.WithOverride))
}

func TestMergoRecipe(t *testing.T) {
	fill := mergo.WithTransformers(mergeOptions{})
	override := []func(*mergo.Config){mergo.WithOverride, mergo.WithTransformers(mergeOptions{override: true})}
	layers := []option.Option[int]{{}, option.Some(0), option.Some(1), option.Some(2)}
	for _, dst := range layers {
		for _, src := range layers {
			assert.Equal(t, dst.Or(src), merged(t, dst, src, fill))
			assert.Equal(t, src.Or(dst), merged(t, dst, src, override...))

			type section = holding[option.Option[int]]
			assert.Equal(t, &section{dst.Or(src)}, merged(t, &section{dst}, &section{src}, fill))
			assert.Equal(t, &section{src.Or(dst)}, merged(t, &section{dst}, &section{src}, override...))
		}
	}
	a, b := option.Some(server{Host: "a"}), option.Some(server{})
	assert.Equal(t, b, merged(t, a, b, override...), "a Some is taken whole")

	type table = map[string]option.Option[int]
	assert.Equal(t, table{"n": {}}, merged(t, table{"n": option.Some(1)}, table{"n": {}}, override...), "so is an entry of a map")
}

func copied[To, From any](t *testing.T, v From) To {
	t.Helper()
	var to holding[To]
	require.NoError(t, copier.Copy(&to, holding[From]{v}))
	return to.V
}

func TestCopierLosesAnOptionThatItMustConvert(t *testing.T) {
	assert.Equal(t, option.None[int64](), copied[option.Option[int64]](t, option.Some(int32(5))))
	assert.Nil(t, copied[*server](t, option.Some(server{Host: "h"})))
}

func TestOptionsFromTheEnvironment(t *testing.T) {
	type settings[N, Mode any] struct {
		N    N    `env:"N"`
		Mode Mode `env:"MODE"`
	}
	type options = settings[option.Option[int], option.Option[fs.FileMode]]
	t.Setenv("N", "5")
	t.Setenv("MODE", "0644")
	set := options{option.Some(5), option.Some[fs.FileMode](0o644)}
	for name, c := range map[string]struct {
		fill func(any) error
		want options
		mode fs.FileMode // in a plain field
	}{
		"cleanenv":        {cleanenv.ReadEnv, options{}, 0o644},
		"caarlos0":        {env.Parse, set, 644},
		"kelseyhightower": {func(v any) error { return kelsey.Process("", v) }, set, 0o644},
		"sethvargo":       {func(v any) error { return envconfig.Process(t.Context(), v) }, set, 0o644},
	} {
		var got options
		require.NoError(t, c.fill(&got), name)
		assert.Equal(t, c.want, got, name)

		var plain settings[int, fs.FileMode]
		require.NoError(t, c.fill(&plain), name)
		assert.Equal(t, c.mode, plain.Mode, name)
	}
}

func throughMsgpack[V any](t *testing.T, v V) V {
	t.Helper()
	var back holding[V]
	require.NoError(t, msgpack.Unmarshal(lo.Must(msgpack.Marshal(holding[V]{v})), &back))
	return back.V
}

func TestMsgpackChangesContainers(t *testing.T) {
	assert.True(t, throughMsgpack(t, option.Some("")).IsNone())
	assert.True(t, throughMsgpack(t, result.Ok(5)).IsErr())
	assert.True(t, throughMsgpack(t, either.Right[string](5)).IsLeft())
	assert.False(t, keepsOptions(msgpack.Marshal, msgpack.Unmarshal))
}

func TestCopyAndHashSeeNothingInAnOption(t *testing.T) {
	type box = holding[option.Option[int]]
	assert.Equal(t, box{}, lo.Must(copystructure.Copy(box{option.Some(1)})))
	hash := func(b box) uint64 { return lo.Must(hashstructure.Hash(b, hashstructure.FormatV2, nil)) }
	assert.Equal(t, hash(box{}), hash(box{option.Some(1)}))
}
