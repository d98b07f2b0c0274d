// Package testkit holds what the tests of several packages share.
package testkit

import (
	"cmp"
	"flag"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// Property checks a property with a fixed seed, unless -rapid.seed gives one.
func Property(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		require.NoError(t, flag.Set("rapid.seed", "1"))
	}
	if testing.Short() && flag.Lookup("rapid.checks").Value.String() == "100" {
		require.NoError(t, flag.Set("rapid.checks", "500")) // rapid runs a fifth of them under -short, and ours are quick
	}
	rapid.Check(t, property)
}

// Root returns the folder of the root module.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..", "..")
}

// PublicData returns the path of a public data set that is not part of the
// repository, and skips the test if it is absent.
func PublicData(tb testing.TB, name string) string {
	tb.Helper()
	dir := cmp.Or(os.Getenv("OTHERWISE_DATA"), filepath.Join(Root(), "..", "shared", "data"))
	path := filepath.Join(dir, name)
	if _, err := os.Stat(path); err != nil {
		tb.Skipf("%s is public data that the repository does not hold; set OTHERWISE_DATA to its folder", name)
	}
	return path
}

// Recovered returns what f panics with, or nil.
func Recovered(f func()) (p any) {
	defer func() { p = recover() }()
	f()
	return nil
}

// PostgresURL returns the URL of the PostgreSQL server for tests.
func PostgresURL(tb testing.TB) string {
	tb.Helper()
	return server(tb, "OTHERWISE_POSTGRES", ".ci/with-postgres")
}

// MySQLSocket returns the socket of the MySQL or MariaDB server for tests.
func MySQLSocket(tb testing.TB) string {
	tb.Helper()
	return server(tb, "OTHERWISE_MYSQL", ".ci/with-mariadb")
}

// server returns the address in a variable. Without one it skips the test, or in CI fails it.
func server(tb testing.TB, variable, script string) string {
	tb.Helper()
	address := os.Getenv(variable)
	if address == "" {
		require.Empty(tb, os.Getenv("CI"), "in CI, %s must name a server", variable)
		tb.Skipf("needs a server: set %s, or run through %s", variable, script)
	}
	return address
}

// SkipIfShort skips, under -short, a test that takes a second or more: one of size, or one that
// runs the go command.
func SkipIfShort(tb testing.TB) {
	tb.Helper()
	if testing.Short() {
		tb.Skip("too slow for -short")
	}
}
