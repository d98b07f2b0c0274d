package main

var (
	Load          = load
	Prepare       = prepare
	Refusal       = refusal
	InTransaction = inTransaction
)
