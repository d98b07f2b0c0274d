package csvfile

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// column is one that a field of the user's struct asks for.
type column struct {
	name     string
	optional bool
	field    reflect.StructField
}

// columnsOf returns the columns that t asks for, or the program's fault.
func columnsOf(t reflect.Type) ([]column, error) {
	if t.Kind() != reflect.Struct {
		return nil, fmt.Errorf("csvfile: %v is not a struct of string fields", t)
	}
	var columns []column
	for field := range t.Fields() {
		tag := field.Tag.Get("csv")
		if tag == "-" || !field.IsExported() && !promotesFields(field) {
			continue
		}
		name, option, _ := strings.Cut(tag, ",")
		if name == "" {
			name = field.Name
		}
		c := column{name, option == "optional", field}
		twin := slices.IndexFunc(columns, func(other column) bool { return other.name == name })
		switch {
		case field.Type.Kind() != reflect.String:
			return nil, fmt.Errorf("csvfile: the field %s of %v is a %v; make it a string, and parse it with package rule", field.Name, t, field.Type)
		case option != "" && !c.optional, len(appendFolded(nil, name)) == 0:
			return nil, fmt.Errorf(`csvfile: the field %s of %v has the tag %q, and not "name" or "name,optional"`, field.Name, t, tag)
		case twin >= 0:
			return nil, sharedColumn(columns[twin], c)
		}
		columns = append(columns, c)
	}
	if !slices.ContainsFunc(columns, func(c column) bool { return !c.optional }) {
		return nil, fmt.Errorf("csvfile: %v has no required column, by which to find the header", t)
	}
	return columns, nil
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
	return fmt.Errorf("csvfile: the fields %s and %s are both for the column %s", a.field.Name, b.field.Name, a.name)
}
