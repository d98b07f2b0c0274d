package record

import (
	"errors"

	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

const sizeName = "size"

func misspelt(text, name string) error {
	var rec traverse.Record
	size := rec.Field(sizeName, rule.Int(text))
	if rec.Passed("sise") { // want `rec has no field "sise", so Passed is always true for it: use one of \["" "qty" "size"\]`
		rec.Check("qty", rule.Min(1)(size))
	}
	if rec.Passed("size", "qty", name, "") {
		rec.Check("", errors.New("too much"))
		rec.Check("", &rule.Violation{})
		rec.Check("", rule.Max(9)(size))
	}
	return rec.Err()
}

func misspeltThroughAPointer(err error) bool {
	rec := new(traverse.Record)
	rec.Check("a", err)
	return rec.Passed("a", "b") // want `rec has no field "b"`
}

func namesThatAreNotKnown(name string, err error, fill func(*traverse.Record), open func() (*traverse.Record, error)) []bool {
	var computed, nested, handedOn traverse.Record
	computed.Check(name, err)
	nested.Check("", err)
	fill(&handedOn)
	opened, _ := open()
	alias := opened
	return []bool{computed.Passed("a"), nested.Passed("a"), handedOn.Passed("a"), opened.Passed("a"), alias.Passed("a")}
}
