package rule

// Violation is a broken rule. Its pointer is the error.
type Violation struct {
	Code    string         // for a program, such as "between"
	Message string         // for a person; it reads well after a path
	Params  map[string]any // what a translation needs, such as "min" and "max"
}

// Error returns the Message.
func (v *Violation) Error() string {
	if v == nil {
		return "<nil>"
	}
	return v.Message
}

// wrongType is the violation for input that cannot be read as what is wanted.
func wrongType(want, message string) *Violation {
	return &Violation{"type", message, map[string]any{"want": want}}
}
