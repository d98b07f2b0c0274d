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
	Mismatch *Mismatch // nil if the value fits
}

// SyntaxError is a fault of a whole document.
type SyntaxError struct {
	Offset      int64
	RepeatsName bool
}

func (*SyntaxError) Error() string { return "bad JSON syntax" }
