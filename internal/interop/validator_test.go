package interop_test

import (
	"testing"

	"github.com/go-playground/validator/v10"
	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/otherwise/otherwise/internal/tests/testkit"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

type address struct {
	Zip string `validate:"len=2"`
}

// signup is declared once for pointers and for Options.
type signup[Text, Number, List, Address any] struct {
	Email   Text   `validate:"omitempty,email"`
	Age     Number `validate:"required,gte=0"`
	Rank    Number `validate:"omitnil,gt=0"`
	Scores  List   `validate:"omitempty,dive,gt=0"`
	Reason  Text   `validate:"required_without=Email"`
	Address Address
}

func brokenRules(t require.TestingT, err error) []string {
	var found validator.ValidationErrors
	if err != nil {
		require.ErrorAs(t, err, &found)
	}
	return lo.Map(found, func(e validator.FieldError, _ int) string { return e.Field() + " " + e.Tag() })
}

func TestValidatorTreatsAnOptionAsAPointer(t *testing.T) {
	type (
		pointers = signup[*string, *int, *[]int, *address]
		options  = signup[option.Option[string], option.Option[int], option.Option[[]int], option.Option[address]]
	)
	validate := validator.New(validator.WithRequiredStructEnabled())
	assert.Equal(t, []string{"Email email", "Age required", "Zip len"},
		brokenRules(t, validate.Struct(options{Email: option.Some("x"), Address: option.Some(address{})})))

	texts, numbers := rapid.SampledFrom([]string{"", "ab", "a@example.com"}), rapid.IntRange(-1, 1)
	testkit.Property(t, func(t *rapid.T) {
		p := pointers{
			rapid.Ptr(texts, true).Draw(t, "email"),
			rapid.Ptr(numbers, true).Draw(t, "age"),
			rapid.Ptr(numbers, true).Draw(t, "rank"),
			rapid.Ptr(rapid.SliceOfN(numbers, 0, 2), true).Draw(t, "scores"),
			rapid.Ptr(texts, true).Draw(t, "reason"),
			rapid.Ptr(rapid.Map(texts, func(zip string) address { return address{zip} }), true).Draw(t, "address"),
		}
		o := options{
			option.FromPtr(p.Email), option.FromPtr(p.Age), option.FromPtr(p.Rank),
			option.FromPtr(p.Scores), option.FromPtr(p.Reason), option.FromPtr(p.Address),
		}
		require.Equal(t, brokenRules(t, validate.Struct(p)), brokenRules(t, validate.Struct(o)))
	})
}

func TestValidatorSkipsWhatItIsNotShown(t *testing.T) {
	validate := validator.New(validator.WithRequiredStructEnabled())
	o, r := option.Some(address{}), result.Ok(address{})
	require.NoError(t, validate.Struct(o))
	require.NoError(t, validate.Struct(field[result.Result[address]]{r}))

	assert.Equal(t, []string{"Zip len"}, brokenRules(t, validate.Struct(o.Ptr())))
	assert.Equal(t, []string{"Zip len"}, brokenRules(t, r.Check(func(a address) error { return validate.Struct(a) }).Err()))
}
