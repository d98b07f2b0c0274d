//go:build goexperiment.jsonv2 || go1.28

package jsonmember

import (
	"encoding/json/v2"
	"errors"
	"io"
	"reflect"
	"slices"
	"sync"
	"time"

	"github.com/otherwise/otherwise/internal/shape"
)

// isTypeFault reports whether the reason is one for which JSON v2 refuses the type want, whatever
// the document. Package json exports none of those errors, so this provokes them, and compares.
// A reason from a hook is none of them, whatever it says.
func isTypeFault(want reflect.Type, reason error) bool {
	if slices.Contains(sharedFaults(), reason) {
		return true
	}
	own := ownFaults.Of(want, func(t reflect.Type) []error {
		switch {
		case t == reflect.TypeFor[time.Duration]():
			return []error{reasonFor[time.Duration]("0")}
		case t.Kind() == reflect.Struct && !shape.DecodesItself(t):
			return []error{structFault(t)}
		}
		return []error{nil}
	})[0]
	return own != nil && haveSameWords(own, reason)
}

var ownFaults shape.Memo

func reasonFor[T any](document string) error {
	return errors.Unwrap(json.Unmarshal([]byte(document), new(T)))
}

// sharedFaults returns the reasons that are one error for every type. They are made on first
// use, so that a program which decodes no JSON links no decoder.
func sharedFaults() []error {
	sharedFaultsOnce.Do(func() {
		type private struct{ N int }
		sharedFaultsList = []error{
			reasonFor[io.Reader]("{}"),
			reasonFor[struct{ *private }](`{"N":0}`),
			reasonFor[struct {
				N []int `json:",string"` //nolint:staticcheck // the fault
			}](`{"N":[]}`),
		}
	})
	return sharedFaultsList
}

var (
	sharedFaultsOnce sync.Once
	sharedFaultsList []error
)
