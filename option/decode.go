package option

import (
	"reflect"

	"github.com/otherwise/otherwise/internal/shape"
)

// decode sets o to the value that read fills in, unless that fails.
//
// With merge, the input goes on top of the value that o holds, as it would for
// a *T. Where rehearses allows, it is read into a fresh value first: a failure
// halfway would leave the maps and pointers inside the old one changed.
func (o *Option[T]) decode(merge bool, read func(*T) error) error {
	var v T
	var err error
	if !merge || rehearses[T]() {
		err = read(&v)
	}
	if err == nil && merge {
		v = o.value
		err = read(&v)
	}
	if err == nil {
		*o = Some(v)
	}
	return err
}

// rehearses reports whether a merge may read its input twice. In a T that can
// contain itself, that would double the work at each level.
func rehearses[T any]() bool {
	return !shape.MayContainItself(reflect.TypeFor[T]())
}

// nests reports whether T is itself an Option, which then takes a JSON null.
func nests[T any]() bool {
	_, ok := any((*T)(nil)).(interface{ isOption(*T) })
	return ok
}

// isOption takes a pointer to its own type, so that a struct which only embeds
// an Option does not pass for one.
func (*Option[T]) isOption(*Option[T]) {}
