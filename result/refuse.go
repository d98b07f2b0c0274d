package result

// MarshalBSON returns an error that names the way out. Without it, MongoDB's
// encoder would write a Result as an empty document.
func (Result[T]) MarshalBSON() ([]byte, error) {
	return form.Refuse("BSON", "store what Get returns")
}

// MarshalCBOR does the same for fxamacker/cbor.
func (Result[T]) MarshalCBOR() ([]byte, error) {
	return form.Refuse("CBOR", "store what Get returns")
}
