package main

var (
	Run   = run
	Parse = &parse
)

func RegisterJSON[T any]() { registerJSON[T]() }
