package either

// MarshalBSON returns an error that names the way out. Without it, MongoDB's
// encoder would write an Either as an empty document.
func (Either[L, R]) MarshalBSON() ([]byte, error) {
	return form.Refuse("BSON", "store Left().Ptr() and Right().Ptr()")
}

// MarshalCBOR does the same for fxamacker/cbor.
func (Either[L, R]) MarshalCBOR() ([]byte, error) {
	return form.Refuse("CBOR", "store Left().Ptr() and Right().Ptr()")
}
