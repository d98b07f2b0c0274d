// Package lookalike has the library's names on types of its own.
package lookalike

type (
	Result[T any] struct{}
	Record        struct{}
	Scope         struct{}
)

func Ok[T any](T) Result[T] { return Result[T]{} }
func (*Record) Check(error) {}
func (*Scope) Check(error)  {}

func _(s *Scope, err error) {
	Ok(1)
	var rec Record
	rec.Check(err)
	go s.Check(err)
	go err.Error()
}
