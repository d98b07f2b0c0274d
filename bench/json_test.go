package main_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/samber/mo"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/option"
)

type user[Text, Int, Float, Bool any] struct {
	Name   Text  `json:"name"`
	Email  Text  `json:"email"`
	Age    Int   `json:"age"`
	Score  Float `json:"score"`
	Active Bool  `json:"active"`
}

type (
	ourUser     = user[option.Option[string], option.Option[int], option.Option[float64], option.Option[bool]]
	pointerUser = user[*string, *int, *float64, *bool]
	moUser      = user[mo.Option[string], mo.Option[int], mo.Option[float64], mo.Option[bool]]
)

// document is 100 users with five optional fields, of which one is null.
var document = []byte("[" + strings.Join(lo.Times(100, func(i int) string {
	return fmt.Sprintf(`{"name":"user %d","email":null,"age":%d,"score":%d.5,"active":%t}`, i, 20+i, i, odd(i))
}), ",") + "]")

// users is the document in each contender's own type.
type users struct {
	ours     []ourUser
	pointers []pointerUser
	mo       []moUser
}

var decoding = race[[]byte, users]{
	{"otherwise", func(data []byte) (out users, err error) { err = json.Unmarshal(data, &out.ours); return }},
	{"pointers", func(data []byte) (out users, err error) { err = json.Unmarshal(data, &out.pointers); return }},
	{"mo", func(data []byte) (out users, err error) { err = json.Unmarshal(data, &out.mo); return }},
}

var encoding = race[users, []byte]{
	{"otherwise", func(in users) ([]byte, error) { return json.Marshal(in.ours) }},
	{"pointers", func(in users) ([]byte, error) { return json.Marshal(in.pointers) }},
	{"mo", func(in users) ([]byte, error) { return json.Marshal(in.mo) }},
}

func decoded() users {
	by := func(i int) users { return lo.Must(decoding[i].run(document)) }
	return users{by(0).ours, by(1).pointers, by(2).mo}
}

func TestJSON(t *testing.T) {
	encoding.agree(t, []users{decoded()})
	require.Equal(t, document, lo.Must(encoding[0].run(decoded())))
}

func BenchmarkJSONDecode(b *testing.B) { decoding.time(b, document) }
func BenchmarkJSONEncode(b *testing.B) { encoding.time(b, decoded()) }
