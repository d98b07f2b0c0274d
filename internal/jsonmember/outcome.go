package jsonmember

// Presence is what a document has of a member. This package knows a rule.JSON by a field of this type.
type Presence uint8

// The zero Presence is that of a member which was not sent.
const (
	Absent Presence = iota
	Null            // it was sent as a null that its type cannot hold
	Present
)

// Outcome is what came of reading one value whose syntax is good.
type Outcome struct {
	IsNull   bool
	Misfit   Misfit    // these two are zero if the value fits
	Mismatch *Mismatch // for any failure that is no Misfit
}

// Misfit is one of the commonest reasons why a value does not fit. A client decides how many there
// are, so it costs no allocation, even as an error, and is explained only on demand.
type Misfit uint8

const (
	wrongKind Misfit = iota + 1
	fraction
	outOfRange
)

func (Misfit) Error() string { return "the value does not fit" }

// Mismatch returns what json would have told of that value, apart from the type that it wanted.
func (m Misfit) Mismatch() *Mismatch {
	if m == wrongKind {
		return new(Mismatch)
	}
	return &Mismatch{Got: '0', IsWhole: m == outOfRange}
}

// SyntaxError is a fault of a whole document.
type SyntaxError struct {
	Offset      int64
	RepeatsName bool
}

func (*SyntaxError) Error() string { return "bad JSON syntax" }
