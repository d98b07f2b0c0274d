package option

import (
	"reflect"

	"github.com/otherwise/otherwise/internal/anyoption"
)

func init() {
	anyoption.Open = func(p any) (anyoption.Handle, bool) {
		o, ok := p.(interface{ handle() anyoption.Handle })
		if !ok {
			return anyoption.Handle{}, false
		}
		return o.handle(), true
	}
}

// handle is how the packages bridge and rule get at an Option of any type.
func (o *Option[T]) handle() anyoption.Handle {
	return anyoption.Handle{
		Pointer: reflect.TypeFor[*T](),
		Get:     func() any { return o.Ptr() },
		Set: func(p any) bool {
			ptr, ok := p.(*T)
			if ok {
				*o = FromPtr(ptr)
			}
			return ok
		},
	}
}
