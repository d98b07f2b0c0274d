package option

// JSONSchemaAlias returns a nil *T, so that invopop/jsonschema describes an
// Option[T] as it does a pointer.
func (Option[T]) JSONSchemaAlias() any {
	return (*T)(nil)
}
