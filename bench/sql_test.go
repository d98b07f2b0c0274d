package main_test

import (
	"database/sql"
	"testing"

	"github.com/otherwise/otherwise/option"
)

var (
	optionalColumn option.Option[string]
	nullableColumn sql.Null[string]
)

var scan = race[any, string]{
	{"otherwise", func(src any) (string, error) { err := optionalColumn.Scan(src); return optionalColumn.OrZero(), err }},
	{"sql.Null", func(src any) (string, error) { err := nullableColumn.Scan(src); return nullableColumn.V, err }},
}

func TestScan(t *testing.T) { scan.agree(t, []any{"tea", nil, []byte("pot")}, struct{}{}) }

func BenchmarkScan(b *testing.B) { scan.time(b, "tea") }
