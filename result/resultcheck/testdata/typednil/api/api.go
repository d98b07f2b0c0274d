// Package api stands for one whose source the analyzer does not see.
package api

type Error struct{}

func (*Error) Error() string { return "api" }

func Enrol() (string, *Error) { return "id", nil }
func Validate() *Error        { return nil }
func NewError() *Error        { return &Error{} }
func NotFound() *Error        { return &Error{} }
