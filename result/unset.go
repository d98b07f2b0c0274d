package result

// ErrUnset is what a failure reports when it holds no error: the zero Result,
// Err(nil), or MapErr to nil.
var ErrUnset error = unsetError{}

type unsetError struct{}

func (unsetError) Error() string { return "result: no value and no error was set" }

// reported returns the error that a failure gives out for its err field.
func reported(err error) error {
	if err == nil {
		return unsetError{}
	}
	return err
}

// stored is the inverse of reported. It gives ErrUnset one representation, so
// that Results which report the same error are equal under ==.
func stored(err error) error {
	if _, ok := err.(unsetError); ok {
		return nil
	}
	return err
}

// errorOf returns what [Result.Err] does for an err field.
func errorOf(field error) error {
	if _, ok := field.(success); ok {
		return nil
	}
	return reported(field)
}
