package result_test

import (
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/result"
)

type verboseError struct{ error }

func (verboseError) Format(f fmt.State, verb rune) { _, _ = fmt.Fprint(f, fmt.FormatString(f, verb)) }

func TestFormat(t *testing.T) {
	assert.Equal(t, "Ok(7) Err(boom)", good.String()+" "+bad.String())
	assert.Equal(t, "Ok(1.50) Err(boom) Err(boom)", fmt.Sprintf("%.2f %.2f %.2s", result.Ok(1.5), bad, bad))
	assert.Equal(t, "Err(%v) Err(%+v) Err(%#v) Err(%q)", fmt.Sprintf("%[1]v %+[1]v %#[1]v %[1]q", result.Err[int](verboseError{})))
	assert.Equal(t, "Err("+result.ErrUnset.Error()+")", fmt.Sprint(result.Result[int]{}))
	assert.Equal(t, "Ok(Ok(***))", fmt.Sprint(result.Ok(result.Ok(testkit.Secret("hunter2")))))
}

func TestLogValue(t *testing.T) {
	assert.Equal(t, `{"ok":7}`, testkit.Logged(good))
	assert.Equal(t, `{"error":"boom"}`, testkit.Logged(bad))
	assert.Equal(t, `{"ok":{"ok":"hidden"}}`, testkit.Logged(result.Ok(result.Ok(testkit.Secret("hunter2")))))
}

func TestEqual(t *testing.T) {
	distinct := []result.Result[int]{good, result.Ok(0), bad, result.Err[int](errOther), {}}
	for i, a := range distinct {
		for j, b := range distinct {
			assert.Equal(t, i == j, a.Equal(b), "%v and %v", a, b)
		}
	}
	now := time.Now()
	assert.True(t, result.Ok(now).Equal(result.Ok(now.UTC())))
	assert.True(t, bad.Equal(result.Err[int](errors.New("boom"))))
}
