package option

// ValidatorValue returns [Option.Ptr], so that the tags of
// go-playground/validator treat an Option[T] as a *T.
func (o Option[T]) ValidatorValue() any {
	return o.Ptr()
}
