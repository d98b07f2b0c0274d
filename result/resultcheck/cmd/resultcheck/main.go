// Resultcheck reports failures that a program using otherwise would lose.
//
// Usage:
//
//	resultcheck ./...
//	go vet -vettool="$(command -v resultcheck)" ./...
package main

import (
	"golang.org/x/tools/go/analysis/singlechecker"

	"github.com/otherwise/otherwise/result/resultcheck"
)

func main() { singlechecker.Main(resultcheck.Analyzer) }
