package errtree

// FailedUndo wraps the error of one undo. Do makes a new one for each failure. So its address
// tells that failure from any other, even if both undos have returned one error.
//
// It is a join even with one cause, so that code which splits only joins reaches that error.
type FailedUndo struct {
	Message string
	Causes  []error
}

func (u *FailedUndo) Error() string   { return u.Message }
func (u *FailedUndo) Unwrap() []error { return u.Causes }
