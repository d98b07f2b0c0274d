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
	order struct {
		decimal
		lines [1]*line
	}
	day   time.Time
	visit struct {
		at   option.Option[time.Time]
		on   day
		from netip.Addr
		note any
	}
)

func (d decimal) Cmp(other decimal) int { return d.value.Cmp(other.value) }

var (
	_ = rule.Unique[order]()                 // want `unique.order holds a pointer that rule.Unique compares by its address`
	_ = rule.Unique[option.Option[*line]]()  // want `holds a pointer`
	_ = rule.Unique[option.Option[*[]int]]() // want `holds a pointer`

	_ = rule.Unique[line]()
	_ = rule.Unique[url.URL]()
	_ = rule.Unique[option.Option[*int]]()
	_ = rule.Unique[option.Option[*[16]byte]]()
	_ = rule.Unique[option.Option[*url.URL]]()
	_ = rule.Unique[option.Option[*time.Time]]()
	_ = rule.Unique[option.Option[*big.Rat]]()
	_ = rule.Unique[time.Time]()
	_ = rule.Unique[visit]()
	_ = rule.Unique[struct{}]()
	_ = rule.Unique[*line]() // identity is plainly what is asked for
)

func generic[T comparable]() func(T) error { return rule.Unique[T]() }
