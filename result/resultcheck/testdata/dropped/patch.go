package dropped

import (
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

func patch(rec *traverse.Record, sent rule.JSON[string], o option.Option[string], email *string) {
	rec.Field("email", sent.IfSent(rule.Email)).Otherwise(*email) // want `the value from Otherwise is dropped: assign it`
	o.OrZero()                                                    // want `the value from OrZero is dropped`

	*email = rec.Field("email", sent.IfSent(rule.Email)).Otherwise(*email)
	_ = o.OrZero()
	o.MustGet()
}
