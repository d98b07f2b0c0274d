package interop_test

import (
	"path/filepath"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/require"

	"github.com/otherwise/otherwise/internal/tests/testkit"
)

func TestEachRecipeFileCompilesAlone(t *testing.T) {
	testkit.SkipIfShort(t)
	files := lo.Must(filepath.Glob("recipe_*_test.go"))
	require.NotEmpty(t, files)
	for _, file := range files {
		testkit.Go(t, "vet", file)
	}
}
