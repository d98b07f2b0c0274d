package jsonmember

// State is the second field of a rule.JSON, after its value.
type State struct {
	Err      error // what the member reports, or a *Mismatch that is yet to be put into words
	Presence Presence
}

// Presence is what a document has of a member.
type Presence uint8

// The zero Presence is that of a member which was not sent.
const (
	Absent Presence = iota
	Null            // it was sent as a null that its type cannot hold
	Present
)

// Outcome is what came of reading one value whose syntax is good.
type Outcome struct {
	Failure *Mismatch // nil if the value fits
	IsNull  bool
}

// The commonest mismatches need no error from json, and so cost no allocation.
var (
	wrongKind  = &Mismatch{}
	fraction   = &Mismatch{Got: '0'}
	outOfRange = &Mismatch{Got: '0', IsWhole: true}
)

// SyntaxError is a fault of a whole document.
type SyntaxError struct {
	Offset      int64
	RepeatsName bool
}

func (*SyntaxError) Error() string { return "bad JSON syntax" }
