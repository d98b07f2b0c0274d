package show

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
	"unsafe"

	"github.com/otherwise/otherwise/internal/shape"
)

// fmt follows a pointer only at the top of a value, so it cannot go round a cycle of pointers.
// But a container prints its content as the top of a new value, and fmt cannot tell it what is
// being printed already. So before a container prints a pointer, it goes where the printer would
// go. If that leads back to the pointer, it prints the address.
//
// The search calls no method. It stays out of a value that prints itself, which may need a lock. Before
// a log it also stays out of a map, and of a struct that has a lock, since a handler may replace the value unread.

// A printer shows values. It does not look inside one that has any of its hooks.
type printer struct {
	hooks []reflect.Type
	isLog bool // it passes over a field that is tagged json:"-", and over what a lock may guard
}

var (
	formatter = reflect.TypeFor[fmt.Formatter]()

	textPrinter     = &printer{hooks: []reflect.Type{formatter, reflect.TypeFor[error](), reflect.TypeFor[fmt.Stringer]()}}
	goSyntaxPrinter = &printer{hooks: []reflect.Type{formatter, reflect.TypeFor[fmt.GoStringer]()}}
	numberPrinter   = &printer{hooks: []reflect.Type{formatter}}
)

func printerFor(format string) *printer {
	switch verb := format[len(format)-1]; {
	case verb == 'v' && strings.Contains(format, "#"):
		return goSyntaxPrinter
	case strings.IndexByte("vsxXq", verb) >= 0:
		return textPrinter
	}
	return numberPrinter
}

// reference is a pointer, a slice or a map, as one printer sees it.
type reference struct {
	printer *printer
	t       reflect.Type
	address unsafe.Pointer
	length  int
}

// acyclic holds the references that a search has cleared, while the value that has them is being
// printed. Without it, each link of a chain would search the rest again. Any goroutine may use an
// entry, since a value must not change while it is printed.
var acyclic sync.Map

// sprintf is fmt.Sprintf for one value, but gives the address of a pointer that leads back to itself.
func sprintf(format string, v any) string {
	cleared, isCyclic := printerFor(format).search(v)
	if isCyclic {
		return address(v)
	}
	for _, r := range cleared {
		acyclic.Store(r, true)
	}
	text := fmt.Sprintf(format, v) // fmt recovers from a panic in a hook
	for _, r := range cleared {
		acyclic.Delete(r)
	}
	return text
}

func address(v any) string { return fmt.Sprintf("%p", v) }

// search reports whether v is a pointer that leads back to itself. If not, it returns the
// references below v that no cycle leads to.
func (p *printer) search(v any) (cleared []reference, isCyclic bool) {
	start := reflect.ValueOf(v)
	if start.Kind() != reflect.Pointer || !mayHoldContainer(start.Type()) || !p.opens(start.Type()) {
		return nil, false
	}
	root := p.referenceTo(start)
	if _, ok := acyclic.Load(root); ok {
		return nil, false
	}

	children, parents := map[reference][]reference{}, map[reference]int{}
	for queue := []reflect.Value{start}; len(queue) > 0 && parents[root] == 0; queue = queue[1:] {
		parent := p.referenceTo(queue[0])
		p.inside(queue[0], func(found reflect.Value) {
			child := p.referenceTo(found)
			children[parent] = append(children[parent], child)
			if parents[child]++; parents[child] == 1 {
				queue = append(queue, found)
			}
		})
	}
	if parents[root] > 0 {
		return nil, true
	}

	// This is Kahn's topological sort, which never comes to a node in or below a cycle.
	cleared = []reference{root}
	for i := 0; i < len(cleared); i++ {
		for _, child := range children[cleared[i]] {
			if parents[child]--; parents[child] == 0 {
				cleared = append(cleared, child)
			}
		}
	}
	return cleared[1:], false
}

func (p *printer) referenceTo(v reflect.Value) reference {
	r := reference{printer: p, t: v.Type(), address: v.UnsafePointer()}
	if v.Kind() == reflect.Slice {
		r.length = v.Len()
	}
	return r
}

// visit reports the first references that the printer would follow from v, which may be one itself.
func (p *printer) visit(v reflect.Value, isContent bool, found func(reflect.Value)) {
	if v.Kind() == reflect.Interface {
		v = v.Elem()
	} else if isContent && !p.opens(reflect.PointerTo(v.Type())) { // see printable
		return
	}
	if !v.IsValid() || !mayHoldContainer(v.Type()) || !p.opens(v.Type()) {
		return
	}
	switch v.Kind() {
	case reflect.Pointer:
		if isContent || printsAsContainer(v.Type()) {
			found(v)
		}
	case reflect.Slice, reflect.Map:
		found(v)
	default:
		p.inside(v, found)
	}
}

// inside visits the parts of v.
func (p *printer) inside(v reflect.Value, found func(reflect.Value)) {
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() {
			p.visit(v.Elem(), false, found)
		}
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			p.visit(v.Index(i), false, found)
		}
	case reflect.Map:
		for entry := v.MapRange(); entry.Next(); { // Seq2 would link reflect's calls into every program
			p.visit(entry.Key(), false, found)
			p.visit(entry.Value(), false, found)
		}
	case reflect.Struct:
		isContainer, isWrapper := shape.IsContainer(v.Type()), printsAsContainer(v.Type())
		for field, value := range v.Fields() {
			isShown := field.Anonymous || field.IsExported() && !isWrapper
			if isContainer || isShown && (!p.isLog || !isSecret(field)) {
				p.visit(value, isContainer, found) // the side that a container does not hold is zero
			}
		}
	}
}

// opens reports whether the printer looks inside a value of that type.
func (p *printer) opens(t reflect.Type) bool {
	if p.isLog && (t.Kind() == reflect.Map || hasLock(t)) {
		return false
	}
	return !slices.ContainsFunc(p.hooks, t.Implements) || printsAsContainer(t)
}

func hasLock(t reflect.Type) bool {
	return lockHolders.Of(t, func(t reflect.Type) bool {
		return hasField(t, func(f reflect.StructField) bool { return shape.Implements[sync.Locker](pointee(f.Type)) })
	})
}

// printsAsContainer reports whether t is a container, or has the Format of one that it points to or embeds.
func printsAsContainer(t reflect.Type) bool {
	return t.Implements(formatter) && wrappers.Of(t, func(t reflect.Type) bool {
		t = pointee(t)
		return shape.IsContainer(t) || t.Kind() == reflect.Struct && slices.ContainsFunc(reflect.VisibleFields(t), func(f reflect.StructField) bool {
			return f.Anonymous && shape.IsContainer(pointee(f.Type))
		})
	})
}

func pointee(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Pointer {
		return t.Elem()
	}
	return t
}

func mayHoldContainer(t reflect.Type) bool {
	return holders.Of(t, func(root reflect.Type) bool {
		return shape.Holds(root, func(t reflect.Type) bool { return t.Kind() == reflect.Interface || shape.IsContainer(t) })
	})
}

var wrappers, holders, lockHolders shape.Memo
