package rule_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

// node decodes itself with Decode.
type node struct{}

var nodesRead int

func (*node) UnmarshalJSON(data []byte) error {
	nodesRead++
	return rule.Decode[struct {
		N    int
		Kids []node
	}](data).Err()
}

func TestHookThatCallsDecodeRunsOnce(t *testing.T) {
	for _, depth := range []int{4, 16, 90} {
		for _, leaf := range []string{`{"n":"x"}`, `{"n":1}`} {
			nodesRead = 0
			err := rule.Decode[node]([]byte(strings.Repeat(`{"kids":[`, depth) + leaf + strings.Repeat("]}", depth))).Err()
			require.Equal(t, leaf != `{"n":1}`, lo.T2(traverse.Violations(err)).B, err)
			require.Equal(t, depth+1, nodesRead)
		}
	}
}

// wrapping returns json's error in words of its own, and echoing repeats what the client sent.
type (
	wrapping struct{}
	echoing  struct{}
)

func (*wrapping) UnmarshalJSON(data []byte) error {
	return fmt.Errorf("x: %w", json.Unmarshal(data, new(point)))
}

func (*echoing) UnmarshalText(text []byte) error { return errors.New(string(text)) }

type withTwins[T any] struct {
	ID, Id int //nolint:revive // the names differ only in case
	V      T
}

func TestNoTextDecidesWhoseFaultItIs(t *testing.T) {
	all := append(failureOf[wrapping](t, `{"a":"x"}`), failureOf[withTwins[wrapping]](t, `{"V":{"a":"x"}}`)...)
	all = append(all, rule.Decode[withTwins[wrapping]]([]byte(`{"V":{"a":"x"}}`)).Err())
	for _, words := range []string{
		"Go struct has no exported fields", "invalid use of `string` tag option", "cannot set embedded pointer to unexported struct type",
		"cannot derive concrete type for nil interface with finite type set", "no default representation",
	} {
		all = append(all, failureOf[echoing](t, `"`+words+`"`)...)
		all = append(all, failureOf[withTwins[echoing]](t, `{"V":"`+words+`"}`)...)
		all = append(all, failureOf[withTwins[map[int]int]](t, `{"V":{"`+words+`":1}}`)...)
	}
	for i, err := range all {
		assert.True(t, lo.T2(traverse.Violations(err)).B, "%d: %v", i, err)
	}
}
