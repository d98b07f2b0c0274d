package option_test

import (
	"encoding/xml"
	"testing"
	"time"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
)

type (
	element[F any] struct {
		XMLName xml.Name `xml:"doc"`
		V       F        `xml:"v"`
	}
	attribute[F any] struct {
		XMLName xml.Name `xml:"doc"`
		V       F        `xml:"v,attr"`
	}
	// ownName is an attribute that holds its own name.
	ownName string
)

func (*ownName) MarshalXMLAttr(name xml.Name) (xml.Attr, error) {
	return xml.Attr{Name: name, Value: name.Local}, nil
}

func (n *ownName) UnmarshalXMLAttr(attr xml.Attr) error {
	*n = ownName(attr.Name.Local)
	return nil
}

// requireSameXML checks that o is written as p is, and returns what is read back.
func requireSameXML[O, P any](t *testing.T, o O, p P) (got O) {
	t.Helper()
	text := lo.Must(xml.Marshal(o))
	require.Equal(t, string(lo.Must(xml.Marshal(p))), string(text))
	require.NoError(t, xml.Unmarshal(text, &got))
	return got
}

func requireElement[T any](t *testing.T, v T) {
	t.Helper()
	for _, o := range []option.Option[T]{{}, option.Some(v)} {
		require.Equal(t, o, requireSameXML(t, element[option.Option[T]]{V: o}, element[*T]{V: o.Ptr()}).V)
	}
}

func requireElementAndAttribute[T any](t *testing.T, v T) {
	t.Helper()
	requireElement(t, v)
	o := option.Some(v)
	require.Equal(t, o, requireSameXML(t, attribute[option.Option[T]]{V: o}, attribute[*T]{V: &v}).V)
	require.Zero(t, requireSameXML(t, attribute[option.Option[T]]{}, attribute[*int]{}).V)
}

func TestXMLLikeAPointer(t *testing.T) {
	requireElementAndAttribute(t, "hello <&>\n\"")
	requireElementAndAttribute(t, "")
	requireElementAndAttribute(t, 0)
	requireElementAndAttribute(t, false)
	requireElementAndAttribute(t, 1.5)
	requireElementAndAttribute(t, []byte("raw"))
	requireElementAndAttribute(t, 90*time.Second)
	requireElementAndAttribute(t, time.Unix(0, 0).UTC())
	requireElementAndAttribute(t, ownName("v"))
	requireElementAndAttribute(t, some)
	requireElement(t, []int{1, 2, 3})
	requireElement(t, option.Some([]int{1, 2}))
	requireElement(t, shout{"nested"})
}

func TestXMLAtTheTopLevel(t *testing.T) {
	o := option.Some(shout{"top"})
	assert.Equal(t, o, requireSameXML(t, o, o.Ptr()))
}

func TestXMLReadsAnEmptySliceBackAsNone(t *testing.T) {
	type list struct{ Items option.Option[[]int] }
	var got list
	require.NoError(t, xml.Unmarshal(lo.Must(xml.Marshal(list{option.Some([]int{})})), &got))
	assert.True(t, got.Items.IsNone())
}

func TestXMLAttributeThatCannotBeWritten(t *testing.T) {
	name := xml.Name{Local: "v"}
	assert.Zero(t, lo.Must(option.Some[*ownName](nil).MarshalXMLAttr(name)))
	assert.Zero(t, lo.Must(option.Some([]int{}).MarshalXMLAttr(name)))
	_, err := option.Some([]int{1, 2}).MarshalXMLAttr(name)
	require.ErrorContains(t, err, "[]int does not fit")
	_, err = option.Some(shout{}).MarshalXMLAttr(name)
	require.ErrorContains(t, err, "shout")
}

func fuzzXML[T any](t *testing.T, text []byte, fresh func() option.Option[T]) {
	var p *T
	_, err := testkit.Decoder(t, fresh, func(o *option.Option[T]) error { return xml.Unmarshal(text, o) })
	require.Equal(t, xml.Unmarshal(text, &p) == nil, err == nil)
	_, _ = testkit.Decoder(t, fresh, func(o *option.Option[T]) error {
		return o.UnmarshalXMLAttr(xml.Attr{Name: xml.Name{Local: "v"}, Value: string(text)})
	})
}

func FuzzXML(f *testing.F) {
	testkit.Seed(f, "", "7", "<v>7</v>", "<v>x</v>", "<v/>", "<v>7", "<v><Max>6</Max><Port>x</Port></v>", "<v><Host>h</Host></v>")
	f.Fuzz(func(t *testing.T, text []byte) {
		fuzzXML(t, text, defaults)
		fuzzXML(t, text, option.None[int])
		fuzzXML(t, text, func() option.Option[[]int] { return option.Some([]int{1}) })
	})
}

func TestXMLKeepsTheValuesNamespace(t *testing.T) {
	type tagged struct {
		XMLName xml.Name `xml:"urn:a v"`
	}
	type named struct{ XMLName xml.Name }
	name := xml.Name{Space: "urn:a", Local: "v"}
	requireElement(t, tagged{name})
	requireElement(t, &tagged{name})
	requireElement(t, []tagged{{name}, {name}})
	requireElement(t, named{name})
	requireElement(t, named{xml.Name{Local: "v"}})
}

func TestXMLAnyAttribute(t *testing.T) {
	type anyAttr[F any] struct {
		XMLName xml.Name `xml:"doc"`
		V       F        `xml:",any,attr"`
	}
	o := option.Some(xml.Attr{Name: xml.Name{Local: "a"}, Value: "1"})
	assert.Equal(t, o, requireSameXML(t, anyAttr[option.Option[xml.Attr]]{V: o}, anyAttr[*xml.Attr]{V: o.Ptr()}).V)

	var all anyAttr[option.Option[[]xml.Attr]]
	require.NoError(t, xml.Unmarshal([]byte(`<doc a="1" b="2"/>`), &all))
	assert.Len(t, all.V.OrZero(), 2)
}
