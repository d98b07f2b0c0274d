package unique

import (
	"math/big"
	"net/netip"
	"net/url"
	"time"

	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/traverse/rule"
)

type (
	decimal struct {
		value *big.Int
		exp   int32
	}
	line struct {
		sku    string
		prices [2]decimal
	}
	day   time.Time
	visit struct {
		at   option.Option[time.Time]
		on   day
		from netip.Addr
		note any
	}
)

var (
	_ = rule.Unique[decimal]()             // want `unique.decimal holds a pointer, so rule.Unique takes equal values for different ones`
	_ = rule.Unique[line]()                // want `unique.line holds a pointer`
	_ = rule.Unique[option.Option[*int]]() // want `holds a pointer`

	_ = rule.Unique[time.Time]()
	_ = rule.Unique[visit]()
	_ = rule.Unique[struct{}]()
	_ = rule.Unique[*line]() // identity is plainly what is asked for
)

func generic[T comparable]() func(T) error { return rule.Unique[T]() }

func links(texts []string) {
	unique, uniqueText := rule.Unique[*url.URL](), rule.Unique[string]() // want `compares a \*url.URL by its address, so every repeat passes: check the text`
	for _, text := range texts {
		_ = rule.URL(text).Check(unique)
		_ = rule.URL(text).Map((*url.URL).String).Check(uniqueText)
	}
}
