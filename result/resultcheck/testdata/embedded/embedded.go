package embedded

import "github.com/otherwise/otherwise/option"

type skipped struct{ option.Option[string] } // want `gin and echo skip the UnmarshalText of skipped.*give it an UnmarshalParam`

func (*skipped) UnmarshalText([]byte) error { return nil }

type plain struct{ option.Option[string] }

type deeper struct{ *plain } // want `gin and echo skip`

func (*deeper) UnmarshalText([]byte) error { return nil }

type mended struct{ option.Option[string] }

func (*mended) UnmarshalText([]byte) error         { return nil }
func (m *mended) UnmarshalParam(text string) error { return m.UnmarshalText([]byte(text)) }

type named struct{ value option.Option[string] }

func (*named) UnmarshalText([]byte) error { return nil }

type alias = skipped
