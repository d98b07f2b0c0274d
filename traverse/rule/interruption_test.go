package rule_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

var interruptions = []error{
	context.Canceled,
	context.DeadlineExceeded,
	fmt.Errorf("look up: %w", os.ErrDeadlineExceeded),
	&net.DNSError{IsTimeout: true},
	errors.Join(rule.ErrRequired, context.Canceled),
}

// lookedUp fails with the interruption whose number it is sent.
type lookedUp struct{}

func (*lookedUp) UnmarshalText(text []byte) error { return interruptions[text[0]-'0'] }

func TestTimeoutOrCancellationBlamesNoInput(t *testing.T) {
	type inner struct{ V lookedUp }
	type body struct{ V rule.JSON[lookedUp] }
	for i, want := range interruptions {
		document := fmt.Appendf(nil, `{"V":"%d"}`, i)
		var underV1 body
		require.NoError(t, json.Unmarshal(document, &underV1))
		for _, got := range []error{
			rule.Parse("x", "host", func(string) (int, error) { return 0, want }).Err(),
			rule.Decode[inner](document).Err(),
			rule.Decode[body](document).MustGet().V.Result().Err(),
			underV1.V.Result().Err(),
		} {
			assert.Equal(t, want, got)
			_, blames := traverse.Violations(got)
			assert.False(t, blames, got)
		}
	}
	notFound := rule.Parse("x", "host", func(string) (int, error) { return 0, &net.DNSError{IsNotFound: true} })
	require.EqualError(t, notFound.Err(), "must be a valid host")
}
