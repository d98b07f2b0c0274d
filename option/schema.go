package option

// JSONSchemaAlias returns a nil *T, so that invopop/jsonschema describes an
// Option[T] as it does a pointer.
//
// A type that embeds an Option gets this method, which wins over that type's own
// JSONSchema. To hide it, give the type a JSONSchemaAlias that returns nothing.
func (Option[T]) JSONSchemaAlias() any {
	return (*T)(nil)
}
