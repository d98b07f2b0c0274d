// These tests are a program that does not link package traverse, which must make no difference to rule.
package alone_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/errtree"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse/rule"
)

func crash(string) (int, error) {
	return result.Catch(func() (int, error) { panic(rule.ErrRequired) }).Wrap("sku").Get()
}

type sku struct{}

func (*sku) UnmarshalText(text []byte) error {
	_, err := crash(string(text))
	return err
}

type color struct{}

var errColor = &rule.Violation{Code: "color", Message: "is no color"}

func (*color) UnmarshalText([]byte) error { return errColor }

func TestViolationFromAHookIsKept(t *testing.T) {
	require.Same(t, errColor, rule.Decode[[]color]([]byte(`["x"]`)).Err())
}

func TestPanicIsNeverTheClientsFault(t *testing.T) {
	for _, err := range []error{rule.Parse("x", "sku", crash).Err(), rule.Decode[sku]([]byte(`"x"`)).Err()} {
		require.ErrorAs(t, err, new(*result.PanicError))
		require.False(t, errtree.FromTraverse(err), "traverse is linked")
	}
}
