// This program stands for a user's, and imports all four packages.
package main

import (
	"errors"
	"fmt"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
)

func required(text string) result.Result[string] {
	return either.ToResult(either.FromOption(option.NonZero(text), errors.New("missing")))
}

func main() {
	fmt.Println(traverse.All.Slice([]string{"a", ""}, required))
}
