package errtree

// FailedUndo wraps the error of one undo, and adds nothing to its message. Do makes a new one for each
// failure. So its address tells that failure from any other, even if both undos have returned one error.
type FailedUndo struct{ Err error }

func (u *FailedUndo) Error() string { return u.Err.Error() }
func (u *FailedUndo) Unwrap() error { return u.Err }
