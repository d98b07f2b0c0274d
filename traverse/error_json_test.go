package traverse_test

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

func TestJSONIsWhatEncodingJSONWouldWrite(t *testing.T) {
	texts := rapid.OneOf(rapid.String(), rapid.StringMatching(`[ -~]{0,4}`), rapid.SampledFrom([]string{"\xff", "\u2028", "\x7f"}))
	values := rapid.OneOf(texts.AsAny(), rapid.Int().AsAny(), rapid.SliceOf(texts).AsAny(), rapid.Float64().AsAny(), rapid.Just[any]([]string(nil)))
	testkit.Property(t, func(t *rapid.T) {
		v := &rule.Violation{Code: texts.Draw(t, "code"), Message: texts.Draw(t, "message"), Params: rapid.MapOf(rapid.String(), values).Draw(t, "params")}
		path := traverse.Path{texts.Draw(t, "name"), 3}
		want := lo.Must(json.Marshal(struct {
			Path    string         `json:"path"`
			Pointer string         `json:"pointer"`
			Detail  string         `json:"detail"`
			Code    string         `json:"code"`
			Params  map[string]any `json:"params,omitempty"`
		}{path.String(), path.Pointer(), v.Message, v.Code, v.Params}))
		require.Equal(t, string(want), string(lo.Must(traverse.Failure{Path: path, Err: v}.MarshalJSON())))
	})
}

func TestAnAnswerReadsBack(t *testing.T) {
	type money struct{ Units, Cents int }
	sent := traverse.Error{Truncated: true, Failures: []traverse.Failure{
		{Path: traverse.Path{3, "3", "", `"]`, "a.b", 1e21}, Err: &rule.Violation{Code: "c", Message: "m", Params: map[string]any{"big": int64(math.MaxInt64), "sum": money{1, 2}}}},
		{Path: traverse.Path{[]int{1}, true}, Err: errBoom},
		{Err: rule.ErrRequired},
	}}
	answer := testkit.JSON(t, sent)
	got := testkit.FromJSON[*traverse.Error](t, `{"title":"x",`+answer[1:])
	assert.Equal(t, answer, testkit.JSON(t, got))
	assert.Equal(t, sent.Error(), got.Error())
	assert.Equal(t, sent.Failures[0].Path, got.Failures[0].Path)
	assert.Equal(t, json.Number("9223372036854775807"), lo.Must(errors.AsType[*rule.Violation](got)).Params["big"])
	require.NotErrorAs(t, got.Failures[1].Err, new(*rule.Violation))
	assert.Equal(t, rule.ErrRequired, lo.Must(errors.AsType[*rule.Violation](got.Failures[2].Err)))
	requirePrivate(t, got.Failures[2].Err)

	assert.True(t, testkit.FromJSON[traverse.Error](t, testkit.Logged(traverse.All.Each(make([]int, 11), failWith(errBoom)))).Truncated)
}

var badAnswers = map[string]string{
	`{"title":"Internal Server Error"}`: `needs the member "errors"`,
	`[]`:                                "cannot unmarshal array",
	`{"errors":[null]}`:                 "failure 0 is null",
	`{"errors":[{"detail":"x"}]}`:       "needs the members",
	`{"errors":[{"path":"a","pointer":"/b","detail":""}]}`:         "do not name one place",
	`{"errors":[{"path":"a.b","pointer":"/a","detail":""}]}`:       "do not name one place",
	`{"errors":[{"path":"[\"a","pointer":"/a","detail":""}]}`:      "do not name one place",
	`{"errors":[{"path":"[\"a b\"]","pointer":"/c","detail":""}]}`: "do not name one place",
}

func TestWhatIsNoAnswerIsAnError(t *testing.T) {
	for text, want := range badAnswers {
		_, err := testkit.Decoder(t, func() traverse.Error { return traverse.Error{Truncated: true} }, func(e *traverse.Error) error { return e.UnmarshalJSON([]byte(text)) })
		require.ErrorContains(t, err, want, text)
	}
	assert.Zero(t, testkit.FromJSON[traverse.Error](t, "null"))
}

func FuzzReadAnswer(f *testing.F) {
	testkit.Seed(f, lo.Keys(badAnswers)...)
	testkit.Seed(f, `{"errors":[{"path":"[3].a[\"b/c\"][1.5]","pointer":"/3/a/b~1c/1.5","detail":"d","code":"c","params":{"n":1e400,"o":{"b":1,"a":[]}}}],"truncated":true}`)
	f.Fuzz(func(t *testing.T, data []byte) {
		got, err := testkit.Decoder(t, lo.Empty[traverse.Error], func(e *traverse.Error) error { return e.UnmarshalJSON(data) })
		if err == nil {
			written := testkit.JSON(t, got)
			require.Equal(t, written, testkit.JSON(t, testkit.FromJSON[traverse.Error](t, written)))
			requirePrivate(t, &got)
		}
	})
}

func TestFailureNeedsEachOfItsMembers(t *testing.T) {
	for _, text := range []string{`{"pointer":"","detail":""}`, `{"path":"","detail":""}`, `{"path":"","pointer":""}`} {
		require.ErrorContains(t, json.Unmarshal([]byte(text), new(traverse.Failure)), "needs the members", text)
	}
	require.Error(t, json.Unmarshal([]byte(`{"path":"","pointer":"","detail":"","code":5}`), new(traverse.Failure)))
}

type apiError struct{ Token string }

func (apiError) Error() string { return "refused" }

func TestJSONOfOurWrappersShowsNothingOfTheCause(t *testing.T) {
	cause := apiError{"secret"}
	failedUndo := undone(errDeclined, cause).(interface{ Unwrap() []error }).Unwrap()[1]
	panicked := result.Catch(func() (int, error) {
		return result.Do(func(s *result.Scope) int {
			s.Undo(t.Context(), func(context.Context) error { return cause })
			panic(cause)
		}).Get()
	}).Err()
	for _, err := range []error{traverse.Abort(cause), traverse.ErrorAt("id", traverse.Abort(cause)), failedUndo, errors.Unwrap(failedUndo), panicked} {
		require.ErrorIs(t, err, cause)
		assert.Equal(t, "{}", testkit.JSON(t, err))
	}
}
