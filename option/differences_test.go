package option_test

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"encoding/xml"
	"flag"
	"io"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"text/template"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
)

// These are the manual's differences from a pointer, each with its way around.

// xmlOf writes v as a field with that tag, and reports an error as its text.
func xmlOf(v any, tag string) string {
	holder := reflect.New(reflect.StructOf([]reflect.StructField{
		{Name: "XMLName", Type: reflect.TypeFor[xml.Name](), Tag: `xml:"d"`},
		{Name: "V", Type: reflect.TypeOf(v), Tag: reflect.StructTag("xml:" + strconv.Quote(tag))},
	}))
	holder.Elem().Field(1).Set(reflect.ValueOf(v))
	text, err := xml.Marshal(holder.Interface())
	if err != nil {
		return "error"
	}
	return string(text)
}

func TestXMLTagsThatNeedAPointer(t *testing.T) {
	type item struct {
		XMLName xml.Name `xml:"item"`
	}
	text := option.Some("<b/>")
	attrs := []xml.Attr{{Name: xml.Name{Local: "a"}, Value: "1"}, {Name: xml.Name{Local: "b"}, Value: "2"}}
	for _, c := range []struct {
		tag             string
		o, p            any
		option, pointer string
	}{
		{",innerxml", text, text.Ptr(), "<d><V>&lt;b/&gt;</V></d>", "<d><b/></d>"},
		{",comment", text, text.Ptr(), "error", "<d><!--<b/>--></d>"},
		{",any", option.Some(item{}), &item{}, "<d><V></V></d>", "<d><item></item></d>"},
		{",any,attr", option.Some(attrs), &attrs, "error", `<d a="1" b="2"></d>`},
		{",chardata", option.Some([]byte("x")), new([]byte("x")), "error", "<d>x</d>"},
		{"a>b", none, none.Ptr(), "<d><a></a></d>", "<d></d>"},
	} {
		assert.Equal(t, c.option, xmlOf(c.o, c.tag), c.tag)
		assert.Equal(t, c.pointer, xmlOf(c.p, c.tag), c.tag)
	}
}

func TestRepeatedInputReplacesWhereAPointerMerges(t *testing.T) {
	type pair struct{ A, B int }
	const list = `{"V":[{"A":1}],"V":[{"B":2}]}`
	assert.Equal(t, option.Some([]pair{{0, 2}}), testkit.FromJSON[struct{ V option.Option[[]pair] }](t, list).V)
	assert.Equal(t, &[]pair{{1, 2}}, testkit.FromJSON[struct{ V *[]pair }](t, list).V)

	elements := []byte("<doc><v><A>1</A></v><v><B>2</B></v></doc>")
	var o element[option.Option[pair]]
	var p element[*pair]
	require.NoError(t, xml.Unmarshal(elements, &o))
	require.NoError(t, xml.Unmarshal(elements, &p))
	assert.Equal(t, []pair{{0, 2}, {1, 2}}, []pair{o.V.MustGet(), *p.V})
}

func TestTemplates(t *testing.T) {
	page := template.Must(template.New("").Parse(`{{if .V}}true{{end}} {{.V}} | {{.V.IsSome}} {{with .V.Ptr}}{{.}}{{else}}-{{end}} {{.V.Otherwise 1}}`))
	for o, want := range map[option.Option[int]]string{none: "true None | false - 1", option.Some(0): "true Some(0) | true 0 0"} {
		var out strings.Builder
		require.NoError(t, page.Execute(&out, struct{ V option.Option[int] }{o}))
		assert.Equal(t, want, out.String())
	}
}

func TestFlagsInGosSyntax(t *testing.T) {
	var decimal, mode option.Option[int64]
	var plain, verbose option.Option[bool]
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.TextVar(&decimal, "decimal", decimal, "")
	flags.TextVar(&plain, "plain", plain, "")
	flags.BoolFunc("verbose", "", verbose.UnmarshalParam)
	flags.Func("mode", "", func(text string) error {
		n, err := strconv.ParseInt(text, 0, 64)
		mode = option.Of(n, err == nil)
		return err
	})
	require.NoError(t, flags.Parse([]string{"-decimal", "0644", "-mode", "0644", "-verbose"}))
	assert.Equal(t, []any{option.Some[int64](644), option.Some[int64](0o644), option.Some(true)}, []any{decimal, mode, verbose})
	require.Error(t, flags.Parse([]string{"-decimal", "0x10"}))
	require.Error(t, flags.Parse([]string{"-plain"}))
}

func TestGobOfManyOptionsIsLarge(t *testing.T) {
	type row[V any] struct{ V V }
	size := func(v any) int {
		var wire bytes.Buffer
		require.NoError(t, gob.NewEncoder(&wire).Encode(v))
		return wire.Len()
	}
	options := lo.Times(20_000, func(i int) row[option.Option[int]] { return row[option.Option[int]]{option.Some(i)} })
	pointers := lo.Map(options, func(r row[option.Option[int]], _ int) row[*int] { return row[*int]{r.V.Ptr()} })
	assert.InDelta(t, 11, float64(size(options))/float64(size(pointers)), 3)
}

func TestXMLChardataIsNotTrimmed(t *testing.T) {
	type element[V any] struct {
		V V `xml:",chardata"`
	}
	var p element[*int]
	require.NoError(t, xml.Unmarshal([]byte("<e> 5 </e>"), &p))
	assert.Equal(t, new(5), p.V)
	require.ErrorContains(t, xml.Unmarshal([]byte("<e> 5 </e>"), new(element[option.Option[int]])), "invalid syntax")
}

func TestTypeDefinedFromAnOptionHasNoMethods(t *testing.T) {
	type defined option.Option[int] //nolint:resultcheck // the mistake is under test
	assert.Equal(t, "[{},36]", string(lo.Must(json.Marshal([]any{defined(option.Some(36)), option.Some(36)}))))
}
