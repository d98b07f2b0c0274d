//go:build goexperiment.jsonv2 || go1.28

package testkit

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"errors"
	"testing"

	"github.com/stretchr/testify/require"
)

// Rescans decodes text into target, and estimates the bytes that json reads. A scan
// allocates nothing and calls no hook, so it goes by what causes one: each Node counts
// for all the text that is left if it is met under v1's errors, or by a new decoder.
func Rescans[Node any](tb testing.TB, text string, target any, opts ...json.Options) (bytes float64) {
	tb.Helper()
	var last *jsontext.Decoder
	count := json.UnmarshalFromFunc(func(dec *jsontext.Decoder, _ *Node) error {
		if v1, _ := json.GetOption(dec.Options(), jsonv1.ReportErrorsWithLegacySemantics); v1 || dec != last {
			bytes += float64(len(dec.UnreadBuffer()))
		}
		last = dec
		return errors.ErrUnsupported // go on as usual
	})
	require.NoError(tb, json.Unmarshal([]byte(text), target, append(opts, json.WithUnmarshalers(count))...))
	return bytes
}
