package hooks

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"reflect"
	"strings"
)

// MarshalXML writes the value as an element, and nothing for None.
func MarshalXML(value any, ok bool, enc *xml.Encoder, start xml.StartElement) error {
	if strings.HasPrefix(start.Name.Local, "Option[") {
		// No field names the element, and this type's name is not valid XML.
		return enc.Encode(pointer(value, ok))
	}
	if ok && start.Name.Space == "" {
		start.Name.Space = namespace(reflect.ValueOf(value), start.Name.Local)
	}
	return enc.EncodeElement(pointer(value, ok), start)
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

// UnmarshalXML reads an element, and adds it to a slice.
func UnmarshalXML(value any, ok *bool, dec *xml.Decoder, start xml.StartElement) error {
	return decode(value, ok, false, func(p any) error {
		if typeOf(value).Kind() == reflect.Slice || nests(value) {
			reflect.ValueOf(p).Elem().Set(reflect.ValueOf(value).Elem())
		}
		return dec.DecodeElement(p, &start)
	})
}

// newCarrier returns a pointer to a struct whose one field is a T with that tag. It carries a value
// through encoding/xml, whose rules for attributes can be reached in no other way.
func newCarrier(t reflect.Type, tag reflect.StructTag) reflect.Value {
	return reflect.New(reflect.StructOf([]reflect.StructField{{Name: "Value", Type: t, Tag: tag}}))
}

// MarshalXMLAttr writes the value as an attribute, and nothing for None.
func MarshalXMLAttr(value any, ok bool, name xml.Name) (xml.Attr, error) {
	held := reflect.ValueOf(value).Elem()
	if !ok || held.Kind() == reflect.Pointer && held.IsNil() {
		return xml.Attr{}, nil
	}
	for _, v := range []any{held.Interface(), value} {
		if hook, ok := v.(xml.MarshalerAttr); ok {
			return hook.MarshalXMLAttr(name) // it may use the name, or change it
		}
	}
	if attr, ok := held.Interface().(xml.Attr); ok {
		return attr, nil
	}
	carrier := newCarrier(held.Type(), `xml:"v,attr"`)
	carrier.Elem().Field(0).Set(held)
	var element bytes.Buffer
	err := xml.NewEncoder(&element).EncodeElement(carrier.Interface(), xml.StartElement{Name: xml.Name{Local: "a"}})
	var written struct {
		Attrs []xml.Attr `xml:",any,attr"`
	}
	if err == nil {
		err = xml.Unmarshal(element.Bytes(), &written)
	}
	switch {
	case err != nil || len(written.Attrs) == 0:
		return xml.Attr{}, err
	case len(written.Attrs) > 1 || written.Attrs[0].Name.Local != "v":
		return xml.Attr{}, fmt.Errorf("option: %T does not fit in one XML attribute", held.Interface())
	}
	return xml.Attr{Name: name, Value: written.Attrs[0].Value}, nil
}

// UnmarshalXMLAttr reads an attribute.
func UnmarshalXMLAttr(value any, ok *bool, attr xml.Attr) error {
	held := reflect.ValueOf(value).Elem()
	carrier := newCarrier(held.Type(), `xml:",any,attr"`) // under the attribute's own name, which a hook may use
	read := carrier.Elem().Field(0)
	if _, isList := value.(*[]xml.Attr); isList { // each of them comes by itself
		read.Set(held)
	}
	start := xml.StartElement{Name: xml.Name{Local: "a"}, Attr: []xml.Attr{attr}}
	if err := xml.NewTokenDecoder(&tokens{start, start.End()}).Decode(carrier.Interface()); err != nil {
		return err
	}
	held.Set(read)
	*ok = true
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
