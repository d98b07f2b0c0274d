package layouts

import (
	"time"

	"github.com/otherwise/otherwise/traverse/rule"
)

const british = "2/1/2006"

var both = []string{time.DateOnly, "02.01.06", "06.01.02"}

func read(text, chosen string, given []string) {
	_ = rule.Time(text, british, "1/2/2006")              // want `the layouts "2/1/2006" and "1/2/2006" read 12/11/2010 as two different dates`
	_ = rule.Time(text, chosen, "01/02/2006", "2/1/2006") // want `two different dates`
	_ = rule.Time(text, both...)                          // want `"02.01.06" and "06.01.02"`

	_ = rule.Time(text)
	_ = rule.Time(text, british, "02/01/2006", "2/1/06", "01-02-2006", time.DateOnly, time.RFC3339, "2 Jan 2006")
	_ = rule.Time(text, chosen, british)
	_ = rule.Time(text, given...)
}
