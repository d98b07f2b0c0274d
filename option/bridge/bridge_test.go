package bridge_test

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/option/bridge"
	"github.com/otherwise/otherwise/result"
)

type (
	embeds       struct{ option.Option[int] }
	embedsBeside struct { //nolint:resultcheck // the embedding is under test
		*option.Option[int]
		OK bool
	}
	redefined option.Option[int] //nolint:resultcheck // the mistake is under test
)

func TestOnlyAnOptionIsOne(t *testing.T) {
	for _, v := range []any{nil, 1, embeds{}, embedsBeside{}, redefined{}, new(option.Some(1)), result.Ok(1)} {
		_, ok := bridge.PointerType(reflect.TypeOf(v))
		assert.False(t, ok, "%T", v)
		_, ok = bridge.ToPointer(v)
		assert.False(t, ok, "%T", v)
	}
}

func requireRoundTrip[T any](t *testing.T, v T) {
	got := option.Some(v)
	for _, o := range []option.Option[T]{{}, option.Some(v)} {
		p, ok := bridge.ToPointer(o)
		require.True(t, ok)
		require.Equal(t, o.Ptr(), p)
		require.NoError(t, bridge.FromPointer(&got, p))
		require.Equal(t, o, got)
	}
}

func TestRoundTrip(t *testing.T) {
	requireRoundTrip(t, 0)
	requireRoundTrip[*int](t, nil)
	requireRoundTrip[any](t, nil)
	requireRoundTrip(t, option.None[string]())
	requireRoundTrip(t, make(chan int))
}

func TestFromPointerRefusesWrongTypes(t *testing.T) {
	o := option.Some(7)
	for _, p := range []any{nil, 1, new("x"), new(int64(1))} {
		require.ErrorContains(t, bridge.FromPointer(&o, p), "want a *int")
	}
	for _, dst := range []any{nil, o, (*option.Option[int])(nil), &embeds{}, new(1)} {
		require.ErrorContains(t, bridge.FromPointer(dst, new(1)), "want a pointer to an Option")
	}
	assert.Equal(t, option.Some(7), o)
}

type node struct {
	Next  option.Option[*node]
	Sizes map[option.Option[bool]][]option.Option[option.Option[int]]
	Again option.Option[int]
	Kept  [1]result.Result[option.Option[string]]
}

func TestTypes(t *testing.T) {
	var got []reflect.Type
	for o, pointer := range bridge.Types(reflect.TypeFor[node]()) {
		assert.Equal(t, reflect.TypeOf(reflect.Zero(o).Interface().(interface{ ValidatorValue() any }).ValidatorValue()), pointer)
		got = append(got, o)
	}
	assert.Equal(t, []reflect.Type{
		reflect.TypeFor[option.Option[*node]](), reflect.TypeFor[option.Option[bool]](), reflect.TypeFor[option.Option[int]](),
		reflect.TypeFor[option.Option[option.Option[int]]](), reflect.TypeFor[option.Option[string]](),
	}, got)

	for range bridge.Types(reflect.TypeFor[node]()) {
		break // it panics if the iterator goes on
	}
	for range bridge.Types(nil) {
		t.Error("nil holds no Option")
	}
}

func ExamplePointerType() {
	fmt.Println(bridge.PointerType(reflect.TypeFor[option.Option[int]]()))
	// Output: *int true
}

func ExampleToPointer() {
	p, _ := bridge.ToPointer(option.Some(5))
	var back option.Option[int]
	fmt.Println(*p.(*int), bridge.FromPointer(&back, p))
	fmt.Println(back)
	// Output:
	// 5 <nil>
	// Some(5)
}

func ExampleTypes() {
	type user struct {
		Age  option.Option[int]
		Tags []option.Option[string]
	}
	for _, pointer := range bridge.Types(reflect.TypeFor[user]()) {
		fmt.Println(pointer)
	}
	// Output:
	// *int
	// *string
}
