package option_test

import (
	"fmt"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
)

type login struct {
	Name     string
	Password string `json:"-"`
}

// masked prints itself, by a method on its pointer.
type masked login

func (m *masked) String() string { return m.Name }

func TestStringShowsNoFieldThatJSONLeavesOut(t *testing.T) {
	ann := login{"Ann", "secret"}
	type private struct{ m masked }
	type team struct{ Lead option.Option[*login] }
	for want, container := range map[string]fmt.Stringer{
		"Some(option_test.login)":                       option.Some(ann),
		"Ok(*option_test.login)":                        result.Ok(&ann),
		"Left([]option_test.login)":                     either.Left[[]login, int]([]login{ann}),
		"Right(Ok(Some(option_test.login)))":            either.Right[int](result.Ok(option.Some[any](ann))),
		"Some(map[string]interface {})":                 option.Some(map[string]any{"a": []any{1, ann}}),
		"Some(map[option_test.login]int)":               option.Some(map[login]int{ann: 1}),
		"Some(option_test.team)":                        option.Some(team{option.Some(&ann)}),
		"Some(option_test.private)":                     option.Some(private{masked(ann)}),
		"Some(option_test.link)":                        option.Some(link{new(result.Ok(ann))}),
		"Some([1]either.Either[int,option_test.login])": option.Some([1]either.Either[int, login]{either.Right[int](ann)}),
	} {
		assert.Equal(t, want, packagePath.ReplaceAllString(container.String(), ""))
		assert.Contains(t, fmt.Sprint(container), "secret", "fmt shows it, as it does for a plain value")
	}
}

var packagePath = regexp.MustCompile(`github\.com/[\w/-]+/`)

func TestStringIsWhatFmtPrintsForAnyOtherValue(t *testing.T) {
	ann := login{"Ann", "secret"}
	type dash struct {
		V int `json:"-v"`
	}
	for _, container := range []fmt.Stringer{
		option.Some(masked(ann)), option.Some([]*masked{new(masked(ann))}), option.Some(link{&ann}), option.Some(dash{1}),
		option.Some(map[string]any{"a": 1, "b": nil}), result.Ok(option.None[login]()), result.Errorf[login]("boom"), either.Right[login](1),
	} {
		assert.Equal(t, fmt.Sprint(container), container.String())
	}
}
