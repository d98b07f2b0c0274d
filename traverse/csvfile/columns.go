package csvfile

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// column is one that a field of the user's struct asks for.
type column struct {
	names    []string // in the order of preference
	optional bool
	field    reflect.StructField
}

// columnsOf returns the columns that t asks for and its fields of the type Row, or the program's fault.
func columnsOf(t reflect.Type) (columns []column, rows []reflect.StructField, err error) {
	if t.Kind() != reflect.Struct {
		return nil, nil, fmt.Errorf("csvfile: %v is not a struct of string fields", t)
	}
	for field := range t.Fields() {
		tag := field.Tag.Get("csv")
		c, ok := parseTag(tag, field)
		twin := slices.IndexFunc(columns, c.sharesNameWith)
		switch isRow := field.Type == reflect.TypeFor[Row]() && field.IsExported(); {
		case tag == "-" || !field.IsExported() && !promotesFields(field):
		case isRow && tag == "":
			rows = append(rows, field)
		case field.Type.Kind() != reflect.String:
			return nil, nil, fmt.Errorf("csvfile: the field %s of %v is a %v; make it a string, and parse it with package rule", field.Name, t, field.Type)
		case !ok:
			return nil, nil, fmt.Errorf(`csvfile: the field %s of %v has the tag %q, and not "name" or "name,or=other,optional"`, field.Name, t, tag)
		case twin >= 0:
			return nil, nil, sharedColumn(columns[twin], c)
		default:
			columns = append(columns, c)
		}
	}
	if !slices.ContainsFunc(columns, func(c column) bool { return !c.optional }) {
		return nil, nil, fmt.Errorf("csvfile: %v has no required column, by which to find the header", t)
	}
	return columns, rows, nil
}

// parseTag splits a tag at each comma that no space follows.
func parseTag(tag string, field reflect.StructField) (c column, ok bool) {
	var parts []string
	for part := range strings.SplitSeq(tag, ",") {
		switch word := strings.ToLower(strings.TrimSpace(part)); {
		case len(parts) == 0 || !strings.HasPrefix(part, " "):
			parts = append(parts, part)
		case word == "" || word == "optional" || word == "omitempty" || strings.HasPrefix(word, "or="):
			return c, false // it was surely meant as an option
		default:
			parts[len(parts)-1] += "," + part
		}
	}
	c = column{names: []string{cmp.Or(parts[0], field.Name)}, field: field}
	for _, option := range parts[1:] {
		switch name, isName := strings.CutPrefix(option, "or="); {
		case isName:
			c.names = append(c.names, name)
		case option == "optional" && !c.optional:
			c.optional = true
		case option != "" || len(parts) > 2:
			return c, false
		}
	}
	return c, !slices.ContainsFunc(c.names, func(name string) bool { return folded(name) == "" })
}

// sharesNameWith reports whether the two have the same first name, or if a further name of either
// is some spelling of a name of the other. First names may differ in spelling alone, as MW and mw do.
func (c column) sharesNameWith(other column) bool {
	for i, name := range c.names {
		for j, otherName := range other.names {
			if name == otherName || i+j > 0 && plain(folded(name)) == plain(folded(otherName)) {
				return true
			}
		}
	}
	return false
}

// promotesFields reports whether a field is an embedded struct with exported fields. Those
// look like the outer struct's own, so they must not stay empty in silence.
func promotesFields(field reflect.StructField) bool {
	t := field.Type
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return field.Anonymous && t.Kind() == reflect.Struct && slices.ContainsFunc(reflect.VisibleFields(t), reflect.StructField.IsExported)
}

func sharedColumn(a, b column) error {
	return fmt.Errorf("csvfile: the fields %s and %s are both for the column %s", a.field.Name, b.field.Name, a.names[0])
}
