package option

// MarshalBSON returns an error that names the way out. Without it, MongoDB's
// encoder would write an Option as an empty document.
func (Option[T]) MarshalBSON() ([]byte, error) {
	return form.Refuse("BSON", "use a pointer, or register a codec with package bridge")
}

// MarshalCBOR does the same for fxamacker/cbor.
func (Option[T]) MarshalCBOR() ([]byte, error) {
	return form.Refuse("CBOR", "use a pointer, or embed it in a type whose MarshalCBOR writes Ptr()")
}
