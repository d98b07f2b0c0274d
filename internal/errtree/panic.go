package errtree

// Panic is the value of a panic during which an undo has failed. It wraps a join of that panic, as
// a *result.PanicError, and the errors that the panic would otherwise lose.
type Panic struct{ joined error }

// NewPanic returns a Panic that wraps joined.
func NewPanic(joined error) *Panic { return &Panic{joined} }

func (p *Panic) Error() string { return p.joined.Error() }
func (p *Panic) Unwrap() error { return p.joined }

// Raise panics with value. It starts a *Panic in RaiseWithUndos, whose frame tells a Do what is under way.
func Raise(value any) {
	if p, ok := value.(*Panic); ok {
		RaiseWithUndos(p)
	}
	panic(value)
}

// RaiseWithUndos is Raise for a *Panic.
//
//go:noinline
func RaiseWithUndos(p *Panic) { panic(p) }
