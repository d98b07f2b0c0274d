package main

var (
	Main       = main
	OpenSQLite = openSQLite
)
