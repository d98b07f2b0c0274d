package main

var (
	Main        = main
	NewDemoBank = newDemoBank
)
