// This program stands for a user's, and imports the main packages.
package main

import (
	"fmt"

	"github.com/otherwise/otherwise/either"
	"github.com/otherwise/otherwise/option"
	"github.com/otherwise/otherwise/result"
	"github.com/otherwise/otherwise/traverse"
	"github.com/otherwise/otherwise/traverse/rule"
)

func required(text string) result.Result[string] {
	return either.ToResult(either.FromOption(option.NonZero(text), rule.ErrRequired))
}

func main() {
	fmt.Println(traverse.All.Slice([]string{"a", ""}, required))
}
