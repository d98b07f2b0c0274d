package option

import (
	"encoding/xml"
	"fmt"
	"io"
	"reflect"
	"strings"
)

// MarshalXML writes the value as an element, and nothing for None.
func (o Option[T]) MarshalXML(enc *xml.Encoder, start xml.StartElement) error {
	if strings.HasPrefix(start.Name.Local, "Option[") {
		// No field names the element, and this type's name is not valid XML.
		return enc.Encode(o.Ptr())
	}
	if o.ok && start.Name.Space == "" {
		start.Name.Space = namespace(reflect.ValueOf(o.value), start.Name.Local)
	}
	return enc.EncodeElement(o.Ptr(), start)
}

// namespace returns the one that v's XMLName gives an element of that name.
// encoding/xml would let the start element override it.
func namespace(v reflect.Value, local string) string {
	for (v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface) && !v.IsNil() {
		v = v.Elem()
	}
	if v.Kind() == reflect.Slice && v.Len() > 0 {
		return namespace(v.Index(0), local)
	}
	if v.Kind() != reflect.Struct {
		return ""
	}
	field, ok := v.Type().FieldByName("XMLName")
	if !ok {
		return ""
	}
	tag, _, _ := strings.Cut(field.Tag.Get("xml"), ",")
	if space, name, ok := strings.Cut(tag, " "); ok && name == local {
		return space
	}
	if value, err := v.FieldByIndexErr(field.Index); err == nil && tag == "" {
		if name, _ := reflect.TypeAssert[xml.Name](value); name.Local == local {
			return name.Space
		}
	}
	return ""
}

// UnmarshalXML reads an element. For a slice it adds to the value, since XML
// repeats the element. On an error it leaves o as it was.
func (o *Option[T]) UnmarshalXML(dec *xml.Decoder, start xml.StartElement) error {
	return o.decode(false, func(v *T) error {
		if reflect.TypeFor[T]().Kind() == reflect.Slice || nests[T]() {
			*v = o.value
		}
		return dec.DecodeElement(v, &start)
	})
}

// attribute carries a value through encoding/xml, whose rules for attributes
// can be reached in no other way.
type attribute[T any] struct {
	XMLName xml.Name `xml:"a"`
	Value   T        `xml:"v,attr"`
}

// MarshalXMLAttr writes the value as an attribute, and nothing for None.
func (o Option[T]) MarshalXMLAttr(name xml.Name) (xml.Attr, error) {
	if !o.ok || reflect.TypeFor[T]().Kind() == reflect.Pointer && reflect.ValueOf(o.value).IsNil() {
		return xml.Attr{}, nil
	}
	for _, v := range []any{o.value, &o.value} {
		if hook, ok := v.(xml.MarshalerAttr); ok {
			return hook.MarshalXMLAttr(name) // it may use the name, or change it
		}
	}
	if attr, ok := any(o.value).(xml.Attr); ok {
		return attr, nil
	}
	element, err := xml.Marshal(&attribute[T]{Value: o.value})
	var written struct {
		Attrs []xml.Attr `xml:",any,attr"`
	}
	if err == nil {
		err = xml.Unmarshal(element, &written)
	}
	switch {
	case err != nil || len(written.Attrs) == 0:
		return xml.Attr{}, err
	case len(written.Attrs) > 1 || written.Attrs[0].Name.Local != "v":
		return xml.Attr{}, fmt.Errorf("option: %T does not fit in one XML attribute", o.value)
	}
	return xml.Attr{Name: name, Value: written.Attrs[0].Value}, nil
}

// UnmarshalXMLAttr reads an attribute. On an error it leaves o as it was.
func (o *Option[T]) UnmarshalXMLAttr(attr xml.Attr) error {
	var read struct {
		Value T `xml:",any,attr"` // under the attribute's own name, which a hook may use
	}
	if attrs, ok := any(&read.Value).(*[]xml.Attr); ok { // each of them comes by itself
		*attrs = any(o.value).([]xml.Attr)
	}
	start := xml.StartElement{Name: xml.Name{Local: "a"}, Attr: []xml.Attr{attr}}
	if err := xml.NewTokenDecoder(&tokens{start, start.End()}).Decode(&read); err != nil {
		return err
	}
	*o = Some(read.Value)
	return nil
}

// tokens is an [xml.TokenReader] over a list.
type tokens []xml.Token

func (t *tokens) Token() (xml.Token, error) {
	if len(*t) == 0 {
		return nil, io.EOF
	}
	next := (*t)[0]
	*t = (*t)[1:]
	return next, nil
}
