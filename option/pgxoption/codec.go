package pgxoption

import (
	"reflect"

	"github.com/jackc/pgx/v5/pgtype"

	"github.com/otherwise/otherwise/option/bridge"
)

// codec is a type's own Codec, with Options turned into pointers first.
type codec struct{ pgtype.Codec }

func (c codec) PlanEncode(m *pgtype.Map, oid uint32, format int16, value any) pgtype.EncodePlan {
	if plan, pointer, ok := tryEncodeAsPointer(value); ok {
		next := m.PlanEncode(oid, format, pointer)
		if next == nil {
			return nil // None is still NULL, by way of its Value method
		}
		plan.SetNext(next)
		return plan
	}
	plan := c.Codec.PlanEncode(m, oid, format, value)
	if array, ok := c.Codec.(*pgtype.ArrayCodec); ok && format == pgtype.BinaryFormatCode {
		return keepDimensions(m, oid, array, value, plan)
	}
	return plan
}

func (c codec) PlanScan(m *pgtype.Map, oid uint32, format int16, target any) pgtype.ScanPlan {
	if pointer, ok := behind(reflect.TypeOf(target)); ok {
		return scanPlan{pointer, m.PlanScan(oid, format, reflect.New(pointer).Interface())}
	}
	if t := reflect.TypeOf(target); t != nil && t.Kind() == reflect.Pointer {
		if _, ok := behind(t.Elem()); ok {
			return nil // pgx then follows the outer pointer itself, and asks again
		}
	}
	return c.Codec.PlanScan(m, oid, format, target)
}

// behind returns *T, if t is *Option[T].
func behind(t reflect.Type) (reflect.Type, bool) {
	if t == nil || t.Kind() != reflect.Pointer {
		return nil, false
	}
	return bridge.PointerType(t.Elem())
}

// tryEncodeAsPointer takes an Option, or a pointer to one.
func tryEncodeAsPointer(value any) (pgtype.WrappedEncodePlanNextSetter, any, bool) {
	pointer, ok := bridge.PointerType(reflect.TypeOf(value))
	if !ok {
		if pointer, ok = behind(reflect.TypeOf(value)); !ok {
			return nil, nil, false
		}
	}
	return new(encodePlan), reflect.New(pointer.Elem()).Interface(), true
}

type encodePlan struct{ next pgtype.EncodePlan }

func (p *encodePlan) SetNext(next pgtype.EncodePlan) { p.next = next }

func (p *encodePlan) Encode(value any, buf []byte) ([]byte, error) {
	o := reflect.Indirect(reflect.ValueOf(value))
	if !o.IsValid() {
		return nil, nil
	}
	pointer, _ := bridge.ToPointer(o.Interface())
	if reflect.ValueOf(pointer).IsNil() {
		return nil, nil
	}
	return p.next.Encode(pointer, buf)
}

type scanPlan struct {
	pointer reflect.Type
	next    pgtype.ScanPlan
}

func (p scanPlan) Scan(src []byte, target any) error {
	pointer := reflect.New(p.pointer)
	if err := p.next.Scan(src, pointer.Interface()); err != nil {
		return err
	}
	return bridge.FromPointer(target, pointer.Elem().Interface())
}
