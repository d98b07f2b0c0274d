//go:build goexperiment.jsonv2

package main_test

import "testing"

// Without JSON v2, a decoder's settings reach no member that decodes itself.
func TestUnknownMemberIsLocated(t *testing.T) {
	requireRefused(t, `{"typo":1}`, "[{ unknown}]")
	requireRefused(t, `{"items":[`+tea+`,{"qtty":1}]}`, "[{/email required} {/items/1 unknown}]")
}
