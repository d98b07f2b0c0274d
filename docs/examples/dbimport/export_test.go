package main

var (
	Load          = load
	Refusal       = refusal
	InTransaction = inTransaction
	InSavepoint   = inSavepoint
)
