package equal

import (
	"math/rand/v2"
	"reflect"
	"sync"

	"github.com/otherwise/otherwise/internal/shape"
)

// A number is a struct such as a big.Int or a decimal. It has many forms of one value, as in 19.90 and
// 19.9, and only its Cmp method knows which are equal. So it has no key for a map, and is kept in a tree.

// isNumber reports whether t has a Cmp for its own type, and is made of numbers alone. An entity
// may have such a method too, for sorting, but it has a name, a lock or a link to another.
func isNumber(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && numbers.Of(t, func(t reflect.Type) bool {
		method := reflect.New(t).MethodByName("Cmp")
		return method.IsValid() && (orders(method.Type(), t) || orders(method.Type(), reflect.PointerTo(t))) && !shape.Holds(t, isNoDigit)
	})
}

var numbers shape.Memo

func orders(method, arg reflect.Type) bool {
	return method.NumIn() == 1 && method.In(0) == arg && method.NumOut() == 1 && method.Out(0).Kind() == reflect.Int
}

// isNoDigit reports whether t can be no part of a number.
func isNoDigit(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Struct, reflect.Pointer, reflect.Slice, reflect.Array:
		return shape.Implements[sync.Locker](t) || shape.MayContainItself(t)
	}
	return t.Kind() > reflect.Complex128
}

// ofNumber keeps a copy of v, which its owner may go on to change.
func (ids interner) ofNumber(v reflect.Value) int {
	given, kept := shape.PointerToCopy(v), shape.PointerToCopy(v)
	method, arg := given.MethodByName("Cmp"), make([]reflect.Value, 1)
	takesValue := method.Type().In(0) == v.Type()
	compareTo := func(other reflect.Value) int64 {
		if arg[0] = other; takesValue {
			arg[0] = other.Elem()
		}
		return method.Call(arg)[0].Int()
	}
	unshare(kept.Elem())
	if compareTo(kept) != 0 { // an address is part of its value, as the sign is in cockroachdb/apd
		kept = given
	}
	root, node := ids.numbers[v.Type()].insert(kept, compareTo)
	ids.numbers[v.Type()] = root
	return ids.intern(node)
}

// unshare gives each pointer and slice in a number memory of its own.
func unshare(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() {
			v.Set(shape.PointerToCopy(v.Elem()))
			unshare(v.Elem())
		}
	case reflect.Slice:
		v.Set(reflect.AppendSlice(reflect.Zero(v.Type()), v))
		fallthrough
	case reflect.Array:
		for i := range v.Len() {
			unshare(v.Index(i))
		}
	case reflect.Struct:
		for i := range v.NumField() {
			unshare(shape.Field(v, i))
		}
	}
}

// treap is a search tree whose nodes are also a heap by a random priority. So its depth is
// logarithmic, in whatever order the numbers come. Nil is the empty tree.
type treap struct {
	number   reflect.Value
	priority uint64
	children [2]*treap // the lesser numbers, and the greater
}

// insert returns the new root, and the node that holds number or its equal.
func (t *treap) insert(number reflect.Value, compareTo func(reflect.Value) int64) (root, node *treap) {
	if t == nil {
		node = &treap{number: number, priority: rand.Uint64()}
		return node, node
	}
	side := 0
	switch order := compareTo(t.number); {
	case order == 0:
		return t, t
	case order > 0:
		side = 1
	}
	child, node := t.children[side].insert(number, compareTo)
	if t.children[side] = child; child.priority <= t.priority {
		return t, node
	}
	t.children[side], child.children[1-side] = child.children[1-side], t
	return child, node
}
