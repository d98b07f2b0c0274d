package errtree

// FailedUndo wraps the error of one undo. Do makes a new one for each failure. So its address
// tells that failure from any other, even if both undos have returned one error.
type FailedUndo struct{ cause error }

// NewFailedUndo wraps a cause that matches ErrUndo.
func NewFailedUndo(cause error) *FailedUndo { return &FailedUndo{cause} }

func (u *FailedUndo) Error() string { return u.cause.Error() }
func (u *FailedUndo) Unwrap() error { return u.cause }
