package defined

import (
	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

type (
	Age          option.Option[int]         // want `Age has none of the methods of option.Option, so JSON writes it as \{\} with no error: make it an alias`
	Outcome      result.Result[int]         // want `Outcome has none of the methods of result.Result`
	Choice       either.Either[string, int] // want `Choice has none of the methods of either.Either`
	Maybe[T any] (option.Option[T])         // want `Maybe has none`
	FromAlias    Alias                      // want `FromAlias has none of the methods of option.Option`

	Alias               = option.Option[int]
	GenericAlias[T any] = option.Option[T]
	Ages                []option.Option[int]
	Embeds              struct{ option.Option[int] }
	Own                 option.Option[int]
	_                   option.Option[int]
)

func (o *Own) MarshalJSON() ([]byte, error) { return option.Option[int](*o).MarshalJSON() }

func local() {
	type age option.Option[int] // want `age has none`
}
