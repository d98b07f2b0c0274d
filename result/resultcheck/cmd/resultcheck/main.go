// Resultcheck reports failures that a program using otherwise would lose.
//
// Usage:
//
//	go vet -vettool="$(command -v resultcheck)" ./...
//	resultcheck ./...
//
// The first is quicker, since go vet caches what it has learned of each dependency.
package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/analysis/singlechecker"

	"github.com/otherwise/otherwise/result/resultcheck"
)

func main() {
	if underVet := strings.HasSuffix(os.Args[len(os.Args)-1], ".cfg"); !underVet {
		preferTheModulesGo()
	}
	singlechecker.Main(resultcheck.Analyzer)
}

// preferTheModulesGo puts the Go that builds the module first on the PATH. The loader reads the standard
// library from source, in the language of the first go that it finds, which may be older.
func preferTheModulesGo() {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err == nil { // or else the loader says what is wrong
		_ = os.Setenv("PATH", filepath.Join(strings.TrimSpace(string(root)), "bin")+string(os.PathListSeparator)+os.Getenv("PATH"))
	}
}
