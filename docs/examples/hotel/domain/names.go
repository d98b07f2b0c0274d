package domain

import (
	"strings"
	"unicode/utf8"

	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

var errNotText = &rule.Violation{Code: "text", Message: "must be UTF-8 text with no NUL"}

// checkName refuses what PostgreSQL cannot store, or cannot fit in an index.
func checkName(name string) error {
	if !utf8.ValidString(name) || strings.ContainsRune(name, 0) {
		return errNotText
	}
	return rule.Length(1, 200)(name)
}

// checkNames runs before any effect, so that no name can fail in the database after the charge.
func checkNames(guest string, rooms []string) error {
	var rec traverse.Record
	rec.Check("guest", checkName(guest))
	rec.Check("rooms", traverse.UpTo(100).Each(rooms, checkName))
	return rec.Err()
}
