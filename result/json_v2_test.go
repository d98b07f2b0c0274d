//go:build goexperiment.jsonv2 || go1.28

package result_test

import (
	jsonv1 "encoding/json"
	"encoding/json/jsontext"
	"encoding/json/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
)

func TestMalformedInputIsRefusedInV2(t *testing.T) {
	for _, text := range malformed {
		var r result.Result[int]
		require.Error(t, json.Unmarshal([]byte(text), &r), text)
	}
}

func TestSettingsReachTheValue(t *testing.T) {
	text, err := json.Marshal(good, json.StringifyNumbers(true))
	require.NoError(t, err)
	assert.Equal(t, `{"ok":"7"}`, string(text))

	type holder struct{ N any }
	dec := jsonv1.NewDecoder(strings.NewReader(`{"ok":{"N":1.50}} {"ok":{"Typo":1}}`))
	dec.UseNumber()
	dec.DisallowUnknownFields()
	var r result.Result[holder]
	require.NoError(t, dec.Decode(&r))
	require.ErrorContains(t, dec.Decode(&r), "Typo")
	assert.Equal(t, result.Ok(holder{jsonv1.Number("1.50")}), r)
}

func TestStringTagReachesTheValue(t *testing.T) {
	type quoted struct {
		R result.Result[int] `json:"r,string"` //nolint:staticcheck // a container passes the option on
	}
	for text, r := range map[string]result.Result[int]{`{"r":{"ok":"7"}}`: good, `{"r":{"error":"boom"}}`: bad} {
		assert.Equal(t, text, testkit.JSON(t, quoted{r}))
		assert.Equal(t, quoted{r}, testkit.FromJSON[quoted](t, text))
	}
}

func TestTypeErrorNamesTheField(t *testing.T) {
	err := jsonv1.Unmarshal([]byte(`{"R":{"ok":"x"}}`), new(struct{ R result.Result[int] }))
	require.EqualError(t, err, "json: cannot unmarshal string into Go struct field .R.ok of type int")
}

func TestAResultIsRefusedAsAKey(t *testing.T) {
	_, err := json.Marshal(map[result.Result[int]]int{good: 1})
	require.ErrorIs(t, err, jsontext.ErrNonStringName)
}
